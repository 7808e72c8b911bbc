#include "birds/model/raster.h"

#include "birds/drawing/strokes.h"
#include "birds/raster/rasterize.h"
#include "image/regions.h"

namespace cairn::ui {

EncodedImage rasterOf(const GameProject& project) {
    const bool painted = !project.birds().strokes.bounds().empty();
    if (!painted)
        return project.birds().raw ? *project.birds().raw
                                   : EncodedImage{toImage(sketchOf(project.birds().level), defaultEncoding())};
    const Drawing& drawing = project.birds().strokes;
    const Box box = drawing.bounds();
    const int side = std::max(kImageSize, pixelsOf(std::max(box.width(), box.top - kGroundY), kPixelSize) + 8);
    Drawing square{{side, side}, {box.centre().x - side * kPixelSize / 2, kGroundY}};
    forEachPixel(square.inks, [&](int x, int y) {
        const std::uint8_t ink = drawing.inkAt(square.centreOf(x, y));
        square.inks.at(x, y) = ink < InkCount ? ink : std::uint8_t{AirInk};
    });
    return {toImage(square.inks, defaultEncoding())};
}

} // namespace cairn::ui
