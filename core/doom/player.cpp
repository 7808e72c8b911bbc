#include "doom/player.h"

#include "common/error.h"
#include "doom/walk.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

namespace cairn::doom {
namespace {

constexpr std::int64_t kOne = 65536;
constexpr std::int64_t kThrust = 2048;
constexpr std::int64_t kFriction = 0xE800;
constexpr std::int64_t kStopSpeed = 0x1000;
/// Units a tic, and tics.
constexpr int kDoorSpeed = 2;
constexpr int kDoorWait = 150;
constexpr int kLiftSpeed = 4;
constexpr int kLiftWait = 105;
/// A door or a lift that has less than this left of its wait is not entered.
constexpr int kTimeToPass = 30;

/// Of an angle in 256ths. The engine's table is sampled half a step late.
std::int64_t sineOf(int angle) {
    return static_cast<std::int64_t>(kOne * std::sin(((angle & 255) * 32 + 0.5) * 2 * std::numbers::pi / 8192));
}

} // namespace

Player::Player(const Map& map, const Footing& footing, const Thing& start)
    : m_map(map), m_footing(footing), m_sectors(map.sectors), m_x(start.x * kOne), m_y(start.y * kOne),
      m_angle(start.angle / 45 * 32) {
    m_z = m_floor = openingAt(place(), 0).floor;
}

Spot Player::place() const {
    return {static_cast<double>(m_x) / kOne, static_cast<double>(m_y) / kOne};
}

Spot Player::velocity() const {
    return {static_cast<double>(m_momentumX) / kOne, static_cast<double>(m_momentumY) / kOne};
}

double Player::angle() const {
    return m_angle * std::numbers::pi / 128;
}

int Player::height() const {
    return m_z;
}

bool Player::isIdle(const Line& line) const {
    return !m_movers.contains(m_map.sectorOf(line.back));
}

Player::Opening Player::openingAt(Spot centre, double radius) const {
    const Pixel at = m_footing.pixelOf(centre.x, centre.y);
    const int own = valueAt(m_footing.survey().sectors(), at.x, at.y, -1);
    if (own < 0)
        return {.walled = true};
    Opening opening{m_sectors[static_cast<std::size_t>(own)].floor, m_sectors[static_cast<std::size_t>(own)].ceiling};
    for (const Line& line : m_map.lines) {
        if (!touches(centre, radius, m_map.vertex(line.from), m_map.vertex(line.to)))
            continue;
        if (line.isWall())
            return {.walled = true};
        for (const int side : {line.front, line.back}) {
            const Sector& sector = m_sectors[static_cast<std::size_t>(m_map.sectorOf(side))];
            opening.floor = std::max(opening.floor, sector.floor);
            opening.ceiling = std::min(opening.ceiling, sector.ceiling);
        }
        const Sector& behind = m_sectors[static_cast<std::size_t>(m_map.sectorOf(line.back))];
        const auto mover = m_movers.find(m_map.sectorOf(line.back));
        const bool blocks = behind.floor > m_z + kHighestStep || behind.ceiling - behind.floor < kPlayerHeight + 8;
        const bool leaving = mover != m_movers.end() && !mover->second.lift && mover->second.wait >= 0 &&
                             mover->second.wait < kTimeToPass;
        if (specialOf(line.special).activation == Activation::Use && line.special != 0 && (blocks || leaving))
            opening.obstacle = &line;
    }
    return opening;
}

void Player::activate(const Line& line) {
    const Special special = specialOf(line.special);
    m_exited = m_exited || special.effect == Effect::Exit;
    if (special.effect == Effect::Exit || special.effect == Effect::None)
        return;
    const int sector = m_map.sectorOf(line.back);
    const bool lift = line.special == 62 || line.special == 88;
    if (sector < 0 || !(lift ? m_map.sector(sector).tag == line.tag : special.manual && line.special < 117))
        throw Error("the way leads by a special other than a plain door or lift");
    Machinery machinery(m_map);
    machinery.setOff(special, {sector});
    const Machinery::Range range = machinery.ranges()[static_cast<std::size_t>(sector)];
    m_movers.try_emplace(
        sector, lift ? Mover{true, range.highestFloor, range.lowestFloor, kLiftWait}
                     : Mover{false, range.lowestFloor, range.highestCeiling, line.special >= 31 ? -1 : kDoorWait});
}

void Player::use() {
    constexpr double kReach = 64;
    const Spot from = place();
    const Spot to{from.x + kReach * std::cos(angle()), from.y + kReach * std::sin(angle())};
    const Line* first = nullptr;
    double nearest = 1;
    for (const Line& line : m_map.lines) {
        const std::optional<double> share = crossingOf(from, to, m_map.vertex(line.from), m_map.vertex(line.to));
        if (share && *share < nearest && (line.special != 0 || line.back == kNoSide)) {
            nearest = *share;
            first = &line;
        }
    }
    if (first != nullptr && specialOf(first->special).activation == Activation::Use)
        activate(*first);
}

void Player::move() {
    const Spot before = place();
    m_x += m_momentumX;
    m_y += m_momentumY;
    const Opening opening = openingAt(place(), kPlayerRadius);
    if (opening.walled || opening.floor - m_z > kHighestStep ||
        opening.ceiling - std::max(m_z, opening.floor) < kPlayerHeight)
        throw Error("the player would run into a wall");
    m_floor = opening.floor;
    for (const Line& line : m_map.lines) {
        const Vertex a = m_map.vertex(line.from);
        const Vertex b = m_map.vertex(line.to);
        const auto isInFront = [&](Spot p) { return (p.x - a.x) * (b.y - a.y) > (p.y - a.y) * (b.x - a.x); };
        // A line counts as crossed even beyond its end, as long as the box touches it.
        if (line.special != 0 && specialOf(line.special).activation == Activation::Walk &&
            touches(place(), kPlayerRadius, a, b) && isInFront(before) != isInFront(place()))
            activate(line);
    }
}

void Player::runMovers() {
    for (auto each = m_movers.begin(); each != m_movers.end();) {
        Mover& mover = each->second;
        Sector& sector = m_sectors[static_cast<std::size_t>(each->first)];
        int& height = mover.lift ? sector.floor : sector.ceiling;
        const int speed = mover.lift ? kLiftSpeed : kDoorSpeed;
        const int goal = mover.returning ? mover.home : mover.away;
        const bool arrived = height == goal;
        height += std::clamp(goal - height, -speed, speed);
        // Arriving takes a tic of its own.
        const bool waiting = arrived && !mover.returning && mover.wait >= 0;
        mover.wait -= waiting ? 1 : 0;
        if (waiting && mover.wait < 0)

            mover = {mover.lift, mover.home, mover.away, 0, true};
        else if (arrived && mover.returning)
            mover.wait = -1;
        each = mover.returning && mover.wait < 0 ? m_movers.erase(each) : std::next(each);
    }
    // A floor that moves takes along whoever stands on it.
    const bool stood = m_z == m_floor;
    m_floor = openingAt(place(), kPlayerRadius).floor;
    m_z = stood ? m_floor : m_z;
}

void Player::obey(const Command& command) {
    m_angle = (m_angle + command.turn) & 255;
    const auto thrust = [&](int angle, int amount) {
        m_momentumX += amount * kThrust * sineOf(angle + 64) >> 16;
        m_momentumY += amount * kThrust * sineOf(angle) >> 16;
    };
    if (onGround()) {
        thrust(m_angle, command.forward);
        thrust(m_angle - 64, command.side);
    }
    if (!std::exchange(m_useHeld, command.use) && command.use)
        use();
    if (m_momentumX != 0 || m_momentumY != 0) {
        move();
        const bool stops = std::max(std::abs(m_momentumX), std::abs(m_momentumY)) < kStopSpeed &&
                           command.forward == 0 && command.side == 0;
        for (std::int64_t* momentum : {&m_momentumX, &m_momentumY})
            *momentum = !onGround() ? *momentum : stops ? 0 : *momentum * kFriction >> 16;
    }
    if (m_z += m_momentumZ; m_z <= m_floor) {
        m_z = m_floor;
        m_momentumZ = 0;
    } else {
        m_momentumZ -= m_momentumZ == 0 ? 2 : 1;
    }
    runMovers();
}

} // namespace cairn::doom
