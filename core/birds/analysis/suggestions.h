#pragma once

#include "birds/analysis/edits.h"
#include "birds/analysis/estimate.h"

#include <deque>

namespace cairn {

/// An edit that leaves the level firm, with a rating that has a solution.
struct Suggestion {
    Edit edit;
    Estimate estimate;
};

/// Finds, one at a time, edits that measurably make a level harder or easier.
class Suggester {
public:
    /// `known` is the level's rating, which may have no plans yet.
    Suggester(Level level, Direction direction, Pins pins, std::uint64_t seed, Estimate known = {});

    /// Nothing once no edit is left.
    [[nodiscard]] std::optional<Suggestion> next(const Progress& progress);
    [[nodiscard]] const Estimate& before() const { return m_before; }

private:
    Level m_level;
    Direction m_direction;
    Pins m_pins;
    std::uint64_t m_seed;
    Estimate m_before;
    std::optional<std::deque<Edit>> m_untried;
};

/// Sets of birds with which the planner surely wins, the smallest first. It has no more special birds than it needs.
/// The others are red birds only, and the first with a spare. Their ratings are still to be measured.
[[nodiscard]] std::vector<Suggestion> chooseBirds(const Level& level, std::uint64_t seed, const Progress& progress);

} // namespace cairn
