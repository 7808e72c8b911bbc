#pragma once

#include "document/workspace.h"

/// The tabs that were open when Cairn last quit.
namespace cairn::ui {

struct OpenTabs {
    std::vector<Path> files;
    /// The one that was shown.
    Path current;
};

/// A tab without a file is kept as a copy, unless the user has just given up its changes.
void writeOpenTabs(const Workspace& workspace);
[[nodiscard]] OpenTabs readOpenTabs();
[[nodiscard]] bool isCopyOfATab(const Path& file);

} // namespace cairn::ui
