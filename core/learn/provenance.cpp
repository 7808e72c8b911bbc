#include "learn/provenance.h"

#include "common/json_fields.h"

namespace cairn {

Json toJson(const Provenance& from) {
    return {{"label", from.label},   {"model", from.model}, {"seed", from.seed},      {"index", from.index},
            {"latent", from.latent}, {"file", from.file},   {"weights", from.weights}};
}

Provenance provenanceFrom(const Json& json) {
    return {json.value("label", ""),
            json.value("model", ""),
            fieldOr(json, "seed", std::uint64_t{0}),
            fieldOr(json, "index", std::uint64_t{0}),
            fieldOr(json, "latent", Latent()),
            json.value("file", ""),
            json.value("weights", "")};
}

} // namespace cairn
