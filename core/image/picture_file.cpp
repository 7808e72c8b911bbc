#include "image/picture_file.h"

#include "common/error.h"

#include <QBuffer>
#include <QImage>
#include <QImageReader>

namespace cairn {
namespace {

constexpr qint64 kMostMegapixels = 150;
constexpr int kWorkingSide = 2000;

/// White, unless the drawing itself is white on nothing.
int paperFor(const QImage& image) {
    bool transparent = false;
    for (int y = 0; y < image.height(); ++y) {
        const auto* line = reinterpret_cast<const QRgb*>(image.constScanLine(y));
        for (int x = 0; x < image.width(); ++x) {
            if (qAlpha(line[x]) < 128)
                transparent = true;
            else if (qGray(line[x]) < 225)
                return 255;
        }
    }
    return transparent ? 0 : 255;
}

} // namespace

Picture readPicture(const Path& file) {
    QByteArray bytes = QByteArray::fromStdString(readFile(file, 256 * kMegabyte));
    QBuffer buffer(&bytes);
    QImageReader reader(&buffer);
    reader.setAutoTransform(true);
    if (reader.format() != "png" && reader.format() != "jpeg")
        throw FileError(file, "is not a PNG or JPEG picture");
    if (qint64{reader.size().width()} * reader.size().height() > kMostMegapixels * 1000000)
        throw FileError(file, "has more pixels than the limit of " + std::to_string(kMostMegapixels) + " million");
    QImageReader::setAllocationLimit(8 * kMostMegapixels);
    QImage image = reader.read();
    if (image.isNull())
        throw FileError(file, "is damaged or cut off: " + reader.errorString().toStdString());
    if (std::max(image.width(), image.height()) > kWorkingSide)
        image = image.scaled(image.size().scaled(kWorkingSide, kWorkingSide, Qt::KeepAspectRatio).expandedTo({1, 1}),
                             Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    image.convertTo(QImage::Format_ARGB32);

    const int paper = paperFor(image);
    Picture picture(image.width(), image.height());
    for (int y = 0; y < image.height(); ++y) {
        const auto* line = reinterpret_cast<const QRgb*>(image.constScanLine(y));
        for (int x = 0; x < image.width(); ++x) {
            const int alpha = qAlpha(line[x]);
            const auto onPaper = [&](int value) {
                return static_cast<std::uint8_t>((value * alpha + paper * (255 - alpha)) / 255);
            };
            picture.at(x, y) = {onPaper(qRed(line[x])), onPaper(qGreen(line[x])), onPaper(qBlue(line[x]))};
        }
    }
    return picture;
}

void writePng(const Path& file, const QImage& image) {
    QBuffer buffer;
    if (!image.save(&buffer, "PNG"))
        throw FileError(file, "cannot be written: the picture is too large");
    writeFile(file, {buffer.data().constData(), static_cast<std::size_t>(buffer.size())});
}

} // namespace cairn
