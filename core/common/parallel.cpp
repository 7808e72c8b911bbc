#include "common/parallel.h"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <memory>
#include <mutex>

namespace cairn {

void limitThreads(int threads) {
    static std::unique_ptr<tbb::global_control> control;
    control.reset();
    if (threads > 0)
        control = std::make_unique<tbb::global_control>(tbb::global_control::max_allowed_parallelism, threads);
}

void parallelFor(std::size_t count, const std::function<void(std::size_t)>& work, const Progress& progress) {
    std::mutex mutex;
    std::size_t done = 0;
    tbb::parallel_for(std::size_t{0}, count, [&](std::size_t index) {
        progress.throwIfCancelled();
        work(index);
        const std::scoped_lock lock(mutex);
        progress.advance(++done, count);
    });
}

void parallelInOrder(std::size_t count, const std::function<std::function<void()>(std::size_t)>& work,
                     const Progress& progress) {
    using LastStep = std::function<void()>;
    std::size_t started = 0;
    std::size_t done = 0;
    const auto nextIndex = [&](tbb::flow_control& flow) {
        progress.throwIfCancelled();
        if (started == count)
            flow.stop();
        return started++;
    };
    const auto finish = [&](const LastStep& step) {
        if (step)
            step();
        progress.advance(++done, count);
    };
    const auto inFlight = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()) * 32;
    tbb::parallel_pipeline(inFlight, tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, nextIndex) &
                                         tbb::make_filter<std::size_t, LastStep>(tbb::filter_mode::parallel, work) &
                                         tbb::make_filter<LastStep, void>(tbb::filter_mode::serial_in_order, finish));
}

} // namespace cairn
