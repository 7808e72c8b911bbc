#pragma once

#include "birds/play/game.h"

#include <QImage>

namespace cairn {

struct StripOptions {
    int frames = 6;
    /// Of each frame, in pixels.
    int width = 480;
    /// 0 for one row.
    int columns = 0;
    Progress progress;
};

/// Frames of the shots, or without any of the level as it settles or falls. They are chosen where most happens. Needs a
/// QGuiApplication, for fonts.
[[nodiscard]] QImage renderStrip(const Level& level, const std::vector<Shot>& shots, const StripOptions& options = {});

} // namespace cairn
