#include "search/latent_search.h"

#include "common/random.h"
#include "common/table.h"
#include "search/cma_es.h"

#include <algorithm>

namespace cairn {

const std::vector<SearchForm>& searchFormTable() {
    static const std::vector<SearchForm> table = {
        {"latent", "Evolves one latent"},
        {"distribution", "Evolves the mean and the spread of many, which keeps more variety"},
        {"random", "Draws from the prior, as a baseline"}};
    return table;
}

void searchLatents(std::size_t latentSize, const GenerationJudge& judge, const LatentSearchOptions& options) {
    constexpr double kBound = 3;
    requireChoice(searchFormTable(), options.form, "form");
    requireRange(options.population, 4, 10000, "the population");
    requireRange(options.draws, 1, 1000, "the number of draws");
    const bool spread = options.form == "distribution";
    const std::size_t draws = spread ? static_cast<std::size_t>(options.draws) : 1;
    CmaEs strategy(std::vector<double>(latentSize + (spread ? 1 : 0)), {1, options.population, options.seed});
    Random random{options.seed, 1};
    for (std::size_t done = 0; done < options.evaluations;) {
        const std::vector<std::vector<double>> points = strategy.ask();
        std::vector<std::vector<float>> latents;
        for (const std::vector<double>& point : points) {
            // The last value sets the variance, from 0 to 2.
            const double deviation = spread ? std::sqrt(2 / (1 + std::exp(2 - point.back()))) : 0;
            for (std::size_t draw = 0; draw < draws && done + latents.size() < options.evaluations; ++draw) {
                std::vector<float>& latent = latents.emplace_back(random.normals(latentSize));
                for (std::size_t i = 0; i < latentSize && options.form != "random"; ++i)
                    latent[i] = static_cast<float>(std::clamp(point[i], -kBound, kBound) + deviation * latent[i]);
            }
        }
        const std::vector<double> costs = judge(latents);
        done += latents.size();
        if (costs.empty() || done == options.evaluations)
            return;
        std::vector<double> sums(points.size());
        for (std::size_t i = 0; i < latents.size(); ++i)
            sums[i / draws] += costs.at(i);
        strategy.tell(sums);
    }
}

} // namespace cairn
