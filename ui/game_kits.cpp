#include "birds/birds_kit.h"
#include "doom/doom_kit.h"
#include "zelda/zelda_kit.h"

namespace cairn::ui {

const std::vector<const GameKit*>& gameKits() {
    static const std::vector<const GameKit*> table = {&birdsKit(), &zeldaKit(), &doomKit()};
    return table;
}

const GameKit& kitOf(const Game& game) {
    return **std::ranges::find(gameKits(), &game, [](const GameKit* kit) { return &kit->game; });
}

} // namespace cairn::ui
