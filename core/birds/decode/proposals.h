#pragma once

#include "birds/decode/elevation.h"

#include <map>

namespace cairn {

/// The unit of the ground-up search's scores, in square game units.
constexpr double kPixelArea = kPixelSize * kPixelSize;

/// A block where the picture has room for it, whatever is built so far.
struct Proposal {
    Solid block;
    Span span;
    /// What it gains there, in pixels.
    double gain = 0;
};

/// Finds the blocks that might begin at a stretch of a picture.
class Proposer {
public:
    /// With an axis, blocks are also tried centred on it.
    Proposer(const Elevation& elevation, double blockCost, std::optional<double> axisX)
        : m_elevation(elevation), m_blockCost(blockCost), m_axisX(axisX) {}

    /// Valid until the next call.
    [[nodiscard]] const std::vector<Proposal>& proposalsFor(const Span& stretch);
    [[nodiscard]] double costOf(const Solid& block) const;
    /// What a rectangle there costs by splitting a shape, or by covering a triangle or a round block.
    [[nodiscard]] double harmAt(const Box& box, const Span& span) const;

private:
    void propose(const Span& stretch, std::size_t shape, std::vector<Proposal>& proposals);

    const Elevation& m_elevation;
    double m_blockCost;
    std::optional<double> m_axisX;
    /// The states of a beam face stretches that begin at one pixel, and often have one width.
    std::pair<int, int> m_start;
    std::map<int, std::vector<Proposal>> m_byWidth;
    std::vector<double> m_lefts;
};

} // namespace cairn
