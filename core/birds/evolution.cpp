#include "birds/evolution.h"

#include "common/parallel.h"
#include "raster/likeness.h"

namespace cairn {
namespace {

/// Two levels whose silhouettes are more alike than this count as one.
constexpr double kTwinLikeness = 0.8;
constexpr double kTargetTolerance = 0.03;
/// Worse than any sound level.
constexpr double kUnsoundCost = 100;

Candidate judged(Sample sample, const EvolutionOptions& options) {
    Candidate candidate{std::move(sample), {}, 0, !options.sketch};
    const Level& level = candidate.sample.level;
    if (!candidate.sample.outcome.sound()) {
        candidate.cost = kUnsoundCost;
        return candidate;
    }
    const Subject subject(level, candidate.sample.outcome, options.progress.silent());
    for (const Goal& goal : options.goals) {
        const double value = candidate.values.emplace_back(goal.measure->of(subject));
        const bool aimed = goal.kind == Goal::Kind::Target;
        const double cost = (aimed                               ? std::abs(value - goal.target)
                             : goal.kind == Goal::Kind::Maximize ? -value
                                                                 : value) /
                            goal.measure->usualMost;
        candidate.cost += cost;
        candidate.onTarget = candidate.onTarget && aimed && cost <= (goal.measure->whole ? 0 : kTargetTolerance);
    }
    if (options.sketch)
        candidate.cost += 1 - candidate.values.emplace_back(likeness(*options.sketch, silhouetteOf(level.pieces)));
    return candidate;
}

/// The best `count` that are unlike each other.
std::vector<Candidate> distinctBest(std::vector<Candidate> all, std::size_t count) {
    std::ranges::stable_sort(all, {},
                             [](const Candidate& candidate) { return std::pair(!candidate.onTarget, candidate.cost); });
    std::vector<Candidate> best;
    std::vector<Labels> shapes;
    for (Candidate& candidate : all) {
        if (best.size() == count)
            break;
        Labels shape = silhouetteOf(candidate.sample.level.pieces);
        if (std::ranges::none_of(shapes,
                                 [&](const Labels& other) { return likeness(shape, other, 4) > kTwinLikeness; })) {
            shapes.push_back(std::move(shape));
            best.push_back(std::move(candidate));
        }
    }
    return best;
}

} // namespace

Goal Goal::parseTarget(std::string_view text) {
    const Condition condition = Condition::parse(text);
    if (condition.low != condition.high)
        throw UsageError("write a target as height=5");
    return {condition.measure, Kind::Target, condition.low};
}

EvolutionState evolve(const Generator& generator, const EvolutionOptions& options) {
    if (options.goals.empty() && !options.sketch)
        throw UsageError("name a measure to maximize, minimize or aim at, or a sketch to be like");
    EvolutionState state;
    const Progress quiet = options.progress.silent();
    const auto judge = [&](const std::vector<Latent>& latents) {
        std::vector<Candidate> generation(latents.size());
        parallelFor(
            latents.size(),
            [&](std::size_t i) {
                generation[i] = judged(generator.sampleOf(latents[i], options.decoding, quiet), options);
            },
            quiet);
        std::vector<double> costs;
        std::ranges::transform(generation, std::back_inserter(costs), &Candidate::cost);
        std::erase_if(generation, [](const Candidate& candidate) { return !candidate.sample.outcome.sound(); });
        state.meanCost = 0;
        for (const Candidate& candidate : generation)
            state.meanCost += candidate.cost / static_cast<double>(generation.size());
        generation.insert(generation.begin(), state.best.begin(), state.best.end());
        state.best = distinctBest(std::move(generation), options.count);
        state.evaluations += latents.size();
        options.progress.advance(std::min(state.evaluations, options.search.evaluations), options.search.evaluations);
        if (options.onGeneration)
            options.onGeneration(state);
        const bool done = state.best.size() == options.count && std::ranges::all_of(state.best, &Candidate::onTarget);
        return done ? std::vector<double>() : costs;
    };
    try {
        searchLatents(static_cast<std::size_t>(generator.model().network.latentSize), judge, options.search);
    } catch (const Cancelled&) {
        return state;
    }
    return state;
}

} // namespace cairn
