#include "doom/walk.h"

#include "common/text.h"
#include "doom/catalogue.h"
#include "doom/roaming.h"

#include <algorithm>
#include <cmath>

// The player roams as far as the map allows, and sets off every special within reach. That widens the heights that
// sectors can have, or leads to a teleporter's landing, and the roaming goes on. Keys are picked up one at a time, and
// only when nothing else helps. If no exit is reached, a second walk takes all that Cairn cannot follow to work in the
// player's favour: if that one gets out, Cairn cannot tell.
namespace cairn::doom {
namespace {

/// Less than the player's 16, since the lattice misses the middle of a narrow gap by up to 4.
constexpr double kLatticeRadius = 13;
constexpr int kBossBrain = 88;
constexpr int kEndingSector = 11;
constexpr const char* kHeretic = "the rules of Heretic, for which the map seems to be made";

/// What the death of all monsters of one type does on one map.
struct BossRule {
    /// Empty for any map.
    std::string_view map;
    int type;
    Special special;
    int tag;
};

constexpr std::array<BossRule, 9> kBossRules{{{"", kBossBrain, {Effect::Exit}, 0},
                                              {"E2M8", 16, {Effect::Exit}, 0},
                                              {"E3M8", 7, {Effect::Exit}, 0},
                                              {"E1M8", 3003, {Effect::FloorToLowest}, 666},
                                              {"E4M6", 16, {Effect::OpenDoor}, 666},
                                              {"E4M8", 7, {Effect::FloorToLowest}, 666},
                                              {"MAP07", 67, {Effect::FloorToLowest}, 666},
                                              {"MAP07", 68, {.effect = Effect::FloorBy, .amount = 128}, 667},
                                              {"", 72, {Effect::OpenDoor}, 666}}};

bool isPresent(const Thing& thing) {
    return (thing.flags & kNotInSinglePlayer) == 0 || thing.type == kPlayerStart;
}

std::vector<BossRule> bossRulesOf(const Map& map) {
    std::vector<BossRule> rules;
    std::ranges::copy_if(kBossRules, std::back_inserter(rules), [&](const BossRule& rule) {
        return (rule.map.empty() || rule.map == map.name) &&
               std::ranges::count(map.things, rule.type, &Thing::type) > 0;
    });
    return rules;
}

/// Heretic's maps have DOOM's format and the names of its episodes, and give other meanings to its numbers.
bool seemsHeretics(const Map& map) {
    const auto has = [&](std::initializer_list<int> types) {
        return std::ranges::any_of(map.things,
                                   [&](const Thing& thing) { return std::ranges::count(types, thing.type) > 0; });
    };
    // Its usual monsters are things that the first DOOM lacks. Its bosses are a key and the shotgun guy there.
    return map.name.size() == 4 && map.name.starts_with('E') &&
           (has({64, 65, 66, 68, 69, 70, 90, 92}) ||
            (map.name.ends_with("M8") && has({6, 9}) && bossRulesOf(map).empty()));
}

/// Empty if the map has nothing that the walk cannot follow.
std::string doubtOf(const Map& map) {
    if (seemsHeretics(map))
        return kHeretic;
    const auto has = [&](auto test) {
        return std::ranges::any_of(map.lines, [&](const Line& line) { return test(line.special); });
    };
    if (has([](int special) { return specialOf(special).effect == Effect::Unknown; }))
        return "scripts or specials that Cairn does not know";
    const bool conveyors = has([](int special) {
        return special == 252 || special == 253 || special == 216 || special == 217 || special == 247 || special == 248;
    });
    return std::ranges::count(map.things, kPlayerStart, &Thing::type) > 1 &&
                   (conveyors || std::ranges::count(map.things, kBarrel, &Thing::type) > 0)
               ? "doubles of the player, which may set off lines"
               : "";
}

class Walker {
public:
    Walker(const Map& map, const Footing& footing, Pixel start)
        : m_map(map), m_footing(footing), m_machinery(map), m_roaming(map, footing, start), m_stops{start},
          m_bosses(bossRulesOf(map)) {
        for (const Line& line : map.lines)
            if (const Special special = specialOf(line.special);
                special.effect > Effect::Unknown && special.activation != Activation::Monster)
                m_idle.push_back(&line);
        // This kind opens by itself after five minutes.
        for (int sector = 0; sector < std::ssize(map.sectors); ++sector)
            if (map.sector(sector).special == 14)
                m_machinery.setOff({Effect::OpenDoor}, {sector});
    }

