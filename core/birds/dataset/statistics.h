#pragma once

#include "birds/dataset/level_set.h"
#include "birds/dataset/measures.h"

namespace cairn {

struct Spread {
    double mean = 0;
    double deviation = 0;
    double least = 0;
    double most = 0;

    [[nodiscard]] static Spread of(const std::vector<double>& values);
};

/// One quantity over all the levels of a set.
struct Column {
    std::string name;
    std::vector<double> values;
};

struct Statistics {
    std::size_t levels = 0;
    /// In the order of measureTable().
    std::vector<Column> measures;
    /// How many blocks of each shape a level has: those of blockShapes(), then "other".
    std::vector<Column> shapes;
};

[[nodiscard]] Statistics statisticsOf(const std::vector<NamedLevel>& levels, Measure::Cost most,
                                      const Progress& progress = {});
[[nodiscard]] Json toJson(const Statistics& statistics);
[[nodiscard]] std::string toCsv(const Statistics& statistics);

} // namespace cairn
