#pragma once

#include "birds/level/level.h"
#include "common/files.h"
#include "common/progress.h"

namespace cairn {

constexpr double kStructureGap = 0.15;

struct NamedLevel {
    Path file;
    Level level;
};

struct LevelSet {
    std::vector<NamedLevel> levels;
    /// One message for each file that could not be read.
    std::vector<std::string> errors;
};

[[nodiscard]] LevelSet readLevels(const std::vector<Path>& files, const Progress& progress = {});

/// One level for each structure, left to right, centred where decoders put theirs and set on the ground.
/// Pieces within `gap` of each other belong together, and a pig or TNT belongs to blocks that surround it.
/// Every piece but the platforms is in exactly one of them.
[[nodiscard]] std::vector<Level> splitIntoStructures(const Level& level, double gap = kStructureGap);

/// The filters of section 4.1 of Abraham's thesis. They run in this order, and keep the first of two twins.
struct DatasetFilters {
    /// Turns every block into wood.
    bool woodOnly = false;
    /// Keeps only what stands in the simulator.
    bool standing = false;
    /// Drops a level with the blocks of each material, and within 0.1 the width and height, of an earlier one.
    bool metadata = false;
    /// Drops a level with the silhouette of an earlier one.
    bool shape = false;
    /// Drops a level whose silhouette overlaps an earlier one's by more than this; 1 drops none.
    double near = 1;
};

[[nodiscard]] std::vector<NamedLevel> filtered(std::vector<NamedLevel> levels, const DatasetFilters& filters,
                                               const Progress& progress = {});

/// Groups levels by height to the nearest 0.1, joins neighbouring groups until each has `leastBucket` levels, and
/// trims those above the mean size to it, at random. The order is kept.
[[nodiscard]] std::vector<NamedLevel> balancedByHeight(std::vector<NamedLevel> levels, std::size_t leastBucket = 50,
                                                       std::uint64_t seed = 1);

/// Writes each level under its file's stem. Where stems repeat, as when sets are merged, later ones get a number.
void writeLevels(const Path& folder, const std::vector<NamedLevel>& levels, const Progress& progress = {});

} // namespace cairn
