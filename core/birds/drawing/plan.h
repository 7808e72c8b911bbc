#pragma once

#include "birds/drawing/discs.h"
#include "birds/statics/construction.h"

/// The words that the steps of planning a drawing share. Lengths are in game units, and worths and costs in square game
/// units of ink.
namespace cairn::drawing {

/// Pieces are placed on columns this far apart.
constexpr double kStep = 0.02;
constexpr double kPropWidth = 0.22;
/// What one plank spans with a bearing at each end.
constexpr double kLongestBoard = 1.9;
/// What air costs that a block covers, against 1 for ink. Intersection over union would say 0.85, and keep less.
constexpr double kAirCost = 0.6;
/// A thin stroke has far less ink than a wall and matters as much, so its ink is weighted up.
constexpr double kStrokeWorth = 2;
/// For a load that nothing carries: more than any prop.
constexpr double kUncarriedCost = 4;
/// For a platform, where those are allowed: about as much as a prop of one and a half units.
constexpr double kPlatformCost = 0.25;

/// A flat top that carries any load.
struct Floor {
    Interval span;
    double top = 0;
};

/// What presses on a course from above.
struct Load {
    /// Its flat underside.
    Interval foot;
    double weight = 0;
    /// Where the weight acts.
    double centre = 0;
    /// Whether what is under it must have no gaps, so that it can be tied together.
    bool needsDeck = false;
};

/// Something that has its place already, and that the plan must carry.
struct DeadLoad {
    std::vector<Piece> pieces;
    std::vector<Load> loads;
    double bottom = 0;
    /// How much higher or lower it may end up.
    double slack = 0;
};

/// All around a drawing that a plan must respect.
struct Surroundings {
    /// The ground comes first.
    std::vector<Floor> floors{{{-kMaxMagnitude, kMaxMagnitude}, kGroundY}};
    std::vector<Polygon> obstacles;
    std::vector<DeadLoad> deadLoads;
};

/// One way to go about a plan.
struct Approach {
    int beamWidth = 1;
    /// How far inside its supports each weight must act.
    double margin = 0.054;
    /// The gap left under each course. At kSkin nothing moves when the level starts.
    double joint = kSkin;
    /// For any block. More gives fewer, larger blocks, and less detail.
    double blockCost = 0.03;
    bool keepSymmetry = true;
    bool addProps = true;
    bool hang = false;
    Material propMaterial = Material::None;
    /// Where an earlier plan gave way. Each adds to the margin there.
    std::vector<Box> weak;
    /// Where an earlier plan left a part out. Each multiplies the worth of the ink there.
    std::vector<Box> missed;
    /// A round block on one of these is worth much.
    std::vector<Disc> discs;
};

/// A piece of a plan, before it is lowered onto its supports.
struct Planned {
    Solid solid;
    bool prop = false;
};

/// The pieces that stand at one height, from the left.
struct Course {
    double bottom = 0;
    double top = 0;
    std::vector<Planned> pieces;
};

} // namespace cairn::drawing
