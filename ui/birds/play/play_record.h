#pragma once

#include "birds/pack/pack.h"

namespace cairn::ui {

/// How one attempt at a level went.
struct PlayRecord {
    enum class Result : std::uint8_t { Won, Lost, GivenUp };

    /// In the pack, from 0.
    std::size_t level = 0;
    /// At that level, from 1.
    int attempt = 1;
    Result result = Result::GivenUp;
    std::vector<Shot> shots;
    int score = 0;
    int stars = 0;
    double seconds = 0;
};

/// Three for a win with as few birds as the level's solution takes, or without one as half of its birds. Each bird more
/// costs one, down to one.
[[nodiscard]] int starsFor(const PackLevel& level, std::size_t birdsUsed);

/// Where attempts are logged, for a study with players.
struct PlayLog {
    /// Empty for none.
    Path file;
    std::string player;

    /// Adds a line to the CSV file, which gets a heading if it is new.
    void add(const PlayRecord& record, const std::string& levelName) const;
};

} // namespace cairn::ui
