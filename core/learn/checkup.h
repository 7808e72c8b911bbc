#pragma once

#include "learn/backend.h"

/// What a run's losses do not say: whether its levels are getting better. docs/training.md defines each figure.
namespace cairn {

struct Checkup {
    std::int64_t step = 0;
    /// The share of samples that stand, or can be played, before any repair.
    double good = 0;
    /// Their nearest twin, and the same of as many examples.
    double twin = 0;
    double examplesTwin = 0;
    /// The share that are near copies of a training example, and the same of held-out examples.
    double copies = 0;
    double examplesCopies = 0;
    /// The mean Kolmogorov-Smirnov distance between their measures and the examples'.
    double distance = 0;
    std::optional<double> heldOutLoss;
    /// The mean of how much of each sample is the network's own work. One that falls, or is a near copy of an earlier
    /// sample, counts as 0. Nothing in the logs of earlier releases.
    std::optional<double> asDrawn;

    /// Of collapse, and of copying.
    [[nodiscard]] std::vector<std::string> warnings() const;
};

/// Keeps some examples from a run, and compares its samples with them.
class Examiner {
public:
    /// `all` must outlive it.
    Examiner(const Examples& all, const TrainingSettings& settings);

    [[nodiscard]] const Examples& training() const { return m_training; }
    /// `model` has the learner's present weights.
    [[nodiscard]] Checkup examine(const Model& model, Learner& learner);

    /// The same in two halves, of which only the first needs the learner's thread.
    [[nodiscard]] std::optional<double> heldOutLossOf(Learner& learner) const;
    [[nodiscard]] Checkup examine(const Model& model, std::optional<double> heldOutLoss);

private:
    void studyExamples(std::size_t samples);

    const Examples& m_all;
    std::vector<std::size_t> m_trainingIndices;
    std::vector<std::size_t> m_heldOutIndices;
    Examples m_training;
    std::vector<Outline> m_known;
    std::vector<Specimen> m_references;
    Checkup m_baseline;
};

/// The examples that a run with these settings never learns from, in a fixed random order.
[[nodiscard]] std::vector<std::size_t> heldOutOf(const Examples& examples, const TrainingSettings& settings);
/// The index of the best checkup among those that do not copy too much; nothing if all do.
[[nodiscard]] std::optional<std::size_t> bestOf(const std::vector<Checkup>& checkups, const Model& model);

/// checks.csv and checks.svg in a run's folder.
void writeCheckups(const Path& folder, const std::vector<Checkup>& checkups);
[[nodiscard]] std::vector<Checkup> readCheckups(const Path& folder);
[[nodiscard]] Json toJson(const Checkup& checkup);

} // namespace cairn
