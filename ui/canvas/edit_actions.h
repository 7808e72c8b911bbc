#pragma once

#include "canvas/level_canvas.h"

class QMenu;

namespace cairn::ui {

/// Adds the commands that work on the selection to `menu`, with their keys.
void addEditActions(QMenu* menu, Workspace& workspace, LevelCanvas* canvas);

/// Replaces the selected pieces with what `change` makes of them, in one undo step.
void changeSelected(Document& document, const QString& name, const std::function<void(std::vector<Piece>&)>& change);

} // namespace cairn::ui
