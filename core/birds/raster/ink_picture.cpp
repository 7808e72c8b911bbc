#include "birds/raster/ink_picture.h"

#include <QImage>

namespace cairn {

QImage toQImage(const Labels& inks) {
    // TNT, triangles and round blocks.
    constexpr std::array<Colour, 3> kRichColours = {{{208, 40, 32}, {150, 90, 190}, {235, 195, 50}}};
    QImage image(inks.width, inks.height, QImage::Format_RGB32);
    for (int y = 0; y < inks.height; ++y) {
        auto* line = reinterpret_cast<QRgb*>(image.scanLine(y));
        for (int x = 0; x < inks.width; ++x) {
            const std::size_t ink = inks.at(x, y);
            const Colour colour = ink < InkCount ? kInkColours[ink] : kRichColours.at(ink - InkCount);
            line[x] = qRgb(colour[0], colour[1], colour[2]);
        }
    }
    return image;
}

void writePng(const Path& file, const Labels& inks) {
    writePng(file, toQImage(inks));
}

} // namespace cairn
