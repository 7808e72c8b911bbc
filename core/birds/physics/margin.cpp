#include "birds/physics/margin.h"

#include <algorithm>
#include <map>

namespace cairn {
namespace {

/// A shake moves two pieces up to 0.024 against each other, and Box2D's skin makes a contact 0.02 longer than it is.
constexpr double kNarrowMargin = 0.045;
/// A support that takes less of a piece's load is not needed.
constexpr double kLeastShare = 0.03;
constexpr std::size_t kMostShakes = 6;

/// The points at which a piece presses on one support, or on all.
struct Footing {
    Box span;
    double force = 0;
    double moment = 0;

    void add(const Pressure& pressure) {
        span.include(Point{pressure.x, 0});
        force += pressure.force;
        moment += pressure.force * pressure.x;
    }
};

/// It is tried by moving `upper` and its load to `side`, and `lowers` the other way.
struct Weakness {
    std::size_t upper = 0;
    std::vector<std::size_t> lowers;
    int side = 0;
    double margin = 0;
};

std::vector<Weakness> weaknessesOf(const Level& level, const std::vector<Pressure>& pressures) {
    std::map<std::size_t, Footing> wholes;
    std::map<std::size_t, std::map<std::size_t, Footing>> parts;
    for (const Pressure& pressure : pressures) {
        wholes[pressure.upper].add(pressure);
        if (pressure.lower)
            parts[pressure.upper][*pressure.lower].add(pressure);
    }
    std::vector<Weakness> weaknesses;
    for (const auto& [upper, whole] : wholes) {
        if (whole.force <= 0)
            continue;
        std::vector<std::size_t> lowers;
        for (const auto& [lower, part] : parts[upper]) {
            lowers.push_back(lower);
            if (part.span.width() < kNarrowMargin && part.force > kLeastShare * whole.force)
                weaknesses.push_back(
                    {upper, {lower}, part.span.left > level.pieces[lower].x ? 1 : -1, part.span.width()});
        }
        const double centre = whole.moment / whole.force;
        for (const auto& [side, margin] : {std::pair(-1, centre - whole.span.left), {1, whole.span.right - centre}})
            if (margin < kNarrowMargin)
                weaknesses.push_back({upper, lowers, side, margin});
    }
    std::ranges::stable_sort(weaknesses, {}, &Weakness::margin);
    return weaknesses;
}

std::map<std::size_t, int> sidesFor(const Weakness& weakness, const Level& level,
                                    const std::multimap<std::size_t, std::size_t>& carried) {
    std::map<std::size_t, int> sides;
    for (const std::size_t lower : weakness.lowers)
        if (level.pieces[lower].type != PieceType::Platform)
            sides[lower] = -weakness.side;
    for (std::vector<std::size_t> open{weakness.upper}; !open.empty();) {
        const std::size_t piece = open.back();
        open.pop_back();
        if (!sides.emplace(piece, weakness.side).second)
            continue;
        for (auto [above, end] = carried.equal_range(piece); above != end; ++above)
            open.push_back(above->second);
    }
    // Where the piece's own end is the end of its footing, only its load can tip it.
    const Box box = boundsOf(level.pieces[weakness.upper]);
    const bool endsOnSupport = weakness.lowers.empty() || std::ranges::any_of(weakness.lowers, [&](std::size_t lower) {
                                   const Box support = boundsOf(level.pieces[lower]);
                                   return weakness.side > 0 ? support.right > box.right + kNarrowMargin
                                                            : support.left < box.left - kNarrowMargin;
                               });
    if (endsOnSupport)
        sides[weakness.upper] = -weakness.side;
    return sides;
}

} // namespace

std::vector<std::vector<int>> shakesAtNarrowMargins(const Level& level, const std::vector<Pressure>& pressures) {
    std::multimap<std::size_t, std::size_t> carried;
    for (const Pressure& pressure : pressures)
        if (pressure.lower)
            carried.emplace(*pressure.lower, pressure.upper);

    // Weaknesses that want no piece moved both ways share a shake.
    std::vector<std::vector<int>> shakes;
    for (const Weakness& weakness : weaknessesOf(level, pressures)) {
        const std::map<std::size_t, int> sides = sidesFor(weakness, level, carried);
        auto shake = std::ranges::find_if(shakes, [&](const std::vector<int>& taken) {
            return std::ranges::none_of(sides, [&](const auto& entry) { return taken[entry.first] == -entry.second; });
        });
        if (shake == shakes.end() && shakes.size() == kMostShakes)
            continue;
        if (shake == shakes.end())
            shake = shakes.emplace(shakes.end(), level.pieces.size());
        for (const auto& [piece, side] : sides)
            (*shake)[piece] = side;
    }
    return shakes;
}

} // namespace cairn
