#include "common/parallel.h"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <memory>
#include <mutex>
#include <utility>
#include <vector>

namespace cairn {
namespace {

/// Otherwise oneTBB ends its workers while the libraries unload. One that has used Qt then frees what Qt is freeing,
/// and about one run in a thousand aborts after its work is done.
void keepWorkersPastExit() {
    // Volatile, or the unread pointer is optimised away and leak checkers report the handle.
    [[maybe_unused]] static const auto* const volatile neverReleased = new tbb::task_scheduler_handle(tbb::attach());
}

/// By default an exception in an outer loop ends the inner ones too, which then return as if their work were done.
tbb::task_group_context ownContext() {
    return {tbb::task_group_context::isolated};
}

} // namespace

void limitThreads(int threads) {
    static std::unique_ptr<tbb::global_control> control;
    control.reset();
    if (threads > 0)
        control = std::make_unique<tbb::global_control>(tbb::global_control::max_allowed_parallelism, threads);
}

void parallelFor(std::size_t count, const std::function<void(std::size_t)>& work, const Progress& progress) {
    keepWorkersPastExit();
    std::mutex mutex;
    std::size_t done = 0;
    tbb::task_group_context context = ownContext();
    // Isolated, or a thread that waits here would take up a long task of an outer loop.
    tbb::this_task_arena::isolate([&] {
        tbb::parallel_for(
            std::size_t{0}, count,
            [&](std::size_t index) {
                progress.throwIfCancelled();
                work(index);
                const std::scoped_lock lock(mutex);
                progress.advance(++done, count);
            },
            context);
    });
}

void parallelInOrder(std::size_t count, const std::function<std::function<void()>(std::size_t)>& work,
                     const Progress& progress) {
    keepWorkersPastExit();
    const auto inFlight = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()) * 32;
    // They wait here, since oneTBB leaks what is in its pipeline when an exception ends it.
    std::vector<std::function<void()>> waiting(inFlight);
    std::size_t started = 0;
    const auto nextIndex = [&](tbb::flow_control& flow) {
        progress.throwIfCancelled();
        if (started == count)
            flow.stop();
        return started++;
    };
    const auto start = [&](std::size_t index) {
        waiting[index % inFlight] = work(index);
        return index;
    };
    const auto finish = [&](std::size_t index) {
        if (const auto step = std::exchange(waiting[index % inFlight], {}))
            step();
        progress.advance(index + 1, count);
    };
    tbb::task_group_context context = ownContext();
    tbb::parallel_pipeline(inFlight,
                           tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, nextIndex) &
                               tbb::make_filter<std::size_t, std::size_t>(tbb::filter_mode::parallel, start) &
                               tbb::make_filter<std::size_t, void>(tbb::filter_mode::serial_in_order, finish),
                           context);
}

} // namespace cairn
