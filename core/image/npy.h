#pragma once

#include "common/files.h"
#include "image/image.h"

/// NumPy's .npy files.
namespace cairn {

constexpr int kMaxImageSide = 1024;
constexpr int kMaxImageLayers = 64;
constexpr std::size_t kMostImagesInAFile = 100000;

/// Reads floats, integers or booleans in either byte order and memory order, with or without a batch axis of one.
/// Layers may come first. Values from 0 to 1, and bytes from 0 to 255, are scaled to [-1, 1].
/// `file` is only used in messages.
[[nodiscard]] Image parseNpy(std::string_view bytes, const Path& file);
[[nodiscard]] Image readNpy(const Path& file);

/// The same for an image of a batch.
[[nodiscard]] Image parseNpy(std::string_view bytes, const Path& file, std::size_t index);
/// 1 unless it has four axes.
[[nodiscard]] std::size_t batchSizeOf(std::string_view bytes, const Path& file);
[[nodiscard]] std::vector<std::size_t> shapeOfNpy(std::string_view bytes, const Path& file);

/// float32, height x width x layers.
[[nodiscard]] std::string toNpy(const Image& image);
void writeNpy(const Path& file, const Image& image);

} // namespace cairn
