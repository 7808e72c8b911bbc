#include "search/latent_search.h"

#include "common/random.h"
#include "common/table.h"
#include "search/cma_es.h"

#include <algorithm>
#include <numeric>
#include <optional>

// CMA-ES proposes points, and a judge gives each latent a cost. In the latent form a point is a latent. In the
// distribution form it is a mean and a spread, and its cost is that of several latents drawn from them.
namespace cairn {
namespace {

/// In standard deviations of the prior.
constexpr double kBound = 3;

/// A point's last value sets its variance, from 0 to 2.
double deviationOf(const std::vector<double>& point) {
    return std::sqrt(2 / (1 + std::exp(2 - point.back())));
}

/// A point's cost comes from a few draws, so the best one is mostly luck. The better half together is not.
void reportDistribution(const std::vector<std::vector<double>>& points, const std::vector<double>& costs,
                        const LatentSearchOptions& options) {
    std::vector<std::size_t> better(points.size());
    std::iota(better.begin(), better.end(), 0);
    std::ranges::stable_sort(better, {}, [&](std::size_t i) { return costs[i]; });
    better.resize(better.size() / 2);
    const double share = 1 / static_cast<double>(better.size());
    std::vector<float> mean(points.front().size() - 1);
    double deviation = 0;
    for (const std::size_t point : better) {
        deviation += share * deviationOf(points[point]);
        for (std::size_t i = 0; i < mean.size(); ++i)
            mean[i] += static_cast<float>(share * std::clamp(points[point][i], -kBound, kBound));
    }
    options.onDistribution(mean, deviation);
}

/// Counts of pieces make wide plateaus, on which CMA-ES only drifts, and narrow peaks, which it averages away.
class RestartingCmaEs {
public:
    RestartingCmaEs(std::size_t size, const CmaOptions& options) : m_options(options), m_best(size) {
        m_strategy.emplace(m_best, m_options);
    }

    const std::vector<std::vector<double>>& ask() { return m_points = m_strategy->ask(); }

    void tell(const std::vector<double>& costs) {
        // Generations without a new best before it starts again.
        constexpr int kPatience = 4;
        m_strategy->tell(costs);
        const auto least = std::ranges::min_element(costs);
        m_staleGenerations = *least < m_leastOfRun ? 0 : m_staleGenerations + 1;
        m_leastOfRun = std::min(m_leastOfRun, *least);
        if (*least < m_leastEver) {
            m_leastEver = *least;
            m_best = m_points[static_cast<std::size_t>(least - costs.begin())];
        }
        if (m_staleGenerations < kPatience)
            return;
        const bool plateau = std::ranges::count(costs, m_leastEver) >= std::ssize(costs) / 2;
        m_options.seed = Random{m_options.seed}.next();
        m_strategy.emplace(plateau ? std::vector<double>(m_best.size()) : m_best, m_options);
        m_leastOfRun = kNone;
    }

private:
    static constexpr double kNone = std::numeric_limits<double>::infinity();

    CmaOptions m_options;
    std::optional<CmaEs> m_strategy;
    std::vector<std::vector<double>> m_points;
    std::vector<double> m_best;
    double m_leastEver = kNone;
    double m_leastOfRun = kNone;
    int m_staleGenerations = 0;
};

} // namespace

const std::vector<SearchForm>& searchFormTable() {
    static const std::vector<SearchForm> table = {
        {"latent", "Evolves one latent"},
        {"distribution", "Evolves the mean and the spread of many, which keeps more variety"},
        {"random", "Draws from the prior, as a baseline"}};
    return table;
}

void searchLatents(std::size_t latentSize, const GenerationJudge& judge, const LatentSearchOptions& options) {

    requireChoice(searchFormTable(), options.form, "form");
    requireRange(options.population, 4, 10000, "the population");
    requireRange(options.draws, 1, 1000, "the number of draws");
    const bool spread = options.form == "distribution";
    const std::size_t draws = spread ? static_cast<std::size_t>(options.draws) : 1;
    RestartingCmaEs strategy(latentSize + (spread ? 1 : 0), {1, options.population, options.seed});
    Random random{options.seed, 1};
    double leastTotal = std::numeric_limits<double>::infinity();
    for (std::size_t done = 0; done < options.evaluations;) {
        const std::vector<std::vector<double>>& points = strategy.ask();
        std::vector<std::vector<float>> latents;
        for (const std::vector<double>& point : points) {
            const double deviation = spread ? deviationOf(point) : 0;
            for (std::size_t draw = 0; draw < draws && done + latents.size() < options.evaluations; ++draw) {
                std::vector<float>& latent = latents.emplace_back(random.normals(latentSize));
                for (std::size_t i = 0; i < latentSize && options.form != "random"; ++i)
                    latent[i] = static_cast<float>(std::clamp(point[i], -kBound, kBound) + deviation * latent[i]);
            }
        }
        const std::vector<double> costs = judge(latents);
        done += latents.size();
        if (costs.empty() || latents.size() < points.size() * draws)
            return;
        std::vector<double> sums(points.size());
        for (std::size_t i = 0; i < latents.size(); ++i)
            sums[i / draws] += costs.at(i);
        if (const double total = std::accumulate(sums.begin(), sums.end(), 0.0);
            spread && options.onDistribution && total < leastTotal) {
            leastTotal = total;
            reportDistribution(points, sums, options);
        }
        strategy.tell(sums);
    }
}

} // namespace cairn
