#include "birds/pack/smoothing.h"

#include "birds/analysis/balance.h"
#include "common/error.h"
#include "common/parallel.h"
#include "common/text.h"

#include <algorithm>
#include <cmath>

namespace cairn {

std::vector<double> smoothCurveOf(const std::vector<double>& ratings) {
    constexpr double kHardest = 0.85;
    const auto count = static_cast<double>(ratings.size());
    const auto offsetOf = [&](std::size_t i) { return static_cast<double>(i) - (count - 1) / 2; };
    double mean = 0;
    double moment = 0;
    double spread = 0;
    for (std::size_t i = 0; i < ratings.size(); ++i) {
        mean += ratings[i] / count;
        moment += offsetOf(i) * ratings[i];
        spread += offsetOf(i) * offsetOf(i);
    }
    const double slope = spread > 0 ? std::max(0.0, moment / spread) : 0;
    std::vector<double> curve(ratings.size());
    for (std::size_t i = 0; i < curve.size(); ++i)
        curve[i] = std::clamp(mean + slope * offsetOf(i), 0.0, kHardest);
    return curve;
}

Smoothed smoothed(Pack pack, Pins pins, std::uint64_t seed, const Progress& progress) {
    /// About the noise in a level's rating.
    constexpr double kOnTheCurve = 0.12;
    parallelFor(
        pack.size(),
        [&](std::size_t i) {
            if (!pack[i].rating || pack[i].outdated)
                pack[i] = rated(std::move(pack[i]), progress.silent());
        },
        progress.silent());
    std::vector<double> ratings;
    std::ranges::transform(pack, std::back_inserter(ratings),
                           [](const PackLevel& entry) { return entry.rating.value_or(1); });
    const std::vector<double> curve = smoothCurveOf(ratings);

    Smoothed result;
    for (std::size_t i = 0; i < pack.size(); ++i) {
        PackLevel& entry = pack[i];
        const double off = std::abs(ratings[i] - curve[i]);
        if (off <= kOnTheCurve && !entry.solution.empty())
            continue;
        const std::string name = "Level " + std::to_string(i + 1) + ", " + entry.name + ": ";
        try {
            Balanced balanced = balance(
                entry.level,
                {.target = curve[i], .pins = pins, .seed = seed + i, .progress = progress.part(i, pack.size())});
            if (!balanced.miss.empty())
                result.misses.push_back(name + balanced.miss + ".");
            if (balanced.solution.empty() ||
                (std::abs(balanced.after.rating() - curve[i]) >= off && !entry.solution.empty()))
                continue;
            result.changes.push_back(
                name + "from " + formatFixed(ratings[i], 2) + " to " + describe(balanced.after) + ". " +
                (balanced.edits.empty() ? "It only needed a closer look." : joined(balanced.edits, " ")));
            entry.level = std::move(balanced.level);
            entry.solution = std::move(balanced.solution);
            entry.rating = balanced.after.rating();
        } catch (const Error& error) {
            result.misses.push_back(name + "it " + error.what() + ".");
        }
    }
    result.pack = std::move(pack);
    return result;
}

} // namespace cairn
