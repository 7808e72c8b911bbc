#pragma once

#include <QObject>

namespace cairn::ui {

/// Gives every field of the program the same manners, for as long as `owner` lives. The wheel changes only a field
/// that has the keyboard, Undo in a number field undoes the document, and Space presses the button that has the focus.
void keepManners(QObject* owner);

} // namespace cairn::ui
