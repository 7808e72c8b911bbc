#pragma once

#include "birds/dataset/blueprint.h"
#include "common/random.h"

/// The rows that every style of structure is made of. All lengths are in cells.
namespace cairn {

/// A level stretch to build on.
struct Floor {
    int column = 0;
    int width = 0;
    int row = 0;
    int storey = 0;

    /// The middle `cells` of it.
    [[nodiscard]] Floor middle(int cells) const { return {column + (width - cells) / 2, cells, row, storey}; }
    [[nodiscard]] Floor part(int offset, int cells) const { return {column + offset, cells, row, storey}; }
};

/// A row of posts under a row of planks.
struct Storey {
    /// The height of the posts.
    int height = 4;
    /// The width of a post: 1, 2 or 4.
    int thickness = 1;
    /// How far the planks reach past the outer posts.
    int eaves = 0;
    /// Whether a wide bay has a post in its middle.
    bool divided = false;
};

/// A storey whose posts are at most `maxHeight` tall.
[[nodiscard]] Storey randomStorey(Random& random, int maxHeight);
/// Plank lengths that add up to `width` and read the same from both ends; empty if there are none.
[[nodiscard]] std::vector<int> randomBays(Random& random, int width);

/// Each returns the floor on top of what it built.
Floor buildStorey(Blueprint& plan, const Floor& floor, const std::vector<int>& bays, const Storey& storey);
Floor buildPlanks(Blueprint& plan, const Floor& floor, const std::vector<int>& bays, Role role);
Floor buildPier(Blueprint& plan, const Floor& floor, int height, Role role = Role::Post);

/// Ever shorter rows of blocks, no higher than row `ceiling`.
void buildRoof(Blueprint& plan, Random& random, Floor floor, int ceiling);
/// Battlements, corner posts, a spire, a roof, or nothing.
void buildCrown(Blueprint& plan, Random& random, const Floor& floor, int ceiling);

} // namespace cairn
