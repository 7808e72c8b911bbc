#include "doom/catalogue.h"

#include <algorithm>

namespace cairn::doom {

const std::vector<ThingGroup>& thingGroups() {
    using enum ThingKind;
    static const std::vector<ThingGroup> groups = {
        {Other, "others", '.', {88, 11, 1, 2, 3, 4, 89, 87, 14}},
        {Key, "keys", 'K', {5, 40, 13, 38, 6, 39}},
        {Decoration, "decorations", ':', {10, 12, 34, 22, 21, 18, 19, 20, 23, 15, 62, 60, 59, 61, 63, 79, 80, 24, 81}},
        {Obstacle, "obstacles", ':', {2035, 70, 43, 35, 41, 28, 42, 2028, 53, 52, 78, 75, 77, 76,
                                      50,   74, 73, 51, 49, 25, 54, 29,   55, 56, 31, 36, 57, 33,
                                      37,   86, 27, 47, 44, 45, 30, 46,   32, 85, 48, 26}},
        {Monster,
         "monsters",
         'E',
         {68, 64, 3003, 3005, 65, 72, 16, 3002, 3004, 9, 69, 3001, 3006, 67, 71, 66, 58, 7, 84}},
        {Ammunition, "ammunitions", 'A', {2007, 2048, 2046, 2049, 2047, 17, 2010, 2008}},
        {Weapon, "weapons", 'W', {2006, 2002, 2005, 2004, 2003, 2001, 82}},
        {Powerup, "powerups", 'H', {8, 2019, 2018, 2012, 2025, 2011}},
        {Artifact, "artifacts", 'H', {2023, 2026, 2014, 2024, 2022, 2045, 83, 2013, 2015}}};
    return groups;
}

const ThingGroup& groupOf(int type) {
    const auto found = std::ranges::find_if(
        thingGroups(), [&](const ThingGroup& group) { return std::ranges::count(group.types, type) > 0; });
    return found == thingGroups().end() ? thingGroups().front() : *found;
}

int thingCodeOf(int type) {
    int code = 0;
    for (const ThingGroup& group : thingGroups())
        for (const int known : group.types)
            if (++code; known == type)
                return code;
    return 0;
}

Action actionOf(int special) {
    using enum Action;
    static const std::vector<std::pair<Action, std::vector<int>>> table = {
        {Door, {1, 31, 117, 118}},
        {BlueDoor, {26, 32}},
        {RedDoor, {28, 33}},
        {YellowDoor, {27, 34}},
        {RemoteDoor, {2,   3,   4,   16,  29,  42,  46,  50,  61,  63,  75,  76,  86,  90,  99,  103, 105,
                      106, 107, 108, 109, 110, 111, 112, 113, 114, 115, 116, 133, 134, 135, 136, 137}},
        {Lift, {10, 21, 62, 88, 120, 121, 122, 123}},
        {Teleport, {39, 97, 125, 126}},
        {Exit, {11, 51, 52, 124}}};
    for (const auto& [action, specials] : table)
        if (std::ranges::count(specials, special) > 0)
            return action;
    return None;
}

} // namespace cairn::doom
