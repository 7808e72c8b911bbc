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

} // namespace cairn
