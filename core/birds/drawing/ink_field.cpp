#include "birds/drawing/ink_field.h"

#include "image/regions.h"

#include <opencv2/imgproc.hpp>

#include <cmath>
#include <numeric>

namespace cairn::drawing {
namespace {

constexpr double kPixelArea = kStep * kStep;
/// Around the ink, for props and for blocks that stick out.
constexpr double kSideRoom = 0.26;
constexpr double kHeadroom = 0.5;
/// From this likeness to its mirror image, a drawing is meant to be symmetric.
constexpr double kSymmetric = 0.88;
/// But not if a square of this side is ink on one side and air on the other.
constexpr double kOneSidedPart = 0.34;
/// Windows, eyes and slits narrower than this are what a drawing is known by, so their air costs more.
constexpr double kSmallOpening = 0.9;
constexpr double kOpeningCost = 1.3;
/// A crack in a wall looks worse than a wall that is a little narrow.
constexpr double kRim = 0.16;
constexpr double kInnerWorth = 1.35;
/// What air costs next to ink and this far from it, as shares of kAirCost.
constexpr double kNearInk = 1.4;
constexpr double kInTheOpen = 0.85;
constexpr float kOpenSpace = 1.3;

constexpr double kWidestStroke = 0.7;

/// What ink costs that is built in another material than its own.
constexpr float kWrongMaterialCost = 0.5;
/// By how much the ink of a part that was left out gains in worth.
constexpr float kEmphasis = 3;
/// A prop that lands on ink this thick shares what carries that ink anyway, and its cost falls to about a third.
constexpr double kSharingDepth = 0.3;
/// For the blocks in each unit of a prop's length.
constexpr double kPropBlocksCost = 0.03;
/// A piece may be this far inside what is above or under it, since it is lowered into place later.
constexpr double kVerticalPlay = 0.03;
/// The finest difference between the heights of courses.
constexpr double kHeightStep = 0.005;

double symmetryOf(const Labels& inks) {
    int both = 0;
    int either = 0;
    forEachPixel(inks, [&](int x, int y) {
        const bool mirror = inks.at(inks.width - 1 - x, y) != AirInk;
        both += inks.at(x, y) != AirInk && mirror ? 1 : 0;
        either += inks.at(x, y) != AirInk || mirror ? 1 : 0;
    });
    return both / std::max(1.0, 1.0 * either);
}

/// Whether one side has a window, a door or a tower that the other lacks.
bool hasOneSidedPart(const Labels& inks) {
    cv::Mat1b unlike(inks.height, inks.width);
    forEachPixel(inks, [&](int x, int y) {
        unlike(y, x) = inks.at(x, y) != AirInk && inks.at(inks.width - 1 - x, y) == AirInk ? 255 : 0;
    });
    const int side = cvRound(kOneSidedPart / kStep);
    cv::erode(unlike, unlike, cv::getStructuringElement(cv::MORPH_RECT, {side, side}));
    return cv::countNonZero(unlike) > 0;
}

/// How far each pixel is from the nearest ink in its row.
Grid<float> clearancesOf(const Labels& inks) {
    Grid<float> clearances(inks.width, inks.height);
    for (int y = 0; y < inks.height; ++y) {
        float run = kOpenSpace;
        for (int x = 0; x < inks.width; ++x)
            clearances.at(x, y) = run = inks.at(x, y) != AirInk ? 0 : run + static_cast<float>(kStep);
        run = kOpenSpace;
        for (int x = inks.width; x-- > 0;)
            clearances.at(x, y) = run = std::min(clearances.at(x, y), run + static_cast<float>(kStep));
    }
    return clearances;
}

/// Air is cheaper in the open, so props stand in the middle of a span and do not thicken its walls.
double airCostAt(double clearance) {
    return kAirCost * (kNearInk - (kNearInk - kInTheOpen) * std::min(1.0, clearance / kOpenSpace));
}

/// What each pixel is worth to a block that covers it.
Grid<float> gainsOf(const Labels& inks) {
    const int side = static_cast<int>(kSmallOpening / kStep);
    const cv::Mat1b solid = cv::Mat(inks.values).reshape(1, inks.height) > 0;
    cv::Mat1b closed;
    cv::copyMakeBorder(solid, closed, side, side, side, side, cv::BORDER_CONSTANT, 0);
    cv::morphologyEx(closed, closed, cv::MORPH_CLOSE, cv::getStructuringElement(cv::MORPH_RECT, {side, side}));
    cv::Mat1b thick;
    const int stroke = static_cast<int>(kWidestStroke / kStep);
    cv::morphologyEx(solid, thick, cv::MORPH_OPEN, cv::getStructuringElement(cv::MORPH_RECT, {stroke, stroke}),
                     {-1, -1}, 1, cv::BORDER_CONSTANT, 0);
    const Grid<float> clearances = clearancesOf(inks);
    cv::Mat1b inner;
    cv::erode(solid, inner, cv::Mat1b::ones(1, 2 * static_cast<int>(kRim / kStep) + 1));
    // The rim of a thick part is no stroke.
    cv::dilate(thick, thick, cv::Mat(), {-1, -1}, stroke / 2);
    return gridLike<float>(inks, [&](int x, int y) {
        if (solid(y, x) != 0)
            return thick(y, x) == 0 ? kStrokeWorth : inner(y, x) != 0 ? kInnerWorth : 1;
        return closed(y + side, x + side) != 0 ? -kOpeningCost : -airCostAt(clearances.at(x, y));
    });
}

} // namespace

InkField::InkField(const Drawing& drawing, const Box& part, const Surroundings& around, const Approach& approach)
    : m_top(part.top), m_columns(2 * static_cast<int>(std::ceil((part.width() / 2 + kSideRoom) / kStep))),
      m_addProps(approach.addProps) {
    m_left = part.centre().x - m_columns * kStep / 2;
    findFloors(part, around);
    m_rows = static_cast<int>((m_top + kHeadroom - m_base) / kStep) + 1;
    Labels inks(m_columns, m_rows);
    std::array<int, InkCount> counts{};
    forEachPixel(inks, [&](int x, int y) {
        const std::uint8_t ink = drawing.inkAt({m_left + (x + 0.5) * kStep, m_base + (y + 0.5) * kStep});
        ++counts[inks.at(x, y) = isSolid(ink) ? ink : std::uint8_t{AirInk}];
        m_edgeLength += y > 0 && (inks.at(x, y) == AirInk) != (inks.at(x, y - 1) == AirInk) ? kStep : 0;
    });
    const auto* most = std::max_element(&counts[WoodInk], &counts[PigInk]);
    m_mainMaterial = static_cast<Material>(most - &counts[WoodInk]);
    m_mixed = *most + counts[AirInk] < std::ssize(inks.values);

    Labels blocked(m_columns, m_rows);
    cv::Mat1b canvas(m_rows, m_columns, blocked.values.data());
    for (const Polygon& outline : around.obstacles) {
        constexpr int kFraction = 4;
        std::vector<cv::Point> corners;
        for (const Point corner : outline)
            corners.emplace_back(cvRound(((corner.x - m_left) / kStep - 0.5) * (1 << kFraction)),
                                 cvRound(((corner.y - m_base) / kStep - 0.5) * (1 << kFraction)));
        if (const Box box = boundsOf(outline);
            box.overlaps({m_left, m_base, m_left + m_columns * kStep, m_top + kHeadroom}, kVerticalPlay))
            cv::fillConvexPoly(canvas, corners, 1, cv::LINE_8, kFraction);
    }
    m_crowded = cv::countNonZero(canvas) > 0;
    const bool clear = !m_stepped && (!m_crowded || symmetryOf(blocked) > kSymmetric);
    m_symmetric = approach.keepSymmetry && clear && symmetryOf(inks) > kSymmetric && !hasOneSidedPart(inks);
    if (m_symmetric)
        forEachPixel(blocked, [&](int x, int y) { blocked.at(x, y) |= blocked.at(m_columns - 1 - x, y); });

    Grid<float> gains = gainsOf(inks);
    for (const Box& box : approach.missed)
        for (int y = rowOf(box.bottom); y < rowOf(box.top); ++y)
            for (int x = columnOf(box.left); x < columnOf(box.right); ++x)
                gains.at(x, y) *= inks.at(x, y) == AirInk ? 1 : kEmphasis;
    m_gain = {m_columns, m_rows, [&](int x, int y) {
                  return m_symmetric ? (gains.at(x, y) + gains.at(m_columns - 1 - x, y)) / 2 : gains.at(x, y);
              }};
    m_worthsUnder.resize(static_cast<std::size_t>(m_rows) + 1);
    forEachPixel(gains, [&](int x, int y) { m_worthsUnder[y + 1] += kPixelArea * std::max(0.0F, gains.at(x, y)); });
    std::partial_sum(m_worthsUnder.begin(), m_worthsUnder.end(), m_worthsUnder.begin());
    m_ink = {m_columns, m_rows, [&](int x, int y) { return inks.at(x, y) == AirInk ? 0.0F : 1.0F; }};
    if (m_crowded)
        m_blocked = {m_columns, m_rows, [&](int x, int y) { return blocked.at(x, y); }};
    for (std::size_t material = 0; m_mixed && material < kMaterialCount; ++material)
        m_materials[material] = {m_columns, m_rows,
                                 [&](int x, int y) { return inks.at(x, y) == material + WoodInk ? 1.0F : 0.0F; }};
    findPropCosts(inks, blocked, approach);
    findMisfits(approach.joint);
}

void InkField::findFloors(const Box& part, const Surroundings& around) {
    constexpr double kSunk = 0.25;
    for (const Floor& floor : around.floors)
        if (floor.span.left <= part.left && floor.span.right >= part.right && floor.top < part.bottom + kSunk)
            m_base = std::max(m_base, floor.top);
    for (const Floor& floor : around.floors) {
        if (lengthOf(sharedBy(floor.span, {m_left, m_left + m_columns * kStep})) > 0 &&
            floor.top > m_base - kVerticalPlay && floor.top < m_top) {
            m_floors.push_back(floor);
            m_stepped = m_stepped || floor.top > m_base + kVerticalPlay;
        }
    }
}

void InkField::findPropCosts(const Labels& inks, const Labels& blocked, const Approach& approach) {
    const int half = static_cast<int>(kPropWidth / kStep / 2);

    const auto most = static_cast<float>(approach.hang ? kPlatformCost : kUncarriedCost);
    m_propCosts = {m_columns + 1, m_rows + 1, most};
    const Grid<float> clearances = clearancesOf(inks);
    for (int row = 0; row <= inks.height; ++row) {
        for (int column = half; row > 0 && column <= m_columns - half; ++column) {
            const double ink = m_ink.sum(column - half, row - 1, column + half, row) / (2.0 * half);
            const bool free = blocked.at(column - half, row - 1) + blocked.at(column, row - 1) +
                                  blocked.at(column + half - 1, row - 1) ==
                              0;
            const double perRow =
                kStep * (approach.addProps ? kPropWidth * airCostAt(clearances.at(column, row - 1)) + kPropBlocksCost
                                           : kUncarriedCost);
            const double cost =
                m_propCosts.at(column, row - 1) * (1 - ink * kStep / kSharingDepth) + (1 - ink) * perRow;
            m_propCosts.at(column, row) = free ? std::min(most, static_cast<float>(cost)) : most;
        }
        for (const Floor& floor : m_floors)
            if (std::abs(m_base + row * kStep - floor.top) <= kVerticalPlay + kStep / 2)
                for (int column = columnOf(floor.span.left + approach.margin);
                     column <= columnOf(floor.span.right - approach.margin); ++column)
                    m_propCosts.at(column, row) = 0;
    }
}

void InkField::findMisfits(double joint) {
    m_misfits.assign(static_cast<std::size_t>(m_rows * kStep / kHeightStep) + 1, kMaxMagnitude);
    m_misfits.front() = 0;
    for (std::size_t height = 0; height < m_misfits.size(); ++height)
        for (const CourseKind& kind : courseKinds())
            // Only wheels fill a course of wheels, so it is counted on only at the very bottom.
            if (const std::size_t above = height + std::lround((kind.height + joint) / kHeightStep);
                m_misfits[height] == 0 && above < m_misfits.size() &&
                (height == 0 || kind.units.front().solid.type != PieceType::Circle))
                m_misfits[above] = 0;
    for (std::size_t i = 1; i < m_misfits.size(); ++i)
        m_misfits[i] = std::min<float>(m_misfits[i], m_misfits[i - 1] + kHeightStep);
    for (std::size_t i = m_misfits.size() - 1; i-- > 0;)
        m_misfits[i] = std::min<float>(m_misfits[i], m_misfits[i + 1] + kHeightStep);
}

double InkField::misfit(double y, double floor) const {
    return y < floor ? floor - y
                     : m_misfits[std::min<std::size_t>(m_misfits.size() - 1, std::lround((y - floor) / kHeightStep))];
}

int InkField::rowOf(double y) const {
    return static_cast<int>(std::clamp(std::round((y - m_base) / kStep), 0.0, 1.0 * m_rows));
}

int InkField::columnOf(double x) const {
    return static_cast<int>(std::clamp(std::round((x - m_left) / kStep), 0.0, 1.0 * m_columns));
}

float InkField::sumIn(const Integral<float>& sums, const Box& box) const {
    return sums.sum(columnOf(box.left), rowOf(box.bottom), columnOf(box.right), rowOf(box.top));
}

void InkField::appraise(const Unit& unit, double bottom, std::vector<float>& worths) const {
    constexpr float kNever = -std::numeric_limits<float>::infinity();
    const int count = std::max(0, m_columns - unit.columns + 1);
    worths.assign(static_cast<std::size_t>(count), 0);
    const bool ledge = unit.solid.type == PieceType::Platform;
    for (const Slice& slice : unit.slices) {
        const int low = std::min(m_rows - 1, rowOf(bottom + slice.bottom));
        const int high = std::max(low + 1, rowOf(bottom + slice.top));
        const auto scale = static_cast<float>(slice.fill * kStep * (slice.top - slice.bottom) / (high - low));
        // What sticks out over the field is air.
        const auto beyond = static_cast<float>(std::max(0.0, bottom + slice.top - m_base - m_rows * kStep) *
                                               (slice.right - slice.left) * kStep);
        for (int x = 0; x < count && !ledge; ++x)
            worths[x] += scale * m_gain.sum(x + slice.left, low, x + slice.right, high) - 2 * beyond;
        for (int x = 0; x < count && m_mixed; ++x) {
            float most = 0;
            for (const Integral<float>& material : m_materials)
                most = std::max(most, material.sum(x + slice.left, low, x + slice.right, high));
            worths[x] -= scale * kWrongMaterialCost * (m_ink.sum(x + slice.left, low, x + slice.right, high) - most);
        }
        const int inner = rowOf(bottom + std::max(slice.bottom, kVerticalPlay + kStep));
        const int innerTop = rowOf(bottom + std::min(slice.top, unit.solid.box.top - kVerticalPlay));
        for (int x = 0; x < count && m_crowded && inner < innerTop; ++x)
            if (m_blocked.sum(x + slice.left + 1, inner, x + slice.right - 1, innerTop) > 0)
                worths[x] = kNever;
    }
    if (!m_addProps && !ledge)
        std::ranges::replace_if(worths, [](float worth) { return worth < 0; }, kNever);
}

double InkField::worthUnder(double y) const {
    return m_worthsUnder[rowOf(y)];
}

double InkField::inkShareOf(const Box& box) const {
    return kPixelArea * sumIn(m_ink, box) / box.area();
}

Material InkField::materialOf(const Box& box) const {
    Material best = m_mainMaterial;
    for (std::size_t material = 0; m_mixed && material < kMaterialCount; ++material)
        if (sumIn(m_materials[material], box) > sumIn(m_materials[static_cast<std::size_t>(best)], box))
            best = static_cast<Material>(material);
    return best;
}

double InkField::strongestUnder(Interval foot, double y) const {
    constexpr float kAsGood = 0.01;
    const float* costs = &m_propCosts.at(0, rowOf(y));
    const int first = columnOf(foot.left);
    const int last = columnOf(foot.right);
    const float least = *std::min_element(costs + first, costs + last + 1);
    Box cheap;
    for (int column = first; column <= last; ++column)
        if (costs[column] < least + kAsGood)
            cheap.include(Point{m_left + column * kStep, 0});
    const double middle = (foot.left + foot.right) / 2;
    // Where no place is much better than the middle, a load there tips the piece least.
    return least > costs[columnOf(middle)] * 0.7F && least > 0 ? middle : cheap.centre().x;
}

std::vector<float> InkField::propCostsAt(double y) const {
    const float* row = &m_propCosts.at(0, rowOf(y));
    std::vector<float> costs(row, row + m_columns + 1);
    // One prop on the axis serves both halves.
    if (m_symmetric)
        costs[costs.size() / 2] *= 0.6F;
    if (!m_stepped)
        return costs;
    // A prop also needs a length that blocks can make.
    constexpr double kMisfitCost = 0.5;
    std::vector<double> floors(costs.size(), m_base);
    for (const Floor& floor : m_floors)
        for (int column = columnOf(floor.span.left);
             floor.top < y + kVerticalPlay && column <= columnOf(floor.span.right); ++column)
            floors[column] = std::max(floors[column], floor.top);
    for (std::size_t column = 0; column < costs.size(); ++column)
        costs[column] += misfit(y, floors[column]) > kVerticalPlay ? kMisfitCost : 0;
    return costs;
}

} // namespace cairn::drawing
