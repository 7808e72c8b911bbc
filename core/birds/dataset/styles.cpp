#include "birds/dataset/styles.h"

#include "birds/dataset/storeys.h"

namespace cairn {
namespace {

/// The smallest storey: posts of 2 under a plank.
constexpr int kLowestStorey = 3;

Floor ground(int width) {
    return {-width / 2, width, 0, 0};
}

/// Storeys up to about row `ceiling`. Most repeat the one below, as a builder would have them.
Floor rise(Blueprint& plan, Random& random, Floor floor, int ceiling) {
    const std::vector<int> bays = randomBays(random, floor.width);
    Storey storey = randomStorey(random, ceiling - floor.row - 1);
    while (ceiling - floor.row >= kLowestStorey) {
        if (storey.height >= ceiling - floor.row || random.chance(0.35))
            storey = randomStorey(random, ceiling - floor.row - 1);
        if (floor.width == 4)
            storey.height = std::min(storey.height, 4);
        floor = buildStorey(plan, floor, bays, storey);
    }
    return floor;
}

void riseAndCrown(Blueprint& plan, Random& random, const Floor& floor, int ceiling) {
    buildCrown(plan, random, rise(plan, random, floor, ceiling - 2), ceiling);
}

/// A stretch of `floor` that is `least` to `most` cells narrower: in its middle, or else against one end.
Floor narrower(Random& random, const Floor& floor, int least, int most, bool centred) {
    std::vector<int> widths;
    for (const int width : {4, 8, 10, 12, 16, 18, 20, 24, 26})
        if (width <= floor.width - least && width >= floor.width - most)
            widths.push_back(width);
    if (widths.empty())
        return floor;
    const int width = random.pick(widths);
    return centred ? floor.middle(width) : floor.part(random.pick({0, floor.width - width}), width);
}

/// Builds on both ends of `floor`: the same twice, or one tall and one low.
void buildTwins(Blueprint& plan, Random& random, const Floor& floor, int width, int ceiling, bool symmetric) {
    const std::size_t first = plan.parts().size();
    riseAndCrown(plan, random, floor.part(0, width), ceiling);
    if (symmetric)
        plan.mirrorFrom(first);
    else
        riseAndCrown(plan, random, floor.part(floor.width - width, width), random.between(floor.row, ceiling));
}

void layTower(Blueprint& plan, Random& random, int height, bool symmetric) {
    Floor floor = ground(random.pick({8, 10, 10, 12, 16, 16, 18, 20}));
    if (random.chance(0.25))
        floor = buildPlanks(plan, floor, randomBays(random, floor.width), Role::Deck);
    if (floor.width > 10 || random.chance(0.5)) {
        floor = rise(plan, random, floor, random.between(height / 3, height * 2 / 3));
        floor = narrower(random, floor, 2, floor.width > 10 ? floor.width - 8 : 2, symmetric);
    }
    riseAndCrown(plan, random, floor, height);
}

void layPyramid(Blueprint& plan, Random& random, int height, bool symmetric) {
    Floor floor = ground(random.pick({16, 18, 20, 24, 26, 28}));
    const int tallestStorey = height > 20 ? 8 : 4;
    while (height - floor.row >= kLowestStorey) {
        const Storey storey = randomStorey(random, std::min(tallestStorey, height - floor.row - 1));
        floor = buildStorey(plan, floor, randomBays(random, floor.width), storey);
        if (floor.width == 4 || height - floor.row < kLowestStorey)
            break;
        floor = narrower(random, floor, 4, 8, symmetric || random.chance(0.3));
    }
    buildCrown(plan, random, floor, height);
}

void layBridge(Blueprint& plan, Random& random, int height, bool symmetric) {
    const std::vector<int> spans =
        random.pick<std::vector<int>>({{10, 10}, {8, 8}, {8, 8, 8}, {8, 10, 8}, {10, 8, 10}, {10, 10, 10}});
    int width = 0;
    for (const int span : spans)
        width += span;
    Floor floor = ground(width);
    const int clearance = std::min(random.pick({2, 4, 4, 6, 8, 8}), (height - 3) / 2 * 2);
    const bool footed = clearance >= 4 && random.chance(0.4);
    const bool capped = random.chance(0.5);
    int offset = 0;
    for (std::size_t pier = 0; pier <= spans.size(); ++pier) {
        const bool outer = pier == 0 || pier == spans.size();
        const Role role = outer ? Role::Post : Role::InnerPost;
        Floor top = floor.part(std::clamp(offset - 2, 0, width - 4), 4);
        if (footed)
            top = buildPier(plan, top, 2, role);
        buildPier(plan, top.middle(2), clearance - top.row, role);
        if (capped)
            plan.add({top.column, clearance, 4, 1}, Role::Trim, 0);
        offset += pier < spans.size() ? spans[pier] : 0;
    }
    floor.row = clearance + (capped ? 1 : 0);
    floor = buildPlanks(plan, floor, spans, Role::Deck);
    floor.storey = 1;
    if (random.chance(0.5))
        buildTwins(plan, random, floor, width >= 24 ? random.pick({4, 8, 8}) : 4, height, symmetric);
    else
        riseAndCrown(plan, random, narrower(random, floor, 8, width - 8, symmetric), height);
}

void layGate(Blueprint& plan, Random& random, int height, bool symmetric) {
    const int tower = random.pick({4, 4, 8, 8, 10});
    const int lintel = random.pick({8, 10});
    const int bearing = tower == 4 ? 2 : random.pick({1, 2});
    const Floor site = ground(2 * tower + lintel - 2 * bearing);
    const int ceiling = random.between(std::max(5, height / 3), std::max(5, height * 3 / 4));
    const Floor left = tower == 4 && random.chance(0.4) ? buildPier(plan, site.part(0, 4), ceiling / 4 * 4)
                                                        : rise(plan, random, site.part(0, tower), ceiling);
    plan.mirrorFrom(0);
    Floor top{site.column, site.width, left.row, std::max(1, left.storey)};
    const Floor arch = buildPlanks(plan, top.middle(lintel), {lintel}, Role::Trim);
    if (tower == 4 || random.chance(0.4)) {
        buildPier(plan, top.part(0, tower == 4 ? 1 : 2), 2, Role::Trim);
        plan.mirrorFrom(plan.parts().size() - 1);
        riseAndCrown(plan, random, arch, height);
    } else {
        buildTwins(plan, random, top, tower - bearing >= 8 ? 8 : 4, height, symmetric);
    }
}

void layHouse(Blueprint& plan, Random& random, int height, bool symmetric) {
    const int width = random.pick({10, 10, 16, 16, 18, 20, 20, 24});
    const Floor site = ground(width);
    const Floor attic = rise(plan, random, site, std::max(5, height - (width > 10 ? 4 : 3)));
    buildRoof(plan, random, attic, height);
    const int wing = width == 10 || (!symmetric && width <= 20) ? random.pick({8, 8, 10}) : 4;
    if (width > 20 || (symmetric && random.chance(0.5)))
        return;
    // A lean-to against the left wall, whose roof rests on posts of its own.
    const std::size_t first = plan.parts().size();
    riseAndCrown(plan, random, site.part(-wing - random.pick({0, 1}), wing), std::max(7, attic.row * 2 / 3));
    if (symmetric)
        plan.mirrorFrom(first);
}

} // namespace

const std::vector<Style>& styleTable() {
    static const std::vector<Style> table = {{"tower", 13, 31, layTower},
                                             {"pyramid", 7, 31, layPyramid},
                                             {"bridge", 7, 28, layBridge},
                                             {"gate", 8, 31, layGate},
                                             {"house", 8, 26, layHouse}};
    return table;
}

} // namespace cairn
