#include "birds/drawing/rafters.h"

#include "birds/statics/contact.h"

#include <cmath>
#include <numbers>

namespace cairn::drawing {
namespace {

/// Between the tips of a pair: Box2D's skin, so that neither is pushed away or falls in.
constexpr double kApexGap = 0.014;
/// The share of a pair that must lie on ink, and the share of the room under it that may be ink.
constexpr double kLeastOnInk = 0.55;
constexpr double kMostFilled = 0.35;
/// The slope near the peak over that further down. An arch has a half.
constexpr double kLeastEvenness = 0.7;
/// A pair is lowered onto the course that is nearest to its feet.
constexpr double kSlack = 0.115;
constexpr double kHalfFoot = 0.09;
/// A tie presses on the deck about this far from the middle.
constexpr double kHalfTie = 0.4;
/// For standing on a drawn ceiling, which would otherwise be built too high or too low.
constexpr double kDeckWorth = 0.9;

struct Pair {
    /// The two that stand, and for a thick stroke two more that lie on them.
    std::vector<Piece> planks;
    Interval feet;
    double bottom = 0;
    double worth = 0;
};

/// The middles of the highest stretches of the drawing's skyline.
std::vector<Point> peaksOf(const Drawing& drawing) {
    constexpr double kReach = 0.8;
    constexpr double kWidestPeak = 1.2;
    const Labels& inks = drawing.inks;
    std::vector<int> depths(static_cast<std::size_t>(inks.width));
    for (int x = 0; x < inks.width; ++x)
        while (depths[x] < inks.height && !isSolid(inks.at(x, depths[x])))
            ++depths[x];
    const int reach = static_cast<int>(kReach / drawing.pixelSize);
    std::vector<Point> peaks;
    for (int x = 0, end = 0; x < inks.width; x = end) {
        while (end < inks.width && depths[end] == depths[x])
            ++end;
        const Point peak{drawing.origin.x + (x + end) * drawing.pixelSize / 2,
                         drawing.origin.y + (inks.height - depths[x]) * drawing.pixelSize};
        if (depths[x] < inks.height && (end - x) * drawing.pixelSize < kWidestPeak &&
            (peaks.empty() || peak.x - peaks.back().x > kReach) &&
            *std::min_element(&depths[std::max(0, x - reach)], &depths[std::min(inks.width - 1, end + reach)]) >=
                depths[x])
            peaks.push_back(peak);
    }
    return peaks;
}

/// The share of a grid of points that is on ink. `pointAt` takes two shares from 0 to 1.
template <class PointAt>
double inkShare(const Drawing& drawing, int along, int across, PointAt pointAt) {
    int hits = 0;
    for (int i = 0; i < along * across; ++i)
        hits += isSolid(drawing.inkAt(pointAt((i % along + 0.5) / along, (std::floor(1.0 * i / along) + 0.5) / across)))
                    ? 1
                    : 0;
    return 1.0 * hits / (along * across);
}

bool isPitched(const Drawing& drawing, double middle, double reach) {
    constexpr int kSamples = 18;
    const auto skylineAt = [&](int sample, int side) {
        Point point{middle + side * reach * 0.9 * sample / kSamples,
                    drawing.origin.y + drawing.inks.height * drawing.pixelSize};
        while (point.y > drawing.origin.y && !isSolid(drawing.inkAt(point)))
            point.y -= drawing.pixelSize;
        return point.y;
    };
    return std::ranges::all_of(std::array{-1, 1}, [&](int side) {
        // By thirds, which steps in the line do not mislead.
        std::array<double, 3> heights{};
        for (int i = 0; i < kSamples; ++i)
            heights[i * 3 / kSamples] += skylineAt(i, side);
        return heights[0] - heights[1] > kLeastEvenness * (heights[1] - heights[2]);
    });
}

Pair pairAt(const Drawing& drawing, Point apex, PieceType type, double degrees, bool doubled) {
    const Box& size = infoOf(type).bounds;
    Piece left{type, Material::Wood, 0, 0, degrees};
    const Box box = boundsOf(left);
    left.x = apex.x - kApexGap / 2 - box.right;
    left.y = apex.y - box.top;
    const double footX = left.x + rotated({size.left, size.bottom}, degrees).x;
    Pair pair{{left, mirrored(left, apex.x)}, {footX, 2 * apex.x - footX}, apex.y - box.height()};
    if (doubled) {
        const double rise = (size.height() + kSkin) / std::cos(degrees * std::numbers::pi / 180);
        left.y += rise;
        pair.planks.insert(pair.planks.end(), {left, mirrored(left, apex.x)});
    }
    double onInk = 0;
    for (const Piece& plank : pair.planks) {
        const Point along = rotated({size.width(), 0}, plank.rotation);
        const Point across = rotated({0, size.height()}, plank.rotation);
        onInk += inkShare(drawing, 12, 2,
                          [&](double u, double v) {
                              return Point{plank.x + (u - 0.5) * along.x + (v - 0.5) * across.x,
                                           plank.y + (u - 0.5) * along.y + (v - 0.5) * across.y};
                          }) /
                 static_cast<double>(pair.planks.size());
    }
    if (onInk < kLeastOnInk)
        return pair;
    const double filled = inkShare(drawing, 6, 8, [&](double u, double v) {
        return Point{apex.x + (u - 0.5) * (1 - v * 0.6) * lengthOf(pair.feet) * 0.6,
                     pair.bottom + v * box.height() * 0.6};
    });
    // A drawn ceiling should become the deck: right under the feet, and not cut in two by them.
    const auto inkFrom = [&](double y) {
        return inkShare(drawing, 8, 6, [&](double u, double v) {
            return Point{apex.x + (u - 0.5) * lengthOf(pair.feet) / 2, y + v * kPropWidth};
        });
    };
    const double decked = inkFrom(pair.bottom - kPropWidth) - inkFrom(pair.bottom) / 2;
    const bool grounded = pair.bottom < kGroundY + kSlack;
    if (filled < kMostFilled && pair.bottom > kGroundY - kSlack)
        pair.worth =
            static_cast<double>(pair.planks.size()) * size.area() * (kStrokeWorth * onInk - kAirCost * (1 - onInk)) -
            kStrokeWorth * filled * lengthOf(pair.feet) * box.height() / 2 + (grounded ? 0 : decked) * kDeckWorth;
    for (Piece& plank : pair.planks)
        for (const double dy : {-kSlack, kSlack, 0.0})
            if (const std::uint8_t ink = drawing.inkAt({plank.x, plank.y + dy}); isSolid(ink))
                plank.material = static_cast<Material>(ink - WoodInk);
    return pair;
}

/// The best of each length, single and double, the best first.
std::vector<Pair> pairsUnder(Point peak, const Drawing& drawing, const Surroundings& around) {
    const auto isFree = [&](const Piece& plank) {
        return std::ranges::none_of(
            around.obstacles, [&](const Polygon& other) { return overlapDepth(outlineOf(plank), other) > kSlack / 2; });
    };
    std::vector<Pair> pairs;
    for (const PieceType type : {PieceType::RectBig, PieceType::RectMedium, PieceType::RectSmall}) {
        for (const bool doubled : {false, true}) {
            Pair best;
            for (int degrees = 30; degrees <= 72; degrees += 3)
                for (int down = -2; down <= 12; ++down)
                    if (const Pair pair = pairAt(drawing, {peak.x, peak.y - 0.05 * down}, type, degrees, doubled);
                        pair.worth > best.worth && std::ranges::all_of(pair.planks, isFree))
                        best = pair;
            if (best.worth > 0 && isPitched(drawing, peak.x, lengthOf(best.feet) / 2))
                pairs.push_back(best);
        }
    }
    std::ranges::stable_sort(pairs, std::greater(), &Pair::worth);
    return pairs;
}

} // namespace

std::vector<std::vector<DeadLoad>> findRoofings(const Drawing& drawing, const Surroundings& around) {
    constexpr std::size_t kMostWays = 3;
    std::vector<std::vector<Pair>> peaks;
    std::size_t ways = 0;
    for (const Point peak : peaksOf(drawing))
        ways = std::max(ways, peaks.emplace_back(pairsUnder(peak, drawing, around)).size());
    std::vector<std::vector<DeadLoad>> roofings(std::min(ways, kMostWays));
    for (std::size_t way = 0; way < roofings.size(); ++way) {
        for (const std::vector<Pair>& pairs : peaks) {
            const Pair* pair = pairs.empty() ? nullptr : &pairs[std::min(way, pairs.size() - 1)];
            if (pair == nullptr ||
                (!roofings[way].empty() && boundsOf(roofings[way].back().pieces).overlaps(boundsOf(pair->planks))))
                continue;
            DeadLoad& deadLoad = roofings[way].emplace_back(DeadLoad{pair->planks, {}, pair->bottom, kSlack});
            for (const double x : {pair->feet.left, pair->feet.right})
                deadLoad.loads.push_back(
                    {{x - kHalfFoot, x + kHalfFoot},
                     infoOf(pair->planks[0].type).weight() * static_cast<double>(pair->planks.size()) / 2,
                     x});
        }
    }
    return roofings;
}

std::vector<DeadLoad> tied(std::vector<DeadLoad> pairs) {
    for (DeadLoad& pair : pairs) {
        const Interval feet{pair.loads.front().centre, pair.loads.back().centre};
        const double middle = (feet.left + feet.right) / 2;
        for (const double x : {middle - kHalfTie, middle + kHalfTie})
            if (lengthOf(feet) > kLongestBoard)
                pair.loads.push_back({{x - kHalfFoot, x + kHalfFoot}, infoOf(PieceType::RectMedium).weight() / 2, x});
        pair.loads.push_back({feet, 0, middle, true});
    }
    return pairs;
}

std::vector<Planned> tiesUnder(const DeadLoad& pair, const std::vector<Planned>& built) {
    const Load& deck = pair.loads.back();
    std::vector<Box> boards;
    for (const Planned& piece : built)
        if (deck.needsDeck && std::abs(piece.solid.box.top - pair.bottom) <= pair.slack + kStep &&
            lengthOf(sharedBy(headOf(piece.solid), deck.foot)) > 0)
            boards.push_back(piece.solid.box);
    std::ranges::sort(boards, {}, &Box::left);
    if (boards.size() < 2)
        return {};
    // The joints are all near the middle, so one plank lies over them; the longer it is, the better it grips.
    for (const PieceType type : {PieceType::RectBig, PieceType::RectMedium, PieceType::RectSmall}) {
        Solid tie = Solid::of({type, pair.pieces.front().material, (boards.front().right + boards.back().left) / 2});
        tie.move(0, boards.front().top - tie.box.bottom);
        const Polygon room = cornersOf(tie.box.moved(0, pair.bottom - boards.front().top).grown(kStep));
        if ((type != PieceType::RectBig || boards.back().left - boards.front().right > 1) &&
            std::ranges::all_of(pair.pieces,
                                [&](const Piece& plank) { return overlapDepth(outlineOf(plank), room) < 0; }))
            return {{tie}};
    }
    return {};
}

} // namespace cairn::drawing
