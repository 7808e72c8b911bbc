#pragma once

#include "birds/decode/image_file.h"
#include "birds/generate/generator.h"
#include "search/grid.h"

/// The grid search over decoder parameters, from section 4.3.1.2 of Abraham's thesis.
namespace cairn {

/// The thesis's 320 sets for Confidence Decoding.
[[nodiscard]] SearchGrid thesisGrid();
/// From "cutoff=0.1,0.5". Throws a UsageError for an unknown parameter or a value out of its range.
[[nodiscard]] GridAxis parseAxis(std::string_view text);

/// The images of a search: files, or else the first `count` of a model's seed.
struct TuningSource {
    std::vector<std::string> files;
    std::string model = kDefaultModel;
    std::uint64_t seed = 1;
    std::size_t count = 200;

    [[nodiscard]] std::vector<EncodedImage> load(const Progress& progress = {}) const;
    bool operator==(const TuningSource&) const = default;
};

struct TuningRow {
    /// One value for each axis of the grid.
    std::vector<double> point;
    /// Means over the images, in the order of tuningColumns().
    std::vector<double> means;
};

struct Tuning {
    TuningSource source;
    /// What the grid does not vary.
    DecodeOptions base{.decoder = "confidence"};
    SearchGrid grid = thesisGrid();
    /// Those that are done, in the order of pointsOf(grid).
    std::vector<TuningRow> rows;

    [[nodiscard]] DecodeOptions optionsAt(const std::vector<double>& point) const;
};

/// "likeness", then every measure up to those that need a simulation.
[[nodiscard]] std::vector<std::string> tuningColumns();

/// Decodes and simulates every image with every set. tuning.json and tuning.csv in `folder` are brought up to date
/// as it goes, and a later call with the same search goes on from there. Another search in that folder is an Error.
Tuning tune(Tuning search, const Path& folder, const Progress& progress = {});
[[nodiscard]] Tuning readTuning(const Path& folder);

/// What a level has in common with the image that it was decoded from, from 0 to 1.
[[nodiscard]] double likenessToImage(const Level& level, const EncodedImage& source, const DecodeOptions& options);

} // namespace cairn
