#pragma once

#include "common/json.h"
#include "learn/loaded_network.h"

namespace cairn {

/// Where a piece of work came from. All of it is optional.
struct Provenance {
    std::string label;
    /// As findModel() takes it.
    std::string model;
    std::uint64_t seed = 0;
    std::uint64_t index = 0;
    Latent latent;
    /// In an autosave of release 0.2.0 or earlier, the file that it stands in for.
    std::string file;
    /// The weightsIdOf() the model.
    std::string weights;

    bool operator==(const Provenance&) const = default;
};

[[nodiscard]] Json toJson(const Provenance& provenance);
[[nodiscard]] Provenance provenanceFrom(const Json& json);

} // namespace cairn
