#pragma once

#include <QString>

#include <functional>

class QWidget;

/// For a command that cannot go on until background work has ended. The window stays alive meanwhile, and results of
/// other work arrive, so hold documents by their handles across these calls.
namespace cairn::ui {

/// Takes no input until `done()`. After a moment it shows `text`, and returns false if the user then cancels.
[[nodiscard]] bool waitUntil(QWidget* parent, const QString& text, const std::function<bool()>& done);

/// Runs `work` on another thread, waits for it in that way without a Cancel button, and throws what it throws.
void runAndWait(QWidget* parent, const QString& text, const std::function<void()>& work);

} // namespace cairn::ui
