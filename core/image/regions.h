#pragma once

#include "image/image.h"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

/// Walking on a grid, by steps to the four neighbours.
namespace cairn {

struct Pixel {
    int x = 0;
    int y = 0;
    bool operator==(const Pixel&) const = default;
};

constexpr int kUnreached = -1;

[[nodiscard]] constexpr std::array<Pixel, 4> neighboursOf(Pixel p) {
    return {{{p.x + 1, p.y}, {p.x, p.y + 1}, {p.x - 1, p.y}, {p.x, p.y - 1}}};
}

/// Calls `visit(x, y)` row by row.
template <class T, class Visit>
void forEachPixel(const Grid<T>& grid, Visit visit) {
    for (int y = 0; y < grid.height; ++y)
        for (int x = 0; x < grid.width; ++x)
            visit(x, y);
}

/// A grid of the same size, of `value(x, y)`.
template <class Result, class T, class Value>
[[nodiscard]] Grid<Result> gridLike(const Grid<T>& grid, Value value) {
    Grid<Result> result(grid.width, grid.height);
    forEachPixel(grid, [&](int x, int y) { result.at(x, y) = static_cast<Result>(value(x, y)); });
    return result;
}

/// `outside` beyond the edges.
template <class T>
[[nodiscard]] T valueAt(const Grid<T>& grid, int x, int y, T outside = {}) {
    return grid.contains(x, y) ? grid.at(x, y) : outside;
}

/// The steps to each pixel from the nearest of `starts`, where `canStep(from, to)`.
template <class T, class CanStep>
[[nodiscard]] Grid<int> stepsFrom(const Grid<T>& grid, std::vector<Pixel> starts, CanStep canStep) {
    Grid<int> steps(grid.width, grid.height, kUnreached);
    for (const Pixel start : starts)
        steps.at(start.x, start.y) = 0;
    while (!starts.empty())
        for (const Pixel from : std::exchange(starts, {}))
            for (const Pixel to : neighboursOf(from))
                if (valueAt(steps, to.x, to.y, 0) == kUnreached && canStep(from, to)) {
                    steps.at(to.x, to.y) = steps.at(from.x, from.y) + 1;
                    starts.push_back(to);
                }
    return steps;
}

/// A shortest way from a start of stepsFrom() to `end`, with both; empty if there is none. It keeps straight where it
/// can.
[[nodiscard]] std::vector<Pixel> pathTo(const Grid<int>& steps, Pixel end);
/// The same, where the `canStep` that gave the steps also depends on where a step comes from.
[[nodiscard]] std::vector<Pixel> pathUnder(const Grid<int>& steps, Pixel end,
                                           const std::function<bool(Pixel from, Pixel to)>& canStep);

struct Regions {
    /// From 1, the largest region first; 0 outside the mask.
    Grid<int> numbers;
    std::vector<int> areas;
};

/// The connected parts of what is not 0. With `diagonal`, pixels that share a corner are connected too.
[[nodiscard]] Regions regionsOf(const Labels& mask, bool diagonal = false);

/// A quarter turn, clockwise.
template <class T>
[[nodiscard]] Grid<T> turned(const Grid<T>& grid) {
    Grid<T> result(grid.height, grid.width);
    forEachPixel(grid, [&](int x, int y) { result.at(grid.height - 1 - y, x) = grid.at(x, y); });
    return result;
}

} // namespace cairn
