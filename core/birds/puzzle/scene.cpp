#include "birds/puzzle/ideas.h"
#include "birds/statics/construction.h"

namespace cairn {

Point Scene::ground(double across, double up) {
    profile.push_back({profile.back().x + across, profile.back().y + up});
    return profile.back();
}

double Scene::put(PieceType type, Material material, double x, double bottom, double rotation, int tag) {
    Piece piece{type, material, x, 0, rotation};
    for (const Material other : {Material::Stone, Material::Wood, Material::Ice})
        if (piece.kind() == PieceKind::Block && allows && !allows(type, piece.material))
            piece.material = other;
    impossible = impossible || (allows && !allows(type, piece.material));
    piece.y = bottom + kSkin - boundsOf(piece).bottom;
    piece.tag = tag;
    pieces.push_back(piece);
    return boundsOf(piece).top;
}

void Scene::putPig(double x, double bottom) {
    put(PieceType::BasicSmall, Material::None, x, bottom, 0, kFirstScenePig + static_cast<int>(pieces.size()));
}

void Scene::cover(double left, double right, double bottom) {
    constexpr double kThickness = 0.55;
    const double top = bottom + kThickness;
    rocks.push_back({{left + 0.45, bottom},
                     {right - 0.45, bottom},
                     {right, top - 0.2},
                     {right, top},
                     {left, top},
                     {left, top - 0.2}});
    terrace = {left, top, right, top};
}

} // namespace cairn
