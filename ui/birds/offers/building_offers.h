#pragma once

#include "birds/model/level_document.h"
#include "birds/offers/offer.h"

/// The offers that add to a level, or make a part of it anew.
namespace cairn::ui {

/// Buildings for a drawing that lies over the level. `lost` are parts that were set aside in reading it.
[[nodiscard]] Offer designOffer(const Level& level, const Drawing& drawing, const std::vector<LostPart>& lost = {});

/// For the strokes that are painted nearest to a place, or without any for the outline of the nearest structure.
/// Nothing if the level has neither.
[[nodiscard]] std::optional<Offer> designThisOffer(const LevelDocument& document, Point place);

/// The builder goes on with the structure nearest to a place. It is `sampler`'s if that is one, and otherwise the
/// shipped one.
[[nodiscard]] Offer finishOffer(const LevelDocument& document, Point place, std::shared_ptr<const Sampler> sampler);

/// The selection in its own outline, and by turns the builder's ways to fill the region.
[[nodiscard]] Offer rerollOffer(const LevelDocument& document, const Box& region,
                                std::shared_ptr<const Sampler> sampler);

} // namespace cairn::ui
