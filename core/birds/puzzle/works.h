#pragma once

#include "birds/analysis/effect.h"

#include <set>

namespace cairn {

/// The numbers of pieces, which are their tags.
using Numbers = std::set<std::size_t>;

/// A level under construction. Each piece keeps its number, whatever comes or goes.
class Works {
public:
    Level level;

    std::size_t add(Piece piece);
    void remove(const Numbers& numbers);
    /// Adds those with which the level stays firm, and returns their numbers.
    Numbers addFirm(const std::vector<Piece>& pieces, const Progress& progress);

    [[nodiscard]] const Piece& operator[](std::size_t number) const;
    /// Of the loose pieces whose centres are in the box.
    [[nodiscard]] Numbers within(const Box& box) const;
    [[nodiscard]] Numbers pigs() const;
    /// With every piece that rests on them.
    [[nodiscard]] Numbers withLoad(const Numbers& numbers) const;
    /// Groups of loose pieces that stand together and have a block.
    [[nodiscard]] std::vector<Numbers> structures() const;
    [[nodiscard]] Box boundsOf(const Numbers& numbers) const;

private:
    int m_added = 0;
};

[[nodiscard]] Level withoutPieces(Level level, const Numbers& numbers);
/// A piece that stands on that height.
[[nodiscard]] Piece pieceOn(double floor, double x, PieceType type, Material material, double rotation = 0);
[[nodiscard]] inline bool isWithin(const Piece& piece, const Box& box) {
    return piece.x >= box.left && piece.x <= box.right && piece.y >= box.bottom && piece.y <= box.top;
}

} // namespace cairn
