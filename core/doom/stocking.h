#pragma once

#include "common/random.h"
#include "doom/layout.h"
#include "doom/map.h"
#include "doom/themes.h"

namespace cairn::doom {

/// The start, keys, weapons, monsters for three skills, and ammunition and health to match. Things go where `hints` is
/// highest. `difficulty` is from 0 to 1.
[[nodiscard]] std::vector<Thing> stock(const Layout& layout, const Labels& hints, const Theme& theme, double difficulty,
                                       Random& random);

} // namespace cairn::doom
