#pragma once

#include "gallery/gallery_view.h"

namespace cairn::ui {

/// The controls that sort and filter `view`.
[[nodiscard]] QLayout* makeFilterBar(GalleryView* view);

} // namespace cairn::ui
