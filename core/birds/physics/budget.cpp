#include "birds/physics/budget.h"

#include <algorithm>

namespace cairn {
namespace {

constexpr std::size_t kMostUsualPieces = 150;

std::size_t loosePiecesIn(const Level& level) {
    return level.pieces.size() - countOf(level.pieces, PieceKind::Platform);
}

} // namespace

bool isLarge(const Level& level) {
    return loosePiecesIn(level) > kMostUsualPieces;
}

std::size_t budgetOf(const Level& level, std::size_t usual, std::size_t least) {
    const std::size_t loose = std::max(loosePiecesIn(level), kMostUsualPieces);
    return std::max(std::min(least, usual), usual * kMostUsualPieces * kMostUsualPieces / (loose * loose));
}

} // namespace cairn
