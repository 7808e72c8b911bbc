#pragma once

#include "birds/decode/options.h"

/// Decoder options in a file, as the designer keeps them and --preset reads them.
namespace cairn {

constexpr const char* kPresetExtension = ".cairn-preset";

[[nodiscard]] DecodeOptions readPreset(const Path& file);
void writePreset(const Path& file, const DecodeOptions& options);

struct BuiltInPreset {
    std::string_view name;
    std::string_view summary;
    DecodeOptions options;
};

[[nodiscard]] const std::vector<BuiltInPreset>& builtInPresets();

} // namespace cairn
