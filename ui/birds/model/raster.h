#pragma once

#include "games/game_project.h"

namespace cairn::ui {

/// What the level's blocks come from: its strokes, or else the image that it was decoded from, or else their own
/// shapes.
[[nodiscard]] EncodedImage rasterOf(const GameProject& project);

} // namespace cairn::ui
