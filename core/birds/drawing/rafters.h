#pragma once

#include "birds/drawing/drawing.h"
#include "birds/drawing/plan.h"

/// Pitched strokes as two planks that lean on each other.
namespace cairn::drawing {

/// Ways to roof the drawing, the likeliest first. Each has one pair for each peak that is a pitched stroke.
[[nodiscard]] std::vector<std::vector<DeadLoad>> findRoofings(const Drawing& drawing, const Surroundings& around);

/// The pairs, each asking for a deck between its feet.
[[nodiscard]] std::vector<DeadLoad> tied(std::vector<DeadLoad> pairs);

/// A plank that lies across the joints of the deck between a pair's feet, if it has any, so that its thrust cannot part
/// them.
[[nodiscard]] std::vector<Planned> tiesUnder(const DeadLoad& pair, const std::vector<Planned>& built);

} // namespace cairn::drawing
