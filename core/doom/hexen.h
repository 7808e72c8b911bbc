#pragma once

#include "doom/map.h"
#include "doom/specials.h"

#include <array>

namespace cairn::doom {

/// What a map in the Hexen format, or in UDMF for Hexen or ZDoom, has beyond a Map.
struct HexenParts {
    struct Action {
        int special = 0;
        std::array<int, 5> arguments{};
        Activation activation = Activation::Walk;
        bool repeats = false;
        /// ZDoom's number of a lock.
        int lock = 0;
    };

    /// One for each line; none for a map with DOOM's own specials.
    std::vector<Action> actions;
    std::vector<int> thingIds;
    /// Whether it has scripts, or things that act when they die or are taken.
    bool thingsAct = false;
};

/// Gives each line DOOM's or Boom's nearest special, or kForeignSpecial.
void translateSpecials(Map& map, const HexenParts& parts);

} // namespace cairn::doom
