#pragma once

#include "birds/analysis/edits.h"
#include "birds/analysis/estimate.h"
#include "birds/offers/offer.h"

namespace cairn::ui {

/// Small edits that make the level harder or easier. `known` is its rating, which may have no plans yet.
[[nodiscard]] Offer editsOffer(const Level& level, Direction direction, Pins pins, const Estimate& known);
[[nodiscard]] Offer birdsOffer(const Level& level);

} // namespace cairn::ui
