// The plain families use only straight rectangles, so every encoding holds them, and a sequence VAE needs few words.

#include "birds/families/layouts.h"
#include "birds/families/parts.h"

#include <numeric>

namespace cairn::families {

namespace {

Storey plainStorey(Draft& draft, int width, int mostHeight) {
    const int height = std::min(draft.pick({2, 4, 4, 6, 8, 10}), std::max(2, mostHeight / 2 * 2));
    return {height, width > 4 && draft.chance(0.35) ? 2 : 1, draft.pick({0, 0, 1})};
}

/// Unlike storeys(), each may differ from the one below, since these families have little else to tell them apart.
void plainStoreys(Draft& draft, int width, int top) {
    do
        storey(draft, width, plainStorey(draft, width, top - draft.height() - 1));
    while (std::min(top, kTallest) - draft.height() >= 3 && !draft.spoiled());
}

void riseAndTopOff(Draft& draft, int width, int top) {
    plainStoreys(draft, width, top - 2);
    plainCrown(draft, width);
}

/// Runs `part` in the middle of a floor, or in a lopsided structure anywhere on it.
void onPartOf(Draft& draft, int floor, int width, const std::function<void()>& part) {
    draft.at(draft.symmetric() ? 0 : draft.between((width - floor) / 2, (floor - width) / 2), part);
}

} // namespace

void layTower(Draft& draft) {
    const int height = draft.between(13, kTallest);
    const int base = draft.pick({8, 10, 10, 12, 16, 16, 18, 20});
    if (draft.chance(0.25))
        planks(draft, baysOf(draft, base), Use::Footing);
    plainStoreys(draft, base, draft.between(height / 3, height * 2 / 3));
    const int upper = base > 10 ? deckWidthUpTo(draft.between(8, base - 2)) : 8;
    onPartOf(draft, base, upper, [&] {
        if (draft.chance(0.5)) {
            riseAndTopOff(draft, upper, height);
            return;
        }
        storey(draft, upper, plainStorey(draft, upper, 6));
        onPartOf(draft, upper, 4, [&] { riseAndTopOff(draft, 4, height); });
    });
}

void layPyramid(Draft& draft) {
    const std::function<void(int)> tier = [&](int width) {
        storey(draft, width, plainStorey(draft, width, draft.headroom() / 3));
        const int next = deckWidthUpTo(width - draft.between(4, 8));
        if (width == 4 || draft.headroom() < 7 || (width <= 18 && draft.chance(0.25)))
            plainCrown(draft, width);
        else
            onPartOf(draft, width, next, [&] { tier(next); });
    };
    tier(draft.pick({16, 18, 20, 24, 26, 28}));
}

void layBridge(Draft& draft) {
    const auto bays =
        draft.pick<std::vector<int>>({{10, 10}, {8, 8}, {8, 8, 8}, {8, 10, 8}, {10, 8, 10}, {10, 10, 10}});
    const int width = std::reduce(bays.begin(), bays.end());
    arcade(draft, bays, width, draft.pick({2, 4, 4, 6, 8, 8}));
    const int tower = width >= 24 ? draft.pick({4, 8, 8}) : 4;
    if (draft.chance(0.6))
        draft.onBothSides((width - tower) / 2.0 - draft.pick({0, 0, 2}),
                          [&] { riseAndTopOff(draft, tower, draft.between(8, kTallest)); });
    else if (draft.chance(0.4))
        onPartOf(draft, width, tower, [&] { riseAndTopOff(draft, tower, draft.between(10, kTallest)); });
    else
        onPartOf(draft, width, 2 * tower, [&] { riseAndTopOff(draft, 2 * tower, draft.between(12, 28)); });
}

void layGate(Draft& draft) {
    const int tower = draft.pick({4, 8, 8, 10});
    const int lintel = draft.pick({8, 10});
    const double apart = (tower + lintel) / 2.0 - (tower == 4 ? 2 : draft.between(1, 2));
    draft.twice(apart, [&] { plainStoreys(draft, tower, draft.between(3, 20)); });
    planks(draft, {lintel}, Use::Trim);
    if (tower == 4 || draft.chance(0.4))
        riseAndTopOff(draft, lintel, draft.height() + draft.between(7, 12));
    else
        draft.onBothSides(apart + tower / 2.0 - 2,
                          [&] { riseAndTopOff(draft, 4, draft.height() + draft.between(5, 16)); });
}

void layHouse(Draft& draft) {
    const int width = draft.pick({10, 10, 16, 16, 18, 20, 20, 24});
    plainStoreys(draft, width, draft.between(3, draft.between(8, 24)));
    const int eaves = draft.height();
    steppedPlanks(draft, width);
    const int wing = width == 10 || (!draft.symmetric() && width <= 20) ? draft.pick({8, 10}) : 4;
    const auto leanTo = [&] { riseAndTopOff(draft, wing, std::max(7, eaves * 2 / 3)); };
    if (width <= 20 && !draft.symmetric())
        draft.at((width + wing) / 2.0 + draft.between(0, 1), leanTo);
    else if (width <= 20 && draft.chance(0.5))
        draft.twice((width + wing) / 2.0, leanTo);
}

} // namespace cairn::families
