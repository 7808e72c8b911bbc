#pragma once

#include "birds/puzzle/ideas.h"

/// Lays a scene and plots for some structures out on a landscape, within the slingshot's reach.
namespace cairn {

struct Landscape {
    std::string_view name;
    /// The height of the floor for the stage that is `place` of `count` from the left.
    double (*floorOf)(int place, int count, Random& random);
    /// How far a slope runs for each unit that it rises, where there is room.
    double run;
    /// Whether one structure stands in a cave, and how many float even if there is room on the ground.
    bool cave = false;
    int islands = 0;
};
[[nodiscard]] const std::vector<Landscape>& landscapeTable();

struct Staged {
    std::vector<Piece> terrain;
    std::vector<Piece> scene;
    /// The room for each structure, from the left.
    std::vector<Box> plots;
    Point target;
};

/// `distance`, from 0 to 1, moves it all away from the slingshot as far as there is room. Nothing if it does not fit.
[[nodiscard]] std::optional<Staged> stage(const Landscape& landscape, const Scene& scene, int structures,
                                          double distance, Random& random, Point leastPlot = {});

} // namespace cairn
