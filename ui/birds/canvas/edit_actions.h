#pragma once

#include "birds/canvas/level_canvas.h"

namespace cairn::ui {

/// The commands that work on the selection, with their keys. A null one is a separator.
[[nodiscard]] QList<QAction*> makeEditActions(LevelDesk& desk, LevelCanvas* canvas);
/// Replaces the selected pieces with what `change` makes of them, in one undo step.
void changeSelected(LevelDocument& document, const QString& name,
                    const std::function<void(std::vector<Piece>&)>& change);

/// Selects the piece under the pointer, and offers those of the actions that apply.
void showContextMenu(LevelDesk& desk, LevelCanvas* canvas, const QList<QAction*>& actions, QPoint globalPosition);

} // namespace cairn::ui
