#pragma once

#include "birds/assembly/site.h"

/// A structure as the order in which a builder would drop it.
namespace cairn {

/// The line that a builder measures from: the axis of a symmetric structure, and otherwise the line of its widest low
/// block's grid that is nearest to its middle.
[[nodiscard]] double axisOf(const std::vector<FoundForm>& forms);

/// Each after all that is under it. Lower ones come first, then inner ones, and each is followed by its mirror image.
[[nodiscard]] std::vector<FoundForm> inBuildingOrder(std::vector<FoundForm> forms, double axis);

struct Retraced {
    /// Around the axis, on the ground.
    std::vector<Move> moves;
    /// The pieces that no move stands for: platforms, those that lie as no form does, and those that rest on nothing.
    std::size_t leftOut = 0;
};

/// The moves that build one structure again, each piece within 0.09 of its place.
[[nodiscard]] Retraced retrace(const std::vector<Piece>& pieces);

} // namespace cairn
