#include "doom/stocking.h"

#include "doom/balance.h"
#include "doom/catalogue.h"
#include "doom/survey.h"

#include <algorithm>
#include <numeric>

// Rooms are stocked in the order in which they open. A weapon lies at the start or beside a key, which nobody can
// pass by, and a room's monsters are those that the weapons before its zone can handle. A monster comes only once the
// rooms up to its own hold the ammunition for it and for all before it, on each skill at which it appears.
namespace cairn::doom {
namespace {

enum Item : std::uint16_t {
    Backpack = 8,
    SuperShotgun = 82,
    Shotgun = 2001,
    Chaingun = 2002,
    Launcher = 2003,
    Shells = 2008,
    Stimpack = 2011,
    Medikit = 2012,
    Soulsphere = 2013,
    Helmet = 2015,
    Armour = 2018,
    MegaArmour = 2019,
    Berserk = 2023,
    RocketBox = 2046,
    BulletBox = 2048,
    ShellBox = 2049
};

/// Ammunition deals this many times the monsters' health, and health packs heal this share of it.
constexpr double kAmmunitionMargin = 1.7;
constexpr double kHealingShare = 0.09;
/// No monster starts nearer to the player than this many tiles.
constexpr int kSafeDistance = 10;
/// It waits until it sees the player, so that one shot does not wake the whole map.
constexpr int kAmbush = 8;
/// In health. Weak monsters count for this much, or rooms would be packed with them.
constexpr int kLeastMonsterCost = 120;

class Stocker {
public:
    Stocker(const Layout& layout, const Labels& hints, double difficulty, Random& random)
        : m_layout(layout), m_difficulty(difficulty), m_random(random), m_places(layout.rooms.size()),
          m_taken(hints.width, hints.height) {
        forEachPixel(hints, [&](int x, int y) {
            // On the edge of a sunken middle, a thing would lie too low to be picked up.
            const auto isLevel = [&](int dx, int dy) {
                return layout.middles.at(x - dx, y - dy) == layout.middles.at(x, y);
            };
            if (layout.isClear({x, y}, 1) && isLevel(1, 0) && isLevel(0, 1) && isLevel(1, 1))
                m_places[static_cast<std::size_t>(layout.owners.at(x, y))].push_back({x, y});
        });
        for (std::vector<Pixel>& places : m_places) {
            random.shuffle(places);
            std::ranges::stable_sort(places, std::greater(), [&](Pixel p) { return hints.at(p.x, p.y) / 32; });
        }
        for (const Gate& gate : layout.gates)
            if (gate.kind != Gate::Kind::Window)
                m_ways.push_back(gate);
    }

    std::vector<Thing> stock(int torch) {
        std::vector<int> order(m_layout.rooms.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, {},
                                 [&](int i) { return std::pair(m_layout.room(i).zone, m_layout.room(i).depth); });
        m_start = deepestIn(m_layout.start);
        put(kPlayerStart, m_start, m_layout.start);
        arm(Shotgun, m_layout.start, m_start, 0);
        if (m_difficulty > 0.55)
            arm(Chaingun, m_layout.start, m_start, 0);
        for (const int room : order)
            if (m_layout.room(room).key)
                addKey(room);
        place(Armour, order[order.size() / 3]);
        for (const int room : order) {
            if (m_layout.room(room).secret) {
                place(m_random.pick({Soulsphere, MegaArmour, Berserk}), room);
                place(m_random.pick({Backpack, ShellBox}), room);
                continue;
            }
            m_opened.insert(m_opened.begin(), room);
            addMonsters(room);
            if (m_random.chance(0.4))
                place(Helmet, room);
            addTorches(room, torch);
        }
        addOtherStarts(order);
        return std::move(m_things);
    }

private:
    [[nodiscard]] const std::vector<Pixel>& placesIn(int room) const {
        return m_places[static_cast<std::size_t>(room)];
    }
    static double distanceBetween(Pixel a, Pixel b) { return std::hypot(a.x - b.x, a.y - b.y); }

    [[nodiscard]] Pixel nearestWay(Pixel p, int room) const {
        return std::ranges::min(m_ways, {},
                                [&](const Gate& gate) {
                                    return std::pair(std::ranges::count(gate.rooms, room) == 0 ||
                                                         gate.kind == Gate::Kind::Hidden,
                                                     distanceBetween(gate.at, p));
                                })
            .at;
    }

    [[nodiscard]] Pixel deepestIn(int room) const {
        return std::ranges::max(placesIn(room), {}, [&](Pixel p) {
            return std::tuple(m_taken.at(p.x, p.y) == 0, m_layout.isClear(p, 2),
                              distanceBetween(nearestWay(p, room), p));
        });
    }

