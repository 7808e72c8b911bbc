#pragma once

#include "birds/pack/campaign.h"

class QWidget;

namespace cairn::ui {

/// Asks for a campaign's length and wishes. Nothing if the user cancels.
[[nodiscard]] std::optional<CampaignOptions> askForCampaign(QWidget* parent, std::size_t mostLevels);

} // namespace cairn::ui
