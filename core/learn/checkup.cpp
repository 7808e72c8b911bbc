#include "learn/checkup.h"

#include "common/parallel.h"
#include "common/plot.h"
#include "common/rounding.h"
#include "common/statistics.h"
#include "common/text.h"

#include <numeric>

namespace cairn {
namespace {

/// Copies are looked for among this many training examples, which takes a second or two.
constexpr std::size_t kMostKnown = 20000;
constexpr std::size_t kMostReferences = 1000;
/// Fewer held-out examples say nothing of a distribution, so the training examples stand in.
constexpr std::size_t kFewestReferences = 30;
/// How far above the examples' own figure a twin or a share of copies is alarming.
constexpr double kAlarming = 0.2;

constexpr std::array<std::pair<const char*, double Checkup::*>, 6> kFigures{
    {{"good", &Checkup::good},
     {"nearest_twin", &Checkup::twin},
     {"examples_nearest_twin", &Checkup::examplesTwin},
     {"near_copies", &Checkup::copies},
     {"examples_near_copies", &Checkup::examplesCopies},
     {"distance", &Checkup::distance}}};

Examples subsetOf(const Examples& all, const std::vector<std::size_t>& indices) {
    return {.count = indices.size(),
            .fingerprint = all.fingerprint,
            .draw = [&all, indices](std::size_t index, Random& random,
                                    std::span<float> values) { all.draw(indices[index], random, values); },
            .revise = all.revise,
            .drawsAhead = all.drawsAhead};
}

std::vector<Specimen> specimensOf(std::size_t count, const std::function<Specimen(std::size_t)>& make) {
    std::vector<Specimen> specimens(count);
    parallelFor(count, [&](std::size_t i) { specimens[i] = make(i); });
    return specimens;
}

std::vector<Outline> outlinesOf(std::span<const Specimen> specimens) {
    std::vector<Outline> outlines;
    std::ranges::transform(specimens, std::back_inserter(outlines), &Specimen::outline);
    return outlines;
}

double distanceBetween(const std::vector<Specimen>& a, const std::vector<Specimen>& b) {
    const auto column = [](const std::vector<Specimen>& specimens, std::size_t measure) {
        std::vector<double> values;
        std::ranges::transform(specimens, std::back_inserter(values),
                               [&](const Specimen& one) { return one.measures.at(measure); });
        return values;
    };
    std::vector<double> distances;
    for (std::size_t measure = 0; measure < a.front().measures.size(); ++measure)
        distances.push_back(compareSamples(column(a, measure), column(b, measure)).distance);
    return summaryOf(distances).mean;
}

} // namespace

std::vector<std::string> Checkup::warnings() const {
    std::vector<std::string> all;
    const std::string when = "at step " + std::to_string(step) + " the model ";
    if (twin > examplesTwin + kAlarming)
        all.push_back(when + "may have collapsed: its nearest twin is " + formatFixed(twin, 2) +
                      ", and the examples' is " + formatFixed(examplesTwin, 2));
    if (copies > examplesCopies + kAlarming)
        all.push_back(when + "is copying: " + formatFixed(100 * copies, 0) +
                      "% of its levels are nearly one of the examples");
    return all;
}

std::vector<std::size_t> heldOutOf(const Examples& examples, const TrainingSettings& settings) {
    const auto groupOf = [&](std::size_t i) { return examples.groups.empty() ? i : examples.groups[i]; };
    std::vector<std::size_t> groups(examples.groups.empty() ? examples.count : std::ranges::max(examples.groups) + 1);
    std::iota(groups.begin(), groups.end(), 0);
    // Not by the run's seed, so that all runs on one set are judged on the same examples.
    Random random{0};
    random.shuffle(groups);
    std::vector<bool> isHeldOut(groups.size());
    const auto wanted = static_cast<std::size_t>(settings.heldOutShare * static_cast<double>(groups.size()));
    if (settings.twinsTogether) {
        // A long chain of twins can be most of the examples, and the run would be left with little to learn from.
        std::vector<double> sizes(groups.size());
        for (std::size_t i = 0; i < examples.count; ++i)
            ++sizes[groupOf(i)];
        std::ranges::stable_partition(groups, [&](std::size_t group) {
            return sizes[group] <= settings.heldOutShare * static_cast<double>(examples.count);
        });
    }
    for (std::size_t i = 0; i < wanted; ++i)
        isHeldOut[groups[i]] = true;
    std::vector<std::size_t> indices;
    for (std::size_t i = 0; i < examples.count; ++i)
        if (isHeldOut[groupOf(i)])
            indices.push_back(i);
    random.shuffle(indices);
    return indices;
}

Examiner::Examiner(const Examples& all, const TrainingSettings& settings)
    : m_all(all), m_heldOutIndices(heldOutOf(all, settings)) {
    std::vector<bool> isHeldOut(all.count);
    for (const std::size_t i : m_heldOutIndices)
        isHeldOut[i] = true;
    for (std::size_t i = 0; i < all.count; ++i)
        if (!isHeldOut[i])
            m_trainingIndices.push_back(i);
    m_training = subsetOf(all, m_trainingIndices);
    Random{0}.shuffle(m_trainingIndices);
}

void Examiner::studyExamples(std::size_t samples) {
    const auto first = [&](const std::vector<std::size_t>& indices, std::size_t most) {
        return specimensOf(std::min(most, indices.size()), [&](std::size_t i) { return m_all.specimenOf(indices[i]); });
    };
    m_known = outlinesOf(first(m_trainingIndices, kMostKnown));
    m_references = first(m_heldOutIndices, kMostReferences);
    m_baseline.examplesCopies = copyShareOf(outlinesOf(m_references), m_known);
    m_baseline.examplesTwin = nearestTwinOf(std::span(m_known).first(std::min(samples, m_known.size())));
    if (m_references.size() < kFewestReferences)
        m_references = first(m_trainingIndices, kMostReferences);
}

Checkup Examiner::examine(const Model& model, Learner& learner) {
    return examine(model, heldOutLossOf(learner));
}

std::optional<double> Examiner::heldOutLossOf(Learner& learner) const {
    return m_heldOutIndices.empty() ? std::nullopt : learner.lossOn(subsetOf(m_all, m_heldOutIndices));
}

Checkup Examiner::examine(const Model& model, std::optional<double> heldOutLoss) {
    const auto count = static_cast<std::size_t>(model.training.settings.checkSamples);
    const bool sampled = m_all.specimenOf && m_all.samplerOf;
    if (sampled && m_known.empty())
        studyExamples(count);
    Checkup checkup = m_baseline;
    checkup.step = model.training.step;
    checkup.heldOutLoss = heldOutLoss;
    if (sampled) {
        const std::vector<Specimen> samples = specimensOf(count, m_all.samplerOf(model));
        const std::vector<Outline> outlines = outlinesOf(samples);
        checkup.good =
            static_cast<double>(std::ranges::count_if(samples, &Specimen::good)) / static_cast<double>(count);
        double drawn = 0;
        for (std::size_t i = 0; i < count; ++i)
            if (samples[i].good && outlines[i].nearestIn(std::span(outlines).first(i), kNearCopy) <= kNearCopy)
                drawn += samples[i].fidelity;
        checkup.asDrawn = tidy(drawn / static_cast<double>(count));
        checkup.twin = nearestTwinOf(outlines);
        checkup.copies = copyShareOf(outlines, m_known);
        checkup.distance = distanceBetween(samples, m_references);
    }
    // As the log keeps them, so that a resumed run chooses the same best model.
    for (const auto& [name, figure] : kFigures)
        checkup.*figure = tidy(checkup.*figure);
    if (checkup.heldOutLoss)
        checkup.heldOutLoss = tidy(*checkup.heldOutLoss);
    return checkup;
}

std::optional<std::size_t> bestOf(const std::vector<Checkup>& checkups, const Model& model) {
    const bool allDrawn = std::ranges::all_of(checkups, [](const Checkup& one) { return one.asDrawn.has_value(); });
    const auto merit = [&](const Checkup& one) {
        // A placer's loss is the likelihood of what it samples. No other's says as much as its samples do.
        if (model.network.kind() == NetworkKind::Placements && one.heldOutLoss)
            return -*one.heldOutLoss;
        return (allDrawn ? *one.asDrawn : one.good) - one.distance - std::max(0.0, one.twin - one.examplesTwin) -
               std::max(0.0, one.copies - one.examplesCopies);
    };
    std::optional<std::size_t> best;
    for (std::size_t i = 0; i < checkups.size(); ++i)
        if (checkups[i].copies <= model.training.settings.mostCopies &&
            (!best || merit(checkups[i]) >= merit(checkups[*best])))
            best = i;
    return best;
}

Json toJson(const Checkup& checkup) {
    Json json = {{"step", checkup.step}};
    for (const auto& [name, figure] : kFigures)
        json[name] = checkup.*figure;
    json["held_out_loss"] = checkup.heldOutLoss ? Json(*checkup.heldOutLoss) : Json();
    json["as_drawn"] = checkup.asDrawn ? Json(*checkup.asDrawn) : Json();
    return json;
}

void writeCheckups(const Path& folder, const std::vector<Checkup>& checkups) {
    std::vector<std::string> names;
    const Json blank = toJson(Checkup());
    for (const auto& [name, value] : blank.items())
        names.push_back(name);
    std::string csv = csvLine(names);
    std::map<std::string, Curve> curves;
    for (const Checkup& checkup : checkups) {
        const Json row = toJson(checkup);
        std::vector<std::string> fields;
        for (const auto& [name, value] : row.items()) {
            fields.push_back(value.is_null() ? "" : formatNumber(value));
            if (!value.is_null())
                curves[name].points.emplace_back(checkup.step, value);
        }
        csv += csvLine(fields);
    }
    const auto compared = [&](const std::string& name) {
        return std::vector<Curve>{{"samples", curves[name].points},
                                  {"examples", curves["examples_" + name].points, true}};
    };
    writeFile(folder / "checks.csv", csv);
    writeFile(folder / "checks.svg",
              toSvg({{"Held-out loss", {curves["held_out_loss"]}},
                     {"Good before repair", {{"good", curves["good"].points}, {"as drawn", curves["as_drawn"].points}}},
                     {"Distance to the examples", {curves["distance"]}},
                     {"Nearest twin", compared("nearest_twin")},
                     {"Near copies", compared("near_copies")}},
                    "step"));
}

std::vector<Checkup> readCheckups(const Path& folder) {
    std::vector<Checkup> checkups;
    for (const std::vector<double>& row : readNumberRows(folder / "checks.csv")) {
        if (row.size() <= kFigures.size())
            continue;
        const auto optional = [&](std::size_t column) {
            return column < row.size() && !std::isnan(row[column]) ? std::optional(row[column]) : std::nullopt;
        };
        Checkup& checkup = checkups.emplace_back(Checkup{std::llround(row[0])});
        for (std::size_t i = 0; i < kFigures.size(); ++i)
            checkup.*kFigures[i].second = row[i + 1];
        checkup.heldOutLoss = optional(kFigures.size() + 1);
        checkup.asDrawn = optional(kFigures.size() + 2);
    }
    return checkups;
}

} // namespace cairn
