#include "birds/repair/groups.h"

#include "birds/statics/drop.h"

#include <algorithm>

namespace cairn {

std::vector<std::vector<std::size_t>> groupsThatInteract(const std::vector<Piece>& pieces) {
    /// In game units: twice the usual largest nudge.
    constexpr double kMeetingDistance = 0.6;
    std::vector<Box> platforms;
    for (const Piece& piece : pieces)
        if (piece.type == PieceType::Platform)
            platforms.push_back(boundsOf(piece));
    std::vector<Box> shadows;
    for (const Piece& piece : pieces) {
        Box shadow = boundsOf(piece);
        shadow.bottom = landingOf(shadow, platforms, {.graze = 0, .lift = shadow.height()}, std::identity());
        shadows.push_back(piece.type == PieceType::Platform ? Box{} : shadow);
    }
    return connectedGroups(shadows, kMeetingDistance);
}

Level levelOfGroup(const Level& level, const std::vector<std::size_t>& group) {
    Level part{.width = level.width, .slingshot = level.slingshot, .rules = level.rules};
    for (const std::size_t index : group)
        part.pieces.push_back(level.pieces[index]);
    std::ranges::copy_if(level.pieces, std::back_inserter(part.pieces),
                         [](const Piece& piece) { return piece.type == PieceType::Platform; });
    return part;
}

} // namespace cairn
