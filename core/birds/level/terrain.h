#pragma once

#include "birds/level/level.h"

/// Ground of any shape, out of the game's rectangular platforms.
namespace cairn {

/// The game stretches one square picture over each platform, so a longer one than this looks smeared.
constexpr double kLongestPlatform = 3;

[[nodiscard]] bool isSmeared(const Piece& piece);
/// The platform as a row of shorter ones, if it is smeared.
[[nodiscard]] std::vector<Piece> tiled(const Piece& platform);
[[nodiscard]] std::vector<Piece> platformsFilling(const Box& box);

/// Few platforms, none of them smeared, that fill the outlines, with a side along each edge. An outline inside another
/// is a hole. They overlap each other, which the game allows, and may reach under the ground.
[[nodiscard]] std::vector<Piece> platformsFilling(const std::vector<Polygon>& outlines);

/// The line with as few corners as keep it within `tolerance`. A stretch that is within `levelDegrees` of level or
/// upright becomes exactly so, on a multiple of `grid` from `gridOrigin` if that is not 0.
struct Tidying {
    double tolerance = 0.15;
    double levelDegrees = 11;
    double grid = 0;
    Point gridOrigin;
};
[[nodiscard]] Polygon tidied(const Polygon& line, const Tidying& how);

/// The stretches of the platforms' edges that face the sky and that no other platform covers, each from left to right.
[[nodiscard]] std::vector<std::pair<Point, Point>> openTopsOf(const std::vector<Piece>& pieces);

} // namespace cairn
