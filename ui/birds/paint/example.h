#pragma once

#include "games/project.h"

namespace cairn::ui {

/// A painted gate, with its strokes.
[[nodiscard]] Project exampleProject();

} // namespace cairn::ui
