#include "doom/balance.h"

#include <algorithm>
#include <map>

namespace cairn::doom {

const std::vector<Monster>& monsterTable() {
    constexpr int kNever = 99;
    static const std::vector<Monster> table = {{3004, 20, 1, 0, false},     // Trooper
                                               {9, 30, 1, 0, false},        // Sergeant
                                               {3001, 60, 1, 0, false},     // Imp
                                               {3002, 150, 1, 0.15, true},  // Demon
                                               {65, 70, 2, 0.35, false},    // Commando
                                               {3006, 100, 2, 0.3, false},  // Lost soul
                                               {58, 150, 2, 0.5, true},     // Spectre
                                               {3005, 400, 2, 0.35, true},  // Cacodemon
                                               {66, 300, 3, 0.6, false},    // Revenant
                                               {69, 500, 3, 0.45, true},    // Hell knight
                                               {3003, 1000, 4, 0.75, true}, // Baron
                                               {71, 400, kNever, 0, true},  {67, 600, kNever, 0, true},
                                               {68, 500, kNever, 0, true},  {64, 700, kNever, 0, false},
                                               {16, 4000, kNever, 0, true}, {7, 3000, kNever, 0, true},
                                               {84, 50, kNever, 0, false}};
    return table;
}

Balance balanceOf(const std::vector<Thing>& things, int skill) {
    constexpr int kBullet = 10;
    constexpr int kShell = 70;
    constexpr int kRocket = 200;
    constexpr int kCell = 22;
    static const std::map<int, int> damage = {
        {2007, 10 * kBullet}, {2048, 50 * kBullet}, {2002, 20 * kBullet}, {2008, 4 * kShell},  {2049, 20 * kShell},
        {2001, 8 * kShell},   {82, 8 * kShell},     {2010, kRocket},      {2046, 5 * kRocket}, {2003, 2 * kRocket},
        {2047, 20 * kCell},   {17, 100 * kCell},    {2004, 40 * kCell},   {2006, 40 * kCell}};
    static const std::map<int, int> healing = {{2011, 10}, {2012, 25}, {2014, 1}};
    Balance balance;
    for (const Thing& thing : things) {
        if ((thing.flags & skill) == 0)
            continue;
        if (const auto monster = std::ranges::find(monsterTable(), thing.type, &Monster::type);
            monster != monsterTable().end()) {
            ++balance.monsters;
            balance.monsterHealth += monster->health;
        }
        balance.damage += damage.contains(thing.type) ? damage.at(thing.type) : 0;
        balance.healing += healing.contains(thing.type) ? healing.at(thing.type) : 0;
    }
    return balance;
}

} // namespace cairn::doom
