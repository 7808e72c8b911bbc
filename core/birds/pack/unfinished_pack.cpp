#include "birds/pack/unfinished_pack.h"

#include "common/json_fields.h"

namespace cairn {

UnfinishedPack::UnfinishedPack(Path file, const CampaignOptions& campaign, const std::string& weights)
    : m_file(std::move(file)), m_campaign{{"seed", campaign.seed}, {"count", campaign.count}, {"weights", weights}} {
    if (const auto& [idea, landscape, birds, from, to] = campaign.wishes; campaign.wishes != CampaignWishes())
        m_campaign["wishes"] = {idea, landscape, birds, from, to};
    if (!std::filesystem::exists(m_file))
        return;
    const Json json = readJson(m_file);
    const Pack pack = packFrom(json, m_file);
    const Json indices = json.value("indices", Json());
    if (json.value("campaign", Json()) != m_campaign || !indices.is_array() || indices.size() != pack.size())
        return;
    for (std::size_t i = 0; i < pack.size(); ++i)
        if (indices[i].is_number_unsigned())
            m_levels[indices[i]] = pack[i];
}

void UnfinishedPack::add(std::size_t index, const PackLevel& level) {
    m_levels[index] = level;
    Pack pack;
    std::vector<std::size_t> indices;
    for (const auto& [at, entry] : m_levels) {
        indices.push_back(at);
        pack.push_back(entry);
    }
    Json json = toJson(pack);
    json["campaign"] = m_campaign;
    json["indices"] = indices;
    writeJson(m_file, json);
}

} // namespace cairn
