#include "doom/demo.h"

#include "common/error.h"
#include "common/text.h"
#include "doom/catalogue.h"
#include "doom/player.h"
#include "doom/walk.h"

#include <algorithm>
#include <cmath>
#include <numbers>

// A demo holds only what the player presses, so the player is steered in a copy of the engine's movement. The route to
// each key, and then to the exit, is the shortest on a lattice that keeps well off the walls. The player heads for the
// furthest point of it that lies straight ahead, stops where a door or a lift is in the way, and uses that.
namespace cairn::doom {
namespace {

/// Half the box that a route keeps clear. It leaves two rows of the lattice in a doorway of 64.
constexpr double kRouteRadius = 26;
/// A wide box can climb the side of a stair by a step that the player's own would miss, so a narrow one must pass too.
constexpr double kNarrowRadius = 11;
constexpr int kMostTics = 35 * 60 * 15;
/// In 256ths of a turn each tic.
constexpr int kFastestTurn = 6;

double distanceOf(Spot a, Spot b) {
    return std::hypot(b.x - a.x, b.y - a.y);
}

Spot towards(Spot from, Spot to, double distance) {
    const double share = distance / std::max(0.001, distanceOf(from, to));
    return {std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)};
}

class Pilot {
public:
    Pilot(const Map& map, const Thing& start, double topSpeed)
        : m_map(map), m_footing(map, kRouteRadius), m_narrow(map, kNarrowRadius), m_player(map, m_footing, start),
          m_topSpeed(topSpeed), m_free(gridLike<std::uint8_t>(m_footing.points(), [&](int x, int y) {
              return m_footing.points().at(x, y) != 0;
          })) {
        for (const Thing& thing : map.things)
            if (groupOf(thing.type).kind == ThingKind::Obstacle)
                for (const Pixel p :
                     m_footing.pointsNear({thing.x - 1, thing.y}, {thing.x + 1, thing.y}, kRouteRadius + 16))
                    m_free.at(p.x, p.y) = 0;
    }

    std::vector<Command> fly() {
        for (bool fetched = true; fetched;) {
            fetched = false;
            for (const Thing& thing : m_map.things) {
                if ((keyBitOf(thing.type) & ~m_keys) != 0 && goTo({1.0 * thing.x, 1.0 * thing.y})) {
                    m_keys |= keyBitOf(thing.type);
                    fetched = true;
                }
            }
        }
        for (const Line& line : m_map.lines) {
            const Vertex a = m_map.vertex(line.from);
            const Vertex b = m_map.vertex(line.to);
            const Spot middle{(a.x + b.x) / 2.0, (a.y + b.y) / 2.0};
            if (line.special != kExitSwitch || !goTo(towards(middle, {middle.x + b.y - a.y, middle.y - b.x + a.x}, 44)))
                continue;
            while (!m_player.hasExited())
                steer(m_player.place(), 0, middle, true);
            return std::move(m_commands);
        }
        throw Error("no exit switch can be reached by doors and lifts alone");
    }

private:
    [[nodiscard]] Machinery opened() const {
        Machinery machinery(m_map);
        for (const Line& line : m_map.lines) {
            // Hidden doors stay shut, and so do those that open from one side only.
            const bool door = line.special == 1 || (specialOf(line.special).keys & m_keys) != 0;
            if (line.back != kNoSide && (door || line.special == 62))
                machinery.setOff(specialOf(line.special), {m_map.sectorOf(line.back)});
        }
        return machinery;
    }

    [[nodiscard]] int setAt(Pixel p) const {
        return valueAt(m_free, p.x, p.y) != 0 ? m_footing.points().at(p.x, p.y) : 0;
    }

    [[nodiscard]] Pixel freePointNear(Spot spot) const {
        const Pixel at = m_footing.pixelOf(spot.x, spot.y);
        std::vector<Pixel> nearby;
        for (int i = 0; i < 25; ++i)
            nearby.push_back({at.x + i % 5 - 2, at.y + i / 5 - 2});
        return std::ranges::min(
            nearby, {}, [&](Pixel p) { return std::pair(setAt(p) == 0, distanceOf(m_footing.spotOf(p), spot)); });
    }

