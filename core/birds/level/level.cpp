#include "birds/level/level.h"

#include "birds/level/stage.h"

#include <cmath>

namespace cairn {

Level levelOf(std::vector<Piece> pieces) {
    Level level;
    level.birds.resize(std::clamp<std::size_t>(countOf(pieces, PieceKind::Pig) + 1, 3, 8));
    level.pieces = std::move(pieces);
    if (!level.pieces.empty())
        applyRules(level, level.pieces.front().rules());
    if (const Box bounds = boundsOf(level.pieces); !bounds.empty())
        level.width = std::max(2, static_cast<int>(std::ceil(std::max(-bounds.left, bounds.right) / kHalfWorldWidth)));
    widenToFit(level);
    return level;
}

void applyRules(Level& level, const Rules& rules) {
    level.rules = &rules;
    for (Piece& piece : level.pieces)
        piece.fork = &rules == &stockRules() ? nullptr : &rules;
}

Piece makeBlock(const BlockShape& shape, Material material, Point centre) {
    return {shape.type, material, tidy(centre.x), tidy(centre.y), shape.upright ? 90.0 : 0.0};
}

Piece makePig(Point centre) {
    return {PieceType::BasicSmall, Material::None, tidy(centre.x), tidy(centre.y)};
}

Polygon outlineOf(const Piece& piece) {
    Polygon outline = piece.info().outline;
    for (Point& corner : outline) {
        if (piece.type == PieceType::Platform)
            corner = {corner.x * std::abs(piece.scaleX), corner.y * std::abs(piece.scaleY)};
        corner = rotated(corner, piece.rotation);
        corner = {corner.x + piece.x, corner.y + piece.y};
    }
    return outline;
}

Box boundsOf(const Piece& piece) {
    return boundsOf(outlineOf(piece));
}

Box boundsOf(const std::vector<Piece>& pieces) {
    Box box;
    for (const Piece& piece : pieces)
        box.include(boundsOf(piece));
    return box;
}

Box structureBounds(const std::vector<Piece>& pieces) {
    Box box;
    for (const Piece& piece : pieces)
        if (piece.type != PieceType::Platform)
            box.include(boundsOf(piece));
    return box;
}

bool isTilted(const Piece& piece) {
    return std::abs(std::remainder(piece.rotation, 90)) > 1;
}

std::optional<std::size_t> shapeIndexOf(const Piece& piece) {
    if (isTilted(piece))
        return std::nullopt;
    const bool upright = std::lround(piece.rotation / 90) % 2 != 0;
    std::optional<std::size_t> found;
    for (std::size_t i = 0; i < kBlockShapeCount; ++i)
        if (blockShapes()[i].type == piece.type && (!found || upright))
            found = i;
    return found;
}

std::size_t countOf(const std::vector<Piece>& pieces, PieceKind kind) {
    return static_cast<std::size_t>(std::ranges::count(pieces, kind, &Piece::kind));
}

std::string describe(const Piece& piece) {
    switch (piece.kind()) {
    case PieceKind::Block:
        return std::string(nameOf(piece.material)).append(" ").append(infoOf(piece.type).name);
    case PieceKind::Pig:
        return "pig";
    case PieceKind::Tnt:
        return "TNT";
    case PieceKind::Platform:
        break;
    }
    return "platform";
}

void translate(std::vector<Piece>& pieces, double dx, double dy) {
    for (Piece& piece : pieces) {
        piece.x = tidy(piece.x + dx);
        piece.y = tidy(piece.y + dy);
    }
}

Piece mirrored(Piece piece, double axisX) {
    piece.x = tidy(2 * axisX - piece.x);
    // A right triangle is symmetric about its diagonal, so a quarter turn more gives its mirror image.
    if (piece.type == PieceType::Triangle)
        piece.rotation = std::remainder(90 - piece.rotation, 360);
    else if (!infoOf(piece.type).rectangular() || isTilted(piece))
        piece.rotation = -piece.rotation;
    return piece;
}

} // namespace cairn
