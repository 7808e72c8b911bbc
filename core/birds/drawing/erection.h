#pragma once

#include "birds/drawing/drawing.h"
#include "birds/drawing/plan.h"
#include "common/progress.h"

/// From a drawing to pieces that rest on each other, by one approach. Box2D has not seen them yet.
namespace cairn::drawing {

/// What is in the level already.
struct Setting {
    /// Platforms, and pieces that stand by themselves.
    std::vector<Piece> steady;
    /// Those that will fall unless the drawing carries them.
    std::vector<Piece> unsteady;
};

[[nodiscard]] Surroundings surroundingsOf(const Drawing& drawing, const Setting& setting);

/// Blocks, and any platforms. The occupants have room, but are not among them.
[[nodiscard]] std::vector<Piece> erect(const Drawing& drawing, const Setting& setting, const Approach& approach,
                                       const std::vector<DeadLoad>& roofs, const Progress& progress);

} // namespace cairn::drawing
