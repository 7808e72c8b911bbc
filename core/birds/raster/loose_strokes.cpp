#include "birds/raster/loose_strokes.h"

#include "birds/raster/morphology.h"

namespace cairn {
namespace {

// All in game units.
constexpr double kBeam = 0.2;
/// A stroke this near a figure is its outline, and one within twice this touches it.
constexpr double kRim = 0.1;
/// A shorter stroke is an overshot corner or a speck.
constexpr double kShortestStroke = 0.4;
/// A ground line lies this near the lowest point of the structure, and further for each unit of the sketch's width.
constexpr double kGroundBand = 0.25;
constexpr double kGroundSlant = 0.05;
/// A stroke that only stands on the ground must be this high, or it is grass.
constexpr double kShortestPole = 1;
constexpr double kWordGap = 0.3;

cv::Mat1b widened(const cv::Mat1b& mask, double by) {
    return reshapedBy(mask, cv::MORPH_DILATE, 2 * by + 1, 2 * by + 1);
}

/// Calls `visit(bounds, own)` for each patch, with its mask within those bounds.
template <class Visit>
void forEachPatch(const cv::Mat1b& mask, Visit visit) {
    cv::Mat1i labels;
    cv::Mat1i stats;
    cv::Mat centres;
    const int count = cv::connectedComponentsWithStats(mask, labels, stats, centres);
    for (int i = 1; i < count; ++i) {
        const cv::Rect bounds(stats(i, cv::CC_STAT_LEFT), stats(i, cv::CC_STAT_TOP), stats(i, cv::CC_STAT_WIDTH),
                              stats(i, cv::CC_STAT_HEIGHT));
        visit(bounds, cv::Mat1b(labels(bounds) == i));
    }
}

bool isLong(const cv::Rect& stroke, double unit) {
    return std::max(stroke.width, stroke.height) >= kShortestStroke * unit;
}

/// The row under the figures and all that is joined to them.
int footOf(const cv::Mat1b& marks, const cv::Mat1b& figures, double unit) {
    int foot = 0;
    forEachPatch(widened(marks | figures, kRim * unit / 2), [&](const cv::Rect& bounds, const cv::Mat1b& own) {
        if (cv::countNonZero(own & figures(bounds)) > 0)
            foot = std::max(foot, bounds.br().y);
    });
    return foot;
}

/// The level strokes from `top` down.
cv::Mat1b groundIn(const cv::Mat1b& strokes, int top, double unit) {
    const cv::Mat1b thick = reshapedBy(strokes, cv::MORPH_DILATE, 1, kRim * unit + 2);
    cv::Mat1b ground = reshapedBy(thick, cv::MORPH_OPEN, kShortestStroke * unit, 1);
    ground.rowRange(0, std::clamp(top, 0, ground.rows)).setTo(0);
    return widened(ground, kRim * unit / 2);
}

} // namespace

LooseStrokes looseStrokesOf(const cv::Mat1b& marks, const cv::Mat1b& figures, double unit) {
    const int foot = footOf(marks, figures, unit);
    const int band = cvRound(kGroundBand * unit + kGroundSlant * marks.cols);
    const cv::Mat1b standing = marks & ~groundIn(marks, foot - band, unit);
    const cv::Mat1b loose = standing & ~widened(figures, kRim * unit);
    const cv::Mat1b touching = widened(figures, 2 * kRim * unit);
    cv::Mat1b built = cv::Mat1b::zeros(marks.size());
    LooseStrokes strokes;
    forEachPatch(widened(loose, kRim * unit), [&](const cv::Rect& bounds, const cv::Mat1b& own) {
        const cv::Mat1b ink = own & loose(bounds);
        const cv::Rect stroke = cv::boundingRect(ink) + bounds.tl();
        if (!isLong(stroke, unit))
            return;
        const bool pole = std::abs(stroke.br().y - foot) < band && stroke.height >= kShortestPole * unit;
        if (pole || cv::countNonZero(ink & touching(bounds)) > 0)
            built(bounds).setTo(255, own & standing(bounds));
        else
            strokes.apart.push_back(stroke);
    });
    strokes.beams = reshapedBy(built, cv::MORPH_DILATE, kBeam * unit, kBeam * unit);
    return strokes;
}

std::vector<cv::Rect> takeWriting(cv::Mat1b& marks, const cv::Mat1b& figures, double unit) {
    const cv::Rect structure = cv::boundingRect(figures);
    std::vector<cv::Rect> writing;
    forEachPatch(reshapedBy(marks, cv::MORPH_DILATE, kWordGap * unit, 2 * kRim * unit),
                 [&](const cv::Rect& bounds, const cv::Mat1b& own) {
                     const cv::Rect stroke = cv::boundingRect(own & marks(bounds)) + bounds.tl();
                     if (stroke.height >= kShortestPole * unit || cv::countNonZero(own & figures(bounds)) > 0)
                         return;
                     marks(bounds).setTo(0, own);
                     const bool ground = stroke.br().y > structure.br().y && stroke.width > structure.width;
                     if (isLong(stroke, unit) && !ground)
                         writing.push_back(stroke);
                 });
    return writing;
}

cv::Mat1b patchesWithStrokes(const cv::Mat1b& mask, const cv::Mat1b& marks, double unit) {
    cv::Mat1b patches = cv::Mat1b::zeros(mask.size());
    forEachPatch(reshapedBy(mask, cv::MORPH_OPEN, kRim * unit, kRim * unit),
                 [&](const cv::Rect& bounds, const cv::Mat1b& own) {
                     if (isLong(cv::boundingRect(own & marks(bounds)), unit))
                         patches(bounds).setTo(255, own);
                 });
    return patches;
}

} // namespace cairn
