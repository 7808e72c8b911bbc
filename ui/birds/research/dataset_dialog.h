#pragma once

#include "gallery/gallery_panel.h"

namespace cairn::ui {

/// Makes and prepares sets of levels, compares two, and reports the encodings' round trips.
[[nodiscard]] QDialog* makeDatasetDialog(GalleryPanel* gallery, QWidget* parent);

} // namespace cairn::ui
