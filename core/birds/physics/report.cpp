#include "birds/physics/report.h"

namespace cairn {

Json toJson(const Destruction& destroyed) {
    Json json;
    for (const MaterialInfo& material : materialTable())
        json[std::string(material.name)] = destroyed.blocks[static_cast<std::size_t>(material.material)];
    json["tnt"] = destroyed.tnt;
    json["pigs"] = destroyed.pigs;
    return json;
}

Json reportOf(const Path& file, const Outcome& outcome) {
    return {{"file", utf8Of(file)},
            {"blocks", outcome.blocks},
            {"pigs", outcome.pigs},
            {"intact", outcome.intact()},
            {"stands", outcome.stands()},
            {"sound", outcome.sound()},
            {"destroyed", toJson(outcome.destroyed)},
            {"damage", tidy(outcome.damage)},
            {"gained_speed", outcome.gainedSpeed},
            {"overlap", tidy(outcome.overlap)},
            {"seconds", outcome.seconds},
            {"moved", outcome.moved},
            {"lost", outcome.lost},
            {"overlapping", outcome.overlapping},
            {"firm", outcome.standsShaken ? Json(outcome.firm()) : Json()},
            {"settles", outcome.settles()},
            {"hovering", outcome.hovering},
            {"not_simulated", outcome.unknown},
            {"firm_predicted", outcome.predicted && outcome.firm()},
            {"rules", outcome.rules},
            {"stability", outcome.stability ? Json(*outcome.stability) : Json()}};
}

} // namespace cairn
