#pragma once

#include "birds/level/level.h"

namespace cairn {

/// Two tops side by side that differ by less than this, half the thinnest block, look like a slip.
constexpr double kRaggedStep = 0.11;
/// Blocks this near are side by side.
constexpr double kSideBySide = 0.05;
/// A block that ends less than this under another looks as if it were meant to carry it.
constexpr double kShortGap = 0.2;
/// Box2D is content with 0.005 between layers, and prises apart those that are nearer.
constexpr double kLeastRoomForSkin = 0.0055;

/// The slips that make a structure look careless, although it may stand.
struct Workmanship {
    bool hovers = false;
    bool restsOnPig = false;
    /// A block carries nothing, and just misses one that passes over it.
    bool fallsShort = false;
    /// Two tops side by side just miss each other.
    bool ragged = false;

    [[nodiscard]] bool clean() const { return !hovers && !restsOnPig && !fallsShort && !ragged; }
};

[[nodiscard]] Workmanship workmanshipOf(const std::vector<Piece>& pieces);
/// Without a few blocks that slip and carry nothing, if that makes it clean; otherwise as it is.
[[nodiscard]] std::vector<Piece> withoutIdleSlips(const std::vector<Piece>& pieces);
/// With a hair of room between the layers, as far as that causes no slip. Box2D's skin prises apart layers that touch,
/// which takes it many iterations, and may squeeze a small block out sideways.
[[nodiscard]] std::vector<Piece> withRoomForSkin(std::vector<Piece> pieces);
/// Whether the tops of two straight blocks with these bounds just miss each other.
[[nodiscard]] bool areRagged(const Box& a, const Box& b);

[[nodiscard]] bool isTiny(PieceType type);
[[nodiscard]] bool isTriangle(PieceType type);
[[nodiscard]] bool isCircle(PieceType type);

} // namespace cairn
