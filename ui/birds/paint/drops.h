#pragma once

#include "birds/canvas/level_canvas.h"
#include "birds/offers/offer_panel.h"

namespace cairn::ui {

/// Lets gallery items, palette pieces and single picture files be dragged into the level, as ghosts at their true size.
void acceptDrops(LevelDesk& desk, LevelCanvas* canvas, OfferPanel& offers);

} // namespace cairn::ui
