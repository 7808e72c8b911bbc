#pragma once

#include "benchmarks/commands.h"

namespace cairn::test {

/// The shot map, the findings and the suggestions on a level of 60 pieces, and the gallery's whole levels.
void addPuzzleBenchmarks(const AddBenchmark& add);

} // namespace cairn::test
