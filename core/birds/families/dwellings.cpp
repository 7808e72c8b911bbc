#include "birds/families/layouts.h"
#include "birds/families/parts.h"

namespace cairn::families {

using enum FormId;

namespace {

void hut(Draft& draft, int width) {
    if (draft.chance(0.3))
        draft.chance(0.5) ? masonry(draft, width, 1, Use::Footing) : planks(draft, baysOf(draft, width), Use::Footing);
    house(draft, width, draft.height() + draft.between(5, 15));
}

} // namespace

void layHuts(Draft& draft) {
    const int middle = draft.pick({0, 8, 10, 10, 16, 16, 18, 20});
    if (middle > 0)
        hut(draft, middle);
    if (middle <= 10)
        draft.onBothSides(middle / 2.0, [&] {
            const int width = middle == 0 ? draft.pick({8, 10, 10, 12}) : 8;
            if (middle == 0 || draft.symmetric() || draft.chance(0.8))
                draft.at(width / 2.0 + draft.between(0, 2), [&] { hut(draft, width); });
        });
    surroundings(draft, 0.8);
}

void layShed(Draft& draft) {
    const int width = draft.pick({8, 8, 10, 10, 10, 12, 16});
    const int look = draft.between(0, 5);
    if (look == 0 && width <= 10) {
        wheels(draft, width);
        cargo(draft, width);
    } else if (look == 1) {
        storeys(draft, width, draft.between(5, 16));
        crown(draft, width);
    } else {
        house(draft, width, draft.between(5, look < 4 ? 9 : 14));
    }
    surroundings(draft, 0.25);
}

void layAFrame(Draft& draft) {
    const int look = draft.between(0, 3);
    const int width = look == 0 ? draft.pick({16, 18}) : look == 1 ? 20 : draft.pick({18, 26, 28, 30});
    const std::vector<int> bays = look == 1 ? std::vector{width / 2, width / 2} : baysOf(draft, width);
    for (int floors = draft.between(1, look == 0 ? 3 : 2); floors > 0; --floors)
        storey(draft, bays, anyStorey(draft, width, floors > 1 ? 8 : 4));
    if (look == 0) {
        if (draft.chance(0.4))
            draft.put(Tent4, 0, Use::Post);
        draft.put(draft.pick({Tent12, Rafters16}), 0, Use::Roof);
    } else {
        const auto frameOn = [&](int bay) {
            if (bay > 4 && draft.chance(0.5))
                storey(draft, bay, {});
            draft.put(bay == 4   ? Spire
                      : bay == 8 ? LowRafters8
                                 : draft.pick({Rafters8, Rafters8, Rafters8, SteepRafters10}),
                      0, Use::Roof);
        };
        double x = width / 2.0;
        for (const int bay : std::span(bays).first((bays.size() + 1) / 2)) {
            x == bay / 2.0 ? frameOn(bay) : draft.onBothSides(x - bay / 2.0, [&] { frameOn(bay); });
            x -= bay;
        }
    }
    surroundings(draft, 0.6);
}

void layStiltHouse(Draft& draft) {
    const int width = draft.pick({10, 16, 16, 18, 20, 20, 24, 26});
    const std::vector<int> bays = baysOf(draft, width);
    const int stilts = draft.pick({4, 8, 8, 10, 10});
    const bool ladder = draft.leaning() && stilts == 4 && width <= 20;
    storey(draft, bays, {.height = stilts, .thickness = ladder ? 2 : 1, .eaves = ladder ? 0 : draft.between(0, 2)});
    if (ladder)
        draft.onBothSides(width / 2.0, [&] {
            if (draft.chance(0.8))
                draft.lean(draft.pick({RampDown, LadderDown}), 0, Use::Deck);
        });
    else if (draft.chance(0.25))
        storey(draft, bays, {.height = 4, .eaves = 1});
    const int cabin = width == 10  ? draft.pick({8, 10})
                      : width < 20 ? draft.pick({8, 10, 10})
                                   : draft.pick({8, 10, 16});
    const auto lodge = [&] { house(draft, cabin, draft.height() + draft.between(5, 11)); };
    if (2 * cabin <= width && draft.chance(0.35)) {
        draft.onBothSides((width - cabin) / 2.0, lodge);
    } else {
        const int shift = draft.symmetric() ? 0 : draft.between(0, (width - cabin) / 2);
        draft.at(shift, lodge);
        for (const int side : {-1, 1})
            if (width - cabin - 2 * side * shift >= 6)
                draft.put(Post2, side * (width / 2.0 - 0.5), Use::Trim);
    }
    surroundings(draft, 0.4);
}

void layWindmill(Draft& draft) {
    const int base = draft.pick({8, 8, 10, 10, 16, 18});
    storeys(draft, base, draft.between(5, base > 10 ? 9 : 13));
    if (draft.chance(0.4))
        draft.pair(SlopeDown, base / 2.0 + 2, Use::Footing);
    if (base > 10 && draft.height() < 7 && draft.chance(0.6))
        storey(draft, draft.pick({8, 10}), {});
    else if (base > 8 && draft.chance(0.5))
        draft.pair(SlopeDown, 3, Use::Wall);
    const int arm = std::min(8, (draft.headroom() - 6) / 4 * 2);
    column(draft, 0, arm, 2, Use::Roof);
    draft.put(Beam10, 0, Use::Roof);
    draft.pair(Beam8, 4, Use::Roof);
    // The hub and the upper sail hold the other two down.
    draft.put(Wheel, 0, Use::Wheel);
    const FormId sail = draft.pick({SlopeUp, SlopeUp, Brick, Beam4});
    draft.pair(sail, sail == SlopeUp ? 5 : 6, Use::Roof);
    column(draft, 0, arm, 2, Use::Roof);
    if (draft.headroom() >= 2)
        draft.put(Brick, 0, Use::Roof);
    surroundings(draft, 0.7);
}

void layWatchtower(Draft& draft) {
    const int legs = draft.pick({4, 8, 8, 10, 16});
    const int top = draft.between(9, 19);
    if (legs == 4) {
        shaft(draft, top);
    } else {
        storey(draft, legs, {.height = draft.pick({4, 8, 10})});
        if (top - draft.height() >= 5)
            storeys(draft, std::min(legs, draft.pick({8, 10})), top);
    }
    // The lookout is wider than what carries it.
    constexpr int kLookout = 10;
    draft.put(Beam10, 0, Use::Deck);
    const bool railed = draft.chance(0.5);
    if (railed)
        draft.pair(Post2, 4.5, Use::Trim);
    storey(draft, kLookout, {.thickness = railed ? 1 : draft.pick({1, 2}), .eaves = railed ? 2 : 0});
    draft.chance(0.75) ? pitchedRoof(draft, kLookout) : battlements(draft, kLookout);
    surroundings(draft, 0.8);
}

} // namespace cairn::families
