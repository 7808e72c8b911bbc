#include "games/evolution.h"

#include "birds/raster/likeness.h"
#include "common/files.h"
#include "common/parallel.h"
#include "common/plot.h"
#include "common/text.h"

namespace cairn {
namespace {

/// Two levels whose silhouettes are more alike than this count as one.
constexpr double kTwinLikeness = 0.8;
constexpr double kTargetTolerance = 0.03;
/// Worse than any sound level.
constexpr double kUnsoundCost = 100;

Candidate judged(Judged level, const EvolutionOptions& options, const std::vector<std::size_t>& rows) {
    Candidate candidate{std::move(level), {}, 0, !options.sketch && !options.score};
    if (!candidate.level.playable()) {
        candidate.cost = kUnsoundCost;
        return candidate;
    }
    const Game& game = gameOf(candidate.level.content);
    candidate.values = game.measure(candidate.level, rows, options.progress.silent());
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const Goal& goal = options.goals[i];
        const Scale& scale = game.scales()[rows[i]];
        const double value = candidate.values[i];
        const bool aimed = goal.kind == Goal::Kind::Target;
        const double cost = (aimed                               ? std::abs(value - goal.target)
                             : goal.kind == Goal::Kind::Maximize ? -value
                                                                 : value) /
                            scale.usualMost;
        candidate.cost += cost;
        candidate.onTarget = candidate.onTarget && aimed && cost <= (scale.whole ? 0 : kTargetTolerance);
    }
    if (options.sketch)
        candidate.cost +=
            1 - candidate.values.emplace_back(likeness(*options.sketch, game.outline(candidate.level.content)));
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
        Labels shape = gameOf(candidate.level.content).outline(candidate.level.content);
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
    const std::size_t sign = text.find('=');
    const std::optional<double> value =
        sign == std::string_view::npos ? std::nullopt : parseNumber(text.substr(sign + 1));
    if (!value || text.find_first_of("<>") != std::string_view::npos)
        throw UsageError("write \"" + std::string(text) + "\" as NAME=VALUE");
    return {std::string(trimmed(text.substr(0, sign))), Kind::Target, *value};
}

EvolutionState evolve(const Sampler& sampler, const EvolutionOptions& options) {
    if (options.goals.empty() && !options.sketch && !options.score)
        throw UsageError("name a measure to maximize, minimize or aim at, or a sketch to be like");
    if (options.sketch && std::ranges::all_of(options.sketch->values, [](std::uint8_t ink) { return ink == AirInk; }))
        throw Error("the sketch is empty");
    const Model& model = sampler.network().model();
    std::vector<std::size_t> rows;
    std::ranges::transform(options.goals, std::back_inserter(rows),
                           [&](const Goal& goal) { return scaleNamed(gameOf(model), goal.measure); });
    EvolutionState state;
    const Progress quiet = options.progress.silent();
    const auto judge = [&](const std::vector<Latent>& latents) {
        std::vector<Candidate> generation(latents.size());
        parallelFor(
            latents.size(),
            [&](std::size_t i) {
                generation[i] = judged(sampler.make(latents[i], options.decoding, quiet), options, rows);
            },
            quiet);
        for (Candidate& candidate : generation) {
            if (options.score && candidate.level.playable())
                candidate.cost -= options.score(candidate.level);
            if (!std::isfinite(candidate.cost))
                throw UsageError("the goal gave a score that is not a finite number");
        }
        // A caller's scores can be of any size, and no sound level may rank behind an unsound one.
        const double worst = std::ranges::max(generation, {}, &Candidate::cost).cost;
        for (Candidate& candidate : generation)
            if (!candidate.level.playable() && worst > kUnsoundCost)
                candidate.cost = 2 * worst;
        std::vector<double> costs;
        std::ranges::transform(generation, std::back_inserter(costs), &Candidate::cost);
        std::erase_if(generation, [](const Candidate& candidate) { return !candidate.level.playable(); });
        state.meanCost = 0;
        for (const Candidate& candidate : generation)
            state.meanCost += candidate.cost / static_cast<double>(generation.size());
        const bool anySound = !generation.empty();
        generation.insert(generation.begin(), state.best.begin(), state.best.end());
        state.best = distinctBest(std::move(generation), options.count);
        state.evaluations += latents.size();
        if (anySound)
            state.history.push_back({state.evaluations, state.best.front().cost, state.meanCost});
        options.progress.advance(state.evaluations, options.search.evaluations);
        if (options.onGeneration)
            options.onGeneration(state);
        // A distribution goes on getting better when enough single levels are on target.
        const bool done = options.search.form != "distribution" && state.best.size() == options.count &&
                          std::ranges::all_of(state.best, &Candidate::onTarget);
        return done ? std::vector<double>() : costs;
    };
    LatentSearchOptions search = options.search;
    search.onDistribution = [&](const std::vector<float>& mean, double deviation) {
        state.distribution = {mean, deviation};
    };
    try {
        searchLatents(static_cast<std::size_t>(model.network.inputSize()), judge, search);
    } catch (const Cancelled&) {
        return state;
    }
    return state;
}

std::vector<std::string> unmetGoals(const EvolutionState& state, const EvolutionOptions& options) {
    std::vector<std::string> unmet;
    for (std::size_t i = 0; i < options.goals.size() && !state.best.empty(); ++i) {
        const Goal& goal = options.goals[i];
        const Game& game = gameOf(state.best.front().level.content);
        const Scale& scale = game.scales()[scaleNamed(game, goal.measure)];
        const double value = state.best.front().values[i];
        const bool stuck = state.best.size() > 1 && std::ranges::all_of(state.best, [&](const Candidate& other) {
                               return other.values[i] == 0;
                           });
        if (goal.kind == Goal::Kind::Target
                ? std::abs(value - goal.target) > (scale.whole ? 0 : kTargetTolerance * scale.usualMost)
                : goal.kind == Goal::Kind::Maximize && stuck)
            unmet.push_back(goal.measure + " is " + formatNumber(std::round(100 * value) / 100) +
                            (goal.kind == Goal::Kind::Target ? ", not " + formatNumber(goal.target) : "") +
                            (stuck ? "; this model seems to make none" : ""));
    }
    return unmet;
}

void writeHistory(const Path& folder, const std::vector<Generation>& history) {
    std::string csv = csvLine({"evaluations", "best_cost", "mean_cost"});
    Curve best{"best"};
    Curve mean{"mean of the generation", {}, true};
    for (const auto& [evaluations, bestCost, meanCost] : history) {
        csv += csvLine({std::to_string(evaluations), formatNumber(tidy(bestCost)), formatNumber(tidy(meanCost))});
        best.points.emplace_back(evaluations, bestCost);
        mean.points.emplace_back(evaluations, meanCost);
    }
    writeFile(folder / "history.csv", csv);
    writeFile(folder / "history.svg", toSvg({{"Cost", {best, mean}}}, "levels tried"));
}

void writeEvolvedModel(const Path& file, const std::string& model, const Prior& distribution) {
    Model evolved = readModel(findModel(model));
    distribution.storeIn(evolved);
    writeModel(file, evolved);
}

} // namespace cairn
