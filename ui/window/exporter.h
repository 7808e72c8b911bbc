#pragma once

#include "document/workspace.h"

/// Both start in the folder that was last used, and say so when they are done.
namespace cairn::ui {

/// The current level. It warns if the game would spoil it.
void exportLevel(Workspace& workspace, QWidget* window);
void exportPicture(Workspace& workspace, QWidget* window);

} // namespace cairn::ui
