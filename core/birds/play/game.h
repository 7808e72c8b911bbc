#pragma once

#include "birds/physics/simulation.h"

/// Science Birds, shot by shot.
namespace cairn {

struct Shot {
    /// Degrees above the horizontal, to the right.
    double angle = 45;
    /// How far the bird is pulled back, from 0 to 1.
    double pull = 1;
    /// Seconds from the launch to the tap that uses the bird's ability.
    std::optional<double> tap;
    bool operator==(const Shot&) const = default;
};

/// Where a bird waits on the slingshot.
[[nodiscard]] Point perchOf(const Slingshot& slingshot);
/// Where a bird is that many seconds after its launch, if it has touched nothing. It matches Box2D's steps.
[[nodiscard]] Point flightPosition(const Slingshot& slingshot, const Shot& shot, double seconds);

struct Aim {
    Shot shot;
    double seconds = 0;
};

/// The full pull that reaches `target` on the low or the high arc; the longest throw if it is out of reach.
[[nodiscard]] Aim aimAt(const Slingshot& slingshot, Point target, bool highArc);

/// A game between two shots. Each shot starts a new world from this value, so a search can copy it, and a
/// replay gives exactly the same game.
struct Position {
    /// The pieces that are left, where they lie, and all the birds.
    Level level;
    std::vector<double> lives;
    std::size_t birdsUsed = 0;
    Destruction destroyed;
    bool resting = false;

    /// The level after it has settled by itself.
    [[nodiscard]] static Position opening(const Level& level, const Progress& progress = {});
    [[nodiscard]] std::size_t pigsLeft() const { return countOf(level.pieces, PieceKind::Pig); }
    /// A level that never had a pig cannot be won.
    [[nodiscard]] bool won() const { return pigsLeft() == 0 && destroyed.pigs > 0; }
    [[nodiscard]] bool over() const { return pigsLeft() == 0 || birdsUsed == level.birds.size(); }
    [[nodiscard]] int score() const { return 25 * destroyed.allBlocks() + 50 * destroyed.pigs; }
};

/// A bird or an egg in the world.
struct Flyer {
    std::size_t body = 0;
    /// Nothing for an egg.
    std::optional<BirdType> bird;
    std::optional<double> firstHit;
};

/// The bird whose flight stands for a shot: of three blue ones, the middle one.
[[nodiscard]] inline const Flyer& leadOf(const std::vector<Flyer>& flyers) {
    return flyers[flyers.size() > 2 ? 2 : 0];
}

/// One shot, from the launch until its birds are gone and everything rests.
class Turn {
public:
    /// The rough one is for searches: several times quicker, and as unlike the game as another engine would be.
    enum class Solver : std::uint8_t { Game, Rough };

    /// Throws an Error if no bird is left.
    Turn(Position from, const Shot& shot, Solver solver = Solver::Game);

    void step();
    /// Uses the bird's ability. It works once, only well clear of the slingshot, and for all but the black bird only
    /// before the first hit.
    void tap();
    [[nodiscard]] bool finished() const;
    /// Steps to the end.
    [[nodiscard]] Position playOut(const Progress& progress = {});
    /// Also stops once no pig is left, and with the rough solver once nothing is fast enough to do harm.
    [[nodiscard]] Position playUntilDecided(const Progress& progress = {});
    /// The same, but it also stops once `goOn`, which is called after each step, says no.
    [[nodiscard]] Position playUntilDecided(const Progress& progress, const std::function<bool()>& goOn);
    [[nodiscard]] Position position() const;

    /// The shot as it was played, with the time of any tap.
    [[nodiscard]] const Shot& shot() const { return m_shot; }
    [[nodiscard]] const World& world() const { return m_world; }
    [[nodiscard]] const std::vector<Flyer>& flyers() const { return m_flyers; }
    [[nodiscard]] double seconds() const { return m_steps * kTimeStep; }

private:
    void launchBird(BirdType type, Point position, Point velocity);
    void split(const Pose& pose, Point velocity);
    void blowUp(const Flyer& flyer);
    void retire(Flyer& flyer);

    Position m_from;
    Shot m_shot;
    Solver m_solver;
    World m_world;
    std::vector<Flyer> m_flyers;
    int m_steps = 0;
    bool m_tapped = false;
};

} // namespace cairn
