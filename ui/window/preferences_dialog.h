#pragma once

class QWidget;

namespace cairn::ui {

/// Each change takes effect at once.
void editPreferences(QWidget* parent);

} // namespace cairn::ui
