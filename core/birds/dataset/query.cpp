#include "birds/dataset/query.h"

#include "common/parallel.h"

namespace cairn {

std::vector<NamedLevel> findLevels(const std::vector<NamedLevel>& levels, Query query, const Progress& progress) {
    // Cheap conditions go first, and spare most levels their simulation.
    std::ranges::stable_sort(query.conditions, {}, [](const Condition& condition) { return condition.measure->cost; });
    const Measure* order = query.order.empty() ? nullptr : &measureNamed(query.order);
    std::vector<std::pair<double, std::size_t>> ranks;
    const auto rank = [&](std::size_t i) -> std::function<void()> {
        const Subject subject(levels[i].level, {}, progress.silent());
        if (!std::ranges::all_of(query.conditions,
                                 [&](const Condition& test) { return test.admits(test.measure->of(subject)); }))
            return [] {};
        const double value = order == nullptr ? 0 : order->of(subject);
        return [&, i, value] { ranks.emplace_back(query.highestFirst ? -value : value, i); };
    };
    parallelInOrder(levels.size(), rank, progress);
    std::ranges::sort(ranks);
    std::vector<NamedLevel> found;
    for (std::size_t i = 0; i < std::min(query.count, ranks.size()); ++i)
        found.push_back(levels[ranks[i].second]);
    return found;
}

} // namespace cairn
