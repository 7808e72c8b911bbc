#include "birds/decode/preset.h"

namespace cairn {
namespace {

constexpr Format kPresetFormat{"cairn-preset", 1};

} // namespace

DecodeOptions readPreset(const Path& file) {
    return kPresetFormat.read(readJson(file), file,
                              [](const Json& json) { return decodeOptionsFrom(json.at("options")); });
}

void writePreset(const Path& file, const DecodeOptions& options) {
    Json json = kPresetFormat.header();
    json["options"] = toJson(options);
    writeJson(file, json);
}

const std::vector<BuiltInPreset>& builtInPresets() {
    static const std::vector<BuiltInPreset> table = {
        {"balanced", "The usual settings", {}},
        {"fine-detail",
         "Closer to the picture, with more and smaller blocks; slower",
         {.stable = {.beamWidth = 24, .blockCost = 1.2}}},
        {"large-blocks", "Fewer and larger blocks, with less detail", {.stable = {.blockCost = 10}}},
        {"hanging", "What floats high up lies on small platforms instead of props", {.stable = {.hang = true}}},
        {"no-props", "Only what is drawn; what floats is left out", {.stable = {.addProps = false}}},
        {"as-published", "The paper's Confidence Decoding, which knows no physics", {.decoder = "confidence"}}};
    return table;
}

} // namespace cairn
