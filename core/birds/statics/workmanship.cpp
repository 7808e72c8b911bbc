#include "birds/statics/workmanship.h"

#include "birds/statics/contact.h"

#include <cmath>

namespace cairn {
namespace {

struct Standing {
    bool onPig = false;
    bool onOther = false;
    bool carries = false;
    bool nearlyCarries = false;
    bool ragged = false;

    /// For a piece that passes over it at that height.
    void noteAbove(double gap, bool isBlock) {
        carries = carries || gap <= kTouch;
        nearlyCarries = nearlyCarries || (isBlock && gap > kTouch && gap < kShortGap);
    }
    [[nodiscard]] bool fallsShort() const { return nearlyCarries && !carries; }
};

/// As gapAbove(), but infinite beyond kShortGap, and quick for plain boxes.
double shortGapAbove(const Solid& upper, const Solid& lower) {
    const double gap = upper.box.bottom - lower.box.top;
    if (upper.box.overlapX(lower.box) <= 0 || gap > kShortGap || upper.box.top < lower.box.top)
        return std::numeric_limits<double>::infinity();
    const bool plain = !upper.slanted && !lower.slanted && !isCircle(upper.type) && !isCircle(lower.type);
    return plain ? gap : gapAbove(outlineOf(upper.piece()), outlineOf(lower.piece()));
}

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
        if (gap <= kTouch)
            (pieces[lower].kind() == PieceKind::Pig ? standings[upper].onPig : standings[upper].onOther) = true;
        standings[lower].noteAbove(gap, pieces[upper].kind() == PieceKind::Block);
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
        work.fallsShort = work.fallsShort || (block && own.fallsShort());
    }
    return work;
}

bool addsNoSlip(const Construction& construction, std::size_t first) {
    const auto isBlock = [&](std::size_t i) { return infoOf(construction[i].type).kind == PieceKind::Block; };
    const auto isStraight = [](const Solid& solid) { return std::abs(std::remainder(solid.rotation, 90)) < 1; };
    for (std::size_t own = first; own < construction.size() && isBlock(own); ++own) {
        for (std::size_t old = 0; old < first; ++old) {
            const Solid& lower = construction[old];
            Standing standing;
            standing.noteAbove(shortGapAbove(construction[own], lower), true);
            for (std::size_t upper = old + 1; standing.fallsShort() && upper < construction.size(); ++upper)
                standing.noteAbove(shortGapAbove(construction[upper], lower), false);
            if (isBlock(old) && (standing.fallsShort() || (isStraight(construction[own]) && isStraight(lower) &&
                                                           areRagged(construction[own].box, lower.box))))
                return false;
        }
    }
    return true;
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

} // namespace cairn
