#include "birds/model/level_words.h"

#include "birds/analysis/wording.h"
#include "common/text.h"
#include "widgets/qt_text.h"

namespace cairn::ui {

QString plainNameOf(PieceType type) {
    static const QStringList names{
        Tr::tr("Hollow square"), Tr::tr("Brick"),       Tr::tr("Small square"), Tr::tr("Tiny square"),
        Tr::tr("Tiny plank"),    Tr::tr("Short plank"), Tr::tr("Plank"),        Tr::tr("Long plank"),
        Tr::tr("Wheel"),         Tr::tr("Ball"),        Tr::tr("Triangle"),     Tr::tr("Hollow triangle"),
        Tr::tr("Small pig"),     Tr::tr("Medium pig"),  Tr::tr("Big pig"),      "TNT",
        Tr::tr("Platform")};
    return names.at(static_cast<int>(type));
}

QString plainNameOf(const Piece& piece) {
    return plainNameOf(piece.type) + (piece.material == Material::None || piece.kind() != PieceKind::Block
                                          ? ""
                                          : ", " + toQt(nameOf(piece.material)));
}

QString plainNameOf(const Level& level) {
    std::vector<Box> boxes;
    std::array<double, kMaterialCount> areas{};
    bool roofed = false;
    const Box all = structureBounds(level.pieces);
    for (const Piece& piece : level.pieces) {
        if (piece.kind() != PieceKind::Block)
            continue;
        boxes.push_back(boundsOf(piece));
        areas.at(static_cast<std::size_t>(piece.material) % kMaterialCount) += areaOf(piece.info().outline);
        roofed = roofed || ((isTriangle(piece.type) || isTilted(piece)) && boxes.back().top > all.top - 0.3);
    }
    if (boxes.empty())
        return Tr::tr("No blocks");
    const bool apart = connectedGroups(boxes, 0.3).size() > 1;
    const bool tall = all.height() > 1.35 * all.width();
    const QString shape = apart ? (all.height() > 4 ? Tr::tr("%1 towers") : Tr::tr("%1 huts"))
                          : boxes.size() < 12 && all.height() < 3 ? Tr::tr("%1 hut")
                          : tall                                  ? Tr::tr("%1 tower")
                          : all.width() > 2 * all.height()        ? Tr::tr("%1 hall")
                          : roofed                                ? Tr::tr("%1 house")
                                                                  : Tr::tr("%1 fort");
    const QStringList materials{Tr::tr("Wood"), Tr::tr("Stone"), Tr::tr("Ice")};
    return shape.arg(materials[std::ranges::max_element(areas) - areas.begin()]) + ", " +
           toQt(counted(countOf(level.pieces, PieceKind::Pig), "pig"));
}

QString plainNameOf(BirdType type) {
    return Tr::tr("%1 bird").arg(captionOf(colourOf(type)));
}

} // namespace cairn::ui
