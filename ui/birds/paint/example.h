#pragma once

#include "games/game_project.h"

namespace cairn::ui {

/// A painted gate with its strokes, and some whole levels that `cairn generate` made.
[[nodiscard]] std::vector<GameProject> exampleProjects();

} // namespace cairn::ui
