#include "birds/decode/proposals.h"

#include "birds/statics/workmanship.h"

#include <cmath>

namespace cairn {
namespace {

/// For each pixel along which a block splits a shape that could be one piece.
constexpr double kSeamCost = 0.55;
/// For a tiny block, which Box2D may squeeze out from under a load.
constexpr double kTinyCost = 2;
/// The share of a block that must lie on solid pixels for it to be tried at all.
constexpr double kLeastFit = 0.6;
/// Pixels by which a centred block may begin after the stretch does.
constexpr double kAxisReach = 2.5;

// Lengths are in game units.
/// Two proposals this near are one.
constexpr double kSamePlace = 0.015;
/// A block that reaches no further into a triangle's or a round block's bounds leaves it alone.
constexpr double kGrazing = 0.11;

} // namespace

const std::vector<Proposal>& Proposer::proposalsFor(const Span& stretch) {
    if (const std::pair start(stretch.row, stretch.column); start != m_start) {
        m_start = start;
        m_byWidth.clear();
    }
    const auto [entry, isNew] = m_byWidth.try_emplace(stretch.width);
    for (std::size_t shape = 0; isNew && shape < kBlockShapeCount; ++shape)
        propose(stretch, shape, entry->second);
    return entry->second;
}

double Proposer::costOf(const Solid& block) const {
    return m_blockCost + (isTiny(block.type) ? kTinyCost : 0);
}

double Proposer::harmAt(const Box& box, const Span& span) const {
    double covered = 0;
    for (const Solid& fixture : m_elevation.fixtures())
        if (fixture.box.overlaps(box, kGrazing))
            covered += fixture.box.overlapX(box) * fixture.box.overlapY(box);
    return kSeamCost * m_elevation.seamsAt(span) + covered / kPixelArea;
}

void Proposer::propose(const Span& stretch, std::size_t shape, std::vector<Proposal>& proposals) {
    const double pixel = m_elevation.pixelSize();
    const double start = m_elevation.origin().x + stretch.column * pixel;
    const double length = stretch.width * pixel;
    const Solid block = Solid::block(shape, {0, kGroundY + stretch.row * pixel});
    const double width = block.box.width();
    // Blocks are centred on the whole cells that they nearly fill.
    const double inset = (cellsOf(width) * kPixelsPerCell * kPixelSize - width) / 2;
    m_lefts.clear();
    const auto tryAt = [&](double left) {
        if (std::ranges::none_of(m_lefts, [&](double other) { return std::abs(other - left) < kSamePlace; }))
            m_lefts.push_back(left);
    };
    if (m_axisX && *m_axisX - width / 2 < start + kAxisReach * pixel)
        tryAt(*m_axisX - width / 2);
    if (length < width + kCellSize) {
        tryAt(start + (length - width) / 2);
        tryAt(start + length - width + std::max(0.0, -inset));
    }
    tryAt(start + inset);
    tryAt(start + std::min(0.0, inset));
    tryAt(start - pixel);
    tryAt(start + pixel);
    for (const double left : m_lefts) {
        Solid placed = block;
        placed.move(left, 0);
        if (m_elevation.target().areaIn(placed.box) <= kLeastFit * placed.box.area())
            continue;
        const Span span = m_elevation.spanOf(placed.box);
        const double gain = m_elevation.target().gain(placed.box) / kPixelArea;
        proposals.push_back({placed, span, gain - costOf(placed) - harmAt(placed.box, span)});
    }
}

} // namespace cairn
