#pragma once

/// Every distance by which Cairn decides what touches and what carries, in game units.
namespace cairn {

// Between any two pieces.

/// Box2D keeps resting things this far apart, so each layer of a structure settles this much higher.
constexpr double kSkin = 0.015;
/// Box2D leaves layers alone that are this far apart, and prises apart those that are nearer.
constexpr double kLeastRoomForSkin = 0.0055;
/// Neighbours may be this far inside each other. Box2D parts them without a visible move.
constexpr double kSideTolerance = 0.011;
/// Box2D closes a gap or an overlap this small under a piece without a visible move.
constexpr double kUnseenGap = 0.03;
/// A piece that is further than this above all that is under it hovers.
constexpr double kTouch = 0.04;

// For the static test.

/// Heights this close count as level.
constexpr double kFlush = 0.012;
/// A piece never tips far enough to reach a support that is further below it.
constexpr double kFurthestSupport = 0.07;
/// A narrower contact carries nothing.
constexpr double kNarrowestContact = 0.035;

// For searches that choose a place before they run the static test.

/// A top this far under a piece's landing still carries it.
constexpr double kReached = 0.035;
/// So much of a top must be covered for it to count as a support.
constexpr double kLeastBearing = 0.04;
/// A piece's weight must be this far inside its supports.
constexpr double kRestingMargin = 0.03;
/// A floor this near the top of a planned course carries along with it.
constexpr double kFloorPlay = 0.026;

// For workmanship.

/// Two tops side by side look like a mistake if they differ by less than this, which is half the thinnest block.
constexpr double kRaggedStep = 0.11;
/// Blocks this near are side by side.
constexpr double kSideBySide = 0.05;
/// A block that ends less than this under another looks as if it were meant to carry it.
constexpr double kShortGap = 0.2;

} // namespace cairn
