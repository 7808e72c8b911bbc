#pragma once

#include "birds/play/agents.h"

/// How hard a level is for players of different skill.
namespace cairn {

struct Skill {
    std::string_view name;
    /// The deviation of its angles from the solution's, in degrees. Without one, it knows no solution and aims at pigs.
    std::optional<double> aim;
};
constexpr std::array<Skill, 3> kSkills{{{"novice", std::nullopt}, {"casual", 2.5}, {"practised", 1}}};

struct Rating {
    /// For each of kSkills, the birds that each play took to win. A play that lost took more than there are.
    std::array<std::vector<std::size_t>, kSkills.size()> birdsTaken;

    [[nodiscard]] double shareWon(std::size_t skill, std::size_t birds) const;
    /// The share of all plays that are lost with only the first `birds`.
    [[nodiscard]] double difficultyWith(std::size_t birds) const;
};

/// The options' trials for each skill. Birds beyond the solution are aimed at pigs.
[[nodiscard]] Rating ratingOf(const Level& level, const std::vector<Shot>& solution, const AgentOptions& options = {});

} // namespace cairn
