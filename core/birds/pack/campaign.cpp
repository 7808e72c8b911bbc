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
std::size_t ideasKnownAt(std::size_t index, std::size_t count, std::size_t ideas) {
    const double pace = static_cast<double>(ideas - std::min(ideas, kFirstIdeas)) /
                        std::max(1.0, kAllKnownAt * static_cast<double>(count) - kFirstIdeas);
    const auto paced =
        static_cast<std::size_t>(kFirstIdeas + pace * std::max(0.0, static_cast<double>(index + 1) - kFirstIdeas));
    return std::min({ideas, index + 1, paced});
}

/// Few drafts of a chain work, so a campaign insists on its last few.
bool isAmongLastChains(const CampaignOptions& campaign, std::size_t index) {
    constexpr std::size_t kLastChains = 2;
    std::size_t later = 0;
    for (std::size_t i = index + 1; i < campaign.count && later < kLastChains; ++i)
        later += campaignLevel(campaign.seed, i, campaign.count, campaign.wishes).chained ? 1 : 0;
    return later < kLastChains;
}

/// A chain or a lure is given up after a while, and then the landscape, unless that is wished.
WholeLevel levelOfCampaign(const Generator& generator, const CampaignOptions& campaign, std::size_t index) {
    constexpr std::uint64_t kPatienceWithExtras = 22;
    constexpr std::uint64_t kPatienceWithALastChain = 100;
    constexpr std::uint64_t kPatienceWithALandscape = 40;
    WholeLevelOptions options = campaignLevel(campaign.seed, index, campaign.count, campaign.wishes);
    options.progress = campaign.progress.silent();
    options.hurried = options.chained || options.misleading;
    const std::uint64_t firstPatience =
        options.chained && isAmongLastChains(campaign, index) ? kPatienceWithALastChain : kPatienceWithExtras;
    for (std::size_t attempt = options.chained || options.misleading ? 0 : 1;; ++attempt) {
        constexpr std::size_t kLastAttempt = 3;
        options.mostDrafts = attempt == 0             ? firstPatience
                             : attempt < kLastAttempt ? kPatienceWithALandscape
                                                      : WholeLevelOptions().mostDrafts;
        try {
            return generateWholeLevel(generator, campaign.seed + (attempt << 32U), index, options);
        } catch (const Error&) {
            if (attempt == kLastAttempt)
                throw;
        }
        options.chained = options.misleading = options.hurried = false;
        // That of a later level, which neither neighbour uses.
        if (attempt > 0)
            options.landscape =
                campaignLevel(campaign.seed, index + 1 + attempt, campaign.count, campaign.wishes).landscape;
    }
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

WholeLevelOptions campaignLevel(std::uint64_t seed, std::size_t index, std::size_t count,
                                const CampaignWishes& wishes) {
    constexpr double kLuresFrom = 0.5;
    constexpr double kChainsFrom = 0.6;
    requireRange(wishes.from, 0, 1, "the first level's difficulty");
    requireRange(wishes.to, wishes.from, 1, "the last level's difficulty");
    const std::vector<const Idea*> ideas = ideasFor(wishes.idea, wishes.birds);
    std::vector<std::size_t> lastSeen(ideas.size());
    std::size_t idea = 0;
    for (std::size_t i = 1; i <= index; ++i) {
        lastSeen[idea] = i;
        const std::size_t known = ideasKnownAt(i, count, ideas.size());
        // The new one, or else the one that has waited longest.
        idea = static_cast<std::size_t>(
            std::min_element(lastSeen.begin(), lastSeen.begin() + static_cast<long>(known)) - lastSeen.begin());
    }
    std::vector<std::string> landscapes = landscapeNames();
    Random{seed, count, 5}.shuffle(landscapes);
    const double challenge =
        std::lerp(wishes.from, wishes.to, count == 1 ? 0 : static_cast<double>(index) / static_cast<double>(count - 1));

    // A new idea is first shown alone.
    const bool familiar = lastSeen[idea] > 0;
    // Small and large designs alternate, around a size that grows. A collapse is surer in a small one, and a blast
    // works in any.
    const Idea& own = *ideas[idea];
    const double swing = 0.5 * (std::fmod(0.618 * static_cast<double>(index), 1.0) - 0.5) +
                         (own.chain == Idea::Chain::Seldom                         ? -0.25
                          : own.chain == Idea::Chain::Leads && index > kFirstIdeas ? 0.45
                                                                                   : 0.2);
    WholeLevelOptions options{
        .structures = 1,
        .idea = std::string(own.name),
        .landscape = wishes.landscape.empty() ? landscapes[index % landscapes.size()] : wishes.landscape,
        .challenge = challenge,
        .chained = familiar && challenge >= kChainsFrom && own.chain != Idea::Chain::Seldom && index % 3 != 0,
        .size = std::clamp(0.2 + 0.6 * challenge + swing, 0.0, 1.0)};
    options.misleading = challenge >= kLuresFrom && !options.chained && (familiar || own.bird != BirdType::Red);
    // Two ideas leave less room for building.
    if (constexpr double kLargestChain = 0.6; options.chained)
        options.size = std::min(*options.size, kLargestChain);
    for (const Idea* known : std::span(ideas).first(ideasKnownAt(index, count, ideas.size()))) {
        options.birds.push_back(known->bird);
        options.secondIdeas.emplace_back(known->name);
    }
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
        pack[index] = packLevelOf(levelOfCampaign(generator, campaign, index));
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
