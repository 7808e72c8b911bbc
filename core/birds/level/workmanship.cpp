#include "birds/level/workmanship.h"

#include "birds/level/contact.h"

#include <cmath>

namespace cairn {
namespace {

bool anyRagged(const std::vector<Piece>& pieces) {
    std::vector<Box> boxes;
    for (const Piece& piece : pieces)
        if (piece.kind() == PieceKind::Block && !isTilted(piece))
            boxes.push_back(boundsOf(piece));
    std::ranges::sort(boxes, {}, &Box::top);
    for (auto low = boxes.begin(); low != boxes.end(); ++low)
        for (auto high = low + 1; high != boxes.end() && high->top - low->top < kRaggedStep; ++high)
            if (areRagged(*low, *high))
                return true;
    return false;
}

} // namespace

bool areRagged(const Box& a, const Box& b) {
    // A hair inside each limit, so that rounding in a file cannot tip the verdict.
    constexpr double kRounding = 2e-4;
    const double step = std::abs(a.top - b.top);
    return step > kTouch - kRounding && step < kRaggedStep + kRounding &&
           std::min(std::abs(a.left - b.right), std::abs(b.left - a.right)) < kSideBySide + kRounding;
}

Workmanship workmanshipOf(const std::vector<Piece>& pieces) {
    struct Contacts {
        bool onPig = false;
        bool onOther = false;
        bool carries = false;
        bool nearlyCarries = false;
    };
    std::vector<Contacts> contacts(pieces.size());
    forEachGap(pieces, [&](std::size_t upper, std::size_t lower, double gap) {
        if (gap <= kTouch) {
            (pieces[lower].kind() == PieceKind::Pig ? contacts[upper].onPig : contacts[upper].onOther) = true;
            contacts[lower].carries = true;
        } else if (gap < kShortGap && pieces[upper].kind() == PieceKind::Block) {
            contacts[lower].nearlyCarries = true;
        }
    });
    Workmanship work{.ragged = anyRagged(pieces)};
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const Contacts& own = contacts[i];
        const bool block = pieces[i].kind() == PieceKind::Block;
        const bool needsSupport =
            pieces[i].type != PieceType::Platform && !own.onOther && boundsOf(pieces[i]).bottom > kGroundY + kTouch;
        work.hovers = work.hovers || (needsSupport && !own.onPig);
        work.restsOnPig = work.restsOnPig || (needsSupport && own.onPig && block);
        work.fallsShort = work.fallsShort || (block && own.nearlyCarries && !own.carries);
    }
    return work;
}

bool isTiny(PieceType type) {
    return type == PieceType::SquareTiny || type == PieceType::RectTiny;
}

bool isTriangle(PieceType type) {
    return type == PieceType::Triangle || type == PieceType::TriangleHole;
}

bool isCircle(PieceType type) {
    return type == PieceType::Circle || type == PieceType::CircleSmall;
}

} // namespace cairn
