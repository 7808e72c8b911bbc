#include "birds/drawing/fidelity.h"

#include "common/text.h"
#include "image/regions.h"

#include <opencv2/imgproc.hpp>

#include <cmath>
#include <span>

namespace cairn {
namespace {

constexpr double kPixel = 0.035;
/// Ink this near a block is its ragged edge, and no part of its own.
constexpr double kEdge = 0.2;
/// The least area of a part: most of the smallest block.
constexpr double kLeastPart = 0.035;

constexpr double kThinnest = 0.1;

class Sheet {
public:
    explicit Sheet(const Box& box) : m_box(box.grown(2 * kPixel)) {}

    [[nodiscard]] cv::Mat1b blank() const {
        return cv::Mat1b::zeros(cvCeil(m_box.height() / kPixel), cvCeil(m_box.width() / kPixel));
    }
    [[nodiscard]] Point pointAt(double x, double y) const {
        return {m_box.left + x * kPixel, m_box.bottom + y * kPixel};
    }

    /// Calls `visit(x, y)` for each pixel whose centre the piece covers.
    template <class Visit>
    void cover(const Piece& piece, Visit visit) const {
        const Polygon outline = outlineOf(piece);
        const Box box = boundsOf(outline);
        const bool fillsBox = outline.size() == 4 && !isTilted(piece);
        const auto pixelAt = [](double length, double limit) {
            return static_cast<int>(std::lround(std::clamp(length, 0.0, limit - kPixel) / kPixel));
        };
        for (int y = pixelAt(box.bottom - m_box.bottom, m_box.height());
             y < pixelAt(box.top - m_box.bottom, m_box.height()); ++y)
            for (int x = pixelAt(box.left - m_box.left, m_box.width());
                 x < pixelAt(box.right - m_box.left, m_box.width()); ++x)
                if (fillsBox || contains(outline, pointAt(x + 0.5, y + 0.5)))
                    visit(x, y);
    }

private:
    Box m_box;
};

cv::Mat1b reshaped(const cv::Mat1b& mask, cv::MorphTypes operation, double reach) {
    const int side = 2 * cvRound(reach / kPixel) + 1;
    cv::Mat1b result;
    cv::morphologyEx(mask, result, operation, cv::getStructuringElement(cv::MORPH_RECT, {side, side}));
    return result;
}

std::vector<LostPart> lostParts(const Sheet& sheet, const cv::Mat1b& ink, const cv::Mat1b& covered,
                                const cv::Mat1b& others) {
    cv::Mat1i labels;
    cv::Mat1i stats;
    cv::Mat centres;
    const int count =
        cv::connectedComponentsWithStats(ink & ~reshaped(covered, cv::MORPH_DILATE, kEdge), labels, stats, centres);
    const cv::Mat1b thick = count > 1 ? reshaped(ink, cv::MORPH_OPEN, kThinnest / 2) : ink;
    const cv::Mat1b crowded = count > 1 ? reshaped(others, cv::MORPH_DILATE, kEdge + 2 * kPixel) : others;
    std::vector<LostPart> lost;
    for (int i = 1; i < count; ++i) {
        const cv::Rect rect(stats(i, cv::CC_STAT_LEFT), stats(i, cv::CC_STAT_TOP), stats(i, cv::CC_STAT_WIDTH),
                            stats(i, cv::CC_STAT_HEIGHT));
        if (stats(i, cv::CC_STAT_AREA) * kPixel * kPixel < kLeastPart)
            continue;
        const cv::Mat1b own = labels(rect) == i;
        const auto shareIn = [&](const cv::Mat1b& mask) {
            return 1.0 * cv::countNonZero(own & mask(rect)) / stats(i, cv::CC_STAT_AREA);
        };
        LostPart& part = lost.emplace_back();
        part.box.include(sheet.pointAt(rect.x, rect.y));
        part.box.include(sheet.pointAt(rect.br().x, rect.br().y));
        part.reason = shareIn(thick) < 0.3     ? LostPart::Reason::TooFine
                      : shareIn(crowded) > 0.5 ? LostPart::Reason::InTheWay
                                               : LostPart::Reason::Fell;
    }
    return lost;
}

} // namespace

Fidelity fidelityOf(const Drawing& drawing, const std::vector<Piece>& built, const std::vector<Piece>& others) {
    Box box = drawing.bounds();
    if (box.empty())
        return {};
    box.include(structureBounds(built));
    const Sheet sheet(box);
    cv::Mat1b ink = sheet.blank();
    for (int y = 0; y < ink.rows; ++y)
        for (int x = 0; x < ink.cols; ++x)
            ink(y, x) = isSolid(drawing.inkAt(sheet.pointAt(x + 0.5, y + 0.5))) ? 255 : 0;
    Fidelity fidelity;
    cv::Mat1b blocks = sheet.blank();
    cv::Mat1b taken = sheet.blank();
    for (const Piece& piece : built) {
        double onInk = 0;
        sheet.cover(piece, [&](int x, int y) {
            (piece.kind() == PieceKind::Block ? blocks : taken)(y, x) = 255;
            onInk += ink(y, x) != 0 ? 1 - kPropInk : -kPropInk;
        });
        fidelity.props += piece.kind() == PieceKind::Block && onInk < 0 ? 1 : 0;
    }
    for (const Piece& piece : others)
        sheet.cover(piece, [&](int x, int y) { taken(y, x) = 255; });
    const cv::Mat1b covered = blocks | taken;
    const double both = cv::countNonZero(ink & covered);
    fidelity.kept = tidy(both / std::max(1, cv::countNonZero(ink)));
    fidelity.likeness = tidy(both / std::max(1, cv::countNonZero(ink | blocks)));
    fidelity.lost = lostParts(sheet, ink, covered, taken);
    return fidelity;
}

std::string_view explain(LostPart::Reason reason) {
    constexpr std::array<std::string_view, 9> kReasons = {
        "it is thinner than any block",
        "another piece is in its way",
        "there is nothing flat under it for a prop to stand on",
        "it needs a prop, and props are switched off",
        "no plan that held it up would stand",
        "the pig or TNT has no safe seat there",
        "it is a line or a word that stands apart from the structure",
        "no part of a building can stand there; the style trace follows every line",
        "it was taken for background"};
    return kReasons[static_cast<std::size_t>(reason)];
}

std::vector<std::string> warningsOf(const Fidelity& fidelity) {
    constexpr std::size_t kMostNamed = 5;
    std::vector<std::string> warnings;
    constexpr double kWellFollowed = 0.8;
    if (fidelity.kept < (fidelity.ofLines ? kWellFollowed : kWellKept))
        warnings.push_back("only " + formatFixed(std::floor(100 * fidelity.kept), 0) + "% of the drawing is kept");
    for (const LostPart& part : std::span(fidelity.lost).first(std::min(kMostNamed, fidelity.lost.size())))
        warnings.push_back("the part at (" + formatFixed(part.box.centre().x, 1) + ", " +
                           formatFixed(part.box.centre().y, 1) + ") is left out: " + std::string(explain(part.reason)));
    if (fidelity.lost.size() > kMostNamed)
        warnings.push_back(counted(fidelity.lost.size() - kMostNamed, "more part") + " left out");
    return warnings;
}

std::string describe(const Fidelity& fidelity) {
    if (fidelity.ofLines)
        return "follows " + formatFixed(std::floor(100 * fidelity.kept), 0) + "% of the lines, outline " +
               formatFixed(fidelity.likeness, 2);
    return "kept " + formatFixed(std::floor(100 * fidelity.kept), 0) + "%, likeness " +
           formatFixed(fidelity.likeness, 2) + ", " + counted(static_cast<std::size_t>(fidelity.props), "prop");
}

Json toJson(const Fidelity& fidelity) {
    Json parts = Json::array();
    for (const LostPart& part : fidelity.lost)
        parts.push_back({{"x", tidy(part.box.centre().x)},
                         {"y", tidy(part.box.centre().y)},
                         {"width", tidy(part.box.width())},
                         {"height", tidy(part.box.height())},
                         {"reason", explain(part.reason)}});
    return {{"kept", fidelity.kept},
            {"likeness", fidelity.likeness},
            {"props", fidelity.props},
            {"left_out", std::move(parts)}};
}

} // namespace cairn
