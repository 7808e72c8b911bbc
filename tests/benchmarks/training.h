#pragma once

#include <benchmark/benchmark.h>

#include <string>

namespace cairn::test {

/// Steps of a preset on the processor. Its counters are the milliseconds that a step waits for its batch, with batches
/// prepared ahead and without.
void waitingForBatches(benchmark::State& state, const std::string& preset, int steps);

} // namespace cairn::test
