#include "common/statistics.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace cairn {
namespace {

constexpr double kNoVariance = 1e-12;

double meanOf(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / std::max(1.0, static_cast<double>(values.size()));
}

double quantileOf(const std::vector<double>& sorted, double share) {
    const double place = share * static_cast<double>(sorted.size() - 1);
    const auto below = static_cast<std::size_t>(place);
    return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)], place - std::floor(place));
}

} // namespace

Summary summaryOf(std::vector<double> values) {
    if (values.empty())
        return {};
    std::ranges::sort(values);
    const double mean = meanOf(values);
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (const double value : values) {
        const double offset = value - mean;
        const double square = offset * offset / static_cast<double>(values.size());
        second += square;
        third += square * offset;
        fourth += square * offset * offset;
    }
    const bool flat = second < kNoVariance;
    return {values.front(),
            values.back(),
            mean,
            second,
            flat ? 0 : third / std::pow(second, 1.5),
            flat ? 0 : fourth / (second * second) - 3,
            quantileOf(values, 0.25),
            quantileOf(values, 0.5),
            quantileOf(values, 0.75)};
}

double correlationOf(const std::vector<double>& a, const std::vector<double>& b) {
    const double meanA = meanOf(a);
    const double meanB = meanOf(b);
    double both = 0;
    double spreadA = 0;
    double spreadB = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        both += (a[i] - meanA) * (b.at(i) - meanB);
        spreadA += (a[i] - meanA) * (a[i] - meanA);
        spreadB += (b[i] - meanB) * (b[i] - meanB);
    }
    return std::min(spreadA, spreadB) < kNoVariance ? 0 : both / std::sqrt(spreadA * spreadB);
}

KolmogorovSmirnov compareSamples(std::vector<double> a, std::vector<double> b) {
    if (a.empty() || b.empty())
        return {};
    std::ranges::sort(a);
    std::ranges::sort(b);
    const auto shareUpTo = [](const std::vector<double>& sorted, double value) {
        return static_cast<double>(std::ranges::upper_bound(sorted, value) - sorted.begin()) /
               static_cast<double>(sorted.size());
    };
    double distance = 0;
    for (const std::vector<double>* sample : {&a, &b})
        for (const double value : *sample)
            distance = std::max(distance, std::abs(shareUpTo(a, value) - shareUpTo(b, value)));
    const double root = std::sqrt(static_cast<double>(a.size() * b.size()) / static_cast<double>(a.size() + b.size()));
    const double scaled = (root + 0.12 + 0.11 / root) * distance;
    double p = 0;
    for (int k = 1; k <= 100; ++k)
        p += (k % 2 == 1 ? 2 : -2) * std::exp(-2 * k * k * scaled * scaled);
    // The series does not settle near zero, where p is 1 to many places.
    return {distance, scaled < 0.1 ? 1 : std::clamp(p, 0.0, 1.0)};
}

} // namespace cairn
