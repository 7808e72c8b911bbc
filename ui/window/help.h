#pragma once

#include "document/workspace.h"
#include "widgets/controls.h"

namespace cairn::ui {

void addHelpActions(QMenu* menu, const Workspace& workspace);

} // namespace cairn::ui
