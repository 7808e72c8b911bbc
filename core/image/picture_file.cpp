#include "image/picture_file.h"

#include "common/error.h"
#include "common/text.h"
#include "image/svg_file.h"

#include <QBuffer>
#include <QImage>
#include <QImageReader>

namespace cairn {
namespace {

constexpr qint64 kMostMegapixels = 150;
constexpr int kWorkingSide = 2000;

/// Whether it is drawn on nothing: most of its edge is transparent.
bool isCutOut(const QImage& image) {
    int balance = 0;
    for (int x = 0; x < image.width(); ++x)
        balance += qAlpha(image.pixel(x, 0)) == 0 ? 1 : -1;
    for (int y = 0; y < image.height(); ++y)
        for (const int x : {0, image.width() - 1})
            balance += qAlpha(image.pixel(x, y)) == 0 ? 1 : -1;
    return balance > 0;
}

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

QImage decodePixels(const std::string& content, const Path& file) {
    QByteArray bytes = QByteArray::fromRawData(content.data(), std::ssize(content));
    QBuffer buffer(&bytes);
    QImageReader reader(&buffer);
    reader.setAutoTransform(true);
    if (reader.format() == "svg" || std::ranges::count(pictureExtensions(), "." + reader.format().toStdString()) == 0)
        throw FileError(file, "is not a PNG, JPEG, BMP, GIF, WebP, TIFF or SVG picture");
    if (qint64{reader.size().width()} * reader.size().height() > kMostMegapixels * 1000000)
        throw FileError(file, "has more pixels than the limit of " + std::to_string(kMostMegapixels) + " million");
    QImageReader::setAllocationLimit(8 * kMostMegapixels);
    const QImage image = reader.read();
    if (image.isNull())
        throw FileError(file, "is damaged or cut off: " + reader.errorString().toStdString());
    if (std::max(image.width(), image.height()) <= kWorkingSide)
        return image;
    return image.scaled(image.size().scaled(kWorkingSide, kWorkingSide, Qt::KeepAspectRatio).expandedTo({1, 1}),
                        Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
}

void writeAs(const Path& file, const QImage& image, const std::string& format) {
    constexpr int kQuality = 92;
    QBuffer buffer;
    if (!image.save(&buffer, format.c_str(), format == "png" ? -1 : kQuality))
        throw FileError(file, "cannot be written: the picture is too large");
    writeFile(file, {buffer.data().constData(), static_cast<std::size_t>(buffer.size())});
}

} // namespace

const std::vector<std::string>& pictureExtensions() {
    static const std::vector<std::string> extensions = {".png",  ".jpg", ".jpeg", ".bmp", ".gif",
                                                        ".webp", ".tif", ".tiff", ".svg"};
    return extensions;
}

Picture readPicture(const Path& file) {
    const std::string bytes = readFile(file, 256 * kMegabyte);
    QImage image = looksLikeSvg(bytes) ? namingFile(file, [&] { return renderSvg(bytes); }) : decodePixels(bytes, file);
    image.convertTo(QImage::Format_ARGB32);

    const int paper = paperFor(image);
    // White paint must differ from the white paper that is put behind it.
    const int lightest = paper == 255 && isCutOut(image) ? 246 : 255;
    Picture picture(image.width(), image.height());
    for (int y = 0; y < image.height(); ++y) {
        const auto* line = reinterpret_cast<const QRgb*>(image.constScanLine(y));
        for (int x = 0; x < image.width(); ++x) {
            const int alpha = qAlpha(line[x]);
            const auto onPaper = [&](int value) {
                return static_cast<std::uint8_t>((std::min(value, lightest) * alpha + paper * (255 - alpha)) / 255);
            };
            picture.at(x, y) = {onPaper(qRed(line[x])), onPaper(qGreen(line[x])), onPaper(qBlue(line[x]))};
        }
    }
    return picture;
}

void writePng(const Path& file, const QImage& image) {
    writeAs(file, image, "png");
}

void writePicture(const Path& file, const QImage& image) {
    const std::string extension = extensionOf(file);
    if (extension == ".gif" || extension == ".svg" || std::ranges::count(pictureExtensions(), extension) == 0)
        throw UsageError("cannot write " + utf8Of(file) + ": a picture is written as .png, .jpg, .bmp, .webp or .tiff");
    writeAs(file, image, extension.substr(1));
}

} // namespace cairn
