#pragma once

#include "birds/decode/options.h"
#include "birds/drawing/fidelity.h"
#include "common/effort.h"
#include "common/progress.h"

/// Keeps a level's painted pieces in step with the strokes over it. Nothing here ever changes a pinned piece.
namespace cairn {

/// Lays `marks` over the strokes, or erases them there, and returns where that changed them. A structure of unpinned
/// pieces that has no ink yet gets its own shape as ink when it is first touched.
std::vector<Box> paint(std::vector<Piece>& pieces, Drawing& strokes, const Drawing& marks, bool erase);

/// After an edit by hand from `before` to `pieces`: whatever is new or moved is pinned, and the ink of each painted
/// piece that has gone from its place goes too, so that no later stroke brings it back.
void followHandEdit(const std::vector<Piece>& before, std::vector<Piece>& pieces, Drawing& strokes);

/// Whether a painted block stands where little is painted, only to hold something up.
[[nodiscard]] bool isPropUnder(const Drawing& strokes, const Piece& block);

struct Repainted {
    /// Those that stay, in their order, and then the new ones.
    std::vector<Piece> pieces;
    /// All that was looked at afresh, and the parts there that could not be built.
    Box region;
    std::vector<LostPart> lost;
};

/// Builds the strokes anew where they `changed`. That takes away the painted pieces there and what rests on them; and
/// the rest of their structure only if the result is clearly better so.
[[nodiscard]] Repainted repaint(const std::vector<Piece>& pieces, const Drawing& strokes,
                                const std::vector<Box>& changed, const DecodeOptions& options, Effort effort,
                                const Progress& progress = {});

/// For other decoder settings: all of the strokes, but for the pieces that carry a pinned one.
[[nodiscard]] Repainted repaintAll(const std::vector<Piece>& pieces, const Drawing& strokes,
                                   const DecodeOptions& options, const Progress& progress = {});

} // namespace cairn
