#pragma once

#include "birds/study/tuning.h"

namespace cairn {

/// One image, decoded with two values of one parameter: figure 5.21 of Abraham's thesis.
struct Contrast {
    struct Side {
        Level level;
        double value = 0;
        /// Such as "cutoff 0.5: damage 12".
        std::string caption;
    };
    std::size_t image = 0;
    std::array<Side, 2> sides;
};

/// The `count` images on which the axis's first and last values differ most in `measure`, one of tuningColumns().
[[nodiscard]] std::vector<Contrast> contrastsOf(const std::vector<EncodedImage>& images, const DecodeOptions& base,
                                                const GridAxis& axis, const std::string& measure, std::size_t count,
                                                const Progress& progress = {});

} // namespace cairn
