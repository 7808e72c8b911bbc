#include "birds/families/parts.h"

#include <numeric>

namespace cairn::families {

using enum FormId;

std::vector<int> baysOf(Draft& draft, int width) {
    std::vector<std::vector<int>> layouts;
    for (const int middle : {0, 4, 8, 10}) {
        for (const std::vector<int>& side : std::vector<std::vector<int>>{{}, {4}, {8}, {10}, {4, 8}, {4, 10}}) {
            std::vector<int> bays = side;
            bays.insert(bays.end(), middle > 0 ? 1 : 0, middle);
            bays.insert(bays.end(), side.rbegin(), side.rend());
            // Short planks are for widths that nothing else makes, or for variety.
            if (std::reduce(bays.begin(), bays.end()) == width && (width != 8 || middle == 8))
                layouts.insert(layouts.end(), std::ranges::count(bays, 4) > 0 ? 1 : 3, bays);
        }
    }
    if (layouts.empty())
        throw std::logic_error("no planks make a deck of " + std::to_string(width));
    return layouts[static_cast<std::size_t>(draft.between(0, static_cast<int>(layouts.size()) - 1))];
}

int deckWidthUpTo(int most) {
    const int even = std::clamp(most / 2 * 2, 4, kWidest);
    return even == 6 || even == 14 || even == 22 ? even - 2 : even;
}

Storey anyStorey(Draft& draft, int width, int mostHeight) {
    Storey storey{.thickness = width > 4 && draft.chance(0.25) ? 2 : 1, .eaves = draft.pick({0, 0, 1})};
    storey.height =
        storey.thickness == 1 && width > 4 ? draft.pick({4, 4, 4, 4, 8, 8, 10}) : draft.pick({4, 4, 4, 4, 4, 8});
    if (storey.thickness == 2 && draft.chance(0.3))
        storey.height = 6;
    if (storey.height > mostHeight)
        storey.height = 4;
    return storey;
}

void column(Draft& draft, double x, int height, int thickness, Use use) {
    using Lengths = std::vector<std::pair<int, FormId>>;
    const Lengths lengths = thickness == 1   ? Lengths{{10, Post10}, {8, Post8}, {4, Post4}, {2, Post2}}
                            : thickness == 2 ? Lengths{{4, Pillar}, {2, Cube}, {1, Beam2}}
                                             : Lengths{{4, Frame}, {2, Brick}, {1, Beam4}};
    for (const auto& [length, form] : lengths)
        for (; height >= length && (length != 10 || height != 12); height -= length)
            draft.put(form, x, use);
}

void planks(Draft& draft, const std::vector<int>& bays, Use use) {
    double x = -std::reduce(bays.begin(), bays.end()) / 2.0;
    for (const int bay : bays) {
        draft.put(bay == 10 ? Beam10 : bay == 8 ? Beam8 : bay == 4 ? Beam4 : Beam2, x + bay / 2.0, use);
        x += bay;
    }
}

void storey(Draft& draft, const std::vector<int>& bays, const Storey& storey) {
    const double half = std::reduce(bays.begin(), bays.end()) / 2.0;
    const int thickness = std::min(storey.thickness, bays.front() == 4 ? 1 : bays.size() == 1 && half < 5 ? 2 : 4);
    const int eaves = bays.front() == 4 ? 0 : storey.eaves;
    draft.twice(half - eaves - thickness / 2.0, [&] { column(draft, 0, storey.height, thickness, storey.use); });
    double joint = -half;
    for (const int bay : std::span(bays).first(bays.size() - 1)) {
        joint += bay;
        // Stacks of other blocks would not be quite as high as the outer posts.
        if (thickness == 1 && storey.height > 4)
            draft.at(joint, [&] { draft.twice(0.5, [&] { column(draft, 0, storey.height, 1, storey.use); }); });
        else
            column(draft, joint, storey.height, 2, storey.use);
    }
    planks(draft, bays);
}

void storey(Draft& draft, int width, const Storey& own) {
    storey(draft, baysOf(draft, width), own);
}

void storeys(Draft& draft, int width, int top) {
    const std::vector<int> bays = baysOf(draft, width);
    Storey next = anyStorey(draft, width, top - draft.height() - 1);
    do {
        if (next.height >= top - draft.height() || draft.chance(0.3))
            next = anyStorey(draft, width, top - draft.height() - 1);
        storey(draft, bays, next);
    } while (std::min(top, kTallest) - draft.height() >= 4);
}

void masonry(Draft& draft, int width, int courses, Use use) {
    for (int course = 0; course < courses; ++course) {
        // Cubes at the ends shift the joints, and make up a width that bricks alone do not.
        const bool endCubes =
            width % 4 == 0 ? (courses - course) % 2 == 0 && width > 4 : (courses - course) % 2 == 0 || width % 8 == 6;
        double x = width / 2.0;
        if (endCubes)
            draft.pair(Cube, (x -= 2) + 1, use);
        for (; x >= 4; x -= 4)
            draft.pair(Brick, x - 2, use);
        if (x == 3)
            draft.pair(Cube, (x -= 2) + 1, use);
        if (x > 0)
            draft.put(x == 2 ? Brick : Cube, 0, use);
    }
}

void shaft(Draft& draft, int height) {
    const int look = draft.between(0, 3);
    const int top = std::min(kTallest, draft.height() + height);
    for (bool first = true; top - draft.height() >= 4; first = false) {
        if (look == 0 || (look == 1 && first)) {
            draft.put(Frame, 0, Use::Wall);
        } else if (look == 2) {
            draft.pair(Pillar, 1, Use::Wall);
            draft.put(Beam4, 0, Use::Deck);
        } else {
            draft.pair(top - draft.height() > 8 && draft.chance(0.4) ? Post8 : Post4, 1.5, Use::Post);
            draft.put(look == 1 ? Brick : Beam4, 0, look == 1 ? Use::Wall : Use::Deck);
        }
    }
}

} // namespace cairn::families
