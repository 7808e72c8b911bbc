#include "birds/analysis/wording.h"

#include "common/text.h"

#include <algorithm>

namespace cairn {
namespace {

std::string nounFor(const Piece& piece) {
    constexpr double kSlender = 2.5;
    if (piece.kind() != PieceKind::Block)
        return describe(piece);
    const Box box = boundsOf(piece);
    return std::string(nameOf(piece.material)) + (isCircle(piece.type)                    ? " ball"
                                                  : isTriangle(piece.type)                ? " triangle"
                                                  : box.height() > kSlender * box.width() ? " post"
                                                  : box.width() > kSlender * box.height() ? " plank"
                                                                                          : " block");
}

} // namespace

std::string percentOf(double share) {
    return formatFixed(100 * share, share < 0.1 ? (share < 0.001 ? 2 : 1) : 0) + "%";
}

std::string colourOf(BirdType bird) {
    return lowerCase(infoOf(bird).name.substr(std::string_view("Bird").size()));
}

std::string describe(const std::vector<Bird>& birds) {
    std::vector<std::string> runs;
    for (auto first = birds.begin(); first != birds.end();) {
        const auto last = std::find_if(first, birds.end(), [&](const Bird& bird) { return bird.type != first->type; });
        runs.push_back(counted(static_cast<std::size_t>(last - first), colourOf(first->type) + " bird"));
        first = last;
    }
    return joined(runs, runs.size() == 2 ? " and " : ", ");
}

std::string pieceNamed(const Level& level, std::size_t number) {
    const auto piece = std::ranges::find(level.pieces, number, numberOf);
    return (piece == level.pieces.end() ? "what fell" : "the " + nounFor(*piece)) + " (piece " +
           std::to_string(number) + ")";
}

std::string describe(const Shot& shot) {
    return formatFixed(shot.angle, 0) + "° at " + (shot.pull < 1 ? percentOf(shot.pull) : "full") + " pull";
}

std::string describe(const Effect& effect, const Level& level) {
    constexpr double kLob = 50;
    const std::string shot =
        (effect.shot.angle > kLob ? "a lob of " : "a shot of ") + formatFixed(effect.shot.angle, 0) + "°";
    if (!effect.struck)
        return shot + " hits nothing";
    return shot + " at " + pieceNamed(level, *effect.struck) +
           (effect.kills() > 0       ? " kills " + counted(effect.kills(), "pig")
            : !effect.felled.empty() ? " brings down " + counted(effect.felled.size(), "piece")
            : !effect.pigs.empty()   ? " hurts a pig"
                                     : " brings nothing down");
}

std::string causeOf(const Injury& death) {
    switch (death.cause) {
    case Harm::Cause::Bird:
        return "from a bird's hit";
    case Harm::Cause::Blast:
        return death.by ? "in the blast of TNT" : "in a bird's blast";
    case Harm::Cause::Piece:
        return "under flying or falling pieces";
    case Harm::Cause::LeftTheWorld:
        return "by leaving the level";
    default:
        return "from a fall";
    }
}

} // namespace cairn