    /// Lets doubles or scripts set off every line but the exits, and move every tagged sector.
    void assumeTheBest() {
        for (int sector = 0; sector < std::ssize(m_map.sectors); ++sector)
            if (m_map.sector(sector).tag != 0)
                m_machinery.free(sector);
        m_keys = AllKeys | AnyKey;
        for (const Thing& thing : m_map.things)
            if (thing.type == kTeleportLanding)
                m_roaming.arrive(m_footing.pixelOf(thing.x, thing.y), 0);
    }

    /// Until nothing more can be reached.
    void walk() {
        /// Freedoom's maps need 40 at most.
        constexpr int kMostRounds = 400;
        for (int round = 0; round < kMostRounds; ++round) {
            m_roaming.spread(m_machinery);
            const std::size_t before = m_idle.size() + m_bosses.size();
            std::erase_if(m_idle, [&](const Line* line) { return tryLine(*line); });
            std::erase_if(m_bosses, [&](const BossRule& rule) { return tryBoss(rule); });
            for (int sector = 0; sector < std::ssize(m_map.sectors); ++sector)
                if (m_map.sector(sector).special == kEndingSector)
                    reachExit(m_roaming.stepsInto(sector));
            if (!m_machinery.settle() && m_idle.size() + m_bosses.size() == before && !takeAKey())
                return;
        }
    }

    [[nodiscard]] std::optional<int> stepsToExit() const { return m_stepsToExit; }
    [[nodiscard]] const Roaming& roaming() const { return m_roaming; }

    /// From the start to each key that was needed, and on to the exit; 0 without keys.
    [[nodiscard]] int stepsByTheKeys() const {
        int steps = 0;
        for (std::size_t leg = 0; leg < m_stops.size() && m_stops.size() > 1; ++leg) {
            Walker from(m_map, m_footing, m_stops[leg]);
            from.m_keys = m_keys;
            from.walk();
            const int own = leg + 1 < m_stops.size() ? from.m_roaming.stepsTo(m_stops[leg + 1])
                                                     : from.m_stepsToExit.value_or(kUnreached);
            if (own == kUnreached)
                return 0;
            steps += own;
        }
        return steps;
    }

private:
    void reachExit(std::optional<int> steps) {
        if (steps)
            m_stepsToExit = std::min(m_stepsToExit.value_or(*steps), *steps);
    }

    [[nodiscard]] Spot inFrontOf(const Line& line, double distance) const {
        const Vertex a = m_map.vertex(line.from);
        const Vertex b = m_map.vertex(line.to);
        const double share = distance / std::max(1.0, std::hypot(b.x - a.x, b.y - a.y));
        return {(a.x + b.x) / 2.0 + (b.y - a.y) * share, (a.y + b.y) / 2.0 - (b.x - a.x) * share};
    }

    [[nodiscard]] int tagUnder(const Thing& thing) const {
        const Pixel at = m_footing.pixelOf(thing.x, thing.y);
        const int sector = valueAt(m_footing.survey().sectors(), at.x, at.y, -1);
        return sector < 0 ? -1 : m_map.sector(sector).tag;
    }

    /// By itself, or by the blast of a barrel.
    [[nodiscard]] bool crushesTheBrain(int tag) const {
        constexpr double kBlast = 128;
        for (const Thing& brain : m_map.things)
            if (brain.type == kBossBrain && std::ranges::any_of(m_map.things, [&](const Thing& thing) {
                    return (&thing == &brain || thing.type == kBarrel) && tagUnder(thing) == tag &&
                           std::hypot(thing.x - brain.x, thing.y - brain.y) < kBlast;
                }))
                return true;
        return false;
    }

    void teleport(const Line& line, Effect effect, int steps) {
        if (effect == Effect::TeleportToLine) {
            for (const Line& other : m_map.lines)
                if (const Spot spot = inFrontOf(other, 0); other.tag == line.tag && &other != &line && !other.isWall())
                    m_roaming.arrive(m_footing.pixelOf(spot.x, spot.y), steps);
            return;
        }
        for (const Thing& thing : m_map.things)
            if (thing.type == kTeleportLanding && tagUnder(thing) == line.tag)
                m_roaming.arrive(m_footing.pixelOf(thing.x, thing.y), steps);
    }

