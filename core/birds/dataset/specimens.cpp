#include "birds/dataset/specimens.h"

#include "birds/raster/likeness.h"
#include "birds/statics/contact.h"

namespace cairn {

Outline outlineOf(const Labels& inks) {
    return {inks.width, inks.height,
            [&](int column, int row) { return isSolid(inks.at(column, inks.height - 1 - row)); }};
}

Specimen specimenOf(const std::vector<Piece>& pieces) {
    const auto count = [&](PieceKind kind) { return static_cast<double>(countOf(pieces, kind)); };
    const auto odd = std::ranges::count_if(
        pieces, [](const Piece& piece) { return piece.kind() == PieceKind::Block && !shapeIndexOf(piece); });
    const Box bounds = structureBounds(pieces);
    // Flush, so that room between its layers cannot hide a copy.
    return {outlineOf(silhouetteOf(setFlush(pieces))),
            {bounds.width(), bounds.height(), count(PieceKind::Block), count(PieceKind::Pig), count(PieceKind::Tnt),
             static_cast<double>(odd)}};
}

} // namespace cairn
