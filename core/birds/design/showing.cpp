#include "birds/design/showing.h"

#include <opencv2/imgproc.hpp>

namespace cairn::design {

namespace {

/// In a doodle's pixels: how wide a gap the eye closes, and how near a line an edge shows it.
constexpr int kClosedByEye = 12;
constexpr int kNearALine = 6;

double shareOf(const cv::Mat1b& part, const cv::Mat1b& whole) {
    return tidy(1.0 * cv::countNonZero(part) / std::max(1, cv::countNonZero(whole)));
}

} // namespace

Showing::Showing(const Doodle& doodle)
    : m_lines(doodle.lines), m_outline(enclosedBy(grown(doodle.lines, 1), kClosedByEye)) {}

cv::Mat1b Showing::maskOf(const std::vector<Piece>& pieces, const Placing& placing) const {
    cv::Mat1b mask = cv::Mat1b::zeros(m_lines.size());
    for (const Piece& piece : pieces) {
        std::vector<cv::Point> corners;
        for (const Point corner : outlineOf(piece))
            corners.emplace_back(cvRound(placing.inDoodle(corner).x - 0.5), cvRound(placing.inDoodle(corner).y - 0.5));
        if (piece.kind() == PieceKind::Block)
            cv::fillConvexPoly(mask, corners, 255);
    }
    return mask;
}

Fidelity Showing::of(const std::vector<Piece>& pieces, const Placing& placing) const {
    const cv::Mat1b blocks = maskOf(pieces, placing);
    const cv::Mat1b outline = enclosedBy(blocks, kClosedByEye);
    cv::Mat1b edges = grown(blocks & grown(~grown(blocks, 1), 4), kNearALine);
    // The ground shows a base line.
    edges.rowRange(0, 2 * kNearALine).setTo(255);
    return {.kept = shareOf(m_lines & edges, m_lines),
            .likeness = shareOf(outline & m_outline, outline | m_outline),
            .ofLines = true};
}

std::vector<LostPart> Showing::lostIn(const std::vector<Piece>& pieces, const Placing& placing) const {
    constexpr int kFar = 14;
    constexpr int kShortest = 12;
    cv::Mat1b missing = m_lines & ~grown(enclosedBy(maskOf(pieces, placing), kClosedByEye), kFar);
    missing.rowRange(0, 2 * kNearALine).setTo(0);
    std::vector<std::vector<cv::Point>> strokes;
    cv::findContours(grown(missing, kFar / 2), strokes, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
    std::vector<LostPart> lost;
    for (const std::vector<cv::Point>& stroke : strokes)
        if (const Box box = boxOf(cv::boundingRect(stroke)).grown(-kFar / 2.0);
            std::max(box.width(), box.height()) > kShortest)
            lost.push_back({placing.inLevel(box), LostPart::Reason::NoSuchPart});
    return lost;
}

} // namespace cairn::design
