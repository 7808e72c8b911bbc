#pragma once

#include "birds/level/catalogue.h"

#include <span>

namespace cairn {

/// Seconds.
constexpr double kTimeStep = 0.02;
constexpr double kGravity = 9.81;
/// In the stock game.
constexpr double kExplosionRadius = 2;
constexpr double kLaunchSpeed = 10;
constexpr double kBirdGravityScale = 0.48;

/// What a piece is made of.
struct Substance {
    /// For a piece that has no mass of its own.
    float density = 1;
    /// What is taken off each blow.
    float defence = 0;
    float friction = 0.4F;
    float bounce = 0;
};

struct Blast {
    double radius = kExplosionRadius;
    /// Both are divided by the distance, or else fall evenly to nothing at the radius.
    float damage = 3;
    float impulse = 1.5F;
    bool fallsEvenly = false;
};

/// All that the physics and the play of one fork of the game depend on. The defaults are the stock game's.
struct Rules {
    /// As the command line and files spell it.
    std::string_view name = "stock";
    std::string_view title = "Science Birds";

    std::vector<PieceInfo> pieces = pieceTable();
    std::array<BlockShape, kBlockShapeCount> shapes = blockShapes();
    /// The life of each type of block in each material. If empty, a block has its type's life in any material.
    std::vector<std::array<float, kMaterialCount>> blockLives;
    std::array<Substance, kMaterialCount> materials{{{.friction = materialTable()[0].friction},
                                                     {.friction = materialTable()[1].friction},
                                                     {.friction = materialTable()[2].friction}}};
    Substance pigs;
    /// TNT, birds, platforms and the ground.
    Substance others;

    std::array<BirdInfo, 5> birds = birdTable();
    std::array<float, 5> birdBounce{};
    /// Whether each bird is a disc of its width, with continuous collision.
    bool roundBirds = false;

    /// Of the solver, for velocities and for positions.
    int iterations = 100;
    float angularDamping = 0.05F;
    /// If above 0, a blow is the speed times the faster body's mass times this. Otherwise it is the speed alone.
    float damagePerMomentum = 0;
    /// What multiplies any blow but a bird's on a block.
    float plainDamageFactor = 1;
    /// Seconds from the start in which nothing is hurt.
    double grace = 0;
    Blast tnt;
    Blast blackBird;
    Blast egg;
    /// Seconds from a black bird's first hit to its explosion.
    double fuse = 0.6;
    /// A tap works once the bird, and its own width more, is this far right of its perch.
    double tapDistance = 2;
    /// From so many seconds after its first hit, a bird is looked at each second and removed if it is still.
    double spentAfter = 3;
    /// Whether the fork scores a level by the share of its blocks that stay in place.
    bool scoresStability = false;

    [[nodiscard]] const PieceInfo& info(PieceType type) const { return pieces[static_cast<std::size_t>(type)]; }
    [[nodiscard]] const BirdInfo& info(BirdType type) const { return birds[static_cast<std::size_t>(type)]; }
    [[nodiscard]] const Substance& substanceOf(PieceType type, Material material) const;
    [[nodiscard]] float lifeOf(PieceType type, Material material) const;
    /// Mass times gravity scale.
    [[nodiscard]] double weightOf(PieceType type, Material material) const;
};

/// The stock game first.
[[nodiscard]] std::span<const Rules> rulesTable();
[[nodiscard]] const Rules& stockRules();
/// From the source of the Phy-Q benchmark, which NovPhy shares.
[[nodiscard]] const Rules& phyQRules();
/// The fork of the ChatGPT4PCG competition.
[[nodiscard]] const Rules& competitionRules();

} // namespace cairn
