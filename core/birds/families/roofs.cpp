#include "birds/families/parts.h"

namespace cairn::families {

using enum FormId;

namespace {

void steppedRoof(Draft& draft, int width) {
    steppedPlanks(draft, width);
    if (draft.headroom() >= 4)
        draft.put(draft.pick({Gable, Gable, Spire, Ball}), 0, Use::Roof);
}

bool tryRafters(Draft& draft, int width) {
    const FormId rafters = width == 4    ? Tent4
                           : width == 8  ? draft.pick({LowRafters8, LowRafters8, Rafters8})
                           : width == 10 ? draft.pick({Rafters10, Rafters10, SteepRafters10, LowRafters8})
                           : width == 12 ? Tent12
                                         : draft.pick({Rafters16, Rafters16, Tent12});
    if (!draft.leaning() || formOf(rafters).box.height() > draft.headroom() * kCellPitch || width > 20)
        return false;
    draft.put(rafters, 0, Use::Roof);
    return true;
}

} // namespace

void steppedPlanks(Draft& draft, int width) {
    for (width = deckWidthUpTo(width - (width > 10 ? 4 : 2)); width > 4 && draft.headroom() > 4;
         width = deckWidthUpTo(width - (width > 10 ? 4 : 2)))
        planks(draft, baysOf(draft, width), Use::Roof);
    draft.put(draft.pick({Beam4, Brick}), 0, Use::Roof);
}

void plainCrown(Draft& draft, int width) {
    if (const int look = draft.between(0, 9); look < 5)
        battlements(draft, width);
    else if (look < 8 && width > 4)
        steppedPlanks(draft, width);
    else if (look == 8)
        draft.put(draft.pick({Cube, Pillar}), 0, Use::Trim);
}

void battlements(Draft& draft, int width) {
    if (draft.headroom() < 2)
        return;
    if (width == 4)
        return draft.pair(Post2, 1.5, Use::Trim);
    const FormId corner = draft.headroom() >= 4 && draft.chance(0.3) ? Pillar : Cube;
    const int pitch = width == 8 || width == 20 || width == 26 ? 3 : 4;
    int x = width / 2 - 1;
    for (; x >= 2; x -= pitch)
        draft.pair(x == width / 2 - 1 ? corner : Cube, x, Use::Trim);
    if (x == 0)
        draft.put(Cube, 0, Use::Trim);
}

void hippedRoof(Draft& draft, int width) {
    if (draft.headroom() < 4)
        return;
    if (width < 8)
        return draft.put(width == 4 ? draft.pick({Spire, Spire, Gable}) : draft.pick({Ball, Spire, Cube}), 0,
                         Use::Roof);
    const int middle = width - 8;
    if (middle == 2) {
        draft.put(Pillar, 0, Use::Trim);
    } else if (middle >= 8 && draft.headroom() >= 5 && draft.chance(0.7)) {
        storey(draft, deckWidthUpTo(middle), {});
    } else if (middle > 0) {
        for (int x = middle / 2 - 2; x >= 0; x -= 4)
            x > 1    ? draft.pair(Frame, x, Use::Roof)
            : x == 1 ? draft.pair(Cube, 0, Use::Roof)
                     : draft.put(Frame, 0, Use::Roof);
        if (middle % 8 == 2)
            draft.put(Pillar, 0, Use::Roof);
    }
    draft.pair(SlopeDown, width / 2.0 - 2, Use::Roof);
    if (middle > 0)
        hippedRoof(draft, middle > 4 ? deckWidthUpTo(middle) : middle);
}

void pitchedRoof(Draft& draft, int width) {
    if (draft.headroom() < 4 || (draft.chance(width == 4 ? 0.1 : 0.42) && tryRafters(draft, width)))
        return;
    if ((width == 16 || width == 20) && draft.chance(0.25))
        draft.twice(width / 4.0, [&] { pitchedRoof(draft, width / 2); });
    else if (width > 4 && draft.chance(0.22))
        steppedRoof(draft, width);
    else
        hippedRoof(draft, width);
}

void finial(Draft& draft) {
    const int look = draft.between(0, 4);
    if (look < 2 && draft.headroom() >= 8)
        draft.put(draft.pick({Pillar, Cube}), 0, Use::Trim);
    if (look == 4 && draft.headroom() >= 10) {
        draft.put(Pillar, 0, Use::Trim);
        draft.put(Beam4, 0, Use::Trim);
        draft.put(Cube, 0, Use::Trim);
    } else if (draft.headroom() >= 4) {
        draft.put(draft.pick({Ball, Spire, Spire, Wheel}), 0, Use::Trim);
    }
}

void crown(Draft& draft, int width) {
    const int look = draft.between(0, 9);
    if (look < 4) {
        pitchedRoof(draft, width);
    } else if (look < 6) {
        battlements(draft, width);
    } else if (look < 8 && width >= 8 && draft.headroom() >= 9) {
        const int turret = width > 10 ? draft.pick({4, 8}) : 4;
        draft.at(draft.symmetric() ? 0 : draft.pick({-1, 0, 1}) * (width - turret) / 2, [&] {
            storey(draft, turret, {});
            pitchedRoof(draft, turret);
        });
    } else if (look == 8 && width >= 10 && draft.headroom() >= 4) {
        const FormId ornament = draft.pick({Ball, Spire, Post4});
        draft.pair(ornament, (width - (ornament == Spire ? 4 : ornament == Ball ? 2 : 1)) / 2.0, Use::Trim);
    } else {
        finial(draft);
    }
}

} // namespace cairn::families
