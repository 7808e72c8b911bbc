#pragma once

#include "birds/raster/encoding.h"
#include "birds/raster/sketch.h"

namespace cairn {

struct EncodedImage {
    Image image;
    const Encoding* encoding = &defaultEncoding();
};

[[nodiscard]] const std::vector<std::string>& imageExtensions();

/// A .npy file in `encoding`, or if that is null in the one that suits its layers and `decoder`; or any PNG or
/// JPEG, as a sketch.
[[nodiscard]] EncodedImage readImage(const Path& file, const Encoding* encoding = nullptr,
                                     const SketchOptions& sketch = {}, std::string_view decoder = {});

} // namespace cairn
