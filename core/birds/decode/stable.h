#pragma once

#include "birds/decode/confidences.h"
#include "birds/decode/decoder.h"

namespace cairn {

/// Blocks that look like the picture and stand. The result has Box2D's outcome; it fails to be sound only if the
/// picture has nothing to build, or has no pig and none may be added.
[[nodiscard]] Decoded decodeStable(const Confidences& picture, const DecodeOptions& options,
                                   const Progress& progress = {});

/// What decodeStable() tries first. It has passed the static test, and has not been simulated.
[[nodiscard]] Level firstStableBuild(const Confidences& picture, const DecodeOptions& options,
                                     const Progress& progress = {});

} // namespace cairn
