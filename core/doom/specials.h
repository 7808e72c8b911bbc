#pragma once

#include <cstdint>

/// What the line specials of DOOM and Boom do, as far as it bears on where a player can go.
namespace cairn::doom {

/// Stands for a script, or any other action that has no number in DOOM.
constexpr int kForeignSpecial = 0x2F00;

enum class Activation : std::uint8_t { Use, Walk, Gun, Monster };

enum class Effect : std::uint8_t {
    /// Light, scrolling, or whatever only shuts a way.
    None,
    Unknown,
    Exit,
    Teleport,
    TeleportToLine,
    Crush,
    OpenDoor,
    RaiseCeiling,
    FloorToLowest,
    FloorToHighest,
    FloorToNext,
    FloorToNextBelow,
    FloorToCeiling,
    /// By `amount`, which may be negative.
    FloorBy,
    /// Between its lowest and its highest neighbour.
    FloorBothWays,
    /// Each `amount` above the last.
    Stairs,
    Donut,
};

/// Bits of a set of keys. A card and a skull of one colour count as one.
enum KeyBit : std::uint8_t { BlueKey = 1, YellowKey = 2, RedKey = 4, AllKeys = 7, AnyKey = 8 };

struct Special {
    Effect effect = Effect::None;
    Activation activation = Activation::Use;
    bool repeats = false;
    /// Whether it acts on the sector behind its line, and not on those with its tag.
    bool manual = false;
    int keys = 0;
    int amount = 0;
};

[[nodiscard]] Special specialOf(int number);

/// 0 for a thing that is no key.
[[nodiscard]] int keyBitOf(int thingType);

} // namespace cairn::doom
