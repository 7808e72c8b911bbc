#include "birds/families/parts.h"

namespace cairn::families {

using enum FormId;

namespace {

void tree(Draft& draft) {
    draft.put(draft.pick({Pillar, Pillar, Cube}), 0, Use::Post);
    draft.put(Beam4, 0, Use::Deck);
    draft.put(draft.pick({Spire, Wheel, Gable}), 0, Use::Roof);
}

void crates(Draft& draft) {
    for (int count = draft.between(1, 3); count > 0; --count)
        draft.put(draft.pick({Frame, Frame, Brick}), 0, Use::Trim);
    if (draft.chance(0.4))
        draft.put(draft.pick({Cube, Ball}), 0, Use::Wheel);
}

/// Something that begins at the origin, and is at most `room` wide.
void outbuilding(Draft& draft, int room) {
    const int look = draft.between(0, room >= 9 ? 9 : 5);
    const int gap = room >= 7 ? draft.between(0, 2) : 0;
    if (look == 0 && room >= 7) {
        const int half = gap / 2;
        draft.at(half + 3, [&] { tree(draft); });
    } else if (look <= 1) {
        draft.at(gap + 2, [&] { crates(draft); });
    } else if (look == 2) {
        draft.put(SlopeDown, 2, Use::Footing);
    } else if (look == 3) {
        draft.put(draft.pick({Wheel, Spire}), gap + 2, Use::Wheel);
    } else if (look <= 5) {
        draft.at(gap + 2, [&] {
            shaft(draft, draft.between(5, 14));
            draft.put(draft.pick({Spire, Ball, Cube}), 0, Use::Roof);
        });
    } else if (look == 6 && draft.leaning()) {
        draft.put(Rafters8, 5, Use::Roof);
    } else if (look == 7) {
        draft.at(5, [&] {
            wheels(draft, 8);
            cargo(draft, 8);
        });
    } else {
        const int half = gap / 2;
        draft.at(4 + half, [&] { house(draft, 8, draft.between(5, 11)); });
    }
}

} // namespace

void house(Draft& draft, int width, int top) {
    storeys(draft, width, top);
    pitchedRoof(draft, width);
}

void pedestal(Draft& draft, int width, int mostHeight) {
    const std::vector<int> bays = baysOf(draft, width);
    const int height = std::min(mostHeight, draft.pick({1, 2, 3, 3, 5, 5, 5, 7, 9, 9, 11}));
    if (height == 1)
        planks(draft, bays, Use::Footing);
    else if (height == 2)
        masonry(draft, width, 1, Use::Footing);
    else if (height >= 5 && bays.size() == 2 && bays.front() > 4 && draft.chance(0.2))
        draft.twice(width / 4.0, [&] { wheels(draft, width / 2); });
    else
        storey(draft, bays,
               {(height - 1) / 2 * 2, height < 5 || height == 7 ? 2 : 1, draft.between(0, 1), Use::Footing});
}

void wheels(Draft& draft, int width) {
    const bool large = draft.chance(0.65);
    draft.pair(large ? Wheel : Ball, width / 2.0 - (large || draft.chance(0.5) ? 2 : 1), Use::Wheel);
    planks(draft, {width});
}

void cargo(Draft& draft, int width) {
    const int look = draft.between(0, 5);
    if (look < 2 && draft.headroom() >= 9) {
        storey(draft, width, {.height = draft.headroom() > 14 ? draft.pick({4, 4, 8}) : 4});
        look == 0 ? pitchedRoof(draft, width) : crown(draft, width);
    } else if (look == 2) {
        draft.onBothSides(2, [&] { crates(draft); });
    } else {
        draft.pair(Post4, width / 2.0 - 0.5, Use::Post);
        if (look == 3)
            draft.put(draft.pick({Wheel, Frame}), 0, Use::Trim);
        else if (look == 4)
            draft.pair(Ball, 1, Use::Trim);
    }
}

void surroundings(Draft& draft, double likelihood) {
    const int room = (kWidest - draft.width()) / (draft.symmetric() ? 2 : 1);
    draft.onBothSides(0, [&] {
        if (const int left = draft.symmetric() ? room : kWidest - draft.width(); left >= 4 && draft.chance(likelihood))
            draft.at(draft.edge(), [&] { outbuilding(draft, left); });
    });
}

} // namespace cairn::families
