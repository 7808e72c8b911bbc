#pragma once

#include "birds/model/level_document.h"

/// Terrain as outlines, which is how it is edited. A level only holds the platforms that fill them.
namespace cairn::ui {

struct Hill {
    /// Indices of platforms that touch each other.
    Selection platforms;
    /// Around them, and around their holes.
    std::vector<Polygon> outlines;
};

/// For each hill, the indices of its platforms.
[[nodiscard]] std::vector<Selection> platformGroupsOf(const std::vector<Piece>& pieces);
[[nodiscard]] std::vector<Polygon> outlinesAround(const std::vector<Piece>& platforms);
[[nodiscard]] std::vector<Hill> hillsOf(const std::vector<Piece>& pieces);

/// The level with new platforms for that hill's outlines, at its end. What stood on the hill is set down on it again,
/// each structure as a whole, and may rise by `lift` for that.
[[nodiscard]] Level reshaped(const Level& level, const Hill& hill, double lift);

} // namespace cairn::ui
