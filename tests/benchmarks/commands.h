#pragma once

#include <benchmark/benchmark.h>

#include <functional>

namespace cairn::test {

using AddBenchmark = std::function<void(const std::string& name, const std::function<void(benchmark::State&)>& run)>;

/// Whole runs of the programs, from their start to their exit, with their peak memory.
void addCommandBenchmarks(const AddBenchmark& add);

} // namespace cairn::test
