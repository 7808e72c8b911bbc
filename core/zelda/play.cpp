#include "zelda/play.h"

#include "common/error.h"

#include <algorithm>

namespace cairn::zelda {
namespace {

/// In the order of the moves.
constexpr std::array<Pixel, 4> kHeadings{{{-1, 0}, {1, 0}, {0, -1}, {0, 1}}};
constexpr int kSwordTicks = 5;

/// In ticks: between two steps, and for which it keeps its heading. From the quick enemy to the slow one.
struct Pace {
    int cooldown;
    int keeps;
};
constexpr std::array<Pace, 3> kPaces{{{2, 6}, {4, 8}, {8, 12}}};

Pixel stepFrom(Pixel place, Pixel heading) {
    return {place.x + heading.x, place.y + heading.y};
}

} // namespace

Play::Play(const Dungeon& level, std::uint64_t seed) : m_fixed(level), m_random{seed} {
    const std::vector<Pixel> players = placesOf(level, Player);
    if (players.size() != 1)
        throw Error("a level needs exactly one player to be played");
    m_player = players.front();
    forEachPixel(level, [&](int x, int y) {
        const Tile tile = level.at(x, y);
        if (isEnemy(tile))
            m_enemies.push_back({tile, {x, y}});
        if (isEnemy(tile) || tile == Player)
            m_fixed.at(x, y) = Floor;
    });
}

bool Play::isWall(Pixel place) const {
    return !m_fixed.contains(place.x, place.y) || m_fixed.at(place.x, place.y) == Wall;
}

void Play::movePlayer(Move move) {
    if (move == Move::Sword && m_swordTicks == 0) {
        m_sword = stepFrom(m_player, m_facing);
        m_swordTicks = kSwordTicks;
    }
    if (move == Move::Wait || move == Move::Sword)
        return;
    const Pixel heading = kHeadings.at(static_cast<std::size_t>(move) - 1);
    const Pixel next = stepFrom(m_player, heading);
    if (std::exchange(m_facing, heading) == heading && !isWall(next) &&
        (m_hasKey || m_fixed.at(next.x, next.y) != Goal))
        m_player = next;
}

void Play::moveEnemy(Enemy& enemy) {
    const Pace pace = kPaces.at(enemy.kind - QuickEnemy);
    if (++enemy.held > pace.keeps) {
        enemy.heading = kHeadings.at(m_random.index(kHeadings.size()));
        enemy.held = 0;
    }
    if (++enemy.rested < pace.cooldown)
        return;
    enemy.rested = 0;
    if (const Pixel next = stepFrom(enemy.place, enemy.heading);
        !isWall(next) && std::ranges::count(m_enemies, next, &Enemy::place) == 0)
        enemy.place = next;
}

void Play::tick(Move move) {
    if (m_state != State::Running)
        return;
    m_swordTicks = std::max(0, m_swordTicks - 1);
    movePlayer(move);
    for (Enemy& enemy : m_enemies)
        moveEnemy(enemy);
    m_score +=
        2 * static_cast<int>(std::erase_if(m_enemies, [&](const Enemy& enemy) { return enemy.place == sword(); }));

    Tile& under = m_fixed.at(m_player.x, m_player.y);
    if ((under == Key && !m_hasKey) || under == Goal) {
        m_hasKey = true;
        m_state = std::exchange(under, Floor) == Goal && placesOf(m_fixed, Goal).empty() ? State::Won : m_state;
        ++m_score;
    }
    if (m_state == State::Running && std::ranges::count(m_enemies, m_player, &Enemy::place) > 0) {
        m_state = State::Killed;
        --m_score;
    }
    if (++m_ticks >= kMostTicks && m_state == State::Running)
        m_state = State::OutOfTime;
}

Dungeon Play::picture() const {
    Dungeon now = m_fixed;
    now.at(m_player.x, m_player.y) = Player;
    for (const Enemy& enemy : m_enemies)
        now.at(enemy.place.x, enemy.place.y) = enemy.kind;
    return now;
}

} // namespace cairn::zelda
