#pragma once

#include "common/progress.h"

#include <QImage>

#include <string>
#include <vector>

namespace cairn {

struct SheetEntry {
    std::function<QImage()> draw;
    std::string caption;
};

/// Pictures of `size` in a grid, each with its caption. `columns` is 0 for a sheet that is a little wider than high.
/// Needs a QGuiApplication, for fonts.
[[nodiscard]] QImage renderContactSheet(const std::vector<SheetEntry>& entries, QSize size, int columns = 0,
                                        const Progress& progress = {});

} // namespace cairn
