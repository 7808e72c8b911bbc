#pragma once

#include <vector>

/// What is not defined, for too few values or for equal ones, is 0.
namespace cairn {

struct Summary {
    double least = 0;
    double most = 0;
    double mean = 0;
    /// Of the values themselves, not an estimate for a population.
    double variance = 0;
    double skewness = 0;
    /// 0 for a normal distribution.
    double kurtosis = 0;
    double lowerQuartile = 0;
    double median = 0;
    double upperQuartile = 0;
};

[[nodiscard]] Summary summaryOf(std::vector<double> values);
/// Pearson's, of two lists of one length.
[[nodiscard]] double correlationOf(const std::vector<double>& a, const std::vector<double>& b);

struct KolmogorovSmirnov {
    /// The largest gap between the two distribution functions.
    double distance = 0;
    /// Two-sided, from the limiting distribution with Stephens's correction.
    double p = 1;
};

[[nodiscard]] KolmogorovSmirnov compareSamples(std::vector<double> a, std::vector<double> b);

} // namespace cairn
