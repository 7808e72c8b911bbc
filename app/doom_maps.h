#pragma once

#include "common/files.h"
#include "doom/map.h"

namespace cairn::cli {

struct NamedMap {
    Path file;
    /// For its outputs; no other map has it.
    std::string stem;
    doom::Map map;
};

/// Every map that can be read. The others are failures.
[[nodiscard]] std::vector<NamedMap> mapsOf(const std::vector<std::string>& inputs);

} // namespace cairn::cli
