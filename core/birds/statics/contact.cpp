#include "birds/statics/contact.h"

#include <cmath>
#include <numeric>

namespace cairn {
namespace {

constexpr double kEndless = std::numeric_limits<double>::infinity();
/// Outlines that share less along x only touch at their sides.
constexpr double kHair = 1e-4;

/// What the vertical line at `x` has inside the outline.
Box cutAt(const Polygon& outline, double x) {
    Box cut;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const Point a = outline[i];
        const Point b = outline[(i + 1) % outline.size()];
        if ((a.x <= x) != (b.x <= x))
            cut.include(Point{x, a.y + (b.y - a.y) * (x - a.x) / (b.x - a.x)});
    }
    return cut;
}

/// The widest gap between an edge of `a` and all of `b`.
double separationFrom(const Polygon& a, const Polygon& b) {
    double widest = -kEndless;
    for (std::size_t i = 0; i < a.size(); ++i) {
        const Point from = a[i];
        const Point to = a[(i + 1) % a.size()];
        double nearest = kEndless;
        for (const Point corner : b)
            nearest = std::min(nearest, (corner.x - from.x) * (to.y - from.y) - (corner.y - from.y) * (to.x - from.x));
        if (const double length = std::hypot(to.x - from.x, to.y - from.y); length > 0)
            widest = std::max(widest, nearest / length);
    }
    return widest;
}

struct Support {
    std::size_t lower;
    double gap;
};

std::vector<std::size_t> fromTheGroundUp(const std::vector<Piece>& pieces) {
    std::vector<std::size_t> order(pieces.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return pieces[i].y; });
    return order;
}

/// `dropFor` says how far to lower a piece that is so far above its support, once that has been shifted.
std::vector<Piece> shiftedFromTheGroundUp(std::vector<Piece> pieces, const std::function<double(double)>& dropFor) {
    std::vector<std::vector<Support>> supports(pieces.size());
    forEachGap(pieces, [&](std::size_t upper, std::size_t lower, double gap) {
        // What is further inside it from above than from the side is a neighbour.
        if (-gap < boundsOf(pieces[upper]).overlapX(boundsOf(pieces[lower])))
            supports[upper].push_back({lower, gap});
    });
    std::vector<double> drops(pieces.size());
    for (const std::size_t i : fromTheGroundUp(pieces)) {
        if (pieces[i].type == PieceType::Platform)
            continue;
        double gap = boundsOf(pieces[i]).bottom - kGroundY;
        for (const Support& support : supports[i])
            gap = std::min(gap, support.gap + drops[support.lower]);
        drops[i] = dropFor(gap);
        if (drops[i] != 0)
            pieces[i].y = tidy(pieces[i].y - drops[i]);
    }
    return pieces;
}

std::vector<bool> spreadMarks(const std::vector<Piece>& pieces, std::vector<bool> marks, bool upward) {
    std::vector<std::vector<std::size_t>> next(pieces.size());
    forEachGap(pieces, [&](std::size_t upper, std::size_t lower, double gap) {
        if (gap <= 2 * kTouch)
            next[upward ? lower : upper].push_back(upward ? upper : lower);
    });
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < pieces.size(); ++i)
        if (marks[i])
            open.push_back(i);
    while (!open.empty()) {
        const std::size_t from = open.back();
        open.pop_back();
        for (const std::size_t to : next[from]) {
            if (!marks[to])
                open.push_back(to);
            marks[to] = true;
        }
    }
    return marks;
}

} // namespace

double gapAbove(const Polygon& upper, const Polygon& lower) {
    const Box a = boundsOf(upper);
    const Box b = boundsOf(lower);
    const double left = std::max(a.left, b.left) + kHair;
    const double right = std::min(a.right, b.right) - kHair;
    if (right <= left)
        return kEndless;
    double gap = kEndless;
    const auto measureAt = [&](double x) {
        const Box above = cutAt(upper, x);
        const Box below = cutAt(lower, x);
        if (!above.empty() && !below.empty() && above.centre().y > below.centre().y)
            gap = std::min(gap, above.bottom - below.top);
    };
    measureAt(left);
    measureAt(right);
    for (const Polygon* outline : {&upper, &lower})
        for (const Point corner : *outline)
            if (corner.x > left && corner.x < right)
                measureAt(corner.x);
    return gap;
}

double overlapDepth(const Polygon& a, const Polygon& b) {
    return -std::max(separationFrom(a, b), separationFrom(b, a));
}

void forEachGap(const std::vector<Piece>& pieces, const std::function<void(std::size_t, std::size_t, double)>& visit) {
    // No piece that matters is further below. It keeps a crowded level from costing the square of its size.
    constexpr std::size_t kManyPieces = 300;
    const double furthest = pieces.size() > kManyPieces ? 3 : kEndless;
    std::vector<Polygon> outlines;
    std::vector<Box> boxes;
    boxes.reserve(pieces.size());
    for (const Piece& piece : pieces)
        boxes.push_back(boundsOf(outlines.emplace_back(outlineOf(piece))));
    std::vector<std::size_t> order(pieces.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return boxes[i].left; });
    const auto measure = [&](std::size_t upper, std::size_t lower) {
        if (pieces[upper].type == PieceType::Platform || boxes[upper].top <= boxes[lower].bottom ||
            boxes[upper].bottom - boxes[lower].top > furthest)
            return;
        if (const double gap = gapAbove(outlines[upper], outlines[lower]); gap < kEndless)
            visit(upper, lower, gap);
    };
    for (auto first = order.begin(); first != order.end(); ++first) {
        for (auto second = first + 1; second != order.end() && boxes[*second].left < boxes[*first].right; ++second) {
            measure(*first, *second);
            measure(*second, *first);
        }
    }
}

std::vector<std::size_t> hoveringPieces(const std::vector<Piece>& pieces) {
    // A hair inside the limit, so that rounding in a file cannot tip the verdict.
    constexpr double kWidest = kTouch - kHair;
    std::vector<bool> rests(pieces.size());
    forEachGap(pieces,
               [&](std::size_t upper, std::size_t, double gap) { rests[upper] = rests[upper] || gap <= kWidest; });
    std::vector<std::size_t> hovering;
    for (std::size_t i = 0; i < pieces.size(); ++i)
        if (!rests[i] && pieces[i].type != PieceType::Platform && boundsOf(pieces[i]).bottom > kGroundY + kWidest)
            hovering.push_back(i);
    return hovering;
}

std::vector<Piece> setOnSupports(std::vector<Piece> pieces) {
    return shiftedFromTheGroundUp(std::move(pieces), [](double gap) { return std::abs(gap) > kUnseenGap ? gap : 0; });
}

std::vector<Piece> setFlush(std::vector<Piece> pieces) {
    return shiftedFromTheGroundUp(std::move(pieces), [](double gap) { return std::max(0.0, gap); });
}

std::vector<Piece> spacedBy(double gap, std::vector<Piece> pieces) {
    return shiftedFromTheGroundUp(std::move(pieces), [&](double now) { return std::min(0.0, now - gap); });
}

std::vector<bool> withWhatRestsOn(const std::vector<Piece>& pieces, std::vector<bool> marks) {
    return spreadMarks(pieces, std::move(marks), true);
}

std::vector<bool> withWhatCarries(const std::vector<Piece>& pieces, std::vector<bool> marks) {
    return spreadMarks(pieces, std::move(marks), false);
}

} // namespace cairn
