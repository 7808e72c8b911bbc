#pragma once

#include "birds/physics/simulation.h"
#include "common/json.h"

namespace cairn {

/// A level, with the simulation that some measures need made at most once. It does not copy the level.
class Subject {
public:
    explicit Subject(const Level& level, std::optional<Outcome> outcome = std::nullopt, Progress progress = {})
        : m_level(level), m_outcome(std::move(outcome)), m_progress(std::move(progress)) {}

    [[nodiscard]] const Level& level() const { return m_level; }
    [[nodiscard]] const Progress& progress() const { return m_progress; }
    [[nodiscard]] const Outcome& outcome() const;

private:
    const Level& m_level;
    mutable std::optional<Outcome> m_outcome;
    Progress m_progress;
};

struct Measure {
    enum class Cost : std::uint8_t { Geometry, Simulation, Playing };

    std::string_view name;
    std::string_view summary;
    Cost cost;
    /// The high end of the usual values: the range of a slider, and the unit in which objectives are combined.
    double usualMost;
    bool whole;
    double (*of)(const Subject& subject);
};

[[nodiscard]] const std::vector<Measure>& measureTable();
[[nodiscard]] const Measure& measureNamed(std::string_view name);

/// One value for each row of measureTable() that costs no more than `most`. The table is in order of cost.
[[nodiscard]] std::vector<double> measureAll(const Subject& subject, Measure::Cost most);
[[nodiscard]] Json measuresToJson(const std::vector<double>& values);

/// A test such as "height>=4" or "pigs=3".
struct Condition {
    const Measure* measure = nullptr;
    double low = 0;
    double high = 0;

    /// Throws a UsageError unless `text` is a measure, one of < <= = >= >, and a number.
    [[nodiscard]] static Condition parse(std::string_view text);
    [[nodiscard]] bool admits(double value) const { return value >= low && value <= high; }
};

} // namespace cairn
