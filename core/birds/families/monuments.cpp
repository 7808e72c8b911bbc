#include "birds/families/layouts.h"
#include "birds/families/parts.h"

namespace cairn::families {

using enum FormId;

namespace {

void castleTower(Draft& draft, int width, int top, bool roomForCap) {
    if (width == 4)
        shaft(draft, top - draft.height());
    else
        storeys(draft, width, top);
    if (width == 4 && roomForCap && draft.chance(0.5)) {
        draft.put(Beam8, 0, Use::Deck);
        width = 8;
    }
    draft.chance(0.55) ? hippedRoof(draft, width) : battlements(draft, width);
}

} // namespace

void layCastle(Draft& draft) {
    const int keep = draft.pick({8, 10, 10, 16, 18});
    const int tower = keep <= 10 ? draft.pick({4, 4, 8}) : 4;
    const int curtain = keep + 2 * tower <= 22 ? draft.pick({0, 4, 4}) : 0;
    const int keepTop = draft.between(7, 22);
    storey(draft, keep, {.height = keepTop > 12 ? draft.pick({4, 6, 8}) : 6, .thickness = 2, .use = Use::Wall});
    if (keepTop - draft.height() >= 5)
        storeys(draft, keep, keepTop);
    if (keep > 10 && draft.headroom() > 10 && draft.chance(0.6)) {
        draft.pair(Cube, keep / 2.0 - 1, Use::Trim);
        const int turretTop = draft.height() + draft.between(5, 9);
        castleTower(draft, draft.pick({8, 10}), turretTop, false);
    } else {
        draft.chance(0.6) ? battlements(draft, keep) : crown(draft, keep);
    }
    draft.onBothSides(keep / 2.0, [&] {
        if (curtain > 0) {
            column(draft, 2, draft.pick({2, 4, 6}), 4, Use::Wall);
            draft.put(Cube, 2, Use::Trim);
        }
        draft.at(curtain + tower / 2.0, [&] { castleTower(draft, tower, draft.between(9, 26), curtain > 0); });
    });
    surroundings(draft, 0.2);
}

void layPagoda(Draft& draft) {
    int width = draft.pick({10, 16, 16, 18, 20, 20, 24, 26});
    const FormId tip = draft.pick({SlopeDown, SlopeDown, Post2, Ball, Beam2});
    if (draft.chance(0.4))
        draft.chance(0.5) ? masonry(draft, deckWidthUpTo(width - 2), 1, Use::Footing)
                          : planks(draft, baysOf(draft, width), Use::Footing);
    for (const int least = draft.between(4, 10); draft.headroom() > least + 4;) {
        const std::vector<int> bays = width == 16   ? std::vector{8, 8}
                                      : width == 20 ? std::vector{10, 10}
                                      : width == 24 ? std::vector{8, 8, 8}
                                      : width == 26 ? std::vector{8, 10, 8}
                                                    : baysOf(draft, width);
        storey(draft, bays, {.height = draft.headroom() > 16 ? draft.pick({4, 4, 8}) : 4, .eaves = 2});
        const int next = width <= 10   ? width - (draft.chance(0.5) && width == 10 ? 2 : 0)
                         : width <= 18 ? draft.pick({10, width == 16 ? 8 : 16})
                                       : draft.pick({16, width - 4});
        const int ledge = (width - next) / 2 + 2;
        const FormId own = tip == SlopeDown && ledge < 4 ? Beam2 : tip;
        draft.pair(own, width / 2.0 - (own == SlopeDown ? 2 : own == Post2 ? 0.5 : 1), Use::Roof);
        width = deckWidthUpTo(next);
    }
    storey(draft, std::min(width, 8), {.eaves = 2});
    draft.chance(0.6) ? hippedRoof(draft, 8) : finial(draft);
    surroundings(draft, 0.3);
}

void layTemple(Draft& draft) {
    int width = draft.pick({16, 16, 18, 20, 20, 24, 26});
    for (int step = std::min(draft.between(0, 2), (kWidest - width) / 4); step > 0; --step)
        draft.chance(0.7) ? planks(draft, baysOf(draft, deckWidthUpTo(width + 4 * step)), Use::Footing)
                          : masonry(draft, width + 4 * step, 1, Use::Footing);
    for (int tiers = draft.pick({1, 1, 1, 2}); tiers > 0; --tiers) {
        const std::vector<int> bays = baysOf(draft, width);
        const int thickness = draft.pick({1, 2, 2});
        const int height = thickness == 1 ? draft.pick({8, 8, 10}) : draft.pick({4, 8, 8});
        double x = -width / 2.0;
        for (const int bay : bays) {
            if (bay >= 8 && bays.front() != 4 && (thickness == 2 || bay == 10))
                draft.at(x + bay / 2.0, [&] {
                    thickness == 2 ? column(draft, 0, height, 2, Use::Post)
                                   : draft.twice(1.5, [&] { column(draft, 0, height, 1, Use::Post); });
                });
            x += bay;
        }
        storey(draft, bays, {height, thickness});
        if (tiers > 1) {
            draft.pair(draft.pick({Ball, Cube}), width / 2.0 - 1, Use::Trim);
            width = deckWidthUpTo(width - draft.pick({6, 8}));
        }
    }
    pitchedRoof(draft, width);
    surroundings(draft, 0.3);
}

void layChurch(Draft& draft) {
    const int nave = draft.pick({10, 10, 16, 16, 18, 20});
    const int tower = nave <= 10 ? draft.pick({4, 8}) : draft.symmetric() ? 4 : draft.pick({4, 8, 8});
    storey(draft, nave, {.height = draft.pick({4, 8, 8, 10})});
    if (draft.height() < 6 && draft.chance(0.7))
        storey(draft, nave, {});
    pitchedRoof(draft, nave);
    const auto steeple = [&] {
        tower == 4 ? shaft(draft, draft.between(13, 21)) : storeys(draft, 8, draft.between(12, 20));
        if (tower == 8)
            draft.put(Ball, 0, Use::Trim);
        storey(draft, tower, {});
        draft.chance(0.8) ? hippedRoof(draft, tower) : finial(draft);
    };
    if (draft.symmetric()) {
        draft.twice((nave + tower) / 2.0, steeple);
    } else {
        draft.at((nave + tower) / 2.0, steeple);
        if (draft.chance(0.5))
            draft.flipped([&] {
                draft.at(nave / 2.0 + 2, [&] {
                    storey(draft, 4, {});
                    draft.put(SlopeDown, 0, Use::Roof);
                });
            });
    }
    surroundings(draft, 0.3);
}

void layLighthouse(Draft& draft) {
    const int rock = draft.pick({8, 10, 12, 16});
    const bool slim = draft.chance(0.4);
    if (draft.chance(0.6)) {
        masonry(draft, rock, 2, Use::Footing);
        draft.pair(SlopeDown, rock / 2.0 + 2, Use::Footing);
    } else {
        storey(draft, deckWidthUpTo(rock), {.thickness = 2, .use = Use::Footing});
    }
    bool light = draft.chance(0.5);
    for (const int top = draft.between(14, 20); draft.height() + 4 < top; light = !light) {
        const Use stripe = light ? Use::Trim : Use::Wall;
        slim ? draft.put(Frame, 0, stripe)
             : storey(draft, 8, {.thickness = 2, .eaves = draft.height() > 8 ? 1 : 0, .use = stripe});
    }
    draft.put(Beam10, 0, Use::Deck);
    draft.pair(Post2, 4.5, Use::Post);
    draft.put(draft.pick({Pillar, Ball, Ball}), 0, Use::Trim);
    draft.pair(Post4, 2.5, Use::Post);
    draft.put(Beam8, 0, Use::Deck);
    draft.chance(0.6) ? hippedRoof(draft, 8) : draft.put(Gable, 0, Use::Roof);
    surroundings(draft, 0.7);
}

void layBunker(Draft& draft) {
    int width = draft.pick({10, 16, 16, 18, 20, 20});
    for (int tiers = draft.between(1, 3); tiers > 0 && width >= 8; --tiers) {
        const std::vector<int> bays = baysOf(draft, width);
        storey(
            draft, bays,
            {.height = draft.pick({4, 4, 6}), .thickness = width > 10 ? draft.pick({2, 2, 4}) : 2, .use = Use::Wall});
        if (draft.chance(0.5))
            planks(draft, baysOf(draft, width), Use::Wall);
        draft.onBothSides(width / 2.0, [&] {
            if (draft.leaning() && draft.height() <= 6 && draft.site().floorFor(Pebble, 0) < kGroundY + 1.1 &&
                draft.chance(0.5))
                draft.lean(draft.pick({RampDown, LongRampDown}), 0, Use::Deck);
            else
                draft.put(SlopeDown, 2, Use::Footing);
        });
        if (tiers == 1 || width < 16)
            break;
        width = deckWidthUpTo(width - 8);
    }
    if (!draft.symmetric() && draft.chance(0.5)) {
        // A gun.
        draft.put(Brick, 0, Use::Wall);
        draft.put(Beam10, 1, Use::Trim);
        draft.put(draft.pick({Gable, Brick}), 0, Use::Wall);
    } else {
        crown(draft, width);
    }
    surroundings(draft, 0.4);
}

void layStatue(Draft& draft) {
    if (draft.chance(0.5))
        draft.chance(0.5) ? masonry(draft, draft.pick({10, 12, 16}), 1, Use::Footing)
                          : storey(draft, draft.pick({10, 16}), {.thickness = 2, .use = Use::Footing});
    const int stride = draft.pick({2, 3});
    draft.pair(draft.pick({Brick, Beam4}), stride + (stride == 2 ? 1 : 0), Use::Trim);
    draft.twice(stride, [&] { column(draft, 0, draft.pick({4, 6, 8}), 2, Use::Post); });
    draft.put(Beam10, 0, Use::Deck);
    const int chest = draft.pick({4, 4, 6});
    draft.twice(4, [&] { column(draft, 0, chest, 2, Use::Wall); });
    // The head holds the arms down.
    draft.pair(Beam8, 4, Use::Deck);
    draft.put(draft.pick({Beam8, Beam10}), 0, Use::Deck);
    draft.onBothSides(7, [&] { draft.put(draft.pick({Post4, Post4, Ball, Cube}), 0, Use::Post); });
    draft.put(draft.pick({Cube, Brick}), 0, Use::Post);
    draft.put(Beam4, 0, Use::Deck);
    if (draft.chance(0.5)) {
        draft.pair(Ball, 1, Use::Wheel);
        draft.put(Beam4, 0, Use::Deck);
    } else {
        draft.put(Frame, 0, Use::Trim);
    }
    draft.chance(0.5) ? draft.pair(Post2, 1.5, Use::Roof) : hippedRoof(draft, 4);
    surroundings(draft, 0.7);
}

} // namespace cairn::families
