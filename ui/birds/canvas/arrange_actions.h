#pragma once

#include "birds/canvas/level_canvas.h"

class QAction;

namespace cairn::ui {

/// Pin, group, and a menu to align and distribute.
[[nodiscard]] QList<QAction*> makeArrangeActions(LevelDesk& desk, LevelCanvas* canvas);

} // namespace cairn::ui
