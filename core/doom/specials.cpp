#include "doom/specials.h"

#include <array>
#include <map>
#include <vector>

namespace cairn::doom {
namespace {

struct Family {
    Effect effect;
    int amount;
    /// Walked over once and repeatedly, switched once and repeatedly, and shot.
    std::array<std::vector<int>, 5> numbers;
};

std::map<int, Special> numberedSpecials() {
    using enum Effect;
    const std::vector<Family> families = {
        {Exit, 0, {{{52, 124}, {}, {11, 51}, {}, {197, 198}}}},
        {Teleport, 0, {{{39, 207}, {97, 208}, {174, 209}, {195, 210}}}},
        {TeleportToLine, 0, {{{243, 262}, {244, 263}}}},
        {OpenDoor,
         0,
         {{{2, 4, 108, 109, 16}, {86, 90, 105, 106, 76}, {29, 103, 111, 112, 175}, {61, 63, 114, 115, 196}, {46}}}},
        {Crush, 0, {{{6, 25, 141}, {73, 77, 150}, {49, 164, 165}, {183, 184, 185}}}},
        {RaiseCeiling, 0, {{{40}, {151}, {166}, {186}}}},
        {FloorToLowest, 0, {{{10, 121, 38, 37}, {88, 120, 82, 84}, {21, 122, 23, 159}, {62, 123, 60, 177}}}},
        {FloorToHighest, 0, {{{19}, {83}, {102}, {45}}}},
        {FloorToHighest, 8, {{{36}, {98}, {71}, {70}}}},
        {FloorToNext, 0, {{{119, 130, 22}, {128, 129, 95}, {18, 131, 20}, {69, 132, 68}, {47}}}},
        {FloorToNextBelow, 0, {{{219}, {220}, {221}, {222}}}},
        {FloorToCeiling, 0, {{{5, 56}, {91, 94, 212}, {101, 55}, {64, 65, 211}, {24}}}},
        {FloorBy, 24, {{{58, 59, 143}, {92, 93, 148}, {15, 160, 161}, {66, 179, 180}}}},
        {FloorBy, 32, {{{144}, {149}, {14}, {67}}}},
        // By the height of a texture, which the map does not hold.
        {FloorBy, 128, {{{30}, {96}, {158}, {176}}}},
        {FloorBy, 512, {{{142}, {147}, {140}, {178}}}},
        {FloorBothWays, 0, {{{53, 227, 231, 235}, {87, 228, 232, 236}, {162, 229, 233, 237}, {181, 230, 234, 238}}}},
        {Stairs, 8, {{{8}, {256}, {7}, {258}}}},
        {Stairs, 16, {{{100}, {257}, {127}, {259}}}},
        {Donut, 0, {{{146}, {155}, {9}, {191}}}}};
    std::map<int, Special> all;
    for (const Family& family : families)
        for (std::size_t way = 0; way < family.numbers.size(); ++way)
            for (const int number : family.numbers[way])
                all[number] = {family.effect,
                               way < 2 ? Activation::Walk : way < 4 ? Activation::Use : Activation::Gun,
                               way % 2 == 1,
                               false,
                               0,
                               family.amount};
    for (const auto& [number, keys] : std::map<int, int>{{1, 0},
                                                         {31, 0},
                                                         {117, 0},
                                                         {118, 0},
                                                         {26, BlueKey},
                                                         {32, BlueKey},
                                                         {27, YellowKey},
                                                         {34, YellowKey},
                                                         {28, RedKey},
                                                         {33, RedKey}})
        all[number] = {OpenDoor, Activation::Use, true, true, keys};
    for (const auto& [number, keys] : std::map<int, int>{
             {99, BlueKey}, {133, BlueKey}, {134, RedKey}, {135, RedKey}, {136, YellowKey}, {137, YellowKey}})
        all[number] = {OpenDoor, Activation::Use, true, false, keys};
    for (const int number : {125, 126, 268, 269})
        all[number] = {Teleport, Activation::Monster};
    return all;
}

/// Boom packs a special's kind, its activation and its target into the bits of numbers from 0x2F80.
Special generalised(int number) {
    using enum Effect;
    const int way = (number & 7) / 2;
    Special special{Crush,
                    way == 0   ? Activation::Walk
                    : way == 2 ? Activation::Gun
                               : Activation::Use,
                    number % 2 == 1, way == 3};
    const bool up = (number & 0x40) != 0;
    if (number >= 0x6000) {
        constexpr std::array kTargets{FloorToHighest, FloorToLowest, FloorToNext, FloorToCeiling,
                                      FloorToCeiling, FloorBy,       FloorBy,     FloorBy};
        const auto target = static_cast<std::size_t>(number >> 7 & 7);
        special.effect = kTargets[target] == FloorToNext && !up ? FloorToNextBelow : kTargets[target];
        special.amount = (up ? 1 : -1) * (target == 5 ? 128 : target == 6 ? 24 : target == 7 ? 32 : 0);
    } else if (number >= 0x4000) {
        special.effect = up ? RaiseCeiling : None;
    } else if (number >= 0x3C00) {
        special.effect = (number >> 5 & 3) == 3 ? None : OpenDoor;
    } else if (number >= 0x3800) {
        constexpr std::array kLocks{AnyKey, RedKey, BlueKey, YellowKey, RedKey, BlueKey, YellowKey, AllKeys};
        special.effect = OpenDoor;
        special.keys = kLocks[static_cast<std::size_t>(number >> 6 & 7)];
    } else if (number >= 0x3400) {
        special.effect = (number >> 8 & 3) == 3 ? FloorBothWays : FloorToLowest;
    } else if (number >= 0x3000) {
        special.effect = Stairs;
        special.amount =
            ((number & 0x100) != 0 ? 1 : -1) * std::array{4, 8, 16, 24}[static_cast<std::size_t>(number >> 6 & 3)];
    }
    return special;
}

} // namespace

Special specialOf(int number) {
    constexpr int kLastNumbered = 272;
    constexpr int kFirstGeneralised = 0x2F80;
    constexpr int kLastGeneralised = 0x7FFF;
    static const std::map<int, Special> numbered = numberedSpecials();
    if (const auto found = numbered.find(number); found != numbered.end())
        return found->second;
    if (number >= kFirstGeneralised && number <= kLastGeneralised)
        return generalised(number);
    return {number <= kLastNumbered ? Effect::None : Effect::Unknown};
}

int keyBitOf(int thingType) {
    switch (thingType) {
    case 5:
    case 40:
        return BlueKey;
    case 6:
    case 39:
        return YellowKey;
    case 13:
    case 38:
        return RedKey;
    default:
        return 0;
    }
}

} // namespace cairn::doom
