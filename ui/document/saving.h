#pragma once

#include "document/workspace.h"

/// Saving, with its questions to the user. Each returns false if the user cancels, or after showing why it failed.
namespace cairn::ui {

/// For a file dialog, such as "Level (*.txt)".
[[nodiscard]] QString filterOf(const Game& game);
[[nodiscard]] QString filterOf(const Collection& collection);

/// That of the last file that was opened or saved.
[[nodiscard]] QString lastFolder();
void rememberFile(const Path& file);

/// A path without an extension.
[[nodiscard]] Path suggestionFor(const Saveable& work);

/// Waits for the blocks that are still being built, so that what follows does not depend on timing. It also returns
/// false if the work is closed meanwhile.
[[nodiscard]] bool waitUntilFinished(QWidget* parent, const QPointer<Saveable>& work);

/// A level of a collection is saved with it; with `askName`, a copy of the level is.
bool save(QWidget* parent, const QPointer<Saveable>& work, bool askName = false);

/// Asks what to do with unsaved changes. Returns whether the work may now be closed.
[[nodiscard]] bool confirmClosing(QWidget* parent, const QPointer<Saveable>& work);

} // namespace cairn::ui
