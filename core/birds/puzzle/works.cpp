#include "birds/puzzle/works.h"

#include "birds/analysis/idle.h"
#include "birds/statics/contact.h"
#include "common/rounding.h"

#include <algorithm>

namespace cairn {

std::size_t Works::add(Piece piece) {
    piece.tag = ++m_added;
    // As a file has it, or the shots that are found here would go otherwise there.
    std::tie(piece.x, piece.y, piece.rotation) = std::tuple(tidy(piece.x), tidy(piece.y), tidy(piece.rotation));
    level.pieces.push_back(std::move(piece));
    return numberOf(level.pieces.back());
}

void Works::remove(const Numbers& numbers) {
    level = withoutPieces(std::move(level), numbers);
}

Numbers Works::addFirm(const std::vector<Piece>& pieces, const Progress& progress) {
    constexpr int kMostRounds = 3;
    constexpr double kNear = 0.3;
    Numbers added;
    for (const Piece& piece : pieces)
        added.insert(add(piece));
    for (int round = 1; !added.empty(); ++round) {
        const Outcome outcome = judgeQuickly(level, progress.silent());
        if (outcome.firmAndClear())
            break;
        // The new pieces that give way, or else those that touch what does.
        Numbers weak;
        Numbers near;
        for (const auto* list :
             {&outcome.moved, &outcome.lost, &outcome.shaky, &outcome.overlapping, &outcome.hovering})
            for (const std::size_t i : *list)
                for (const std::size_t number : added) {
                    if (number == numberOf(level.pieces[i]))
                        weak.insert(number);
                    if (cairn::boundsOf((*this)[number]).overlaps(cairn::boundsOf(level.pieces[i]), -kNear))
                        near.insert(number);
                }
        weak = round == kMostRounds || near.empty() ? added : weak.empty() ? near : weak;
        std::erase_if(added, [&, loaded = withLoad(weak)](std::size_t number) {
            return loaded.contains(number) && (weak.insert(number), true);
        });
        remove(weak);
    }
    return added;
}

const Piece& Works::operator[](std::size_t number) const {
    return *std::ranges::find(level.pieces, number, numberOf);
}

Numbers Works::within(const Box& box) const {
    Numbers numbers;
    for (const Piece& piece : level.pieces)
        if (piece.kind() != PieceKind::Platform && isWithin(piece, box))
            numbers.insert(numberOf(piece));
    return numbers;
}

Numbers Works::pigs() const {
    Numbers numbers;
    for (const Piece& piece : level.pieces)
        if (piece.kind() == PieceKind::Pig)
            numbers.insert(numberOf(piece));
    return numbers;
}

Numbers Works::withLoad(const Numbers& numbers) const {
    std::vector<bool> marks;
    marks.reserve(level.pieces.size());
    for (const Piece& piece : level.pieces)
        marks.push_back(numbers.contains(numberOf(piece)));
    marks = withWhatRestsOn(level.pieces, std::move(marks));
    Numbers all;
    for (std::size_t i = 0; i < marks.size(); ++i)
        if (marks[i])
            all.insert(numberOf(level.pieces[i]));
    return all;
}

std::vector<Numbers> Works::structures() const {
    std::vector<Numbers> structures;
    for (const std::vector<std::size_t>& group : structuresIn(level.pieces)) {
        structures.emplace_back();
        for (const std::size_t i : group)
            structures.back().insert(numberOf(level.pieces[i]));
    }
    return structures;
}

Box Works::boundsOf(const Numbers& numbers) const {
    Box box;
    for (const Piece& piece : level.pieces)
        if (numbers.contains(numberOf(piece)))
            box.include(cairn::boundsOf(piece));
    return box;
}

Level withoutPieces(Level level, const Numbers& numbers) {
    std::erase_if(level.pieces, [&](const Piece& piece) { return numbers.contains(numberOf(piece)); });
    return level;
}

Piece pieceOn(double floor, double x, PieceType type, Material material, double rotation) {
    constexpr double kRoomForSkin = 0.008;
    Piece piece{type, material, x, 0, rotation};
    piece.y = floor + kRoomForSkin - boundsOf(piece).bottom;
    return piece;
}

} // namespace cairn
