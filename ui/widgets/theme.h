#pragma once

#include "widgets/preferences.h"

namespace cairn::ui {

/// Gives the whole application Cairn's look. It is quiet, so that the level has the colour.
void applyTheme(Theme theme);

} // namespace cairn::ui
