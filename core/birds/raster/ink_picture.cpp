#include "birds/raster/ink_picture.h"

#include <QImage>

namespace cairn {

QImage toQImage(const Labels& inks) {
    QImage image(inks.width, inks.height, QImage::Format_RGB32);
    for (int y = 0; y < inks.height; ++y) {
        auto* line = reinterpret_cast<QRgb*>(image.scanLine(y));
        for (int x = 0; x < inks.width; ++x) {
            const Colour colour = kInkColours.at(inks.at(x, y));
            line[x] = qRgb(colour[0], colour[1], colour[2]);
        }
    }
    return image;
}

void writePng(const Path& file, const Labels& inks) {
    writePng(file, toQImage(inks));
}

} // namespace cairn
