#pragma once

#include "birds/level/geometry.h"

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

/// Every piece, material and bird of Science Birds, with the figures of the game's source.
namespace cairn {

constexpr double kGroundY = -3.5;
/// A thing wholly beyond this distance from x = 0, times the level's width, is destroyed.
constexpr double kHalfWorldWidth = 8.75;
/// The turn, in degrees, that lays a Triangle on its long side.
constexpr double kGableTurn = -134.35;

enum class PieceKind : std::uint8_t { Block, Pig, Tnt, Platform };

enum class PieceType : std::uint8_t {
    SquareHole,
    RectFat,
    SquareSmall,
    SquareTiny,
    RectTiny,
    RectSmall,
    RectMedium,
    RectBig,
    Circle,
    CircleSmall,
    Triangle,
    TriangleHole,
    BasicSmall,
    BasicMedium,
    BasicBig,
    Tnt,
    Platform
};

enum class Material : std::uint8_t { Wood, Stone, Ice, None };
enum class BirdType : std::uint8_t { Red, Blue, Yellow, Black, White };

struct PieceInfo {
    PieceType type;
    /// As level files spell it.
    std::string_view name;
    PieceKind kind;
    /// The collider, around the piece's position.
    Polygon outline;
    /// 0 for a density of 1.
    float mass = 0;
    float gravityScale = 0.5F;
    float linearDamping = 1;
    float life = 5;
    Box bounds = boundsOf(outline);

    [[nodiscard]] bool rectangular() const { return outline.size() == 4; }
    /// Mass times gravity scale.
    [[nodiscard]] double weight() const { return (mass > 0 ? mass : areaOf(outline)) * gravityScale; }
};

struct MaterialInfo {
    Material material;
    std::string_view name;
    float friction;
};

struct BirdInfo {
    BirdType type;
    std::string_view name;
    float mass;
    double width;
    double height;
    /// What multiplies its damage to wood, stone and ice.
    std::array<float, 3> damageFactor;
};

/// A rectangular block, lying or upright: what images are made of.
struct BlockShape {
    PieceType type;
    bool upright;
    double width;
    double height;
};

constexpr std::size_t kBlockShapeCount = 13;
constexpr std::size_t kMaterialCount = 3;

[[nodiscard]] const std::vector<PieceInfo>& pieceTable();
[[nodiscard]] const std::array<MaterialInfo, kMaterialCount>& materialTable();
[[nodiscard]] const std::array<BirdInfo, 5>& birdTable();
/// In the order in which the one-element encodings number them.
[[nodiscard]] const std::array<BlockShape, kBlockShapeCount>& blockShapes();

[[nodiscard]] const PieceInfo& infoOf(PieceType type);
[[nodiscard]] const BirdInfo& infoOf(BirdType type);
[[nodiscard]] constexpr bool isTiny(PieceType type) {
    return type == PieceType::SquareTiny || type == PieceType::RectTiny;
}
[[nodiscard]] constexpr bool isTriangle(PieceType type) {
    return type == PieceType::Triangle || type == PieceType::TriangleHole;
}
[[nodiscard]] constexpr bool isCircle(PieceType type) {
    return type == PieceType::Circle || type == PieceType::CircleSmall;
}

/// Empty for Material::None.
[[nodiscard]] std::string_view nameOf(Material material);
/// Such as "RectBig upright".
[[nodiscard]] std::string nameOf(const BlockShape& shape);
/// The name of its XML element.
[[nodiscard]] std::string_view nameOf(PieceKind kind);

} // namespace cairn
