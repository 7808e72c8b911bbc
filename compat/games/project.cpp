#include "games/project.h"

#include "birds/statics/drop.h"

namespace cairn {

namespace {

/// A sketch has no ink for TNT, so each crate is dropped where it was, and stays if the level still stands.
void carryOverTnt(const Level& before, Level& level, const Progress& progress) {
    if (countOf(level.pieces, PieceKind::Block) == 0)
        return;
    // A level's first sketch is centred, which may move it.
    const double shift = structureBounds(level.pieces).centre().x - structureBounds(before.pieces).centre().x;
    for (const Piece& old : before.pieces) {
        if (old.kind() != PieceKind::Tnt)
            continue;
        for (const double dx : {0.0, shift}) {
            Piece crate = old;
            crate.x = tidy(crate.x + dx);
            const Box own = boundsOf(crate);
            const double seat = landingOf(own, level.pieces, {kMaxOverlap, own.height() / 2},
                                          [](const Piece& piece) { return boundsOf(piece); });
            crate.y = tidy(crate.y + seat - own.bottom);
            level.pieces.push_back(crate);
            if (own.bottom - seat < own.height() && judge(level, {Watch::UntilAFall, 0, progress}).standsClear())
                break;
            level.pieces.pop_back();
        }
    }
}

} // namespace

Project Project::from(GameProject project) {
    Project old{.sketch = std::move(project.sketch),
                .provenance = std::move(project.provenance),
                .wishes = std::move(project.wishes)};
    if (auto* own = std::get_if<zelda::Dungeon>(&project.work))
        old.dungeon = std::move(*own);
    if (const auto* own = std::get_if<SharedMap>(&project.work))
        old.map = *own;
    if (const auto* own = std::get_if<BirdsWork>(&project.work))
        std::tie(old.level, old.raw, old.decoding, old.strokes, old.lost) =
            std::tie(own->level, own->raw, own->decoding, own->strokes, own->lost);
    return old;
}

GameProject Project::converted() const {
    GameProject project{BirdsWork{{strokes, raw, decoding}, level, lost}, provenance, sketch, wishes};
    if (dungeon)
        project.work = *dungeon;
    else if (map)
        project.work = map;
    return project;
}

Level rebuiltLevel(const Project& project, const Progress& progress) {
    const EncodedImage source = project.image();
    const Level decoded = decode(source.image, *source.encoding, project.decoding, progress).level;
    Level level = project.level;
    std::erase_if(level.pieces, [](const Piece& piece) { return piece.type != PieceType::Platform; });
    level.pieces.insert(level.pieces.begin(), decoded.pieces.begin(), decoded.pieces.end());
    level.width = std::max(level.width, decoded.width);
    carryOverTnt(project.level, level, progress);
    return level;
}

} // namespace cairn