    /// The engine stops in a network game without them. They are not solid, so where room is short they may share a
    /// place.
    void addOtherStarts(const std::vector<int>& order) {
        constexpr std::size_t kFewestForDeathmatch = 4;
        constexpr std::size_t kMostForDeathmatch = 8;
        const auto hasRoom = [&](Pixel p) { return m_taken.at(p.x, p.y) == 0 && m_layout.isClear(p, 1); };
        std::vector<std::pair<Pixel, int>> places{{m_start, m_layout.start}};
        for (int player = kPlayerStart + 1; player <= kLastPlayerStart; ++player)
            for (const int room : order) {
                const Pixel p = std::ranges::min(placesIn(room), {}, [&](Pixel one) {
                    return std::pair(!hasRoom(one), distanceBetween(one, m_start));
                });
                if (!hasRoom(p))
                    continue;
                put(player, p, room);
                places.emplace_back(p, room);
                break;
            }
        std::vector<std::pair<Pixel, int>> apart;
        for (std::size_t i = 0; i < order.size(); i += order.size() / kMostForDeathmatch + 1)
            if (const Pixel p = deepestIn(order[i]); !m_layout.room(order[i]).secret && hasRoom(p))
                apart.emplace_back(p, order[i]);
        for (std::size_t i = 0; apart.size() < kFewestForDeathmatch; ++i)
            apart.push_back(places[i % places.size()]);
        for (const auto& [p, room] : apart)
            put(kDeathmatchStart, p, room);
    }

    /// It faces the way in.
    void put(int type, Pixel p, int room, int flags = kAllSkills) {
        const Pixel way = nearestWay(p, room);
        const auto eighths = static_cast<int>(std::lround(std::atan2(p.y - way.y, way.x - p.x) * 4 / std::numbers::pi));
        m_things.push_back({p.x * kUnitsPerPixel, -p.y * kUnitsPerPixel, (eighths + 8) % 8 * 45, type, flags});
        const bool large = type <= kLastPlayerStart || groupOf(type).kind == ThingKind::Monster;
        for (int i = 0; i < 9; ++i)
            if (large || i == 4)
                m_taken.at(p.x + i % 3 - 1, p.y + i / 3 - 1) = 1;
    }

    /// Items keep to the walls, where they can.
    bool place(int type, int room, int flags = kAllSkills) {
        const Pixel p = std::ranges::min(placesIn(room), {}, [&](Pixel one) {
            return std::pair(m_taken.at(one.x, one.y), m_layout.isClear(one, 2));
        });
        if (m_taken.at(p.x, p.y) != 0)
            return false;
        put(type, p, room, flags);
        return true;
    }

    void arm(int weapon, int room, Pixel nearby, int fromZone) {
        const Pixel way = nearestWay(nearby, room);
        put(weapon,
            std::ranges::min(placesIn(room), {},
                             [&](Pixel p) {
                                 return std::pair(m_taken.at(p.x, p.y),
                                                  1.5 * distanceBetween(p, nearby) + distanceBetween(p, way));
                             }),
            room);
        m_weapons.emplace_back(weapon, fromZone);
    }

    void addKey(int room) {
        const int key = m_layout.room(room).key.value_or(0);
        const Pixel at = deepestIn(room);
        put(kKeyColours.at(static_cast<std::size_t>(key)).thing, at, room);
        for (const int weapon : {Chaingun, SuperShotgun, Launcher})
            if (!has(weapon, key + 1))
                return arm(weapon, room, at, key + 1);
    }

    [[nodiscard]] bool has(int weapon, int zone) const {
        return std::ranges::any_of(m_weapons,
                                   [&](const auto& one) { return one.first == weapon && one.second <= zone; });
    }

    /// Whether the player could be seen from there at the start, with all doors shut.
    [[nodiscard]] bool threatensTheStart(Pixel p) const {
        const double length = distanceBetween(p, m_start);
        if (length < kSafeDistance)
            return true;
        const auto isShut = [&](Pixel tile) {
            return m_layout.ownerAt(tile) == Layout::kRock ||
                   (m_layout.ownerAt(tile) == Layout::kGate && std::ranges::any_of(m_ways, [&](const Gate& gate) {
                        return gate.kind >= Gate::Kind::Door && gate.kind <= Gate::Kind::Shortcut &&
                               std::ranges::count(gate.tiles(), tile) > 0;
                    }));
        };
        for (int step = 0; step < 3 * length; ++step)
            if (const double share = step / (3 * length); isShut({static_cast<int>(std::lerp(p.x, m_start.x, share)),
                                                                  static_cast<int>(std::lerp(p.y, m_start.y, share))}))
                return false;
        return true;
    }

    /// Adds items to the latest rooms that have space, until the skill has `wanted` of what `worth` counts.
    bool supply(int skill, double wanted, int Balance::* worth, const std::function<int()>& choose) {
        while (balanceOf(m_things, skill).*worth < wanted) {
            const int item = choose();
            if (std::ranges::none_of(m_opened, [&](int room) { return place(item, room, kAllSkills & ~(skill - 1)); }))
                return false;
        }
        return true;
    }

