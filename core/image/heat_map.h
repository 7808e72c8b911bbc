#pragma once

#include "image/image.h"

#include <QColor>
#include <QImage>

namespace cairn {

/// From dark blue at 0, through green, to yellow at 1.
[[nodiscard]] QColor heatColour(double share);
[[nodiscard]] QImage heatMap(const Grid<float>& values, float low, float high);

[[nodiscard]] Grid<float> layerOf(const Image& image, int layer);

} // namespace cairn
