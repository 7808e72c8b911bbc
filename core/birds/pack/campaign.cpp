#include "birds/pack/campaign.h"

#include "birds/puzzle/ideas.h"
#include "common/parallel.h"
#include "common/table.h"

#include <mutex>

namespace cairn {
namespace {

/// The last idea comes in this far into a long campaign.
constexpr double kAllKnownAt = 0.8;

/// So many come in at once, so that the first levels do not repeat each other.
constexpr std::size_t kFirstIdeas = 3;

/// At most one more than a level before.
std::size_t ideasKnownAt(std::size_t index, std::size_t count) {
    const double pace = static_cast<double>(ideaTable().size() - kFirstIdeas) /
                        std::max(1.0, kAllKnownAt * static_cast<double>(count) - kFirstIdeas);
    const auto paced =
        static_cast<std::size_t>(kFirstIdeas + pace * std::max(0.0, static_cast<double>(index + 1) - kFirstIdeas));
    return std::min({ideaTable().size(), index + 1, paced});
}

/// Swaps two levels wherever the harder comes first, unless that would bring in an idea or a bird early, or put like
/// levels side by side.
void sortWhereFree(Pack& levels) {
    const auto isNew = [&](const PackLevel& level, std::size_t place) {
        const auto before = std::span(levels).first(place);
        const auto isKnown = [&](const Bird& bird) {
            return std::ranges::any_of(
                before, [&](const PackLevel& other) { return std::ranges::count(other.level.birds, bird) > 0; });
        };
        return std::ranges::count(before, level.idea, &PackLevel::idea) == 0 ||
               !std::ranges::all_of(level.level.birds, isKnown);
    };
    const auto areAlike = [](const PackLevel& a, const PackLevel& b) {
        return a.idea == b.idea || a.landscape == b.landscape;
    };
    for (bool swapped = true; std::exchange(swapped, false);) {
        for (std::size_t early = 0; early < levels.size(); ++early) {
            for (std::size_t late = early + 1; late < levels.size(); ++late) {
                if (levels[early].rating <= levels[late].rating || isNew(levels[early], early) ||
                    isNew(levels[late], early))
                    continue;
                std::swap(levels[early], levels[late]);
                if (std::ranges::adjacent_find(levels, areAlike) != levels.end())
                    std::swap(levels[early], levels[late]);
                else
                    swapped = true;
            }
        }
    }
}

} // namespace

WholeLevelOptions campaignLevel(std::uint64_t seed, std::size_t index, std::size_t count) {
    Random random{seed, count, 5};
    std::vector<std::size_t> lastSeen(ideaTable().size());
    std::size_t idea = 0;
    for (std::size_t i = 1; i <= index; ++i) {
        lastSeen[idea] = i;
        const std::size_t known = ideasKnownAt(i, count);
        // The new one, or else the one that has waited longest.
        idea = static_cast<std::size_t>(
            std::min_element(lastSeen.begin(), lastSeen.begin() + static_cast<long>(known)) - lastSeen.begin());
    }
    std::vector<std::string> landscapes = landscapeNames();
    random.shuffle(landscapes);
    const double share = count == 1 ? 0 : static_cast<double>(index) / static_cast<double>(count - 1);
    WholeLevelOptions options{.structures = 1 + static_cast<int>(std::min(2.0, std::floor(3.4 * share))),
                              .idea = std::string(ideaTable()[idea].name),
                              .landscape = landscapes[index % landscapes.size()],
                              .challenge = share};
    for (const Idea& known : std::span(ideaTable()).first(ideasKnownAt(index, count)))
        options.birds.push_back(known.bird);
    return options;
}

Pack makeCampaign(const Generator& generator, const CampaignOptions& campaign) {
    const std::size_t count = campaign.count;
    requireRange(static_cast<double>(count), 1, kMostPackLevels, "the number of levels");
    Pack pack(count);
    std::mutex reporting;
    const auto make = [&](std::size_t step) {
        // The slowest first, so that no core waits at the end.
        const std::size_t index = count - 1 - step;
        if (campaign.finished.contains(index)) {
            pack[index] = campaign.finished.at(index);
            return;
        }
        WholeLevelOptions options = campaignLevel(campaign.seed, index, count);
        options.progress = campaign.progress.silent();
        try {
            pack[index] = packLevelOf(generateWholeLevel(generator, campaign.seed, index, options));
        } catch (const Error&) {
            // The idea does not work in that landscape. Take that of a later level, which neither neighbour uses.
            options.landscape = campaignLevel(campaign.seed, index + 3, count).landscape;
            pack[index] = packLevelOf(generateWholeLevel(generator, campaign.seed, index, options));
        }
        if (const std::scoped_lock lock(reporting); campaign.onLevel)
            campaign.onLevel(index, pack[index]);
    };
    parallelFor(count, make, campaign.progress);
    sortWhereFree(pack);
    return pack;
}

Pack makePack(const Generator& generator, std::uint64_t seed, std::size_t count, const Progress& progress) {
    return makeCampaign(generator, {.seed = seed, .count = count, .progress = progress});
}

} // namespace cairn
