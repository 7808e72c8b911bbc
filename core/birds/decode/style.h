#pragma once

#include "birds/builder/wishes.h"

namespace cairn {

/// How a drawing becomes blocks.
enum class DrawingStyle : std::uint8_t { Building, Trace, Solid, Blocks };

struct DrawingStyleInfo {
    DrawingStyle style;
    std::string_view name;
    std::string_view summary;
};

[[nodiscard]] inline const std::vector<DrawingStyleInfo>& drawingStyleTable() {
    static const std::vector<DrawingStyleInfo> table{
        {DrawingStyle::Building, "building", "A building with storeys, rooms and a roof is designed for it"},
        {DrawingStyle::Trace, "trace", "Its lines are followed with planks"},
        {DrawingStyle::Solid, "solid", "Its shapes are filled with blocks"},
        {DrawingStyle::Blocks, "blocks", "Each box, triangle and circle is one block"}};
    return table;
}

[[nodiscard]] inline std::string_view nameOf(DrawingStyle style) {
    return drawingStyleTable()[static_cast<std::size_t>(style)].name;
}

struct StyleOptions {
    /// Without it, a line drawing is a building, a filled shape is solid, and a sketch of single blocks is blocks.
    std::optional<DrawingStyle> style;
    /// Of what is drawn, in game units; by default the one that suits it best.
    std::optional<double> width;
    /// The rest is only for buildings.
    Wishes wishes;
    std::size_t ways = 1;
    std::uint64_t seed = 1;
};

} // namespace cairn
