#include "birds/study/tuning.h"

#include "birds/dataset/measures.h"
#include "birds/raster/likeness.h"
#include "common/folder_lock.h"
#include "common/json_fields.h"
#include "common/parallel.h"
#include "common/table.h"

#include <bit>
#include <ranges>

namespace cairn {
namespace {

constexpr Format kTuningFormat{"cairn-tuning", 1};

Json toJson(const Tuning& tuning) {
    Json json = kTuningFormat.header();
    const TuningSource& source = tuning.source;
    json["source"] = {{"files", source.files}, {"model", source.model}, {"seed", source.seed}, {"count", source.count}};
    json["base"] = toJson(tuning.base);
    json["grid"] = Json::object();
    for (const GridAxis& axis : tuning.grid)
        json["grid"][axis.name] = axis.values;
    json["columns"] = tuningColumns();
    json["rows"] = Json::array();
    for (const TuningRow& row : tuning.rows)
        json["rows"].push_back(row.means);
    return json;
}

void save(const Tuning& tuning, const Path& folder) {
    std::vector<std::string> fields = namesOf(tuning.grid);
    std::ranges::copy(tuningColumns(), std::back_inserter(fields));
    std::string csv = csvLine(fields);
    for (const TuningRow& row : tuning.rows) {
        fields.clear();
        std::ranges::transform(row.point, std::back_inserter(fields), formatNumber);
        std::ranges::transform(row.means, std::back_inserter(fields), formatNumber);
        csv += csvLine(fields);
    }
    writeJson(folder / "tuning.json", toJson(tuning));
    writeFile(folder / "tuning.csv", csv);
}

/// One image. Many sets give the same level, which is then simulated only once.
class Trial {
public:
    std::vector<double> run(const EncodedImage& source, const DecodeOptions& options, const Progress& progress) {
        const Decoded decoded = decode(source.image, *source.encoding, options, progress);
        std::vector<double> values{likenessToImage(decoded.level, source, options)};
        Random hash{0};
        for (const Piece& piece : decoded.level.pieces)
            hash = Random{hash.next(),
                          static_cast<std::uint64_t>(piece.type),
                          static_cast<std::uint64_t>(piece.material),
                          std::bit_cast<std::uint64_t>(piece.x),
                          std::bit_cast<std::uint64_t>(piece.y),
                          std::bit_cast<std::uint64_t>(piece.rotation)};
        std::vector<double>& measures = m_known[hash.next()];
        if (measures.empty())
            measures = measureAll(Subject(decoded.level, decoded.outcome, progress), Measure::Cost::Simulation);
        values.insert(values.end(), measures.begin(), measures.end());
        return values;
    }

private:
    std::map<std::uint64_t, std::vector<double>> m_known;
};

std::vector<double> meansOf(const std::vector<std::vector<double>>& rows) {
    std::vector<double> means(rows.front().size());
    for (std::size_t column = 0; column < means.size(); ++column) {
        for (const std::vector<double>& row : rows)
            means[column] += row[column];
        means[column] = tidy(means[column] / static_cast<double>(rows.size()));
    }
    return means;
}

} // namespace

SearchGrid thesisGrid() {
    return {{"round", {0, 1}},
            {"kernel-scale", {0, 1}},
            {"minus-one-border", {0, 1}},
            {"combine-layers", {0, 1}},
            {"negative-air", {-10, -5, -2, -1, 0}},
            {"cutoff", {0.1, 0.5, 0.8, 0.95}}};
}

GridAxis parseAxis(std::string_view text) {
    const std::size_t sign = text.find('=');
    if (sign == std::string_view::npos)
        throw UsageError("\"" + std::string(text) + "\" is not an axis such as cutoff=0.1,0.5");
    const Parameter& parameter = rowNamed(parameterTable(), text.substr(0, sign), "parameter");
    GridAxis axis{std::string(parameter.name)};
    for (const auto part : std::views::split(text.substr(sign + 1), ',')) {
        const std::string word = lowerCase(trimmed({part.begin(), part.end()}));
        const std::optional<double> number = parseNumber(word);
        const bool truth = word == "true" || word == "false";
        axis.values.push_back(parameter.fromJson(number ? Json(*number) : truth ? Json(word == "true") : Json(word)));
    }
    return axis;
}

std::vector<EncodedImage> TuningSource::load(const Progress& progress) const {
    std::vector<EncodedImage> images(files.empty() ? count : files.size());
    if (files.empty()) {
        const Generator generator(findModel(model));
        parallelFor(
            count,
            [&](std::size_t i) { images[i] = {generator.imageOf(generator.noiseOf(seed, i)), &generator.encoding()}; },
            progress);
    } else {
        parallelFor(files.size(), [&](std::size_t i) { images[i] = readImage(files[i]); }, progress);
    }
    return images;
}

DecodeOptions Tuning::optionsAt(const std::vector<double>& point) const {
    DecodeOptions options = base;
    for (std::size_t axis = 0; axis < grid.size(); ++axis)
        rowNamed(parameterTable(), grid[axis].name, "parameter").set(options, point.at(axis));
    return options;
}

std::vector<std::string> tuningColumns() {
    std::vector<std::string> names{"likeness"};
    for (const Measure& measure : measureTable())
        if (measure.cost <= Measure::Cost::Simulation)
            names.emplace_back(measure.name);
    return names;
}

Tuning tune(Tuning search, const Path& folder, const Progress& progress) {
    const std::vector<std::vector<double>> points = pointsOf(search.grid);
    for (const GridAxis& axis : search.grid) {
        if (!rowNamed(parameterTable(), axis.name, "parameter").appliesTo(search.base.decoder))
            throw UsageError("the " + search.base.decoder + " decoder does not use " + axis.name);
        if (std::ranges::count(search.grid, axis.name, &GridAxis::name) > 1)
            throw UsageError("the grid has " + axis.name + " twice");
    }
    search.rows.clear();
    const FolderLock lock(folder, "search");
    if (std::filesystem::exists(folder / "tuning.json")) {
        Tuning earlier = readTuning(folder);
        if (earlier.source != search.source || earlier.base != search.base || earlier.grid != search.grid)
            throw FileError(folder / "tuning.json", "holds another search; choose a new folder");
        search.rows = std::move(earlier.rows);
    }
    const std::vector<EncodedImage> images = search.source.load(progress.silent());
    if (images.empty())
        throw UsageError("there are no images to decode");
    std::vector<Trial> trials(images.size());
    std::vector<std::vector<double>> values(images.size());
    while (search.rows.size() < points.size()) {
        progress.advance(search.rows.size(), points.size());
        const std::vector<double>& point = points[search.rows.size()];
        const DecodeOptions options = search.optionsAt(point);
        const Progress quiet = progress.silent();
        parallelFor(images.size(), [&](std::size_t i) { values[i] = trials[i].run(images[i], options, quiet); }, quiet);
        search.rows.push_back({point, meansOf(values)});
        save(search, folder);
    }
    progress.advance(points.size(), points.size());
    return search;
}

Tuning readTuning(const Path& folder) {
    const Path file = folder / "tuning.json";
    return kTuningFormat.read(readJson(file), file, [&](const Json& json) {
        const Json& source = json.at("source");
        Tuning tuning{{source.at("files").get<std::vector<std::string>>(), source.at("model").get<std::string>(),
                       fieldOf<std::uint64_t>(source, "seed"), fieldOf<std::size_t>(source, "count")},
                      decodeOptionsFrom(json.at("base")),
                      {}};
        for (const auto& [name, values] : json.at("grid").items())
            tuning.grid.push_back(
                {std::string(rowNamed(parameterTable(), name, "parameter").name), values.get<std::vector<double>>()});
        const std::vector<std::vector<double>> points = pointsOf(tuning.grid);
        const auto stored = json.at("columns").get<std::vector<std::string>>();
        if (json.at("rows").size() > points.size())
            throw FileError(file, "is damaged: it has more rows than its grid");
        for (const Json& means : json.at("rows")) {
            TuningRow row{points[tuning.rows.size()]};
            // By name, so that a file from before a measure was added still opens.
            for (const std::string& name : tuningColumns()) {
                const auto found = std::ranges::find(stored, name);
                row.means.push_back(found == stored.end()
                                        ? 0
                                        : means.at(static_cast<std::size_t>(found - stored.begin())).get<double>());
            }
            tuning.rows.push_back(std::move(row));
        }
        return tuning;
    });
}

double likenessToImage(const Level& level, const EncodedImage& source, const DecodeOptions& options) {
    return likeness(inksOf(source.image, *source.encoding, options), silhouetteOf(level.pieces, options.pixelSize));
}

} // namespace cairn
