#include "birds/drawing/footings.h"

#include "birds/level/terrain.h"
#include "birds/statics/construction.h"
#include "birds/statics/contact.h"

#include <cmath>

namespace cairn {
namespace {

/// A stroke that ends this far above the ground is meant to stand on it.
constexpr double kReach = 0.28;
/// Ink that is no higher than this is a beam.
constexpr double kThickestBeam = 0.36;
/// A wide foot gets a new step where the ground under it has risen so far.
constexpr double kHighestStep = 0.45;
/// On either side of a foot.
constexpr double kVerge = 0.14;
/// How far a terrace goes on to meet its hill.
constexpr double kLongestTerrace = 2.5;
/// How far a footing reaches into the slope.
constexpr double kDepth = 0.12;
/// Feet that are further apart may need a prop between them.
constexpr double kWidestSpan = 1.85;
constexpr double kLevel = 0.005;

class Hills {
public:
    struct Spot {
        double y;
        bool sloped;
    };

    explicit Hills(const std::vector<Piece>& pieces) : m_tops(openTopsOf(pieces)) {}

    /// Each surface at x, the ground included.
    [[nodiscard]] std::vector<Spot> at(double x) const {
        std::vector<Spot> spots{{kGroundY, false}};
        for (const auto& [from, to] : m_tops)
            if (x >= from.x && x <= to.x)
                spots.push_back(
                    {std::lerp(from.y, to.y, (x - from.x) / (to.x - from.x)), std::abs(to.y - from.y) > kLevel});
        return spots;
    }

    [[nodiscard]] double nearest(Point point) const {
        return std::ranges::min(at(point.x), {}, [&](const Spot& spot) { return std::abs(spot.y - point.y); }).y;
    }

private:
    std::vector<std::pair<Point, Point>> m_tops;
};

struct Foot {
    /// Around the ground that it stands on.
    Box ground;
    /// Around its ink, as far up as shows whether it is a beam.
    Box ink;
    bool sloped = false;

    [[nodiscard]] bool isBeam() const { return !ink.empty() && ink.height() <= kThickestBeam; }
};

/// The ink that starts within reach above the point; empty if there is none.
Box inkOver(const Drawing& drawing, Point point) {
    Box ink;
    for (int step = 0; step * drawing.pixelSize < kReach + 2 * kThickestBeam; ++step) {
        const double y = point.y + (step + 0.5) * drawing.pixelSize;
        const double bottom = y - std::fmod(y - drawing.origin.y, drawing.pixelSize);
        if (isSolid(drawing.inkAt({point.x, y})))
            ink.include(Box{point.x, bottom, point.x, bottom + drawing.pixelSize});
        else if (!ink.empty() || y > point.y + kReach)
            break;
    }
    return ink;
}

std::vector<Foot> feetOf(const Drawing& drawing, const Hills& hills) {
    std::vector<Foot> feet;
    for (int column = 0; column < drawing.inks.width; ++column) {
        const double x = drawing.centreOf(column, 0).x;
        for (const Hills::Spot& spot : hills.at(x)) {
            const Box ink = inkOver(drawing, {x, spot.y});
            if (ink.empty())
                continue;
            auto own = std::ranges::find_if(feet, [&](const Foot& foot) {
                return x - foot.ground.right < 1.5 * drawing.pixelSize && foot.sloped == spot.sloped &&
                       std::max(spot.y - foot.ground.bottom, foot.ground.top - spot.y) < kHighestStep;
            });
            Foot& foot = own != feet.end() ? *own : feet.emplace_back(Foot{.sloped = spot.sloped});
            foot.ground.include(Point{x, spot.y});
            foot.ink.include(ink);
        }
    }
    return feet;
}

/// Places for props between the feet, where the ground slopes.
std::vector<Foot> feetBetween(const std::vector<Foot>& feet, const Hills& hills) {
    std::vector<Foot> between;
    for (std::size_t i = 1; i < feet.size(); ++i) {
        const Box& left = feet[i - 1].ground;
        const Box& right = feet[i].ground;
        const int spans = static_cast<int>(std::ceil((right.left - left.right) / kWidestSpan));
        for (int span = 1; span < spans; ++span) {
            const double share = 1.0 * span / spans;
            const Point middle{std::lerp(left.right, right.left, share), std::lerp(left.top, right.top, share)};
            Foot prop;
            for (const double x : {middle.x - kVerge, middle.x + kVerge})
                prop.ground.include(Point{x, hills.nearest({x, middle.y})});
            prop.sloped = prop.ground.height() > kLevel && prop.ground.height() < kHighestStep;
            between.push_back(prop);
        }
    }
    return between;
}

/// The lowest height from `least` up that whole posts join to `other`.
double heightToSuit(double other, double least) {
    const double post = infoOf(PieceType::RectSmall).bounds.width() + kSkin;
    const double stub = infoOf(PieceType::RectTiny).bounds.width() + kSkin;
    const double whole = std::ceil((least - other - kLevel) / post) * post;
    const double shorter = whole - (whole > 0 ? post - stub : stub);
    return other + (other + shorter >= least - kLevel ? shorter : whole);
}

Box footingOf(const Foot& foot, double top, const Hills& hills) {
    Box box{foot.ground.left - kVerge, foot.ground.bottom, foot.ground.right + kVerge, top};
    for (const auto& [side, step] : {std::pair(&Box::left, -kPixelSize), {&Box::right, kPixelSize}}) {
        const double start = box.*side;
        double y = hills.nearest({start, foot.ground.centre().y});
        box.bottom = std::min(box.bottom, std::max(y, foot.ground.bottom - kHighestStep));
        // Uphill, it goes on until it meets the hill.
        while (y < top + kLevel && std::abs(box.*side - start) < kLongestTerrace) {
            const double next = hills.nearest({box.*side + step, y});
            if (next < y + kLevel / 2)
                break;
            box.*side += step;
            y = next;
        }
    }
    box.bottom = std::max(kGroundY, box.bottom - kDepth);
    return box;
}

} // namespace

std::vector<Piece> footingsFor(const Drawing& drawing, const std::vector<Piece>& fixed) {
    const Hills hills(fixed);
    const std::vector<Foot> feet = feetOf(drawing, hills);
    std::vector<Piece> footings;
    std::vector<Foot> all = feetBetween(feet, hills);
    all.insert(all.end(), feet.begin(), feet.end());
    for (const Foot& foot : all) {
        if (!foot.sloped)
            continue;
        // The nearest foot on level ground sets the heights, or else the highest.
        const Foot anchor = std::ranges::min(feet, {}, [&](const Foot& other) {
            return std::pair(other.sloped,
                             other.sloped ? -other.ground.top : std::abs(other.ground.left - foot.ground.left));
        });
        const double top = foot.isBeam() ? foot.ink.bottom : heightToSuit(anchor.ground.top, foot.ground.top);
        const Box box = footingOf(foot, top, hills);
        if (box.height() > kLevel && std::ranges::none_of(fixed, [&](const Piece& piece) {
                return piece.kind() != PieceKind::Platform && overlapDepth(outlineOf(piece), cornersOf(box)) > kLevel;
            }))
            std::ranges::move(platformsFilling(box), std::back_inserter(footings));
    }
    return footings;
}

} // namespace cairn
