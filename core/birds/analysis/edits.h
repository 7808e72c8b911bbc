#pragma once

#include "birds/play/game.h"
#include "common/random.h"

/// Small edits that are likely to make a level harder or easier. Whether one does must be measured.
namespace cairn {

enum class Direction : std::uint8_t { Easier, Harder };
enum class Pins : std::uint8_t { Keep, Ignore };

/// More look silly in the queue.
constexpr std::size_t kMostBirds = 8;

struct Edit {
    Level level;
    /// What changes and why that should work, in one sentence.
    std::string reason;
};

/// The kinds take turns, the likeliest first. They need not stand. `shots` are a solution, or an attempt at one.
[[nodiscard]] std::vector<Edit> editsOf(const Level& level, Direction direction, const std::vector<Shot>& shots,
                                        Pins pins, Random& random, const Progress& progress);

} // namespace cairn
