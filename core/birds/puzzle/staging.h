#pragma once

#include "birds/puzzle/ideas.h"

/// Finds, by play, one more shot for a level and the pigs that it is to take.
namespace cairn {

struct Casting {
    /// Whether the pigs should be as open to plain shots as they can be, while the idea still saves a bird.
    bool gentle = false;
    /// From 0 to 1: how much it prefers pigs that only a narrow shot takes.
    double narrowness = 0;
    std::size_t leastPigs = 1;
    std::size_t mostPigs = 3;
    /// Whether one of them should be the easiest to hit, to draw the first shot.
    bool lure = false;
    Progress progress;
};

/// The level with the idea taken out: its keys are gone, and its bird is red.
[[nodiscard]] Level spoiled(Level level, const Idea& idea, const Device& device);

/// Adds the idea's bird, its shot after `shots`, and pigs that plain shots take more than one bird for. Returns whether
/// it found them; if not, the level is as it was.
[[nodiscard]] bool stageIdea(Works& works, std::vector<Shot>& shots, const Idea& idea, const Device& device,
                             const Casting& casting, Random& random);

/// The same for a plain shot at pigs within `place`, away from the others.
[[nodiscard]] bool stagePlainShot(Works& works, std::vector<Shot>& shots, BirdType bird, const Box& place,
                                  const Casting& casting, Random& random);

} // namespace cairn
