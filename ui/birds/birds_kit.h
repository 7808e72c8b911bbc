#pragma once

#include "document/game_kit.h"

namespace cairn::ui {

[[nodiscard]] const GameKit& birdsKit();

} // namespace cairn::ui
