#pragma once

#include "birds/canvas/level_canvas.h"

namespace cairn::ui {

/// Lets gallery items, palette pieces and single picture files be dragged into the level, as ghosts at their true size.
void acceptDrops(LevelDesk& desk, LevelCanvas* canvas);

} // namespace cairn::ui
