#pragma once

#include "birds/level/level.h"
#include "birds/raster/inks.h"

#include <string_view>

namespace cairn {

/// How the rich-cells encoding shows the pieces that are not rectangular blocks.

/// Its labels after the five inks. A triangle or a round block has no material of its own there.
enum RichInk : std::uint8_t { TntInk = InkCount, SlopeInk, RoundInk, RichInkCount };

struct Stamp {
    PieceType type;
    double rotation;
    std::uint8_t ink;
    /// From the top, with # for a cell of the piece.
    std::vector<std::string_view> rows;

    [[nodiscard]] int width() const { return static_cast<int>(rows.front().size()); }
    [[nodiscard]] int height() const { return static_cast<int>(rows.size()); }
    /// Row 0 is its lowest.
    [[nodiscard]] bool covers(int column, int row) const { return rows[height() - 1 - row][column] == '#'; }
};

/// The stamp that shows a piece whose middle is at that column; null for a piece that has none.
[[nodiscard]] const Stamp* stampOf(const Piece& piece, double column);

/// The pieces whose stamps the cells show, where decoders put them in the picture of pictureOfRichCells().
[[nodiscard]] std::vector<Piece> stampedPieces(const Labels& cells);

/// Rich cells in the five layers and the pixels of the default encoding. TNT becomes air.
[[nodiscard]] Image pictureOfRichCells(const Image& cells);

} // namespace cairn
