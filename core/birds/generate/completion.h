#pragma once

#include "birds/generate/generator.h"

/// A builder goes on with what someone has begun.
namespace cairn {

struct CompleteOptions {
    /// For each structure as a whole, given pieces included.
    Wishes wishes;
    /// If it is not empty, only what has its middle in this box is built afresh, to within half a cell, and on supports
    /// up to two cells below. What carries a piece outside it stays.
    Box region;
    /// If set, only the structure that is nearest to this place is finished.
    std::optional<Point> near;
    Progress progress;
};

struct Completion {
    /// The pieces that stay, exactly and in their order, and then the new ones.
    Level level;
    /// For each piece that stays, its index in the level that was given.
    std::vector<std::size_t> kept;
    Outcome outcome;
    /// What could not be done as asked.
    std::vector<std::string> warnings;
};

/// Way number `index` of a seed to finish each structure of the level, on the ground or on its platform. Throws a
/// UsageError unless the generator is a builder, and an Error if there is nothing that it could redo.
[[nodiscard]] Completion complete(const Generator& builder, const Level& level, std::uint64_t seed, std::uint64_t index,
                                  const CompleteOptions& options = {});

} // namespace cairn
