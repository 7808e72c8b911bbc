#include "doom/feature_maps.h"

#include "common/error.h"
#include "doom/catalogue.h"
#include "doom/rooms.h"
#include "doom/study.h"

#include <map>

namespace cairn::doom {
namespace {

/// Tags are numbered from 1 in the order in which lines use them.
std::map<int, int> tagNumbersOf(const Map& map) {
    std::map<int, int> numbers;
    for (const Line& line : map.lines)
        if (line.tag != 0 && line.special != 0)
            numbers.emplace(line.tag, static_cast<int>(numbers.size()) + 1);
    return numbers;
}

/// Table 3.5. It has room for 31 tags, so later ones share their values with earlier ones.
Labels triggersOf(const Map& map, const Survey& survey) {
    const std::map<int, int> numbers = tagNumbersOf(map);
    const auto codeOf = [&](int base, int tag) {
        return base + (numbers.contains(tag) ? (numbers.at(tag) - 1) % 31 + 1 : 0);
    };
    std::map<int, int> targets;
    for (const Line& line : map.lines)
        if (const Action action = actionOf(line.special);
            line.tag != 0 && (action == Action::RemoteDoor || action == Action::Lift))
            targets[line.tag] = codeOf(action == Action::Lift ? 64 : 32, line.tag);
    Labels triggers = gridLike<std::uint8_t>(survey.sectors(), [&](int x, int y) {
        const int sector = survey.sectors().at(x, y);
        return sector >= 0 && targets.contains(map.sector(sector).tag) ? targets.at(map.sector(sector).tag) : 0;
    });
    for (const Line& line : map.lines) {
        // In the order of Action.
        const std::array<int, 9> codes = {
            0, 16, 10, 12, 14, codeOf(128, line.tag), codeOf(128, line.tag), codeOf(192, line.tag), kOn};
        if (const int code = codes[static_cast<std::size_t>(actionOf(line.special))]; code > 0)
            survey.trace(map.vertex(line.from), map.vertex(line.to),
                         [&](Pixel p) { triggers.at(p.x, p.y) = static_cast<std::uint8_t>(code); });
    }
    return triggers;
}

char letterOf(const Thing& thing) {
    return thing.type == kPlayerStart       ? '<'
           : thing.type == kTeleportLanding ? 'T'
           : thing.type == kBarrel          ? 'B'
                                            : groupOf(thing.type).letter;
}

char letterOf(const Map& map, const Line& line) {
    // In the order of Action.
    constexpr std::string_view kLetters = " +LLL  t>";
    if (const char letter = kLetters[static_cast<std::size_t>(actionOf(line.special))]; letter != ' ')
        return letter;
    if (line.isWall())
        return 'X';
    return map.sector(map.sectorOf(line.front)).floor != map.sector(map.sectorOf(line.back)).floor ? ',' : '.';
}

} // namespace

Labels FeatureMaps::walkable() const {
    return gridLike<std::uint8_t>(floor,
                                  [&](int x, int y) { return floor.at(x, y) > kOn / 2 && wall.at(x, y) <= kOn / 2; });
}

FeatureMaps FeatureMaps::changed(const std::function<Labels(const Labels&)>& change) const {
    return {change(floor), change(wall), change(height), change(things), change(triggers)};
}

FeatureMaps FeatureMaps::within(const std::vector<Pixel>& part) const {
    const auto across = std::ranges::minmax(part, {}, &Pixel::x);
    const auto down = std::ranges::minmax(part, {}, &Pixel::y);
    return changed([&](const Labels& layer) {
        Labels cut(across.max.x - across.min.x + 1, down.max.y - down.min.y + 1);
        for (const Pixel p : part)
            cut.at(p.x - across.min.x, p.y - down.min.y) = layer.at(p.x, p.y);
        return cut;
    });
}

FeatureMaps featureMapsOf(const Map& map) {
    return featureMapsOf(map, Survey(map, kUnitsPerPixel));
}

FeatureMaps featureMapsOf(const Map& map, const Survey& survey) {
    std::map<int, std::uint8_t> greys;
    for (const Sector& sector : map.sectors)
        greys[sector.floor] = 0;
    std::size_t rank = 0;
    for (auto& [floor, grey] : greys)
        grey = static_cast<std::uint8_t>(std::max<std::size_t>(1, ++rank * kOn / greys.size()));
    const auto greyOf = [&](int sector) { return sector < 0 ? std::uint8_t{0} : greys.at(map.sector(sector).floor); };
    const Labels blank(survey.sectors().width, survey.sectors().height);
    FeatureMaps maps{blank, blank,
                     gridLike<std::uint8_t>(blank, [&](int x, int y) { return greyOf(survey.sectors().at(x, y)); }),
                     blank, triggersOf(map, survey)};
    for (const Line& line : map.lines) {
        survey.trace(map.vertex(line.from), map.vertex(line.to), [&](Pixel p) {
            if (line.isWall())
                maps.wall.at(p.x, p.y) = kOn;
            if (maps.height.at(p.x, p.y) == 0)
                maps.height.at(p.x, p.y) = greyOf(std::max(map.sectorOf(line.front), map.sectorOf(line.back)));
        });
    }
    maps.floor = gridLike<std::uint8_t>(blank, [&](int x, int y) { return maps.height.at(x, y) > 0 ? kOn : 0; });
    for (const Thing& thing : map.things)
        if (const Pixel p = survey.pixelOf(thing.x, thing.y); blank.contains(p.x, p.y) && thingCodeOf(thing.type) > 0)
            maps.things.at(p.x, p.y) = static_cast<std::uint8_t>(thingCodeOf(thing.type));
    return maps;
}

std::vector<FeatureMaps> floorsOf(const FeatureMaps& maps) {
    constexpr std::size_t kMostFloors = 2000;
    const Regions regions = regionsOf(maps.floor, true);
    if (regions.areas.size() > kMostFloors)
        throw Error("has a map of more than 2,000 floors");
    const auto parts = pixelsByNumber(regions.numbers, regions.areas.size());
    std::vector<FeatureMaps> floors;
    std::ranges::transform(parts, std::back_inserter(floors), [&](const auto& part) { return maps.within(part); });
    return floors;
}

FeatureMaps floorOfOutline(const Labels& outline) {
    const Labels floor = gridLike<std::uint8_t>(outline, [&](int x, int y) { return outline.at(x, y) != 0 ? kOn : 0; });
    const Labels wall = gridLike<std::uint8_t>(floor, [&](int x, int y) {
        bool atEdge = false;
        for (int i = 0; i < 9; ++i)
            atEdge = atEdge || valueAt(floor, x + i % 3 - 1, y + i / 3 - 1) == 0;
        return atEdge ? floor.at(x, y) : 0;
    });
    const Labels blank(floor.width, floor.height);
    return {floor, wall, floor, blank, blank};
}

std::string textFormOf(const Map& map) {
    return textFormOf(map, Survey(map, kUnitsPerPixel));
}

std::string textFormOf(const Map& map, const Survey& survey) {
    const std::map<int, int> numbers = tagNumbersOf(map);
    const auto markOf = [&](int tag) {
        return static_cast<char>('-' + (numbers.contains(tag) ? (numbers.at(tag) - 1) % 64 + 1 : 0));
    };
    using Tile = std::array<char, 2>;
    Grid<Tile> tiles = gridLike<Tile>(survey.sectors(), [&](int x, int y) {
        if (survey.sectors().at(x, y) < 0)
            return Tile{'-', '-'};
        const Sector& sector = map.sector(survey.sectors().at(x, y));
        constexpr std::array<int, 5> kDamaging = {4, 5, 7, 11, 16};
        return Tile{'.', std::ranges::count(kDamaging, sector.special) > 0 ? '~' : markOf(sector.tag)};
    });
    for (const char wanted : std::string_view(",X+Lt>")) {
        for (const Line& line : map.lines) {
            if (letterOf(map, line) == wanted)
                survey.trace(map.vertex(line.from), map.vertex(line.to), [&](Pixel p) {
                    Tile& tile = tiles.at(p.x, p.y);
                    tile = {wanted, line.special != 0 ? markOf(line.tag) : tile[1]};
                });
        }
    }
    for (const Thing& thing : map.things)
        if (const Pixel p = survey.pixelOf(thing.x, thing.y); tiles.contains(p.x, p.y) && letterOf(thing) != '.')
            tiles.at(p.x, p.y)[0] = letterOf(thing);
    std::string text;
    forEachPixel(tiles,
                 [&](int x, int y) { text.append(tiles.at(x, y).data(), 2).append(x + 1 == tiles.width ? "\n" : ""); });
    return text;
}

} // namespace cairn::doom
