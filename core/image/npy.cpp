#include "image/npy.h"

#include "common/error.h"
#include "common/text.h"

#include <Eigen/Core>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <map>

namespace cairn {
namespace {

constexpr std::string_view kMagic = "\x93NUMPY";

template <class T>
double valueAt(const char* data, bool bigEndian) {
    std::array<char, sizeof(T)> bytes{};
    std::memcpy(bytes.data(), data, sizeof(T));
    if (bigEndian)
        std::ranges::reverse(bytes);
    return static_cast<double>(std::bit_cast<T>(bytes));
}

using ValueReader = double (*)(const char*, bool);

struct Axis {
    std::size_t length = 1;
    std::size_t stride = 0;
};

/// The text between `open` and `close` that follows `key` in the header's Python dictionary.
std::string_view entryOf(std::string_view header, std::string_view key, const char* open, const char* close,
                         const Path& file) {
    const std::size_t colon = header.find(':', header.find(key));
    const std::size_t begin = header.find_first_of(open, colon);
    const std::size_t end = begin == std::string_view::npos ? begin : header.find_first_of(close, begin + 1);
    if (end == std::string_view::npos)
        throw FileError(file, "has a damaged .npy header: " + std::string(key) + " is missing");
    return header.substr(begin + 1, end - begin - 1);
}

/// Its header, and its data.
std::pair<std::string_view, std::string_view> partsOf(std::string_view bytes, const Path& file) {
    constexpr std::size_t kLengthAt = 8;
    if (!bytes.starts_with(kMagic) || bytes.size() < kLengthAt + 4)
        throw FileError(file, "is not a .npy file");
    const bool longHeader = bytes[kMagic.size()] > 1;
    const std::size_t headerAt = kLengthAt + (longHeader ? 4 : 2);
    const auto headerLength = static_cast<std::size_t>(
        (longHeader ? valueAt<std::uint32_t> : valueAt<std::uint16_t>)(bytes.data() + kLengthAt, false));
    if (headerAt + headerLength > bytes.size())
        throw FileError(file, "is cut off");
    return {bytes.substr(headerAt, headerLength), bytes.substr(headerAt + headerLength)};
}

/// The batch, rows, columns and layers.
std::array<Axis, 4> axesOf(std::string_view bytes, const Path& file) {
    const std::string_view header = partsOf(bytes, file).first;
    const auto wrongShape = [&](const std::string& why) {
        return FileError(file, "has the shape (" + std::string(entryOf(header, "shape", "(", ")", file)) + "); " + why);
    };
    const std::vector<std::size_t> shape = shapeOfNpy(bytes, file);
    if (shape.size() < 2 || shape.size() > 4)
        throw wrongShape("an image is height x width x layers");
    std::vector<Axis> axes;
    for (const std::size_t length : shape) {
        if (shape.size() == 4 && axes.empty() && (length < 1 || length > kMostImagesInAFile))
            throw wrongShape("a batch has 1 to 100,000 images");
        if ((shape.size() < 4 || !axes.empty()) && (length < 1 || length > kMaxImageSide))
            throw wrongShape("an image has 1 to " + std::to_string(kMaxImageSide) + " pixels a side");
        axes.push_back({length});
    }
    const bool fortran = trimmed(entryOf(header, "fortran_order", ":", ",}", file)) == "True";
    std::size_t stride = 1;
    for (std::size_t i = 0; i < axes.size(); ++i) {
        Axis& axis = axes[fortran ? i : axes.size() - 1 - i];
        axis.stride = stride;
        stride *= axis.length;
    }
    const Axis batch = axes.size() == 4 ? axes.front() : Axis();
    if (axes.size() == 4)
        axes.erase(axes.begin());
    axes.resize(3);
    const bool layersFirst = axes[0].length <= kMaxImageLayers && axes[0].length < axes[2].length &&
                             (axes[2].length > kMaxImageLayers || axes[1].length == axes[2].length);
    if (layersFirst)
        std::ranges::rotate(axes, axes.begin() + 1);
    if (axes[2].length > kMaxImageLayers)
        throw wrongShape("an image has at most " + std::to_string(kMaxImageLayers) + " layers");
    return {batch, axes[0], axes[1], axes[2]};
}

void scaleToUnitRange(Image& image, bool whole, const Path& file) {
    // A picture of 16 bits.
    if (const auto [least, most] = std::ranges::minmax(image.values);
        whole && least >= 0 && most > 32767 && most <= 65535)
        for (float& value : image.values)
            value /= 257;
    const auto [lowest, highest] = std::ranges::minmax(image.values);
    const bool bytes = highest > 1.5F && highest <= 255 && lowest >= 0 && (whole || highest > 127);
    // Networks overshoot a little; far beyond that, the scale is one that we cannot guess.
    if (!bytes && std::max(-lowest, highest) > 4)
        throw FileError(file, "has values from " + formatFixed(lowest, 2) + " to " + formatFixed(highest, 2) +
                                  "; scale them to [-1, 1] or [0, 1]");
    if (bytes && highest <= 127)
        throw FileError(file, "holds whole numbers up to " + formatNumber(highest) + "; scale them to [-1, 1]");
    for (float& value : image.values)
        value = std::clamp(lowest < 0 ? value : 2 * value / (bytes ? 255.0F : 1.0F) - 1, -1.0F, 1.0F);
}

} // namespace

std::vector<std::size_t> shapeOfNpy(std::string_view bytes, const Path& file) {
    const std::string_view shape = entryOf(partsOf(bytes, file).first, "shape", "(", ")", file);
    std::vector<std::size_t> lengths;
    for (std::size_t at = 0; !trimmed(shape.substr(at)).empty();) {
        const std::size_t end = std::min(shape.find(',', at), shape.size());
        lengths.push_back(
            static_cast<std::size_t>(std::clamp(parseNumber(shape.substr(at, end - at)).value_or(0), 0.0, 1e9)));
        at = std::min(end + 1, shape.size());
    }
    return lengths;
}

std::size_t batchSizeOf(std::string_view bytes, const Path& file) {
    return axesOf(bytes, file).front().length;
}

Image parseNpy(std::string_view bytes, const Path& file) {
    if (const std::size_t count = batchSizeOf(bytes, file); count > 1)
        throw FileError(file, "holds a batch of " + std::to_string(count) + " images, and one is needed here");
    return parseNpy(bytes, file, 0);
}

Image parseNpy(std::string_view bytes, const Path& file, std::size_t index) {
    const auto [header, data] = partsOf(bytes, file);
    static const std::map<std::string, ValueReader, std::less<>> kReaders = {
        {"f2", valueAt<Eigen::half>},   {"f4", valueAt<float>},         {"f8", valueAt<double>},
        {"u1", valueAt<std::uint8_t>},  {"u2", valueAt<std::uint16_t>}, {"u4", valueAt<std::uint32_t>},
        {"u8", valueAt<std::uint64_t>}, {"b1", valueAt<std::uint8_t>},  {"i1", valueAt<std::int8_t>},
        {"i2", valueAt<std::int16_t>},  {"i4", valueAt<std::int32_t>},  {"i8", valueAt<std::int64_t>}};
    const std::string_view type = entryOf(header, "descr", "'\"", "'\"", file);
    const auto reader = type.empty() ? kReaders.end() : kReaders.find(type.substr(1));
    if (reader == kReaders.end())
        throw FileError(file, "holds values of type " + std::string(type) + "; save them as float32");
    const auto itemSize = static_cast<std::size_t>(type[2] - '0');
    const auto [batch, rows, columns, layers] = axesOf(bytes, file);
    if (index >= batch.length || batch.length * rows.length * columns.length * layers.length * itemSize > data.size())
        throw FileError(file, "is cut off");

    Image image =
        Image::filled(static_cast<int>(columns.length), static_cast<int>(rows.length), static_cast<int>(layers.length));
    float* out = image.values.data();
    for (std::size_t y = 0; y < rows.length; ++y) {
        for (std::size_t x = 0; x < columns.length; ++x) {
            for (std::size_t layer = 0; layer < layers.length; ++layer) {
                const std::size_t item =
                    index * batch.stride + y * rows.stride + x * columns.stride + layer * layers.stride;
                const double value = reader->second(data.data() + item * itemSize, type[0] == '>');
                if (!(std::abs(value) < 1e30))
                    throw FileError(file, "has a value that is not a finite number in row " + std::to_string(y));
                *out++ = static_cast<float>(value);
            }
        }
    }
    scaleToUnitRange(image, type[1] != 'f', file);
    return image;
}

Image readNpy(const Path& file) {
    return parseNpy(readFile(file, 512 * kMegabyte), file);
}

std::string toNpy(const Image& image) {
    constexpr std::size_t kHeaderLength = 118;
    std::string header = "{'descr': '<f4', 'fortran_order': False, 'shape': (" + std::to_string(image.height) + ", " +
                         std::to_string(image.width) + ", " + std::to_string(image.layers) + "), }";
    header.resize(kHeaderLength - 1, ' ');
    std::string bytes(kMagic);
    bytes += {1, 0, kHeaderLength, 0};
    bytes += header + '\n';
    return bytes.append(reinterpret_cast<const char*>(image.values.data()), image.values.size() * sizeof(float));
}

void writeNpy(const Path& file, const Image& image) {
    writeFile(file, toNpy(image));
}

} // namespace cairn
