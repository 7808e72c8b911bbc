#include "birds/families/layouts.h"
#include "birds/families/parts.h"

#include <numeric>
#include <ranges>

namespace cairn::families {

using enum FormId;

namespace {

void mast(Draft& draft, bool tall) {
    draft.put(draft.pick({Cube, Cube, Pillar}), 0, Use::Post);
    draft.put(Beam10, 0, Use::Post);
    column(draft, 0, tall ? 6 : 8, 2, Use::Post);
    draft.pair(SlopeDown, 3, Use::Roof);
    if (tall && draft.headroom() >= 7) {
        draft.put(Beam8, 0, Use::Post);
        draft.pair(SlopeDown, 2, Use::Roof);
    } else {
        draft.put(draft.pick({Beam4, Gable}), 0, Use::Trim);
    }
}

void funnel(Draft& draft, int height) {
    column(draft, 0, std::min(height, draft.headroom() - 2) / 2 * 2, 2, Use::Wall);
    draft.put(draft.pick({Beam4, Ball, Cube}), 0, Use::Trim);
}

void engine(Draft& draft) {
    draft.at(-3, [&] {
        storey(draft, 4, {.height = draft.pick({4, 8})});
        if (draft.chance(0.5))
            draft.put(Gable, 0, Use::Roof);
    });
    draft.put(draft.pick({Brick, Frame}), 1, Use::Wall);
    draft.at(4, [&] { funnel(draft, draft.pick({4, 6, 8})); });
}

} // namespace
void arcade(Draft& draft, const std::vector<int>& bays, int width, int height) {
    const bool footed = height >= 6 && draft.chance(0.4);
    const FormId cap = draft.pick({Brick, Beam4, Beam4});
    double x = -width / 2.0;
    for (std::size_t pier = 0; pier <= bays.size(); x += pier < bays.size() ? bays[pier] : 0, ++pier) {
        const double own = std::clamp(x, 2 - width / 2.0, width / 2.0 - 2);
        if (footed)
            draft.put(Brick, own, Use::Footing);
        column(draft, own, height - (footed ? 2 : 0), 2, Use::Wall);
        draft.put(cap, own, Use::Trim);
    }
    planks(draft, bays);
}

void layShip(Draft& draft) {
    // Each course of the hull reaches further than the one below.
    int deck = draft.pick({10, 10, 16, 20});
    if (deck > 10 || draft.chance(0.5))
        draft.chance(0.4) ? masonry(draft, deckWidthUpTo(deck - 2 - deck / 10), 1, Use::Footing)
                          : planks(draft, baysOf(draft, deckWidthUpTo(deck - 2 - deck / 10)), Use::Footing);
    const auto baysOfHull = [](int width) {
        return width == 10   ? std::vector{10}
               : width <= 20 ? std::vector{width / 2, width / 2}
               : width == 24 ? std::vector{8, 8, 8}
                             : std::vector{10, 8, 10};
    };
    const auto widen = [&] { return deck = deck == 10 ? 16 : deck + 4; };
    planks(draft, baysOfHull(deck));
    for (int holds = deck < 20 && draft.chance(0.3) ? 2 : 1; holds > 0; --holds) {
        const int eaves = deck == 10 ? 3 : 2;
        storey(draft, baysOfHull(widen()), {draft.pick({2, 4, 4, 4, 6}), draft.pick({1, 1, 2}), eaves, Use::Wall});
    }
    if (deck == 16 || draft.chance(0.6))
        planks(draft, baysOfHull(widen()));
    const int look = draft.between(0, 3);
    if (look == 0) {
        const int cabin = draft.pick({10, 16, 16});
        draft.at(draft.symmetric() ? 0 : -draft.between(0, 2), [&] {
            storeys(draft, cabin, draft.height() + draft.between(5, 10));
            draft.onBothSides(cabin == 16 ? 4 : 3, [&] { funnel(draft, draft.pick({4, 6})); });
        });
    } else if (look == 1) {
        mast(draft, true);
        draft.onBothSides(8, [&] {
            draft.chance(0.5) ? storey(draft, 4, {}) : draft.put(draft.pick({Frame, Cube, Ball}), 0, Use::Trim);
        });
    } else if (draft.symmetric() || look == 2) {
        draft.onBothSides(deck > 24 ? draft.pick({5, 6}) : 5, [&] { mast(draft, draft.chance(0.6)); });
    } else {
        draft.at(draft.between(3, 5), [&] { mast(draft, draft.chance(0.8)); });
        draft.at(-6, [&] {
            storeys(draft, 8, draft.height() + draft.between(5, 10));
            battlements(draft, 8);
        });
    }
    if (deck > 20)
        draft.pair(draft.pick({Post2, Cube}), deck / 2.0 - 1, Use::Trim);
    surroundings(draft, 0.4);
}

void layCarts(Draft& draft) {
    const int cars = draft.pick({1, 2, 2, 3, 3});
    const int width = cars == 3 ? draft.pick({8, 10}) : 10;
    if (cars == 1 || (cars == 2 && draft.chance(0.4))) {
        // One long wagon.
        const int half = draft.pick({8, 10});
        draft.twice(half / 2.0, [&] { wheels(draft, half); });
        const int body = draft.pick({2 * half, 2 * half, 10});
        storeys(draft, body, draft.between(9, 20));
        crown(draft, body);
    } else {
        const int pitch = width + (cars * (width + 1) <= kWidest + 1 ? 1 : 0) + (cars == 2 ? 1 : 0);
        const auto car = [&] {
            wheels(draft, width);
            cargo(draft, width);
        };
        if (cars == 3)
            car();
        if (!draft.symmetric() && width == 10 && draft.chance(0.7)) {
            draft.at(pitch * (cars - 1) / 2.0, [&] {
                wheels(draft, width);
                engine(draft);
            });
            draft.at(-pitch * (cars - 1) / 2.0, car);
        } else {
            draft.onBothSides(pitch * (cars - 1) / 2.0, car);
        }
    }
    surroundings(draft, 0.5);
}

void layViaduct(Draft& draft) {
    std::vector<int> bays = draft.pick<std::vector<int>>({{10, 10}, {8, 8, 8}, {8, 10, 8}, {10, 8, 10}, {10, 10, 10}});
    int width = std::reduce(bays.begin(), bays.end());
    arcade(draft, bays, width, draft.pick({4, 4, 6, 8, 8}));
    if (draft.chance(0.5)) {
        if (width >= 24 && draft.chance(0.4))
            width = 2 * (bays = {bays[1], bays[1]}).front();
        arcade(draft, bays, width, draft.pick({2, 4, 4}));
    }
    const int look = draft.between(0, 4);
    if (look == 0) {
        battlements(draft, width);
    } else if (look <= 2) {
        draft.at(draft.symmetric() ? 0 : draft.between(4 - width / 2, width / 2 - 5),
                 [&] { look == 1 ? (wheels(draft, 8), cargo(draft, 8)) : house(draft, 8, draft.height() + 5); });
    } else {
        draft.onBothSides(width / 2.0 - 2, [&] {
            shaft(draft, draft.between(0, 10));
            finial(draft);
        });
    }
}

void layCrane(Draft& draft) {
    const bool gantry = draft.symmetric();
    int height = 0;
    // The cable is a thin post that stands on its load, and holds the jib's far end.
    const auto hoist = [&](double x) {
        const int load = draft.pick({2, 4, 4, 6}) + height % 2;
        column(draft, x, load, 4, Use::Wall);
        column(draft, x + 0.5, height - load, 1, Use::Trim);
        if (gantry)
            column(draft, x - 0.5, height - load, 1, Use::Trim);
    };
    const auto lattice = [&] {
        shaft(draft, draft.between(10, 23));
        height = draft.height();
    };
    if (gantry) {
        const int span = draft.pick({8, 10});
        draft.twice(span, lattice);
        hoist(0);
        draft.pair(span == 8 ? Beam8 : Beam10, span / 2.0, Use::Deck);
        draft.pair(draft.pick({Cube, Pillar}), span + 1, Use::Footing);
        draft.chance(0.5) ? house(draft, 8, draft.height() + 5) : (wheels(draft, 8), cargo(draft, 8));
    } else {
        lattice();
        if (draft.chance(0.4))
            draft.pair(SlopeDown, 4, Use::Footing);
        const bool distant = draft.chance(0.6);
        const int reach = distant ? 10 : 8;
        hoist(reach);
        draft.put(distant ? Beam10 : Beam8, distant ? 6 : 5, Use::Deck);
        draft.put(Beam4, -1, Use::Deck);
        draft.put(Beam10, -1, Use::Deck);
        draft.put(distant ? Beam10 : Beam8, distant ? 9 : 8, Use::Deck);
        draft.put(draft.pick({Pillar, Cube}), -4, Use::Footing);
        draft.put(Ball, reach, Use::Wheel);
        draft.at(draft.pick({0, 1}), [&] {
            storey(draft, 4, {});
            hippedRoof(draft, 4);
        });
    }
    surroundings(draft, 0.9);
}

void layFactory(Draft& draft) {
    const int width = draft.pick({16, 16, 20, 20, 24});
    storeys(draft, width, draft.between(6, 15));
    const int stack = draft.between(0, 2);
    for (int x = width / 2 - 2; x > -width / 2; x -= 4) {
        if (stack > 0 && (x == width / 2 - 2 || (draft.symmetric() && x == 2 - width / 2)))
            draft.at(x, [&] {
                column(draft, 0, 4 + 4 * stack, 2, Use::Wall);
                draft.put(Ball, 0, Use::Trim);
            });
        else
            draft.put(!draft.symmetric() || x > 0 ? SlopeDown : x == 0 ? Spire : SlopeUp, x, Use::Roof);
    }
    if (stack == 0 || draft.chance(0.3))
        draft.onBothSides(width / 2.0, [&] {
            const int gap = width < 20 ? draft.between(0, 2) : 0;
            if (draft.symmetric() || draft.chance(0.7))
                draft.at(2 + gap, [&] {
                    shaft(draft, draft.between(4, 14));
                    funnel(draft, draft.pick({4, 8, 12}));
                });
        });
    surroundings(draft, 0.4);
}

void layScaffold(Draft& draft) {
    // Rows of one kind of block each, under the middles or the ends of the row above, as generators have long built.
    struct Row {
        FormId form;
        std::vector<double> centres;
    };
    const auto widthOf = [](FormId form) { return formOf(form).box.width() / kCellPitch; };
    const double apart = draft.pick({0.0, 0.0, draft.between(25, 60) / 10.0});
    std::vector<Row> rows{
        {draft.pick({Beam4, Beam8, Beam10, Brick, Cube}), apart > 0 ? std::vector{-apart, apart} : std::vector{0.0}}};
    if (2 * apart < widthOf(rows.front().form))
        rows.front().centres = {0};
    for (double left = draft.between(12, 24) * kCellPitch, tries = 0; left > 0 && tries < 200; ++tries) {
        const Row& above = rows.back();
        const bool underPosts = widthOf(above.form) < 2.5 && draft.chance(0.85);
        Row row{underPosts
                    ? draft.pick({Beam4, Beam8, Beam10, Beam8, Beam10, Brick})
                    : draft.pick({Post4, Post4, Post8, Post10, Pillar, Cube, Frame, Brick, Post2, Beam4, Pebble}),
                {}};
        const double reach = std::round(widthOf(above.form) * 5) / 10 - draft.pick({0.0, 0.5});
        const int where = underPosts ? 0 : draft.between(0, 2);
        const auto group = static_cast<std::size_t>(underPosts ? draft.between(1, 4) : 1);
        if (above.centres.size() % group != 0)
            continue;
        for (std::size_t i = 0; i < above.centres.size(); i += group) {
            const double centre = (above.centres[i] + above.centres[i + group - 1]) / 2;
            for (const double offset : where == 0   ? std::vector{0.0}
                                       : where == 1 ? std::vector{-reach, reach}
                                                    : std::vector{-reach, 0.0, reach})
                if (row.centres.empty() || centre + offset - row.centres.back() > 1.05)
                    row.centres.push_back(centre + offset);
        }
        const bool crowded = std::ranges::adjacent_find(row.centres, [&](double a, double b) {
                                 return b - a < widthOf(row.form) + 0.05;
                             }) != row.centres.end();
        const bool shaky = where == 0 && widthOf(row.form) < widthOf(above.form) / 2.5;
        if (crowded || shaky || row.centres.back() + widthOf(row.form) / 2 > kWidest / 2.0 ||
            (!underPosts && widthOf(above.form) < 2.5 && formOf(row.form).box.height() > 1))
            continue;
        left -= formOf(row.form).box.height();
        rows.push_back(std::move(row));
    }
    for (const Row& row : rows | std::views::reverse) {
        const Use use = draft.pick({Use::Post, Use::Deck, Use::Wall, Use::Trim});
        for (const double centre : row.centres)
            draft.put(row.form, centre, use);
    }
    if (draft.chance(0.5))
        for (const double centre : rows.front().centres)
            draft.put(rows.size() % 2 == 0 ? Spire : Ball, centre, Use::Roof);
    if (!draft.symmetric())
        surroundings(draft, 0.8);
}

} // namespace cairn::families