    /// The corners of the way there; none if there is no way.
    [[nodiscard]] std::vector<Spot> routeTo(Spot goal) const {
        const Machinery machinery = opened();
        const auto isLevelFor = [&](const Footing& footing) {
            return [&footing, ranges = footing.rangesUnder(machinery)](Pixel a, Pixel b) {
                const Machinery::Range& from = ranges[static_cast<std::size_t>(footing.points().at(a.x, a.y))];
                const Machinery::Range& to = ranges[static_cast<std::size_t>(footing.points().at(b.x, b.y))];
                // Both ways, so that the player takes the stairs and does not jump off them.
                return canStep(from, to) && canStep(to, from);
            };
        };
        const auto passes = [&, wide = isLevelFor(m_footing), narrow = isLevelFor(m_narrow)](Pixel a, Pixel b) {
            return setAt(b) != 0 && wide(a, b) && narrow(a, b);
        };
        const Pixel start = freePointNear(m_player.place());
        const Pixel end = freePointNear(goal);
        if (setAt(start) == 0 || setAt(end) == 0)
            return {};
        const std::vector<Pixel> path = pathUnder(stepsFrom(m_free, {start}, passes), end, passes);
        const auto isStraight = [&](Pixel a, Pixel b) {
            const int steps = 2 * std::max(std::abs(b.x - a.x), std::abs(b.y - a.y));
            Pixel last = a;
            for (int step = 1; step <= steps; ++step) {
                const Pixel next{a.x + static_cast<int>(std::lround(1.0 * (b.x - a.x) * step / steps)),
                                 a.y + static_cast<int>(std::lround(1.0 * (b.y - a.y) * step / steps))};
                if (!passes(std::exchange(last, next), next))
                    return false;
            }
            return true;
        };
        std::vector<Spot> corners;
        for (std::size_t from = 0, to = 0; from < path.size(); from = to + 1 == path.size() ? path.size() : to) {
            corners.push_back(m_footing.spotOf(path[from]));
            for (to = path.size() - 1; to > from + 1 && !isStraight(path[from], path[to]);)
                --to;
        }
        if (!path.empty())
            corners.push_back(m_footing.spotOf(end));
        return corners;
    }

    /// One tic towards `goal` at that speed, turning to face `sight`, and using it once it does if `uses`.
    void steer(Spot goal, double speed, Spot sight, bool uses) {
        if (m_commands.size() > kMostTics)
            throw Error("the player would be stuck");
        const Spot at = m_player.place();
        const double off =
            distanceOf(at, sight) < 12
                ? 0
                : std::remainder(std::atan2(sight.y - at.y, sight.x - at.x) - m_player.angle(), 2 * std::numbers::pi);
        Command command{.turn = std::clamp(static_cast<int>(std::lround(off * 128 / std::numbers::pi)), -kFastestTurn,
                                           kFastestTurn)};
        const double angle = m_player.angle() + command.turn * std::numbers::pi / 128;
        const Spot wanted = towards(at, goal, std::min(speed, distanceOf(at, goal)));
        // A press of 32 adds one unit a tic.
        const Spot push{32 * (wanted.x - at.x - m_player.velocity().x), 32 * (wanted.y - at.y - m_player.velocity().y)};
        const double share = std::min(1.0, 40 / std::max(1.0, std::hypot(push.x, push.y)));
        command.forward = static_cast<int>(std::lround(share * (push.x * std::cos(angle) + push.y * std::sin(angle))));
        command.side = static_cast<int>(std::lround(share * (push.x * std::sin(angle) - push.y * std::cos(angle))));
        command.use = uses && command.turn == 0 && !m_commands.empty() && !m_commands.back().use;
        m_player.obey(m_commands.emplace_back(command));
    }

