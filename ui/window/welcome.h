#pragma once

#include "games/project.h"
#include "widgets/controls.h"

/// What a new user meets first.
namespace cairn::ui {

[[nodiscard]] Project welcomeProject();
/// One line on what to try.
[[nodiscard]] QString hintFor(const Game& game);
[[nodiscard]] QLabel* makeHint();
void addHelpActions(QMenu* menu);

} // namespace cairn::ui
