#pragma once

#include "birds/decode/decoder.h"
#include "birds/decode/style.h"
#include "birds/raster/encoding.h"
#include "birds/raster/sketch.h"

namespace cairn {

struct EncodedImage {
    Image image;
    const Encoding* encoding = &defaultEncoding();
};

[[nodiscard]] const std::vector<std::string>& imageExtensions();

/// The image in `encoding`, or if that is null in the one that suits its layers and `decoder`.
[[nodiscard]] EncodedImage encodedAs(Image image, const Encoding* encoding, std::string_view decoder = {});

/// A .npy file in `encoding`, or if that is null in the one that suits its layers and `decoder`; or any picture, as a
/// sketch.
[[nodiscard]] EncodedImage readImage(const Path& file, const Encoding* encoding = nullptr,
                                     const SketchOptions& sketch = {}, std::string_view decoder = {});

struct DecodedFile {
    Decoded decoded;
    /// As readImage() gives it.
    EncodedImage source;
    /// Only of a drawing: where its level is, at the size that was chosen.
    std::optional<Drawing> drawing;
    /// Only of a drawing.
    std::optional<DrawingStyle> style;
    /// A sentence for each option or wish that it does not meet.
    std::vector<std::string> warnings;
};

/// Reads and decodes. Unlike decode() after readImage(), it builds a picture at the size that suits it best unless
/// `width` is given, and a pen sketch block by block.
[[nodiscard]] DecodedFile decodeFile(const Path& file, const DecodeOptions& options = {},
                                     std::optional<double> width = {}, const Encoding* encoding = nullptr,
                                     const Progress& progress = {});

/// The same with a style, and for a building with wishes and several ways. Way K does not depend on their number.
[[nodiscard]] std::vector<DecodedFile> decodeWays(const Path& file, const DecodeOptions& options,
                                                  const StyleOptions& picture, const Encoding* encoding = nullptr,
                                                  const Progress& progress = {});

} // namespace cairn
