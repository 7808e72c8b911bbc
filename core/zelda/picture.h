#pragma once

#include "zelda/dungeon.h"

#include <QImage>

class QPainter;

namespace cairn::zelda {

/// Tile (x, y) is the unit square at (x, y).
void paintDungeon(QPainter& painter, const Dungeon& dungeon, const std::vector<Pixel>& path = {});
/// As large as fits, with square tiles. Safe on any thread.
[[nodiscard]] QImage pictureOf(const Dungeon& dungeon, QSize size);

} // namespace cairn::zelda
