#include "birds/decode/image_file.h"
#include "birds/raster/rasterize.h"
#include "birds/render/level_picture.h"
#include "common/table.h"
#include "image/npy.h"
#include "python/binding.h"

namespace cairn::python {
namespace {

template <class Value>
py::buffer_info pixelsAt(const Value* values, py::ssize_t height, py::ssize_t width, py::ssize_t layers,
                         py::ssize_t rowBytes) {
    constexpr py::ssize_t kBytes = sizeof(Value);
    return {const_cast<Value*>(values), {height, width, layers}, {rowBytes, layers * kBytes, kBytes}, true};
}

std::vector<Image> encodeAll(const std::vector<Level>& levels, const std::string& name, double pixelSize, int size) {
    requireRange(pixelSize, 0.01, 1, "the pixel size");
    requireRange(size, 8, kMaxImageSide, "the size");
    const Encoding& encoding = encodingNamed(name);
    std::vector<std::vector<std::string>> losses(levels.size());
    auto images = inParallel(levels.size(), [&](std::size_t i, const Progress&) {
        Rasterized drawn = rasterize(levels[i].pieces, encoding, {pixelSize, size});
        losses[i] = std::move(drawn.losses);
        return toImage(drawn.labels, encoding);
    });
    std::ranges::for_each(losses, warnOf);
    return images;
}

/// Each array is the bytes of a .npy file, so that it is read by the same rules as one.
std::vector<Level> decodeAll(const std::vector<std::string>& arrays, const std::optional<std::string>& name,
                             const py::dict& settings) {
    const Json given = fromPython(settings);
    for (const auto& [key, value] : given.items())
        if (key != "decoder" && key != "pixel-size" && key != "prop-material")
            requireChoice(parameterTable(), key, "option");
    const DecodeOptions options = decodeOptionsFrom(given);
    const Encoding* encoding = name ? &encodingNamed(*name) : nullptr;
    return inParallel(arrays.size(), [&](std::size_t i, const Progress& progress) {
        const EncodedImage source =
            encodedAs(parseNpy(arrays[i], "image " + std::to_string(i)), encoding, options.decoder);
        return decode(source.image, *source.encoding, options, progress).level;
    });
}

Level decodePicture(const Path& file, const std::optional<std::string>& style, std::optional<double> width) {
    StyleOptions how{.width = width};
    if (style)
        how.style = rowNamed(drawingStyleTable(), *style, "style").style;
    DecodedFile result;
    unlocked([&](const Progress& progress) { result = decodeWays(file, {}, how, nullptr, progress).front(); });
    warnOf(result.warnings);
    return result.decoded.level;
}

} // namespace

void bindImages(py::module_& module) {
    module.attr("ENCODINGS") = py::tuple(py::cast(namesOf(encodingTable())));
    module.attr("DEFAULT_ENCODING") = defaultEncoding().name;
    module.attr("PIXEL_SIZE") = kPixelSize;
    module.attr("IMAGE_SIZE") = kImageSize;
    py::class_<Image>(module, "Image", py::buffer_protocol()).def_buffer([](const Image& image) {
        return pixelsAt(image.values.data(), image.height, image.width, image.layers,
                        py::ssize_t{sizeof(float)} * image.width * image.layers);
    });
    py::class_<QImage>(module, "Picture", py::buffer_protocol()).def_buffer([](const QImage& picture) {
        return pixelsAt(picture.constBits(), picture.height(), picture.width(), 3, picture.bytesPerLine());
    });
    module.def("encode", encodeAll);
    module.def("decode", decodeAll);
    module.def("decode_file", decodePicture, "file"_a, "style"_a = py::none(), "width"_a = py::none(),
               "Builds a drawing, a photo of one or a .npy file.");
    module.def("render", [](const std::vector<Level>& levels, int width, int height, bool wholeLevel) {
        for (const int side : {width, height})
            requireRange(side, 16, 8000, "a picture's side");
        return eachOf(levels, [&](const Level& level, const Progress&) {
            return renderLevel(level, {{width, height}, wholeLevel}).convertToFormat(QImage::Format_RGB888);
        });
    });
    module.def("render_views", [](const std::vector<Level>& levels, const std::vector<Level>& openings, int width,
                                  int height) {
        for (const int side : {width, height})
            requireRange(side, 16, 8000, "a picture's side");
        return inParallel(levels.size(), [&](std::size_t i, const Progress&) {
            return renderLevel(levels[i], {.size = {width, height},
                                           .wholeLevel = true,
                                           .frame = frameOf(openings.at(i), true, PictureOptions().leastHeight)})
                .convertToFormat(QImage::Format_RGB888);
        });
    });
}

} // namespace cairn::python
