#pragma once

#include "birds/level/catalogue.h"

namespace cairn {

/// Seconds.
constexpr double kTimeStep = 0.02;
constexpr double kGravity = 9.81;
constexpr double kExplosionRadius = 2;
constexpr double kLaunchSpeed = 10;
constexpr double kBirdGravityScale = 0.48;

/// All that the physics and the play of one fork of the game depend on. The defaults are the stock game's.
struct Rules {
    struct Blast {
        double radius = kExplosionRadius;
        /// Both are divided by the distance.
        float damage = 3;
        float impulse = 1.5F;
    };

    std::string_view name = "stock";
    std::vector<PieceInfo> pieces = pieceTable();
    std::array<MaterialInfo, kMaterialCount> materials = materialTable();
    std::array<BirdInfo, 5> birds = birdTable();
    /// Of the solver, for velocities and for positions.
    int iterations = 100;
    /// Of all but blocks.
    float friction = 0.4F;
    float angularDamping = 0.05F;
    Blast blast;
    /// Seconds from a black bird's first hit to its explosion.
    double fuse = 0.6;
    /// A tap works once the bird, and its own width more, is this far right of its perch.
    double tapDistance = 2;
    /// From so many seconds after its first hit, a bird is looked at each second and removed if it is still.
    double spentAfter = 3;
};

[[nodiscard]] inline const Rules& stockRules() {
    static const Rules rules;
    return rules;
}

} // namespace cairn
