#pragma once

#include "common/random.h"
#include "doom/layout.h"
#include "doom/map.h"
#include "doom/themes.h"

namespace cairn::doom {

/// The layout's sectors and lines, with their heights, light, textures and specials. It has no things.
[[nodiscard]] Map dressed(const Layout& layout, const Theme& theme, Random& random);

} // namespace cairn::doom
