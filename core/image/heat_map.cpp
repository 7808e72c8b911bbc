#include "image/heat_map.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace cairn {

QColor heatColour(double share) {
    static constexpr std::array<std::array<int, 3>, 4> stops = {
        {{28, 24, 76}, {40, 110, 150}, {80, 186, 120}, {252, 232, 70}}};
    const double along = std::clamp(share, 0.0, 1.0) * 3;
    const std::size_t stop = std::min<std::size_t>(2, static_cast<std::size_t>(along));
    const auto mix = [&](std::size_t channel) {
        return qRound(std::lerp(stops[stop][channel], stops[stop + 1][channel], along - static_cast<double>(stop)));
    };
    return {mix(0), mix(1), mix(2)};
}

QImage heatMap(const Grid<float>& values, float low, float high) {
    QImage image(values.width, values.height, QImage::Format_RGB32);
    for (int y = 0; y < values.height; ++y)
        for (int x = 0; x < values.width; ++x)
            image.setPixel(x, y, heatColour((values.at(x, y) - low) / std::max(1e-6F, high - low)).rgb());
    return image;
}

Grid<float> layerOf(const Image& image, int layer) {
    Grid<float> values(image.width, image.height);
    for (int y = 0; y < image.height; ++y)
        for (int x = 0; x < image.width; ++x)
            values.at(x, y) = image.at(x, y)[layer];
    return values;
}

} // namespace cairn
