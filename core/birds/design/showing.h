#pragma once

#include "birds/design/doodle.h"
#include "birds/drawing/fidelity.h"

namespace cairn::design {

/// Judges blocks against a line drawing, where no block is meant to cover the ink.
class Showing {
public:
    explicit Showing(const Doodle& doodle);

    /// Its `kept` is the share of the lines that run near an edge of a block, and its `likeness` the overlap of the two
    /// outlines. It has no lost parts.
    [[nodiscard]] Fidelity of(const std::vector<Piece>& pieces, const Placing& placing) const;
    /// The strokes that are far from every block.
    [[nodiscard]] std::vector<LostPart> lostIn(const std::vector<Piece>& pieces, const Placing& placing) const;

private:
    [[nodiscard]] cv::Mat1b maskOf(const std::vector<Piece>& pieces, const Placing& placing) const;

    cv::Mat1b m_lines;
    cv::Mat1b m_outline;
};

} // namespace cairn::design
