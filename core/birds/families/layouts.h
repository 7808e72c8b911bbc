#pragma once

#include "birds/families/draft.h"

/// One function for each family. A draft that comes out spoiled or too large is thrown away, so none needs to check.
namespace cairn::families {

void layCastle(Draft& draft);
void layPagoda(Draft& draft);
void layTemple(Draft& draft);
void layChurch(Draft& draft);
void layLighthouse(Draft& draft);
void layBunker(Draft& draft);
void layStatue(Draft& draft);

void layHuts(Draft& draft);
void layShed(Draft& draft);
void layAFrame(Draft& draft);
void layStiltHouse(Draft& draft);
void layWindmill(Draft& draft);
void layWatchtower(Draft& draft);

void layShip(Draft& draft);
void layCarts(Draft& draft);
void layViaduct(Draft& draft);
void layCrane(Draft& draft);
void layFactory(Draft& draft);
void layScaffold(Draft& draft);

void layTower(Draft& draft);
void layPyramid(Draft& draft);
void layBridge(Draft& draft);
void layGate(Draft& draft);
void layHouse(Draft& draft);

} // namespace cairn::families
