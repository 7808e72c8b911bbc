#pragma once

#include "games/example_measures.h"
#include "search/map_elites.h"

/// A map of what a model can make, along two measures.
namespace cairn {

struct RangeMap {
    struct Cell {
        /// How many of the model's plain samples, and of its examples, fall here.
        std::size_t samples = 0;
        std::size_t examples = 0;
        /// The best sound or playable level that was found for it.
        std::shared_ptr<const Judged> level;
        std::array<double, 2> values{};
    };

    std::array<const Scale*, 2> scales{};
    std::array<MapAxis, 2> axes;
    /// Row by row, from the low ends.
    std::vector<Cell> cells;
    std::size_t evaluations = 0;

    [[nodiscard]] std::size_t filled() const;
    [[nodiscard]] bool hasExamples() const;
};

struct ExploreOptions {
    /// Names from the game's scales().
    std::array<std::string, 2> measures;
    /// By default what the model's first samples span, with room around it.
    std::array<std::optional<std::pair<double, double>>, 2> ranges;
    /// On each side. A count with fewer values than this gets a cell for each.
    int cells = 20;
    std::size_t evaluations = 2000;
    /// Whether all of them are plain samples, as a baseline. Otherwise the first fifth are.
    bool random = false;
    std::uint64_t seed = 1;
    /// Instead of those that the model keeps.
    std::optional<ExampleMeasures> examples;
    DecodeOptions decoding;
    std::function<void(const RangeMap&)> onBatch;
    Progress progress;
};

/// If it is cancelled, it returns the map so far.
[[nodiscard]] RangeMap explore(const Sampler& sampler, const ExploreOptions& options);

/// The files in `folder` that writeRangeMap() has written for cells, of this map or an earlier one.
[[nodiscard]] std::vector<Path> cellFilesIn(const Path& folder);

/// map.png, map.csv, and the level of each filled cell in levels/. Needs a QGuiApplication, for fonts.
void writeRangeMap(const Path& folder, const RangeMap& map);

} // namespace cairn
