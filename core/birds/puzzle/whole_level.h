#pragma once

#include "birds/generate/generator.h"
#include "birds/play/agents.h"

namespace cairn {

constexpr int kMostStructures = 6;
constexpr std::size_t kMostPigsInALevel = 30;

/// How the warning begins that a level is easier or harder than was asked.
constexpr const char* kMissedDifficulty = "it is not quite ";

struct Difficulty {
    std::string_view name;
    /// Birds beyond those that the solution needs.
    std::size_t spareBirds;
    /// From 0 to 1. With it grow the shelter of the pigs, their number and their distance.
    double challenge = 0.5;
    /// The least and the most of its plays that a novice may win.
    double leastNoviceWins = 0;
    double mostNoviceWins = 1;
};
[[nodiscard]] const std::vector<Difficulty>& difficultyTable();

struct WholeLevelOptions {
    /// The first is the design that holds the idea. The others are the model's, and stand around it.
    int structures = 2;
    /// Whether all of it must be won by shots that an unsteady hand can repeat. They then set the number of birds.
    /// Otherwise only the idea is played, and the difficulty is not measured.
    bool solvable = false;
    /// A name from difficultyTable().
    std::string difficulty = "medium";
    /// Whether each structure must have TNT.
    bool tnt = false;
    /// Whether round and triangular pieces are set on the roofs.
    bool ornaments = false;
    DecodeOptions decoding;
    Progress progress;
    /// Names from ideaNames() and landscapeNames(). Empty for any.
    std::string idea;
    std::string landscape;
    /// If set, a finer `difficulty`: from 0, which a novice wins, to 1, which practised hands mostly lose. It implies
    /// `solvable`.
    std::optional<double> challenge;
    /// The birds that it may have. Empty for all.
    std::vector<BirdType> birds;
    std::size_t leastPigs = 1;
    std::size_t mostPigs = kMostPigsInALevel;
    /// If set, whether a piece of that type and material may be used.
    std::function<bool(PieceType, Material)> allows;
    /// Whether a second idea comes before or after it. It is one of `secondIdeas`, or any if that is empty.
    bool chained = false;
    std::vector<std::string> secondIdeas;
    /// Whether the obvious first shot must fail. It implies `solvable`.
    bool misleading = false;
    /// From 0, about 12 blocks, to 1, about 100. Without it, the size varies around one that suits the difficulty.
    std::optional<double> size;
    /// The drafts that are tried before it gives up. Each takes about a second.
    std::uint64_t mostDrafts = 240;
    /// Whether the first finished draft will do, however near it is to the difficulty, and whether or not it misleads.
    bool hurried = false;
};

struct WholeLevel {
    Level level;
    /// Empty unless it was to be solvable. Its first shot is the idea's.
    std::vector<Shot> solution;
    std::string idea;
    std::string landscape;
    /// The pieces without which no win was found. An idea that rests on a bird has none.
    std::vector<std::size_t> keyPieces;
    /// The share of plays that players of three skills lose. Only with a solution.
    std::optional<double> rating;
    /// What is not as asked.
    std::vector<std::string> warnings;
    /// Empty unless it is chained. The two ideas have the first two shots.
    std::string secondIdea;
    /// Whether the obvious first shot was shown to fail.
    bool misleads = false;
};

[[nodiscard]] std::vector<std::string> ideaNames();
[[nodiscard]] std::vector<std::string> landscapeNames();

/// Level `index` of a seed: a firm design on a landscape, around an idea that the simulator has proved, with birds for
/// the job and a camera that shows it all. Throws an Error if no draft gives all that is asked.
[[nodiscard]] WholeLevel generateWholeLevel(const Generator& generator, std::uint64_t seed, std::uint64_t index,
                                            const WholeLevelOptions& options = {});
/// Such as "dash and egg, cliffs".
[[nodiscard]] std::string titleOf(const WholeLevel& whole);

/// Its verdicts, with its idea, landscape, birds and rating.
[[nodiscard]] Json reportOf(const Path& file, const WholeLevel& whole);

/// A camera that shows the slingshot and every piece.
[[nodiscard]] Camera cameraFor(const Level& level);

} // namespace cairn