    void approach(Spot corner) {
        /// Units ahead, and units a tic.
        constexpr double kLookAhead = 28;
        constexpr double kFallingSpeed = 1.5;
        while (distanceOf(m_player.place(), corner) > 2) {
            const Spot at = m_player.place();
            const double left = distanceOf(at, corner);
            double speed = std::min(m_topSpeed, 1.5 + left / 4);
            const Line* obstacle = nullptr;
            const Line* inside = m_player.openingAt(at, kPlayerRadius).obstacle;
            int floor = m_player.height();
            for (int ahead = 4; ahead <= std::min(kLookAhead, left + 4) && obstacle == nullptr; ahead += 4) {
                const Player::Opening opening = m_player.openingAt(towards(at, corner, ahead), kPlayerRadius);
                obstacle = inside == nullptr ? opening.obstacle : nullptr;
                // Nobody steers in the air. A ledge ahead is one that a lift is rising to.
                const int rise = opening.walled ? 0 : opening.floor - std::exchange(floor, opening.floor);
                if (rise > kHighestStep)
                    speed = std::min(speed, ahead <= 12 ? 0.0 : 4.0);
                else if (rise < 0)
                    speed = std::min(speed, rise < -kHighestStep ? kFallingSpeed : 2 * kFallingSpeed);
            }
            if (obstacle == nullptr) {
                steer(corner, speed, corner, false);
                continue;
            }
            const Vertex a = m_map.vertex(obstacle->from);
            const Vertex b = m_map.vertex(obstacle->to);
            const Spot handle{std::clamp(at.x, std::min(a.x, b.x) + (a.x != b.x ? 8.0 : 0),
                                         std::max(a.x, b.x) - (a.x != b.x ? 8.0 : 0)),
                              std::clamp(at.y, std::min(a.y, b.y) + (a.y != b.y ? 8.0 : 0),
                                         std::max(a.y, b.y) - (a.y != b.y ? 8.0 : 0))};
            steer(corner, 0, handle, m_player.isIdle(*obstacle));
        }
    }

    bool goTo(Spot goal) {
        const std::vector<Spot> route = routeTo(goal);
        for (const Spot corner : route)
            approach(corner);
        return !route.empty();
    }

    const Map& m_map;
    Footing m_footing;
    Footing m_narrow;
    Player m_player;
    double m_topSpeed;
    Labels m_free;
    int m_keys = 0;
    std::vector<Command> m_commands;
};

} // namespace

std::string demoOf(const Map& map) {
    constexpr char kVersion = 109;
    constexpr char kMiddleSkillLevel = 2;
    const auto start = std::find_if(map.things.rbegin(), map.things.rend(),
                                    [](const Thing& thing) { return thing.type == kPlayerStart; });
    const double number = map.name.starts_with("MAP") ? parseNumber(map.name.substr(3)).value_or(0) : 0;
    if (start == map.things.rend() || number < 1 || number > 32)
        throw Error("a demo needs a player start, and a map from MAP01 to MAP32");
    std::vector<Command> commands;
    std::string cause;
    for (const double speed : {9.0, 5.0, 2.5}) {
        try {
            commands = commands.empty() ? Pilot(map, *start, speed).fly() : commands;
        } catch (const Error& error) {
            cause = error.what();
        }
    }
    if (commands.empty())
        throw Error("no demo can be made of " + map.name + ": " + cause);
    // Three seconds of the tally.
    commands.resize(commands.size() + 105);
    // Episode 1; no deathmatch, respawning or fast monsters; no monsters; the first player, alone.
    std::string demo{kVersion, kMiddleSkillLevel, 1, static_cast<char>(number), 0, 0, 0, 1, 0, 1, 0, 0, 0};
    for (const Command& command : commands)
        demo += {static_cast<char>(command.forward), static_cast<char>(command.side), static_cast<char>(command.turn),
                 static_cast<char>(command.use ? 2 : 0)};
    return demo + '\x80';
}

Path demoFileOf(const Path& wad, int map) {
    return wad.parent_path() / wad.stem().concat(map == 1 ? ".lmp" : "-" + zeroPadded(map, 2) + ".lmp");
}

} // namespace cairn::doom
