#pragma once

#include "birds/assembly/forms.h"
#include "common/random.h"

#include <functional>

namespace cairn::design {

/// The gap that is left between layers, for Box2D's skin.
constexpr double kLayerGap = 0.008;

/// One height of storey, and what its columns are made of, from the floor up.
struct StoreyKind {
    std::vector<FormId> outer;
    std::vector<FormId> inner;
    /// Whether a plank may lean on its walls.
    bool leanable = true;
    /// Added to the worth of each cell of its width.
    double liking = 0;

    /// From its floor to the top of its deck, in game units.
    double height = heightWith(outer);

    [[nodiscard]] static double heightWith(const std::vector<FormId>& column);
    [[nodiscard]] bool onWheels() const { return !outer.empty() && outer.front() == FormId::Wheel; }
};

/// The taste of one try at a building. Worth is in square cells of the drawing's inside that a building covers.
struct Manner {
    std::vector<StoreyKind> storeys;
    double blockCost = 5;
    /// Of a cell's length of a drawn line that a block follows.
    double lineWorth = 2.5;
    /// Of a square cell under the drawing that is built on only to hold it up.
    double propCost = 0.35;
    /// How many cells of an overhang may be built on.
    int daring = 1;
    bool symmetric = false;
    bool leans = true;
    /// Whether drawn wheels are built as wheels.
    bool rolls = true;
    /// The spread of the chance that is added to each choice.
    double whim = 3;
    std::uint64_t seed = 0;

    /// `heaviness` is the chance of thick walls.
    [[nodiscard]] static Manner any(Random& random, double heaviness);
};

} // namespace cairn::design
