#pragma once

#include "birds/pack/campaign.h"

namespace cairn {

/// The levels that a campaign has finished so far, kept in a file from which it goes on after an interruption. The file
/// opens as any pack does.
class UnfinishedPack {
public:
    /// Takes the levels of `file` if they are of that campaign: `weights` is the weightsIdOf() its model.
    UnfinishedPack(Path file, const CampaignOptions& campaign, const std::string& weights);

    [[nodiscard]] const std::map<std::size_t, PackLevel>& levels() const { return m_levels; }
    void add(std::size_t index, const PackLevel& level);

private:
    Path m_file;
    Json m_campaign;
    std::map<std::size_t, PackLevel> m_levels;
};

} // namespace cairn
