#include "birds/study/figures.h"

#include "birds/dataset/statistics.h"
#include "birds/decode/confidence.h"
#include "birds/raster/ink_picture.h"
#include "common/table.h"
#include "image/heat_map.h"

#include <QPainter>
#include <numeric>

namespace cairn {
namespace {

QImage enlarged(const QImage& pixels, QSize size) {
    QImage picture(size, QImage::Format_RGB32);
    picture.fill(Qt::white);
    const QImage scaled = pixels.scaled(size, Qt::KeepAspectRatio);
    QPainter(&picture).drawImage((size.width() - scaled.width()) / 2, size.height() - scaled.height(), scaled);
    return picture;
}

SheetEntry panelOf(const QImage& pixels, QSize size, std::string caption) {
    return {[=] { return enlarged(pixels, size); }, std::move(caption)};
}

} // namespace

QImage pictureOf(const EncodedImage& source, QSize size) {
    return enlarged(toQImage(inksOf(source.image, *source.encoding)), size);
}

std::vector<SheetEntry> layerPanelsOf(const EncodedImage& source, QSize size) {
    std::vector<SheetEntry> panels{panelOf(pictureOf(source, size), size, "combined")};
    for (int layer = 0; const std::string& name : source.encoding->layerNames())
        panels.push_back(panelOf(heatMap(layerOf(source.image, layer++), -1, 1), size, name));
    return panels;
}

std::vector<SheetEntry> selectionPanelsOf(const EncodedImage& source, const DecodeOptions& options, QSize size,
                                          const Progress& progress) {
    if (!source.encoding->visual())
        throw Error("is in a one-element encoding, which Confidence Decoding does not read");
    ConfidenceTrace trace;
    static_cast<void>(
        decodeConfidence(confidencesOf(source.image, *source.encoding, options), options, progress, &trace));
    std::vector<SheetEntry> panels{panelOf(pictureOf(source, size), size, "the image")};
    for (std::size_t layer = 0; layer < trace.layers.size(); ++layer) {
        for (std::size_t shape = 0; shape < kBlockShapeCount; ++shape) {
            const Grid<float>& ranking = trace.layers[layer].selection.at(shape);
            const float most = ranking.values.empty() ? 0 : std::ranges::max(ranking.values);
            panels.push_back(
                panelOf(heatMap(ranking, 0, most), size,
                        (trace.layers.size() > 1 ? std::string(materialTable().at(layer).name) + " " : "") +
                            nameOf(blockShapes().at(shape)) + ", up to " + formatFixed(most, 0)));
        }
    }
    return panels;
}

std::vector<double> effectOf(const Tuning& tuning, std::size_t axis, std::size_t column) {
    std::vector<double> means;
    for (const double value : tuning.grid.at(axis).values) {
        std::vector<double> results;
        for (const TuningRow& row : tuning.rows)
            if (row.point[axis] == value)
                results.push_back(row.means.at(column));
        means.push_back(Spread::of(results).mean);
    }
    return means;
}

std::vector<BarChart> effectChartsOf(const Tuning& tuning, const std::string& measure) {
    const std::vector<std::string> columns = tuningColumns();
    const auto column = static_cast<std::size_t>(std::ranges::find(columns, measure) - columns.begin());
    std::vector<BarChart> charts;
    for (std::size_t axis = 0; axis < tuning.grid.size(); ++axis) {
        BarChart& chart = charts.emplace_back(BarChart{"Mean of " + measure + " by " + tuning.grid[axis].name});
        for (const double mean : effectOf(tuning, axis, column))
            chart.bars.emplace_back(formatNumber(tuning.grid[axis].values[chart.bars.size()]), mean);
    }
    return charts;
}

std::vector<BarChart> stabilityChartsOf(const std::vector<NamedLevel>& levels, const Progress& progress) {
    const Statistics statistics = statisticsOf(levels, Measure::Cost::Simulation, progress);
    const std::vector<double>& stands = rowNamed(statistics.measures, "stands", "measure").values;
    const double standing = std::accumulate(stands.begin(), stands.end(), 0.0);
    std::vector<BarChart> charts{
        {"Structures", {{"stable", standing}, {"unstable", static_cast<double>(stands.size()) - standing}}}};
    for (const char* name : {"width", "height", "density", "blocks", "pigs"}) {
        std::array<std::vector<double>, 2> sides;
        for (std::size_t i = 0; const double value : rowNamed(statistics.measures, name, "measure").values)
            sides.at(stands[i++] > 0 ? 0 : 1).push_back(value);
        BarChart& chart = charts.emplace_back(BarChart{std::string("Mean ") + name});
        for (std::size_t side = 0; side < sides.size(); ++side)
            if (!sides.at(side).empty())
                chart.bars.emplace_back(charts.front().bars[side].first, Spread::of(sides.at(side)).mean);
    }
    return charts;
}

BarChart blockSharesOf(const std::vector<NamedLevel>& levels, const Progress& progress) {
    BarChart chart{"Share of all blocks"};
    double all = 0;
    for (const Column& shape : statisticsOf(levels, Measure::Cost::Geometry, progress).shapes)
        all +=
            chart.bars.emplace_back(shape.name, std::accumulate(shape.values.begin(), shape.values.end(), 0.0)).second;
    for (auto& [shape, count] : chart.bars)
        count /= std::max(1.0, all);
    return chart;
}

} // namespace cairn
