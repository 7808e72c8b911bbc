#pragma once

#include "birds/level/level.h"

#include <QIcon>

namespace cairn::ui {

/// `side` is how many game units the icon spans.
[[nodiscard]] QIcon pieceIcon(const Piece& piece, double side);
[[nodiscard]] QIcon birdIcon(BirdType type);

} // namespace cairn::ui
