#include "birds/dataset/storeys.h"

namespace cairn {

Storey randomStorey(Random& random, int maxHeight) {
    Storey storey;
    storey.thickness = random.pick({1, 1, 1, 1, 2});
    storey.height = storey.thickness == 1 ? random.pick({2, 2, 3, 4, 4, 4, 4, 4, 5, 6, 8, 8, 10})
                                          : random.pick({2, 2, 3, 4, 4, 4, 5, 6, 8});
    if (storey.height > maxHeight)
        storey.height = maxHeight >= 4 ? 4 : 2;
    storey.eaves = random.pick({0, 0, 1});
    storey.divided = random.chance(0.12);
    return storey;
}

std::vector<int> randomBays(Random& random, int width) {
    static const std::vector<std::vector<int>> kLayouts = {
        {4},       {8},       {10},        {4, 4, 4},    {8, 8},     {4, 8, 4},   {4, 10, 4},     {10, 10},
        {8, 4, 8}, {8, 8, 8}, {10, 4, 10}, {4, 8, 8, 4}, {8, 10, 8}, {10, 8, 10}, {4, 10, 10, 4}, {10, 10, 10}};
    std::vector<std::vector<int>> fitting;
    for (const std::vector<int>& bays : kLayouts) {
        int sum = 0;
        for (const int bay : bays)
            sum += bay;
        if (sum == width)
            fitting.push_back(bays);
    }
    return fitting.empty() ? std::vector<int>{} : random.pick(fitting);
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
    const int step = floor.width > 12 ? 4 : 2;
    for (int width = floor.width - step; width >= 2 && floor.row < ceiling; width -= width > 10 ? step : 2) {
        const std::vector<int> bays = width == 2 ? std::vector<int>{2} : randomBays(random, width);
        if (!bays.empty())
            floor = buildPlanks(plan, floor.middle(width), bays, Role::Trim);
        if (width == 4 && random.chance(0.5))
            break;
    }
}

void buildCrown(Blueprint& plan, Random& random, const Floor& floor, int ceiling) {
    const int room = ceiling - floor.row;
    if (room < 2)
        return;
    const auto pair = [&](int offset, int width, int height) {
        buildPier(plan, floor.part(offset, width), height, Role::Trim);
        buildPier(plan, floor.part(floor.width - offset - width, width), height, Role::Trim);
    };
    const int choice = random.between(0, 9);
    if (choice < 3 && floor.width >= 8) {
        for (int offset = 0; 2 * offset + 6 <= floor.width; offset += 4)
            pair(offset, 2, 2);
    } else if (choice < 5 && floor.width >= 4) {
        pair(0, 1, room >= 4 && floor.width >= 8 ? random.pick({2, 4}) : 2);
    } else if (choice < 6) {
        buildPier(plan, floor.middle(2), room >= 4 ? random.pick({2, 4}) : 2, Role::Trim);
    } else if (choice < 9) {
        buildRoof(plan, random, floor, ceiling);
    }
}

} // namespace cairn
