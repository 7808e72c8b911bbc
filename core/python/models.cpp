#include "birds/generate/completion.h"
#include "birds/puzzle/whole_level.h"
#include "games/evolution.h"
#include "learn/shipped.h"
#include "python/binding.h"

namespace cairn::python {
namespace {

class PythonModel {
public:
    PythonModel(const std::string& name, const std::string& device)
        : m_sampler(loadSampler(name, device)), m_generator(generatorOf<Generator>(m_sampler.get())) {
        if (m_generator == nullptr)
            throw FileError(name, "is not a model for Science Birds");
    }

    [[nodiscard]] const Sampler& sampler() const { return *m_sampler; }
    [[nodiscard]] const Generator& generator() const { return *m_generator; }

    void require(const std::vector<Latent>& latents) const {
        const int size = m_generator->model().network.inputSize();
        for (const Latent& latent : latents)
            if (std::ssize(latent) != size || !std::ranges::all_of(latent, [](float v) { return std::abs(v) < 1e6; }))
                throw UsageError("a latent of this model is " + std::to_string(size) + " finite numbers");
    }

private:
    std::shared_ptr<const Sampler> m_sampler;
    const Generator* m_generator;
};

Wishes wishesFrom(const std::vector<std::string>& targets) {
    Wishes wishes;
    for (const std::string& target : targets)
        wishes.parse(target);
    return wishes;
}

std::vector<Level> generateAll(const PythonModel& model, std::size_t count, std::uint64_t seed, std::uint64_t first,
                               const std::vector<std::string>& targets) {
    const Wishes wishes = wishesFrom(targets);
    auto levels = inParallel(count, [&](std::size_t i, const Progress& progress) {
        return model.generator().generate(seed, first + i, {.progress = progress, .wishes = wishes}).level;
    });
    for (const Level& level : levels)
        warnOf(wishes.missedBy(level.pieces));
    return levels;
}

std::vector<Level> generatePuzzles(const PythonModel& model, std::size_t count, std::uint64_t seed, std::uint64_t first,
                                   const std::string& difficulty, const std::string& idea,
                                   const std::string& landscape) {
    std::vector<Level> levels;
    for (WholeLevel& whole : inParallel(count, [&](std::size_t i, const Progress& progress) {
             return generateWholeLevel(model.generator(), seed, first + i,
                                       {.structures = 1,
                                        .solvable = true,
                                        .difficulty = difficulty,
                                        .progress = progress,
                                        .idea = idea,
                                        .landscape = landscape});
         })) {
        warnOf(whole.warnings);
        levels.push_back(std::move(whole.level));
    }
    return levels;
}

std::vector<Level> completeAll(const PythonModel& model, const Level& level, std::size_t count, std::uint64_t seed,
                               const std::vector<std::string>& targets) {
    const Wishes wishes = wishesFrom(targets);
    std::vector<Level> levels;
    for (Completion& way : inParallel(count, [&](std::size_t i, const Progress& progress) {
             return complete(model.generator(), level, seed, i, {.wishes = wishes, .progress = progress});
         })) {
        warnOf(way.warnings);
        levels.push_back(std::move(way.level));
    }
    return levels;
}

py::tuple evolveFor(const PythonModel& model, const py::object& goal, const std::vector<std::string>& targets,
                    std::size_t count, std::size_t evaluations, int population, std::uint64_t seed) {
    EvolutionOptions options{.count = count,
                             .search = {.evaluations = evaluations, .population = population, .seed = seed}};
    std::ranges::transform(targets, std::back_inserter(options.goals), Goal::parseTarget);
    if (!goal.is_none())
        options.score = [&](const Judged& level) {
            const py::gil_scoped_acquire lock;
            return py::float_(goal(Level(std::get<Level>(level.content)))).cast<double>();
        };
    EvolutionState state;
    unlocked([&](const Progress& progress) {
        options.progress = progress;
        state = evolve(model.sampler(), options);
    });
    warnOf(unmetGoals(state, options));
    if (state.best.size() < count)
        warnOf({"only " + counted(state.best.size(), "distinct sound level") + " turned up; allow more evaluations"});
    py::list best;
    for (Candidate& one : state.best)
        best.append(py::make_tuple(std::get<Level>(std::move(one.level.content)), one.level.latent, -one.cost));
    py::list history;
    for (const Generation& generation : state.history)
        history.append(py::make_tuple(generation.evaluations, -generation.bestCost, -generation.meanCost));
    return py::make_tuple(best, history);
}

} // namespace

void bindModels(py::module_& module) {
    module.def("find_model", findModel, "name"_a, "The file of a shipped model or a training run.");
    module.def("allow_script", allowScriptedGenerator);
    py::class_<PythonModel>(module, "Model")
        .def(py::init<const std::string&, const std::string&>())
        .def_property_readonly("latent_size",
                               [](const PythonModel& own) { return own.generator().model().network.inputSize(); })
        .def_property_readonly("encoding", [](const PythonModel& own) { return own.generator().encoding().name; })
        .def("latents",
             [](const PythonModel& own, std::size_t count, std::uint64_t seed, std::uint64_t first) {
                 return inParallel(
                     count, [&](std::size_t i, const Progress&) { return own.generator().latentOf(seed, first + i); });
             })
        .def("images",
             [](const PythonModel& own, const std::vector<Latent>& latents) {
                 own.require(latents);
                 return eachOf(latents,
                               [&](const Latent& latent, const Progress&) { return own.generator().imageOf(latent); });
             })
        .def("levels",
             [](const PythonModel& own, const std::vector<Latent>& latents) {
                 own.require(latents);
                 return eachOf(latents, [&](const Latent& latent, const Progress& progress) {
                     return own.generator().sampleOf(latent, {}, progress).level;
                 });
             })
        .def("generate", generateAll)
        .def("puzzles", generatePuzzles)
        .def("complete", completeAll)
        .def("evolve", evolveFor);
}

} // namespace cairn::python
