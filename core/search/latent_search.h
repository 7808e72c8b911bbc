#pragma once

#include "common/progress.h"

#include <cstdint>
#include <string>
#include <vector>

/// Latent variable evolution, in the two forms of Tanabe, Fukuchi, Sakuma and Akimoto, "Level Generation for Angry
/// Birds with Sequential VAE and Latent Variable Evolution".
namespace cairn {

struct LatentSearchOptions {
    /// A name from searchFormTable().
    std::string form = "latent";
    /// The most latents to judge.
    std::size_t evaluations = 480;
    int population = 24;
    /// In the distribution form, how many latents judge one mean and spread.
    int draws = 5;
    std::uint64_t seed = 1;
    /// In the distribution form, called with the mean and the deviation of each generation that is the best so far.
    std::function<void(const std::vector<float>& mean, double deviation)> onDistribution;
};

struct SearchForm {
    std::string_view name;
    std::string_view summary;
};

[[nodiscard]] const std::vector<SearchForm>& searchFormTable();

/// Gives a cost for each latent of a generation, or none to end the search.
using GenerationJudge = std::function<std::vector<double>(const std::vector<std::vector<float>>& latents)>;

/// Means and single latents keep within 3 of zero in each value, where a model has been trained.
void searchLatents(std::size_t latentSize, const GenerationJudge& judge, const LatentSearchOptions& options);

} // namespace cairn
