#pragma once

#include "birds/dataset/level_set.h"
#include "common/json.h"

/// The figures by which one set of levels is compared with another. docs/research.md defines them.
namespace cairn {

/// The nearest twin rises with the size of a set, so only so many of its levels are compared.
constexpr std::size_t kMostTwins = 500;

struct AppraisalOptions {
    /// Level or .npy files that the levels were made from, paired by their stems. One without a level scores 0.
    std::vector<Path> sources;
    /// What the model learnt from.
    std::vector<NamedLevel> training;
    Progress progress;
};

/// Verdicts, workmanship, size and variety, each as a share or a mean. Throws an Error for an empty set.
[[nodiscard]] Json appraise(const std::vector<NamedLevel>& levels, const AppraisalOptions& options = {});

} // namespace cairn
