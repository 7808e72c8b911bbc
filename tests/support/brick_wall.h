#pragma once

#include "common/random.h"
#include "support/suite.h"

namespace cairn::test {

/// Courses of ten short planks with a pig behind them. Each is up to `untidiness` aside, and tilted to match.
inline Level brickWall(int courses, double untidiness = 0) {
    Random random{1};
    std::vector<Piece> pieces;
    for (int course = 0; course < courses; ++course)
        for (int brick = 0; brick < 10; ++brick) {
            Piece piece = standing(PieceType::RectSmall, -3 + 0.87 * brick + 0.2 * (course % 2), 0.228 * course);
            piece.x += untidiness * random.uniform(-1, 1);
            piece.rotation = 60 * untidiness * random.uniform(-1, 1);
            pieces.push_back(piece);
        }
    pieces.push_back(standing(PieceType::BasicSmall, 6.5, 0));
    return levelOf(pieces);
}

} // namespace cairn::test
