#pragma once

#include "common/progress.h"
#include "doom/generator.h"

/// The thesis's third experiment: how a model's output follows each of its inputs.
namespace cairn::doom {

struct Response {
    /// An index into conditionTable().
    std::size_t feature = 0;
    /// 1, 2 or 3.
    int quartile = 0;
    double asked = 0;
    std::vector<double> obtained;

    [[nodiscard]] Json summary() const;
};

/// For each feature and quartile, `count` samples from all the features of the training example that lies there.
[[nodiscard]] std::vector<Response> responsesAtQuartiles(const Generator& generator, std::size_t count,
                                                         std::uint64_t seed, const Progress& progress = {});

/// quartiles.csv and quartiles.svg.
void writeResponses(const Path& folder, const std::vector<Response>& responses);

} // namespace cairn::doom
