#pragma once

#include "birds/builder/wishes.h"
#include "birds/drawing/fidelity.h"
#include "common/progress.h"
#include "widgets/tr.h"

#include <QString>

namespace cairn::ui {

/// One thing that the level could become.
struct Way {
    Level level;
    /// What to know about it, in a sentence or two.
    QString caption;
    std::vector<LostPart> lost;
};

/// What a way is made from.
struct WayOrder {
    std::uint64_t seed = 0;
    Wishes wishes;
    /// Their number is the new one's index.
    std::vector<Way> earlier;
};

/// Ways to change the current level, for the user to choose from.
struct Offer {
    /// Of the panel, and of the undo step.
    QString name;
    /// Called on another thread. Nothing ends the list.
    std::function<std::optional<Way>(const WayOrder& order, const Progress& progress)> make;
    /// Shown if there is no way at all.
    QString otherwise = Tr::tr("Nothing fits here.");
    /// How many ways there are at most; nothing for as many as are asked for.
    std::optional<std::size_t> count;
    bool takesWishes = true;
    /// Whether the pieces that a way takes or moves are outlined where they were.
    bool marksWhatGoes = false;
    /// The strokes in here go when a way is accepted.
    Box usedStrokes;
    /// A button for another course altogether.
    QString alternativeText;
    std::function<void()> alternative;
};

/// Those of `pieces` that are, or are not, among `others`.
[[nodiscard]] inline std::vector<Piece> piecesAmong(std::vector<Piece> pieces, const std::vector<Piece>& others,
                                                    bool among = true) {
    std::erase_if(pieces,
                  [&](const Piece& piece) { return (std::ranges::find(others, piece) != others.end()) != among; });
    return pieces;
}

} // namespace cairn::ui
