#pragma once

#include "doom/footing.h"

namespace cairn::doom {

/// One tic of a demo.
struct Command {
    int forward = 0;
    int side = 0;
    /// In 256ths of a turn, anticlockwise.
    int turn = 0;
    bool use = false;
};

/// A player as the original engine moves one, tic for tic and in its fixed point, with manual doors and lifts. It does
/// not slide along walls: touching one is an Error.
class Player {
public:
    /// The map must outlive it.
    Player(const Map& map, const Footing& footing, const Thing& start);

    void obey(const Command& command);

    [[nodiscard]] Spot place() const;
    [[nodiscard]] Spot velocity() const;
    /// In radians.
    [[nodiscard]] double angle() const;
    [[nodiscard]] bool onGround() const { return m_z <= m_floor; }
    [[nodiscard]] int height() const;
    [[nodiscard]] bool hasExited() const { return m_exited; }

    struct Opening {
        int floor = 0;
        int ceiling = 0;
        bool walled = false;
        /// A door or a lift that is touched, and shut, raised, moving, or about to move.
        const Line* obstacle = nullptr;
    };
    /// For the player's box at that place, now.
    [[nodiscard]] Opening openingAt(Spot centre, double radius) const;
    /// Whether the door or lift behind the line waits to be used.
    [[nodiscard]] bool isIdle(const Line& line) const;

private:
    struct Mover {
        bool lift = false;
        /// Where its ceiling or floor rests, and where it goes.
        int home = 0;
        int away = 0;
        /// Negative for a door that stays open.
        int wait = 0;
        bool returning = false;
    };

    void activate(const Line& line);
    void use();
    void move();
    void runMovers();

    const Map& m_map;
    const Footing& m_footing;
    std::vector<Sector> m_sectors;
    std::map<int, Mover> m_movers;
    /// In 65,536ths of a unit.
    std::int64_t m_x;
    std::int64_t m_y;
    std::int64_t m_momentumX = 0;
    std::int64_t m_momentumY = 0;
    /// Heights stay whole.
    int m_z = 0;
    int m_floor = 0;
    int m_momentumZ = 0;
    int m_angle;
    bool m_useHeld = true;
    bool m_exited = false;
};

} // namespace cairn::doom
