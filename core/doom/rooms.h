#pragma once

#include "image/regions.h"

#include <set>

namespace cairn::doom {

/// Which rooms touch each room, by their numbers less one.
using RoomGraph = std::vector<std::set<std::size_t>>;

struct Rooms {
    /// Each pixel's distance from the nearest that cannot be walked on.
    Grid<float> distances;
    /// From 1; 0 where there is no room.
    Grid<int> numbers;
    RoomGraph graph;
};

/// A watershed of the distance map, from its peaks that are at least 3 pixels from a higher one.
[[nodiscard]] Rooms roomsOf(const Labels& walkable);
/// `numbers` are from 1 to `count`, or 0.
[[nodiscard]] RoomGraph graphOf(const Grid<int>& numbers, std::size_t count);

/// The pixels of each number from 1 to `count`.
[[nodiscard]] std::vector<std::vector<Pixel>> pixelsByNumber(const Grid<int>& numbers, std::size_t count);

struct GraphMeasures {
    /// Both are normalised, with one value for each room.
    std::vector<double> betweenness;
    std::vector<double> closeness;
    int articulationPoints = 0;
    /// The correlation of the degrees at the two ends of an edge.
    double assortativity = 0;
};

[[nodiscard]] GraphMeasures measureGraph(const RoomGraph& graph);

} // namespace cairn::doom