    void addMonsters(int number) {
        const Room& room = m_layout.room(number);
        const auto firepower = static_cast<int>(
            std::ranges::count_if(m_weapons, [&](const auto& one) { return one.second <= room.zone; }));
        std::vector<Monster> kinds;
        std::ranges::copy_if(monsterTable(), std::back_inserter(kinds), [&](const Monster& kind) {
            return kind.weapons <= firepower && kind.leastDifficulty <= m_difficulty;
        });
        const bool guarded = room.key || number == m_layout.exit;
        double budget =
            static_cast<double>(room.tiles.size()) * std::lerp(1.0, 5.5, m_difficulty) * (guarded ? 1.6 : 1);
        std::vector<Pixel> places = placesIn(number);
        std::erase_if(places,
                      [&](Pixel p) { return threatensTheStart(p) || distanceBetween(nearestWay(p, number), p) < 3; });
        // A room has a leading kind, as a fight that was planned has.
        const Monster leader = m_random.pick(kinds);
        for (const Pixel p : places) {
            const Monster kind = m_random.chance(0.45) ? leader : m_random.pick(kinds);
            if (m_taken.at(p.x, p.y) != 0 || kind.health > budget + 30 || !m_layout.isClear(p, kind.wide ? 2 : 1))
                continue;
            // Of every four, two are on all skills, one is added on the middle one, and one on the hardest.
            const int least = std::array{kEasySkill, kHardSkill, kEasySkill, kMiddleSkill}[m_monsters++ % 4];
            put(kind.type, p, number, (kAllSkills & ~(least - 1)) | kAmbush);
            const std::size_t index = m_things.size() - 1;
            budget -= std::max(kLeastMonsterCost, kind.health);
            if (!supplyAll(room.zone)) {
                m_things.erase(m_things.begin() + static_cast<std::ptrdiff_t>(index));
                return;
            }
        }
    }

    bool supplyAll(int zone) {
        const auto ammunition = [&] {
            const int roll = m_random.between(0, 9);
            return roll == 0 && has(Launcher, zone)  ? RocketBox
                   : roll < 3 && has(Chaingun, zone) ? BulletBox
                   : roll < 5 && m_difficulty > 0.5  ? ShellBox
                                                     : Shells;
        };
        return std::ranges::all_of(std::array{kEasySkill, kMiddleSkill, kHardSkill}, [&](int skill) {
            const int health = balanceOf(m_things, skill).monsterHealth;
            return supply(skill, kAmmunitionMargin * health, &Balance::damage, ammunition) &&
                   supply(skill, kHealingShare * health, &Balance::healing,
                          [&] { return m_random.pick({Stimpack, Stimpack, Medikit}); });
        });
    }

    /// In corners that are wide open, where they are in nobody's way.
    void addTorches(int room, int torch) {
        int left = m_random.pick({0, 2, 2, 4});
        for (const Pixel p : m_layout.room(room).tiles) {
            for (std::size_t heading = 0; heading < 4 && left > 0; ++heading) {
                const auto ownerAt = [&](int along, int across) {
                    return m_layout.ownerAt(stepped(p, heading, along, across));
                };
                const Pixel a = stepped(p, heading, 1, 1);
                const Pixel b = stepped(p, heading, 2, 2);
                const bool cornered = ownerAt(-1, 0) == Layout::kRock && ownerAt(0, -1) == Layout::kRock &&
                                      ownerAt(-1, 1) == Layout::kRock && ownerAt(1, -1) == Layout::kRock;
                const bool free = std::ranges::none_of(m_things, [&](const Thing& other) {
                    return std::abs(other.x - p.x * kUnitsPerPixel - 16) < 48 &&
                           std::abs(other.y + p.y * kUnitsPerPixel + 16) < 48;
                });
                if (!cornered || !free || !m_layout.isClear({std::max(a.x, b.x), std::max(a.y, b.y)}, 2))
                    continue;
                m_things.push_back({p.x * kUnitsPerPixel + 16, -p.y * kUnitsPerPixel - 16, 0, torch});
                for (int i = 0; i < 4; ++i)
                    m_taken.at(p.x + i % 2, p.y + i / 2) = 1;
                --left;
            }
        }
    }

    const Layout& m_layout;
    double m_difficulty;
    Random& m_random;
    /// For each room, the tiles whose top left corner has space for a thing, the most hinted first.
    std::vector<std::vector<Pixel>> m_places;
    Labels m_taken;
    std::vector<Gate> m_ways;
    /// The latest first.
    std::vector<int> m_opened;
    /// Each with the first zone in which the player has it.
    std::vector<std::pair<int, int>> m_weapons;
    std::vector<Thing> m_things;
    Pixel m_start;
    std::size_t m_monsters = 0;
};

} // namespace

std::vector<Thing> stock(const Layout& layout, const Labels& hints, const Theme& theme, double difficulty,
                         Random& random) {
    return Stocker(layout, hints, difficulty, random).stock(theme.torch);
}

} // namespace cairn::doom
