#pragma once

#include "birds/decode/image_file.h"
#include "birds/drawing/drawing.h"
#include "common/json.h"
#include "image/npy.h"

#include <memory>

namespace cairn {

/// What a level's unpinned pieces were built from. They are built from it again when it is edited.
struct LevelSource {
    /// As birds/drawing/strokes.h keeps them.
    Drawing strokes;
    /// The image with its confidences, if the level came from one.
    std::shared_ptr<const EncodedImage> raw;
    DecodeOptions decoding;

    [[nodiscard]] bool operator==(const LevelSource& other) const;
};

/// As ==, which sees them as the game does, but with the pieces' pins and groups too.
[[nodiscard]] bool sameInTheEditor(const Level& a, const Level& b);

/// The keys that projects and packs share: the level with its pins and groups, and its source.
[[nodiscard]] Json toJson(const Level& level, const LevelSource& source);

/// These read such keys. Absent ones leave every piece pinned, and the source empty. `file` is only used in messages.
[[nodiscard]] Level levelFrom(const Json& json, const Path& file);
[[nodiscard]] LevelSource levelSourceFrom(const Json& json, const Path& file);

/// Rows of letters, one for each pixel's ink.
[[nodiscard]] Json inkRowsOf(const Labels& inks);
[[nodiscard]] Labels inksFromRows(const Json& rows, std::size_t longest = kMaxImageSide, std::size_t inks = InkCount);

} // namespace cairn
