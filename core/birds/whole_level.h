#pragma once

#include "birds/generator.h"
#include "birds/play/agents.h"

namespace cairn {

constexpr int kMostStructures = 6;

struct Difficulty {
    std::string_view name;
    /// Birds beyond those that the planning agent needs.
    std::size_t spareBirds;
};

[[nodiscard]] const std::vector<Difficulty>& difficultyTable();

struct WholeLevelOptions {
    int structures = 2;
    /// Whether the planning agent must win it. Its shots then set the number of birds.
    bool solvable = false;
    /// A name from difficultyTable().
    std::string difficulty = "medium";
    bool tnt = false;
    /// Whether round and triangular pieces are set on the roofs.
    bool ornaments = false;
    DecodeOptions decoding;
    Progress progress;
};

struct WholeLevel {
    Level level;
    /// Empty unless it was to be solvable.
    std::vector<Shot> solution;
};

/// Level `index` of a seed: sound structures within the slingshot's reach, on the ground and on platforms, with
/// birds that suit their materials and a camera that shows it all. Throws an Error if the model gives none that fit.
[[nodiscard]] WholeLevel generateWholeLevel(const Generator& generator, std::uint64_t seed, std::uint64_t index,
                                            const WholeLevelOptions& options = {});

/// A camera that shows the slingshot and every piece.
[[nodiscard]] Camera cameraFor(const Level& level);

} // namespace cairn
