#pragma once

#include "common/progress.h"

#include <cstddef>
#include <functional>

namespace cairn {

/// Caps the threads of every parallel loop in the process. 0 means all cores.
void limitThreads(int threads);

/// Calls `work` for 0 .. count - 1 on all cores. The first exception, or Cancelled, ends the loop and is rethrown.
void parallelFor(std::size_t count, const std::function<void(std::size_t)>& work, const Progress& progress = {});

/// As parallelFor, but each `work` returns a last step, and those run one at a time in the order of their indices.
/// Only a few wait at any time, so memory does not grow with `count`.
void parallelInOrder(std::size_t count, const std::function<std::function<void()>(std::size_t)>& work,
                     const Progress& progress = {});

} // namespace cairn
