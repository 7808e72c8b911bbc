#pragma once

#include "birds/pack/pack.h"

#include <map>

namespace cairn {

struct CampaignWishes {
    /// Names from ideaNames() and landscapeNames(), for every level. Empty for all in turn.
    std::string idea;
    std::string landscape;
    /// The birds that may appear. Empty for all.
    std::vector<BirdType> birds;
    /// The challenge of the first level and of the last, from 0 to 1.
    double from = 0;
    double to = 1;

    bool operator==(const CampaignWishes&) const = default;
};

/// What level `index` of a campaign of `count` is to be. Ideas come in one at a time, each bird with the idea that
/// needs it, and neighbours share neither idea nor landscape. Later levels mislead, or chain two known ideas.
[[nodiscard]] WholeLevelOptions campaignLevel(std::uint64_t seed, std::size_t index, std::size_t count,
                                              const CampaignWishes& wishes);
[[nodiscard]] inline WholeLevelOptions campaignLevel(std::uint64_t seed, std::size_t index, std::size_t count) {
    return campaignLevel(seed, index, count, {});
}

struct CampaignOptions {
    std::uint64_t seed = 1;
    std::size_t count = 20;
    /// What an earlier start with the same model, seed and count has finished, by the index that onLevel was given.
    std::map<std::size_t, PackLevel> finished;
    /// Called for each new level as soon as it is made, and never from two threads at once.
    std::function<void(std::size_t index, const PackLevel& level)> onLevel;
    Progress progress;
    CampaignWishes wishes;
};

/// On all cores. The same seed and count give the same pack.
[[nodiscard]] Pack makeCampaign(const Generator& generator, const CampaignOptions& options);
[[nodiscard]] Pack makePack(const Generator& generator, std::uint64_t seed, std::size_t count,
                            const Progress& progress = {});

} // namespace cairn
