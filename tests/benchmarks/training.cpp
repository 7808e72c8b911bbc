#include "benchmarks/training.h"

#include "birds/dataset/constructive.h"
#include "birds/level/xml.h"
#include "games/training_plan.h"
#include "support/suite.h"

namespace cairn::test {

void waitingForBatches(benchmark::State& state, const std::string& preset, int steps) {
    const Scratch folder;
    std::vector<Path> files;
    for (std::uint64_t i = 0; i < 100; ++i)
        writeLevel(files.emplace_back(folder / (std::to_string(i) + ".xml")), constructStructure(1, i));
    Model model = modelToTrain({.preset = preset}, folder / "run");
    Examples examples = birdsGame().loadExamples(files, model, {}).examples;
    for ([[maybe_unused]] const auto once : state) {
        for (const bool ahead : {true, false}) {
            examples.drawsAhead = ahead;
            const std::unique_ptr<Learner> learner = backend().startLearning(model, "cpu", 0);
            // Nothing can be ready for the first step.
            learner->learn(examples, 0);
            const double first = learner->secondsWaited();
            for (int step = 1; step <= steps; ++step)
                learner->learn(examples, step);
            state.counters[ahead ? "wait_ms" : "wait_ms_unprepared"] =
                1000 * (learner->secondsWaited() - first) / steps;
        }
    }
}

} // namespace cairn::test
