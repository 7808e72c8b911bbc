#pragma once

#include "birds/physics/simulation.h"

namespace cairn {

/// JudgeOptions, as releases up to 0.2.0 spelled them.
struct SimulationOptions {
    double maxSeconds = 10;
    bool stopAtFirstFall = false;
    std::function<void(const World&)> onStep;
    Progress progress;
    bool stopWhenStill = false;
    int shakes = 0;
    bool trustCalmStart = false;
    bool wantsMargin = false;
};

[[deprecated("use judge()")]] inline Outcome simulate(const Level& level, const SimulationOptions& options) {
    const Watch watch = options.wantsMargin        ? Watch::ForAMargin
                        : !options.stopAtFirstFall ? Watch::ToTheEnd
                        : options.trustCalmStart   ? Watch::UntilCalm
                        : options.stopWhenStill    ? Watch::UntilStill
                                                   : Watch::UntilAFall;
    return judge(level, {watch, options.shakes, options.progress, options.maxSeconds, options.onStep});
}

} // namespace cairn
