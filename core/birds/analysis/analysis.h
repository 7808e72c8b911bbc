#pragma once

#include "birds/analysis/wins.h"
#include "common/json.h"

/// Why a level is easy or hard.
namespace cairn {

struct LevelFinding {
    enum class Kind : std::uint8_t { Birds, OneShot, Way, Pig, OutOfReach, WeakPoint, Idle, Note };

    Kind kind = Kind::Note;
    /// One or two plain sentences.
    std::string text;
    /// The numbers of the pieces that it is about, and of those that it affects.
    std::vector<std::size_t> pieces;
    std::vector<std::size_t> affected;
    /// A game that shows it.
    Win win;
};

[[nodiscard]] std::string_view nameOf(LevelFinding::Kind kind);

struct AnalysisOptions {
    std::uint64_t seed = 1;
    /// A solution that is known already, so that the fewest birds are never more than its.
    std::vector<Shot> known;
    Progress progress;
};

struct Analysis {
    /// Nothing if no win was found.
    std::optional<std::size_t> fewestBirds;
    /// The share of the map's shots that win with the first bird.
    double firstShotWins = 0;
    std::vector<std::size_t> unreachablePigs;
    std::vector<Win> wins;
    std::vector<LevelFinding> findings;
};

/// `map` is that of the first bird, and complete.
[[nodiscard]] Analysis analyse(const ShotMap& map, const AnalysisOptions& options = {});

[[nodiscard]] Json toJson(const Analysis& analysis);

} // namespace cairn
