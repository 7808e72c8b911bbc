#pragma once

#include "support/designer_driver.h"

#include <benchmark/benchmark.h>

namespace cairn::test {

/// Times `work` on each of `count` inputs by itself, and reports the median beside the mean.
template <class Work>
void timeEach(benchmark::State& state, std::size_t count, Work work) {
    std::vector<double> milliseconds;
    while (state.KeepRunningBatch(static_cast<benchmark::IterationCount>(count))) {
        for (std::size_t i = 0; i < count; ++i) {
            QElapsedTimer timer;
            timer.start();
            work(i);
            milliseconds.push_back(static_cast<double>(timer.nsecsElapsed()) / 1e6);
        }
    }
    std::ranges::sort(milliseconds);
    state.counters["median_ms"] = milliseconds[milliseconds.size() / 2];
    state.counters["worst_ms"] = milliseconds.back();
}

/// Waits until the gallery has filled, so that it does not share the cores.
inline void quieten(Designer& designer) {
    const QAbstractItemModel* items = designer.find<ui::GalleryView>("gallery")->model();
    for (int before = -1; before != items->rowCount() || before == 0; QTest::qWait(1500))
        before = items->rowCount();
}

} // namespace cairn::test
