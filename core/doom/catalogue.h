#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

/// What the numbers of things and of line specials mean.
namespace cairn::doom {

constexpr int kPlayerStart = 1;
/// Players 2 to 4 start at the things of those numbers.
constexpr int kLastPlayerStart = 4;
constexpr int kDeathmatchStart = 11;
constexpr int kTeleportLanding = 14;
constexpr int kBarrel = 2035;
constexpr int kExitSwitch = 11;
/// A thing's flag.
constexpr int kNotInSinglePlayer = 16;
constexpr int kMostThingCode = 123;

[[nodiscard]] constexpr bool isStart(int type) {
    return (type >= kPlayerStart && type <= kLastPlayerStart) || type == kDeathmatchStart;
}

enum class ThingKind : std::uint8_t {
    Other,
    Key,
    Decoration,
    Obstacle,
    Monster,
    Ammunition,
    Weapon,
    Powerup,
    Artifact
};

struct ThingGroup {
    ThingKind kind;
    /// As the thesis's features spell it.
    std::string_view name;
    /// Its character in the text form.
    char letter;
    std::vector<int> types;
};

/// Types are in the order of the thesis's tables 3.2 to 3.4, which number them from 1.
[[nodiscard]] const std::vector<ThingGroup>& thingGroups();
/// Unknown types count as other.
[[nodiscard]] const ThingGroup& groupOf(int type);
/// Its value in the things map; 0 for an unknown type.
[[nodiscard]] int thingCodeOf(int type);

enum class Action : std::uint8_t { None, Door, BlueDoor, RedDoor, YellowDoor, RemoteDoor, Lift, Teleport, Exit };
/// None for the specials that the thesis leaves out.
[[nodiscard]] Action actionOf(int special);

} // namespace cairn::doom
