#include "games/exploration.h"

#include "common/statistics.h"
#include "common/table.h"
#include "common/text.h"
#include "games/range_picture.h"
#include "image/picture_file.h"

#include <numeric>
#include <regex>

namespace cairn {
namespace {

/// Fixed, so that a map does not depend on the number of cores.
constexpr std::size_t kExploredAtOnce = 24;
/// The plain samples that the axes are fitted to.
constexpr std::size_t kPilotSamples = 96;
/// An axis reaches this many of their deviations each way, which leaves room for what is rare.
constexpr double kAxisReach = 5;
/// But no further than this many times the measure's usual most, which a share cannot pass.
constexpr double kBeyondTheUsual = 1.25;

/// Each as a cell of its own, which is empty for a level that is not sound or playable.
using Tries = std::vector<RangeMap::Cell>;

/// The least round number that is no smaller.
double roundStepFor(double step) {
    const double power = std::pow(10, std::floor(std::log10(step)));
    for (const double digits : {1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0})
        if (digits * power >= step - 1e-9)
            return digits * power;
    return 10 * power;
}

std::pair<double, double> rangeAround(const Tries& pilot, std::size_t side, const Scale& scale) {
    std::vector<double> values;
    for (const RangeMap::Cell& one : pilot)
        if (one.level)
            values.push_back(one.values[side]);
    const Summary all = summaryOf(values);
    const double reach = kAxisReach * std::sqrt(all.variance);
    if (reach < 1e-3)
        return {scale.usualLeast, scale.usualMost};
    return {
        std::max(all.mean - reach, std::min(scale.usualLeast, all.least)),
        std::min(all.mean + reach, (scale.usualMost > 1 ? kBeyondTheUsual : 1) * std::max(scale.usualMost, all.most))};
}

MapAxis axisOf(const Scale& scale, std::pair<double, double> range, bool exact, int cells) {
    const auto [low, high] = range;
    if (low >= high)
        throw UsageError("the range of " + std::string(scale.name) + " must go from a lower value to a higher one");
    requireRange(high - low, 1e-6, 1e9, "the length of a range");
    if (!scale.whole && exact)
        return {low, high, cells};
    if (!scale.whole) {
        const double step = roundStepFor((high - low) / (cells + 1));
        const double first = std::floor(low / step);
        const double count = std::max(2.0, std::round(high / step) - first);
        return {first * step, (first + count) * step, static_cast<int>(count)};
    }
    // Each cell has as many whole values as the others.
    const double first = std::floor(low);
    const double values = std::ceil(high) - first + 1;
    const double each = std::max(1.0, std::round(values / cells));
    const double count = std::ceil(values / each);
    return {first - 0.5, first - 0.5 + each * count, static_cast<int>(count)};
}

double qualityOf(const Judged& level) {
    // Without a critic, the level whose latent is most like those that the model knows.
    constexpr double kTieBreak = 1e-6;
    return level.critic -
           kTieBreak * std::inner_product(level.latent.begin(), level.latent.end(), level.latent.begin(), 0.0);
}

} // namespace

std::size_t RangeMap::filled() const {
    return static_cast<std::size_t>(
        std::ranges::count_if(cells, [](const Cell& cell) { return cell.level != nullptr; }));
}

bool RangeMap::hasExamples() const {
    return std::ranges::any_of(cells, [](const Cell& cell) { return cell.examples > 0; });
}

RangeMap explore(const Sampler& sampler, const ExploreOptions& options) {
    const Model& model = sampler.network().model();
    const Game& game = gameOf(model);
    if (options.measures[0] == options.measures[1])
        throw UsageError("choose two different measures");
    requireRange(options.cells, 2, 40, "the number of cells");
    const std::vector<std::size_t> rows{scaleNamed(game, options.measures[0]), scaleNamed(game, options.measures[1])};
    RangeMap map;
    const Progress quiet = options.progress.silent();
    // Plain samples, unless latents are given.
    const auto attempt = [&](std::size_t count, const std::vector<Latent>& latents) {
        Tries tries(std::min(count, options.evaluations - map.evaluations));
        parallelFor(
            tries.size(),
            [&](std::size_t i) {
                Judged level =
                    sampler.make(latents.empty() ? sampler.latentOf(options.seed, map.evaluations + i) : latents[i],
                                 options.decoding, quiet);
                if (!level.playable())
                    return;
                std::ranges::copy(game.measure(level, rows, quiet), tries[i].values.begin());
                tries[i].level = std::make_shared<const Judged>(std::move(level));
                tries[i].samples = latents.empty() ? 1 : 0;
            },
            quiet);
        map.evaluations += tries.size();
        return tries;
    };

    Tries tries = attempt(kPilotSamples, {});
    for (std::size_t side = 0; side < 2; ++side) {
        const Scale& scale = *(map.scales[side] = &game.scales()[rows[side]]);
        const auto& asked = options.ranges[side];
        map.axes[side] =
            axisOf(scale, asked.value_or(rangeAround(tries, side, scale)), asked.has_value(), options.cells);
    }
    map.cells.resize(static_cast<std::size_t>(map.axes[0].cells) * map.axes[1].cells);
    MapElites elites(map.axes, options.seed);
    for (const auto& values :
         options.examples.value_or(ExampleMeasures::of(model)).pairsOf(map.scales[0]->name, map.scales[1]->name))
        ++map.cells[elites.cellOf(values)].examples;

    while (!tries.empty()) {
        for (const RangeMap::Cell& one : tries) {
            RangeMap::Cell& cell = map.cells[elites.cellOf(one.values)];
            cell.samples += one.samples;
            if (one.level && elites.tell(one.level->latent, {one.values, qualityOf(*one.level)}))
                cell = {cell.samples, cell.examples, one.level, one.values};
        }
        options.progress.advance(map.evaluations, options.evaluations);
        if (options.onBatch)
            options.onBatch(map);
        const bool plain = options.random || map.evaluations < options.evaluations / 5;
        try {
            tries = attempt(kExploredAtOnce, plain ? std::vector<Latent>() : elites.ask(kExploredAtOnce));
        } catch (const Cancelled&) {
            break;
        }
    }
    return map;
}

std::vector<Path> cellFilesIn(const Path& folder) {
    const std::regex cell(R"(cell-\d+-\d+\.\w+)");
    std::vector<Path> files;
    std::error_code absent;
    for (const auto& entry : std::filesystem::directory_iterator(folder / "levels", absent))
        if (std::regex_match(utf8Of(entry.path().filename()), cell))
            files.push_back(entry.path());
    return files;
}

void writeRangeMap(const Path& folder, const RangeMap& map) {
    const std::string x(map.scales[0]->name);
    const std::string y(map.scales[1]->name);
    std::string csv =
        csvLine({"column", "row", x + "_from", x + "_to", y + "_from", y + "_to", "samples", "examples", x, y, "file"});
    const auto text = [](double value) { return formatNumber(tidy(value)); };
    for (int i = 0; const RangeMap::Cell& cell : map.cells) {
        const int column = i % map.axes[0].cells;
        const int row = i++ / map.axes[0].cells;
        std::vector<std::string> fields{std::to_string(column),           std::to_string(row),
                                        text(map.axes[0].edgeOf(column)), text(map.axes[0].edgeOf(column + 1)),
                                        text(map.axes[1].edgeOf(row)),    text(map.axes[1].edgeOf(row + 1)),
                                        std::to_string(cell.samples),     std::to_string(cell.examples)};
        if (cell.level) {
            const Game& game = gameOf(cell.level->content);
            const std::string name = "levels/cell-" + zeroPadded(static_cast<std::size_t>(column), 2) + "-" +
                                     zeroPadded(static_cast<std::size_t>(row), 2) + game.about.extension;
            game.write(folder / name, cell.level->content);
            fields.insert(fields.end(), {text(cell.values[0]), text(cell.values[1]), name});
        } else {
            fields.resize(fields.size() + 3);
        }
        csv += csvLine(fields);
    }
    writeFile(folder / "map.csv", csv);
    writePicture(folder / "map.png", pictureOf(map));
}

} // namespace cairn
