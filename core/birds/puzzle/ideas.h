#pragma once

#include "birds/level/level.h"
#include "common/random.h"

#include <functional>

/// The ideas that levels are made around. Each lays out a scene of ground and pieces with sizes of its own choosing;
/// whether that scene works is for the simulator to say.
namespace cairn {

using Allows = std::function<bool(PieceType, Material)>;

/// While a level is being made, Piece::tag tells its pieces apart through all that a shot does to them.
constexpr int kKeyTag = 1;
/// Each pig has its own. Those of the scene come first.
constexpr int kFirstScenePig = 100;
constexpr int kFirstOtherPig = 200;

/// From x = 0, with its floor at y = 0.
struct Scene {
    /// Whether its pigs are to be safe from direct shots.
    bool sheltered = false;
    Allows allows;

    /// The ground, from the left. It begins and ends on the floor.
    Polygon profile{{0, 0}};
    std::vector<Polygon> rocks;
    std::vector<Piece> pieces;
    /// About where the first bird must go.
    Point target;
    /// A flat top that a structure may stand on, as a box of no height.
    Box terrace;
    /// Whether it needs a piece that is not allowed.
    bool impossible = false;

    /// Goes on with the ground, to the right and up by that much, and returns where it then is.
    Point ground(double across, double up = 0);
    /// Stands a piece on that height, in another material if need be, and returns its top.
    double put(PieceType type, Material material, double x, double bottom, double rotation = 0, int tag = 0);
    void putPig(double x, double bottom);
    /// A floating rock over that stretch, with a terrace on top.
    void cover(double left, double right, double bottom);
    [[nodiscard]] double width() const { return profile.back().x; }
};

struct Idea {
    /// What must spoil the solution, for the idea to be proved.
    enum class Proof : std::uint8_t { WithoutKey, WithRedBird, WithFlatShot };

    std::string_view name;
    std::string_view summary;
    void (*lay)(Scene& scene, Random& random);
    Proof proof = Proof::WithoutKey;
    BirdType bird = BirdType::Red;
    /// How many pigs its one shot must take.
    std::size_t leastPigs = 1;
};

/// In the order in which a pack brings them in.
[[nodiscard]] const std::vector<Idea>& ideaTable();

} // namespace cairn
