#pragma once

#include "common/random.h"
#include "zelda/dungeon.h"

#include <optional>

namespace cairn::zelda {

enum class Move : std::uint8_t { Wait, Left, Right, Up, Down, Sword };

/// A game under the rules of GVGAI's zelda.txt.
class Play {
public:
    /// As in the GVGAI competition, a game that lasts longer is lost.
    static constexpr int kMostTicks = 2000;

    enum class State : std::uint8_t { Running, Won, Killed, OutOfTime };

    /// Throws an Error unless the level has exactly one player.
    Play(const Dungeon& level, std::uint64_t seed);

    /// One tick. A move in another direction than the player faces only turns it.
    void tick(Move move);

    [[nodiscard]] State state() const { return m_state; }
    [[nodiscard]] int score() const { return m_score; }
    [[nodiscard]] int ticks() const { return m_ticks; }
    [[nodiscard]] bool hasKey() const { return m_hasKey; }
    [[nodiscard]] Pixel player() const { return m_player; }
    [[nodiscard]] Pixel facing() const { return m_facing; }
    [[nodiscard]] std::optional<Pixel> sword() const {
        return m_swordTicks > 0 ? std::optional(m_sword) : std::nullopt;
    }
    /// With everything where it is now.
    [[nodiscard]] Dungeon picture() const;

private:
    struct Enemy {
        Tile kind = NormalEnemy;
        Pixel place;
        Pixel heading;
        /// Ticks since it moved, and since it chose its heading.
        int rested = 0;
        int held = 0;
    };

    [[nodiscard]] bool isWall(Pixel place) const;
    void movePlayer(Move move);
    void moveEnemy(Enemy& enemy);

    /// The walls, the keys and the goals.
    Dungeon m_fixed;
    std::vector<Enemy> m_enemies;
    Pixel m_player;
    Pixel m_facing{0, 1};
    Pixel m_sword;
    int m_swordTicks = 0;
    bool m_hasKey = false;
    int m_score = 0;
    int m_ticks = 0;
    State m_state = State::Running;
    Random m_random;
};

} // namespace cairn::zelda
