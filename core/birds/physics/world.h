#pragma once

#include "birds/level/level.h"

#include <memory>
#include <optional>
#include <vector>

namespace cairn {

struct Pose {
    double x = 0;
    double y = 0;
    /// Degrees, anticlockwise.
    double rotation = 0;
    bool alive = true;
    bool operator==(const Pose&) const = default;
};

/// A bird or an egg. It takes no damage, passes through its like, and explosions pass it by.
struct Projectile {
    Polygon outline;
    Point position;
    Point velocity;
    float mass = 1;
    float gravityScale = 1;
    /// What multiplies its damage to wood, stone and ice.
    std::array<float, kMaterialCount> damageFactor{1, 1, 1};
    float angularDamping = 0.05F;
    /// Above 0, it is a disc with continuous collision, whatever its outline.
    float radius = 0;
    float bounce = 0;
};

/// The worst that has happened to a piece.
struct Harm {
    enum class Cause : std::uint8_t { None, Bird, Blast, Piece, Fall, LeftTheWorld };
    Cause cause = Cause::None;
    /// The body that struck it or blew up.
    std::optional<std::size_t> by;
    double amount = 0;
};

/// A point at which one piece presses on a level top.
struct Pressure {
    std::size_t upper = 0;
    /// Nothing for the ground.
    std::optional<std::size_t> lower;
    double x = 0;
    double force = 0;
};

/// A level in Box2D, with the game's constants, damage and TNT. The same calls give the same result.
/// Bodies are numbered as the level's pieces, followed by the projectiles in the order of their launch.
class World {
public:
    explicit World(const Level& level);
    /// With fewer of the solver's iterations than the game's 100: quicker, and only roughly the same.
    World(const Level& level, int iterations);
    ~World();
    World(const World&) = delete;
    World& operator=(const World&) = delete;

    /// Advances by kTimeStep, then removes what died or left the world.
    void step();
    /// Everything sleeps, and nothing died in the last step.
    [[nodiscard]] bool resting() const;
    /// For each piece, how deep it is inside any other thing. Ask before the first step.
    [[nodiscard]] std::vector<double> overlapDepths();

    /// A dead body keeps its last pose.
    [[nodiscard]] Pose pose(std::size_t body) const;
    [[nodiscard]] Point velocity(std::size_t body) const;
    /// The speed of the fastest body. A turn counts by how fast it moves a point half a unit out.
    [[nodiscard]] double topSpeed() const;
    [[nodiscard]] double life(std::size_t body) const;
    /// The life that all pieces together have lost.
    [[nodiscard]] double damage() const;
    [[nodiscard]] bool hasHitSomething(std::size_t body) const;
    [[nodiscard]] Harm harmOf(std::size_t body) const;
    /// As the last step left them.
    [[nodiscard]] std::vector<Pressure> pressures() const;
    /// Where something blew up since the last step began.
    [[nodiscard]] const std::vector<Point>& explosions() const;

    void setLife(std::size_t body, double life);
    /// Nothing is hurt for so many seconds from now. At first it is as the rules say.
    void setGrace(double seconds);
    /// Adds this much damping to every piece's own, and scales gravity, to let pieces down gently. 0 and 1 end it.
    void ease(double damping, double gravity);
    /// Puts every body to sleep where it is, for a level that is known to be at rest. Call it before the first step.
    void sleep();
    /// Returns its body's number.
    std::size_t launch(const Projectile& projectile);
    void push(std::size_t body, Point impulse);
    void remove(std::size_t body);
    /// As TNT does.
    void explode(Point centre);
    /// Removes the body, and sets off the blast where it was.
    void blowUp(std::size_t body, const Blast& blast);

private:
    struct State;
    std::unique_ptr<State> m_state;
};

} // namespace cairn
