#pragma once

#include "birds/dataset/level_set.h"
#include "birds/study/tuning.h"
#include "common/plot.h"
#include "image/contact_sheet.h"

/// The kinds of figure in Abraham's thesis.
namespace cairn {

/// What the image shows, on white, with whole pixels where `size` allows.
[[nodiscard]] QImage pictureOf(const EncodedImage& source, QSize size);

/// What it shows, and then each layer.
[[nodiscard]] std::vector<SheetEntry> layerPanelsOf(const EncodedImage& source, QSize size);

/// For each block shape, Confidence Decoding's selection ranking before any block is chosen.
[[nodiscard]] std::vector<SheetEntry> selectionPanelsOf(const EncodedImage& source, const DecodeOptions& options,
                                                        QSize size, const Progress& progress = {});

/// For each value of an axis, the mean of a column of tuningColumns() over the sets that have that value.
[[nodiscard]] std::vector<double> effectOf(const Tuning& tuning, std::size_t axis, std::size_t column);
[[nodiscard]] std::vector<BarChart> effectChartsOf(const Tuning& tuning, const std::string& measure);

/// How many stand, and the mean size and make-up of those that do and those that do not.
[[nodiscard]] std::vector<BarChart> stabilityChartsOf(const std::vector<NamedLevel>& levels,
                                                      const Progress& progress = {});

/// Each shape's share of all the blocks.
[[nodiscard]] BarChart blockSharesOf(const std::vector<NamedLevel>& levels, const Progress& progress = {});

} // namespace cairn
