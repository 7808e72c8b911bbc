#include "birds/level/workmanship.h"

#include "birds/level/contact.h"

#include <cmath>

namespace cairn {
namespace {

struct Standing {
    bool onPig = false;
    bool onOther = false;
    bool carries = false;
    bool nearlyCarries = false;
    bool ragged = false;
};

void markRagged(const std::vector<Piece>& pieces, std::vector<Standing>& standings) {
    std::vector<std::pair<Box, std::size_t>> boxes;
    for (std::size_t i = 0; i < pieces.size(); ++i)
        if (pieces[i].kind() == PieceKind::Block && !isTilted(pieces[i]))
            boxes.emplace_back(boundsOf(pieces[i]), i);
    std::ranges::sort(boxes, {}, [](const auto& entry) { return entry.first.top; });
    for (auto low = boxes.begin(); low != boxes.end(); ++low)
        for (auto high = low + 1; high != boxes.end() && high->first.top - low->first.top < kRaggedStep; ++high)
            if (areRagged(low->first, high->first))
                standings[low->second].ragged = standings[high->second].ragged = true;
}

std::vector<Standing> standingsOf(const std::vector<Piece>& pieces) {
    std::vector<Standing> standings(pieces.size());
    forEachGap(pieces, [&](std::size_t upper, std::size_t lower, double gap) {
        if (gap <= kTouch) {
            (pieces[lower].kind() == PieceKind::Pig ? standings[upper].onPig : standings[upper].onOther) = true;
            standings[lower].carries = true;
        } else if (gap < kShortGap && pieces[upper].kind() == PieceKind::Block) {
            standings[lower].nearlyCarries = true;
        }
    });
    markRagged(pieces, standings);
    return standings;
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
    const std::vector<Standing> standings = standingsOf(pieces);
    Workmanship work;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const Standing& own = standings[i];
        const bool block = pieces[i].kind() == PieceKind::Block;
        const bool needsSupport =
            pieces[i].type != PieceType::Platform && !own.onOther && boundsOf(pieces[i]).bottom > kGroundY + kTouch;
        work.ragged = work.ragged || own.ragged;
        work.hovers = work.hovers || (needsSupport && !own.onPig);
        work.restsOnPig = work.restsOnPig || (needsSupport && own.onPig && block);
        work.fallsShort = work.fallsShort || (block && own.nearlyCarries && !own.carries);
    }
    return work;
}

std::vector<Piece> withoutIdleSlips(const std::vector<Piece>& pieces) {
    constexpr std::size_t kMostRemoved = 4;
    std::vector<Piece> left = pieces;
    while (pieces.size() - left.size() < kMostRemoved) {
        const std::vector<Standing> standings = standingsOf(left);
        const auto areaAt = [&](std::size_t i) { return boundsOf(left[i]).area(); };
        std::optional<std::size_t> smallest;
        for (std::size_t i = 0; i < left.size(); ++i)
            if (const Standing& own = standings[i]; left[i].kind() == PieceKind::Block && !own.carries &&
                                                    (own.ragged || own.nearlyCarries) &&
                                                    (!smallest || areaAt(i) < areaAt(*smallest)))
                smallest = i;
        if (!smallest)
            break;
        left.erase(left.begin() + static_cast<long>(*smallest));
    }
    return left.size() < pieces.size() && workmanshipOf(left).clean() ? left : pieces;
}

std::vector<Piece> withRoomForSkin(std::vector<Piece> pieces) {
    for (const double gap : {0.008, kLeastRoomForSkin, 0.003})
        if (std::vector<Piece> spaced = spacedBy(gap, pieces); workmanshipOf(spaced).clean())
            return spaced;
    return pieces;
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
