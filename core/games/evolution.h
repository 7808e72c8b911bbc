#pragma once

#include "games/game.h"
#include "search/latent_search.h"

namespace cairn {

struct Goal {
    enum class Kind : std::uint8_t { Maximize, Minimize, Target };

    /// A name from the game's scales().
    std::string measure;
    Kind kind = Kind::Maximize;
    double target = 0;

    /// From "height=5". Throws a UsageError.
    [[nodiscard]] static Goal parseTarget(std::string_view text);
};

struct Candidate {
    Judged level;
    /// One for each goal, then the likeness to the sketch if there is one.
    std::vector<double> values;
    /// The sum over the goals, each in units of its measure's usual range. Lower is better.
    double cost = 0;
    /// Whether all goals are targets, and each is met: whole measures exactly, and others within 3% of their range.
    bool onTarget = false;
};

/// Where a search stood after a generation that had a sound level.
struct Generation {
    std::size_t evaluations = 0;
    double bestCost = 0;
    double meanCost = 0;
};

struct EvolutionState {
    /// Sound or playable, unlike each other, and the best first.
    std::vector<Candidate> best;
    std::size_t evaluations = 0;
    /// Over the sound levels of the last generation.
    double meanCost = 0;
    /// In the distribution form, the best one so far.
    std::optional<Prior> distribution;
    std::vector<Generation> history;
};

struct EvolutionOptions {
    std::vector<Goal> goals;
    /// What the levels' outlines should look like.
    std::optional<Labels> sketch;
    /// How many levels to keep. The search ends early once they are all on target.
    std::size_t count = 5;
    LatentSearchOptions search;
    DecodeOptions decoding;
    std::function<void(const EvolutionState&)> onGeneration;
    Progress progress;
    /// A goal of the caller's own, which is taken off the cost. It sees each sound level, on the calling thread.
    std::function<double(const Judged&)> score;
};

/// Steers any model towards the goals. If it is cancelled, it returns the best so far.
[[nodiscard]] EvolutionState evolve(const Sampler& sampler, const EvolutionOptions& options);

/// A sentence for each target that the best level misses.
[[nodiscard]] std::vector<std::string> unmetGoals(const EvolutionState& state, const EvolutionOptions& options);

/// history.csv and history.svg.
void writeHistory(const Path& folder, const std::vector<Generation>& history);

/// Writes a copy of the model, which is a name or a file, that is sampled from `distribution`.
void writeEvolvedModel(const Path& file, const std::string& model, const Prior& distribution);

} // namespace cairn
