#pragma once

#include "doom/map.h"

/// What a map's monsters ask of a player, and what its items give.
namespace cairn::doom {

/// Bits of a thing's flags.
constexpr int kEasySkill = 1;
constexpr int kMiddleSkill = 2;
constexpr int kHardSkill = 4;
constexpr int kAllSkills = 7;

struct Monster {
    int type;
    int health;
    /// The builder uses it once the player has this many weapons, from this difficulty on.
    int weapons;
    double leastDifficulty;
    bool wide;
};

[[nodiscard]] const std::vector<Monster>& monsterTable();

struct Balance {
    int monsters = 0;
    int monsterHealth = 0;
    /// What all ammunition deals on average if every shot hits. The start's 50 bullets and what monsters drop are
    /// extra.
    int damage = 0;
    int healing = 0;
};

[[nodiscard]] Balance balanceOf(const std::vector<Thing>& things, int skill);

} // namespace cairn::doom
