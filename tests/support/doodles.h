#pragma once

#include "birds/drawing/strokes.h"
#include "common/random.h"

#include <numbers>

namespace cairn::test {

/// Lines in game units, with heights from the ground.
using Lines = std::vector<Polygon>;

inline Polygon circleAt(Point centre, double radius) {
    Polygon line;
    for (int step = 0; step <= 16; ++step)
        line.push_back({centre.x + radius * std::cos(step * std::numbers::pi / 8),
                        centre.y + radius * std::sin(step * std::numbers::pi / 8)});
    return line;
}

/// From x = 0 to 4.4, with a door between 1.6 and 2.8 and a window above it.
inline Lines houseLines() {
    return {{{0, 0}, {0, 3.8}, {4.4, 3.8}, {4.4, 0}, {0.3, 0}},
            {{0, 3.8}, {2.2, 6}, {4.4, 3.8}},
            {{1.6, 0}, {1.6, 1.8}, {2.8, 1.8}, {2.8, 0.3}},
            {{0.7, 2.2}, {0.7, 3.1}, {1.6, 3.1}, {1.6, 2.2}, {0.7, 2.2}}};
}

inline Lines lorryLines() {
    return {{{0, 0.9}, {0, 2}, {1.8, 2}, {1.8, 3}, {6.5, 3}, {6.5, 0.9}, {0, 0.9}},
            circleAt({1, 0.45}, 0.45),
            circleAt({5.4, 0.45}, 0.45)};
}

/// As a hand draws them, whose line strays by up to about `wobble`.
inline Drawing doodleOf(const Lines& lines, double wobble = 0.08, std::uint8_t ink = WoodInk) {
    constexpr double kStep = 0.03;
    Drawing drawing;
    Random random{1};
    for (const Polygon& line : lines) {
        const double phase = random.uniform(0, 6);
        for (std::size_t i = 0; i + 1 < line.size(); ++i) {
            const int steps =
                1 + static_cast<int>(std::hypot(line[i + 1].x - line[i].x, line[i + 1].y - line[i].y) / kStep);
            for (int step = 0; step <= steps; ++step) {
                const Point on{std::lerp(line[i].x, line[i + 1].x, 1.0 * step / steps),
                               std::lerp(line[i].y, line[i + 1].y, 1.0 * step / steps)};
                const Point at{on.x + wobble * std::sin(phase + 1.7 * on.y),
                               kGroundY + 0.05 + on.y + wobble * std::sin(phase + 1.3 * on.x)};
                Drawing dab = blankStrokes(Box{at.x, at.y, at.x, at.y}.grown(0.01));
                std::ranges::fill(dab.inks.values, ink);
                overlay(drawing, dab);
            }
        }
    }
    return drawing;
}

} // namespace cairn::test
