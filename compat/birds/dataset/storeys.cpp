#include "birds/dataset/storeys.h"

#include "birds/dataset/styles.h"
#include "birds/families/layouts.h"
#include "birds/families/parts.h"

namespace cairn {

namespace {

/// Adds what a part of the families builds, if it stands on the floor and under row `ceiling`.
void adopt(Blueprint& plan, const Floor& floor, int ceiling, const families::Draft& draft) {
    Blueprint grown = plan;
    const auto cells = [](double length) { return static_cast<int>(std::lround(length / kCellPitch)); };
    for (std::size_t i = 0; i < draft.uses().size(); ++i) {
        const Box& box = draft.site().entries()[i].box;
        const families::Use use = draft.uses()[i];
        grown.add({floor.column + cells(box.left + floor.width * kCellPitch / 2),
                   floor.row + cells(box.bottom - kGroundY), cells(box.width()), cells(box.height())},
                  use == families::Use::Post   ? Role::Post
                  : use == families::Use::Deck ? Role::Deck
                                               : Role::Trim,
                  floor.storey);
    }
    if (!draft.spoiled() && !grown.spoiled() && grown.extent().top() <= std::max(ceiling, plan.extent().top()))
        plan = grown;
}

void adoptPart(Blueprint& plan, Random& random, const Floor& floor, int ceiling, void (*part)(families::Draft&, int)) {
    families::Draft draft(random.next(), true, false);
    part(draft, floor.width);
    adopt(plan, floor, ceiling, draft);
}

template <void (*lay)(families::Draft&)>
void layFamily(Blueprint& plan, Random& random, int height, bool symmetric) {
    constexpr int kTries = 200;
    for (int tried = 0; tried < kTries && plan.parts().empty(); ++tried) {
        families::Draft draft(random.next(), symmetric, false);
        lay(draft);
        adopt(plan, {}, height, draft);
    }
}

} // namespace

const std::vector<Style>& styleTable() {
    static const std::vector<Style> table = {{"tower", 13, 31, layFamily<families::layTower>},
                                             {"pyramid", 7, 31, layFamily<families::layPyramid>},
                                             {"bridge", 7, 28, layFamily<families::layBridge>},
                                             {"gate", 8, 31, layFamily<families::layGate>},
                                             {"house", 8, 26, layFamily<families::layHouse>}};
    return table;
}

Storey randomStorey(Random& random, int maxHeight) {
    families::Draft draft(random.next(), true, false);
    const families::Storey storey = families::anyStorey(draft, 10, maxHeight);
    return {maxHeight < 4 ? 2 : storey.height, storey.thickness, storey.eaves};
}

std::vector<int> randomBays(Random& random, int width) {
    families::Draft draft(random.next(), true, false);
    return families::deckWidthUpTo(width) == width ? families::baysOf(draft, width) : std::vector<int>();
}

Floor buildPier(Blueprint& plan, const Floor& floor, int height, Role role) {
    int row = floor.row;
    for (const int length : {10, 8, 4, 2, 1}) {
        while ((length <= 4 || floor.width == 1) && floor.row + height - row >= length) {
            plan.add({floor.column, row, floor.width, length}, role, floor.storey);
            row += length;
        }
    }
    return {floor.column, floor.width, row, floor.storey};
}

Floor buildPlanks(Blueprint& plan, const Floor& floor, const std::vector<int>& bays, Role role) {
    int column = floor.column;
    for (const int bay : bays) {
        plan.add({column, floor.row, bay, 1}, role, floor.storey);
        column += bay;
    }
    return {floor.column, floor.width, floor.row + 1, floor.storey};
}

Floor buildStorey(Blueprint& plan, const Floor& floor, const std::vector<int>& bays, const Storey& storey) {
    const bool narrowEnd = bays.front() == 4 || bays.back() == 4;
    const int thickness = narrowEnd ? 1 : storey.thickness;
    const int eaves = narrowEnd ? 0 : storey.eaves;
    const auto post = [&](int offset, int width, Role role) {
        buildPier(plan, floor.part(offset, width), storey.height, role);
    };
    post(eaves, thickness, Role::Post);
    post(floor.width - eaves - thickness, thickness, Role::Post);
    int offset = 0;
    for (const int bay : bays) {
        // Two planks share the post under their joint.
        if (offset > 0)
            post(offset - 1, 2, Role::InnerPost);
        if (storey.divided && bay == 10 && thickness == 1 && eaves == 0)
            post(offset + 4, 2, Role::InnerPost);
        offset += bay;
    }
    Floor deck =
        buildPlanks(plan, {floor.column, floor.width, floor.row + storey.height, floor.storey}, bays, Role::Deck);
    ++deck.storey;
    return deck;
}

void buildRoof(Blueprint& plan, Random& random, Floor floor, int ceiling) {
    adoptPart(plan, random, floor, ceiling, families::steppedPlanks);
}

void buildCrown(Blueprint& plan, Random& random, const Floor& floor, int ceiling) {
    adoptPart(plan, random, floor, ceiling, families::plainCrown);
}

} // namespace cairn
