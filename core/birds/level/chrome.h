#pragma once

#include "birds/level/level.h"
#include "common/json.h"

/// The JSON levels of Angry Birds Chrome, which the AIBirds playing competition uses. The names and the scale are those
/// of Stephenson's AIBIRDS level converter.
namespace cairn {

/// An object without a counterpart becomes a foreign element, so that the user is told of it.
[[nodiscard]] Level levelOfChrome(const Json& json, const Path& file);

/// False too if it cannot be read.
[[nodiscard]] bool holdsChromeLevel(const Path& file);

struct ChromeLevel {
    Json json;
    /// A sentence for each thing that has no counterpart there.
    std::vector<std::string> notes;
};

[[nodiscard]] ChromeLevel toChrome(const Level& level);

} // namespace cairn
