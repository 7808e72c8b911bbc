#pragma once

#include "birds/play/game.h"

/// What one shot does. Pieces are known by their numbers in the level as it was before any shot.
namespace cairn {

/// The settled level, with each piece's number as its tag.
[[nodiscard]] Position numberedOpening(Level level, const Progress& progress = {});
[[nodiscard]] inline std::size_t numberOf(const Piece& piece) {
    return static_cast<std::size_t>(piece.tag);
}

struct Injury {
    std::size_t piece = 0;
    /// Of its worst blow.
    Harm::Cause cause = Harm::Cause::None;
    /// The piece that dealt it; nothing for a bird or the ground.
    std::optional<std::size_t> by;
    bool fatal = false;
};

struct Effect {
    Shot shot;
    Turn::Solver solver = Turn::Solver::Rough;
    /// The bird's way to the first piece that it strikes.
    std::vector<Point> path;
    std::optional<std::size_t> struck;
    std::vector<Injury> pigs;
    /// Blocks and TNT that are destroyed or knocked out of place.
    std::vector<std::size_t> felled;
    /// TNT that blows up.
    std::vector<std::size_t> blown;
    std::size_t pigsLeft = 0;
    /// As promiseOf() gives it, afterwards.
    double promise = 0;

    [[nodiscard]] std::size_t kills() const;
    [[nodiscard]] bool kills(std::size_t pig) const;
    [[nodiscard]] bool clears() const { return pigsLeft == 0 && !pigs.empty(); }
    /// Only the game's own solver proves a win.
    [[nodiscard]] bool wins() const { return clears() && solver == Turn::Solver::Game; }
};

struct Played {
    Effect effect;
    Position end;
};

/// `from` must descend from a numberedOpening().
[[nodiscard]] Played playShot(const Position& from, const Shot& shot, Turn::Solver solver, const Progress& progress);
/// Each shot from `from`, on all cores.
[[nodiscard]] std::vector<Effect> effectsOf(const Position& from, const std::vector<Shot>& shots, Turn::Solver solver,
                                            const Progress& progress);
/// One after the other with the game's solver, until the game is over.
[[nodiscard]] std::vector<Effect> effectsAlong(Position from, const std::vector<Shot>& shots, const Progress& progress);

/// Whether a piece that lay at `before` is knocked out of place at `pose`.
[[nodiscard]] bool isFelled(const Piece& before, const Pose& pose);

} // namespace cairn