    bool tryLine(const Line& line) {
        const Special special = specialOf(line.special);
        if ((special.keys & ~m_keys) != 0)
            return false;
        const std::optional<int> steps = special.activation == Activation::Use ? m_roaming.stepsToUse(line)
                                         : special.activation == Activation::Walk
                                             ? m_roaming.stepsToCross(line)
                                             : m_roaming.stepsToShoot(inFrontOf(line, 1.5 * m_footing.unit()));
        if (!steps)
            return false;
        if (special.effect == Effect::Exit)
            reachExit(steps);
        else if (special.effect == Effect::Teleport || special.effect == Effect::TeleportToLine)
            teleport(line, special.effect, *steps);
        else if (special.effect == Effect::Crush)
            reachExit(crushesTheBrain(line.tag) ? steps : std::nullopt);
        else if (!special.manual)
            m_machinery.setOff(special, m_machinery.tagged(line.tag));
        else if (line.back != kNoSide)
            m_machinery.setOff(special, {m_map.sectorOf(line.back)});
        return true;
    }

    /// One that can be shot stands for all: the others come when they hear it.
    bool tryBoss(const BossRule& rule) {
        for (const Thing& thing : m_map.things) {
            const std::optional<int> steps =
                thing.type == rule.type ? m_roaming.stepsToShoot({1.0 * thing.x, 1.0 * thing.y}) : std::nullopt;
            if (!steps)
                continue;
            if (rule.special.effect == Effect::Exit)
                reachExit(steps);
            m_machinery.setOff(rule.special, m_machinery.tagged(rule.tag));
            return true;
        }
        return false;
    }

    bool takeAKey() {
        std::optional<Pixel> nearest;
        int key = 0;
        for (const Thing& thing : m_map.things) {
            const std::optional<Pixel> place =
                (keyBitOf(thing.type) & ~m_keys) != 0 && isPresent(thing) ? m_roaming.placeToTake(thing) : std::nullopt;
            if (place && (!nearest || m_roaming.stepsTo(*place) < m_roaming.stepsTo(*nearest))) {
                nearest = place;
                key = keyBitOf(thing.type);
            }
        }
        if (!nearest)
            return false;
        m_keys |= key | AnyKey;
        if (!m_stepsToExit)
            m_stops.push_back(*nearest);
        return true;
    }

    const Map& m_map;
    const Footing& m_footing;
    Machinery m_machinery;
    Roaming m_roaming;
    /// The start, and where each key was taken before the exit was found.
    std::vector<Pixel> m_stops;
    std::vector<const Line*> m_idle;
    std::vector<BossRule> m_bosses;
    int m_keys = 0;
    std::optional<int> m_stepsToExit;
};

} // namespace

std::string Walk::explain() const {
    if (playable())
        return "The exit is " + std::to_string(lengthToExit) + " units' walk from the start" +
               (thingsOutOfReach > 0
                    ? "; " + counted(static_cast<std::size_t>(thingsOutOfReach), "thing") + " out of reach"
                    : "");
    if (!doubt.empty())
        return "Cannot tell: the way out may depend on " + doubt;
    return !hasStart ? "There is no player start" : !hasExit ? "There is no exit" : "The exit cannot be reached";
}

Walk walkThrough(const Map& map) {
    // Of several starts the last is the player, and the others are its doubles.
    const auto start = std::find_if(map.things.rbegin(), map.things.rend(),
                                    [](const Thing& thing) { return thing.type == kPlayerStart; });
    Walk walk{start != map.things.rend(),
              std::ranges::any_of(map.lines,
                                  [](const Line& line) { return specialOf(line.special).effect == Effect::Exit; }) ||
                  std::ranges::count(map.sectors, kEndingSector, &Sector::special) > 0 ||
                  std::ranges::any_of(bossRulesOf(map),
                                      [](const BossRule& rule) { return rule.special.effect == Effect::Exit; })};
    if (!walk.hasStart)
        return walk;
    const Footing footing(map, kLatticeRadius);
    Walker walker(map, footing, footing.pixelOf(start->x, start->y));
    walker.walk();
    for (const Thing& thing : map.things)
        if (const ThingKind kind = groupOf(thing.type).kind;
            (kind == ThingKind::Key || kind >= ThingKind::Monster) && isPresent(thing))
            walk.thingsOutOfReach += walker.roaming().placeToTake(thing) ? 0 : 1;
    if (const std::optional<int> steps = walker.stepsToExit()) {
        walk.lengthToExit = footing.unit() * std::max(*steps, walker.stepsByTheKeys());
        return walk;
    }
    if (const std::string doubt = doubtOf(map); !doubt.empty()) {
        walker.assumeTheBest();
        walker.walk();
        // A script can end a map by itself.
        walk.doubt = walker.stepsToExit() || doubt.starts_with("scripts") || doubt == kHeretic ? doubt : "";
    }
    return walk;
}

} // namespace cairn::doom
