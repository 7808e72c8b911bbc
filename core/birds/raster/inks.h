#pragma once

#include "image/image.h"

namespace cairn {

/// Game units a pixel. Every block is close to a whole number of these.
constexpr double kPixelSize = 0.07;
constexpr int kImageSize = 128;

/// The labels of the visual encodings, which are also the layers of the default one. The ground is at an image's
/// bottom edge.
enum Ink : std::uint8_t { AirInk, WoodInk, StoneInk, IceInk, PigInk, InkCount };

[[nodiscard]] constexpr bool isSolid(std::uint8_t ink) {
    return ink >= WoodInk && ink <= IceInk;
}

} // namespace cairn
