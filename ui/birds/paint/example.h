#pragma once

#include "games/game_project.h"

namespace cairn::ui {

/// A painted gate, with its strokes.
[[nodiscard]] GameProject exampleProject();

} // namespace cairn::ui
