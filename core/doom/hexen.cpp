#include "doom/hexen.h"

#include "doom/catalogue.h"
#include "doom/survey.h"

#include <algorithm>
#include <map>
#include <optional>

namespace cairn::doom {
namespace {

/// DOOM's numbers when used and when walked over.
struct Counterpart {
    std::vector<int> hexen;
    int used;
    int walked;
};

const std::vector<Counterpart>& counterparts() {
    static const std::vector<Counterpart> table = {
        {{243, 74, 75}, 11, 52},
        {{244}, 51, 124},
        {{70, 71, 154}, 195, 97},
        {{11, 12, 13, 202}, 63, 90},
        {{62, 203, 206}, 62, 88},
        {{21}, 60, 82},
        {{242}, 45, 83},
        {{22}, 222, 220},
        {{25, 228}, 69, 128},
        {{238}, 64, 91},
        {{60, 207, 24}, 181, 87},
        {{252}, 186, 151},
        // Shutting doors, light, scrolling, mirrors, horizons, names of lines and the like.
        {{0,   9,   10,  100, 101, 102, 103, 109, 110, 111, 112, 113, 114, 115, 116,
          117, 120, 121, 182, 190, 208, 210, 211, 213, 221, 222, 225, 232, 233, 234},
         0,
         0}};
    return table;
}

/// From 0 for blue, yellow and red; -1 for no lock or another one.
int colourOfLock(int lock) {
    static const std::map<int, int> colours = {{2, 0},   {5, 0},   {130, 0}, {133, 0}, {3, 1},   {6, 1},
                                               {131, 1}, {134, 1}, {1, 2},   {4, 2},   {129, 2}, {132, 2}};
    return colours.contains(lock) ? colours.at(lock) : -1;
}

int numberFor(const HexenParts::Action& action) {
    const auto row = std::ranges::find_if(
        counterparts(), [&](const Counterpart& one) { return std::ranges::count(one.hexen, action.special) > 0; });
    if (row == counterparts().end())
        return kForeignSpecial;
    const Effect effect = specialOf(row->used).effect;
    const int lock = action.special == 13    ? action.arguments[3]
                     : action.special == 202 ? action.arguments[4]
                                             : action.lock;
    const bool manual = action.arguments[0] == 0;
    if (effect == Effect::None)
        return 0;
    if (lock != 0)
        return effect != Effect::OpenDoor || colourOfLock(lock) < 0
                   ? kForeignSpecial
                   : (manual ? std::array{26, 27, 28}
                             : std::array{99, 136, 134})[static_cast<std::size_t>(colourOfLock(lock))];
    if (action.activation == Activation::Monster)
        return effect == Effect::Teleport ? 126 : kForeignSpecial;
    if (action.activation == Activation::Gun)
        return effect == Effect::Exit ? 197 : effect == Effect::OpenDoor && !manual ? 46 : kForeignSpecial;
    if (manual && effect == Effect::OpenDoor)
        return 1;
    if (manual && effect != Effect::Exit && effect != Effect::Teleport)
        return kForeignSpecial;
    return action.activation == Activation::Use ? row->used : row->walked;
}

/// Hexen's teleporters name a thing, and DOOM's a sector. Returns the tag for each thing's id.
std::map<int, int> tagLandings(Map& map, const HexenParts& parts) {
    std::map<int, int> tags;
    const Extent extent = extentOf(map);
    const Survey survey(map, std::max(8, std::max(extent.high.x - extent.low.x, extent.high.y - extent.low.y) / 2048));
    int unused = std::ranges::max(map.sectors, {}, &Sector::tag).tag;
    for (std::size_t i = 0; i < map.things.size(); ++i) {
        Thing& thing = map.things[i];
        const Pixel at = survey.pixelOf(thing.x, thing.y);
        const int sector = valueAt(survey.sectors(), at.x, at.y, -1);
        if ((thing.type != kTeleportLanding && thing.type != 9043 && thing.type != 9044) || sector < 0)
            continue;
        thing.type = kTeleportLanding;
        int& tag = map.sectors[static_cast<std::size_t>(sector)].tag;
        tags[parts.thingIds[i]] = tag = tag != 0 ? tag : ++unused % 65536;
    }
    return tags;
}

} // namespace

void translateSpecials(Map& map, const HexenParts& parts) {
    std::optional<std::map<int, int>> landings;
    for (std::size_t i = 0; i < parts.actions.size(); ++i) {
        const HexenParts::Action& action = parts.actions[i];
        Line& line = map.lines[i];
        line.special = numberFor(action);
        const Effect effect = specialOf(line.special).effect;
        line.tag = effect == Effect::Exit || effect == Effect::None ? 0 : action.arguments[0];
        if (effect == Effect::Teleport) {
            landings = landings ? landings : tagLandings(map, parts);
            line.tag = action.arguments[0] == 0 ? action.arguments[1] : (*landings)[action.arguments[0]];
        }
    }
    // A plain wall carries the news that more goes on than the lines say.
    if (const auto plain = std::ranges::find(map.lines, 0, &Line::special); parts.thingsAct && plain != map.lines.end())
        plain->special = kForeignSpecial;
}

} // namespace cairn::doom
