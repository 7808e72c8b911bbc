#pragma once

#include "document/game_kit.h"

namespace cairn::ui {

[[nodiscard]] const GameKit& doomKit();

} // namespace cairn::ui
