#include "birds/raster/likeness.h"
#include "games/evolution.h"
#include "search/cma_es.h"
#include "support/suite.h"

namespace cairn::test {

class SearchTest : public QObject {
    Q_OBJECT

    static double minimumOf(const std::function<double(const std::vector<double>&)>& cost, int population = 0) {
        CmaEs strategy(std::vector<double>(8, 2), {2, population});
        double best = std::numeric_limits<double>::infinity();
        for (int generation = 0; generation < 1500 && best > 1e-9; ++generation) {
            std::vector<double> costs;
            std::ranges::transform(strategy.ask(), std::back_inserter(costs), cost);
            strategy.tell(costs);
            best = std::min(best, std::ranges::min(costs));
        }
        return best;
    }

    /// The sum of `term(x, i)` over a point.
    static auto sumOf(double (*term)(const std::vector<double>&, std::size_t)) {
        return [term](const std::vector<double>& x) {
            double sum = 0;
            for (std::size_t i = 0; i < x.size(); ++i)
                sum += term(x, i);
            return sum;
        };
    }

private slots:
    void solvesTheStandardFunctions() {
        using X = const std::vector<double>&;
        const auto sphere = sumOf([](X x, std::size_t i) { return x[i] * x[i]; });
        const auto ellipsoid =
            sumOf([](X x, std::size_t i) { return std::pow(1e6, static_cast<double>(i) / 7) * x[i] * x[i]; });
        const auto rosenbrock = sumOf([](X x, std::size_t i) {
            return i == 0 ? 0 : 100 * std::pow(x[i] - x[i - 1] * x[i - 1], 2) + std::pow(1 - x[i - 1], 2);
        });
        const auto rastrigin =
            sumOf([](X x, std::size_t i) { return 10 + x[i] * x[i] - 10 * std::cos(2 * std::numbers::pi * x[i]); });
        VERIFY_NEAR(minimumOf(sphere), 0.0, 1e-8);
        VERIFY_NEAR(minimumOf(ellipsoid), 0.0, 1e-8);
        VERIFY_NEAR(minimumOf(rosenbrock, 20), 0.0, 1e-8);
        VERIFY_NEAR(minimumOf(rastrigin, 600), 0.0, 1e-8);
    }

    void bothFormsBeatRandomSampling() {
        const auto bestOf = [](const char* form) {
            double best = 0;
            const auto judge = [&](const std::vector<Latent>& latents) {
                std::vector<double> costs;
                for (const Latent& latent : latents)
                    best = std::min(best, costs.emplace_back(std::accumulate(latent.begin(), latent.end(), 0.0)));
                return costs;
            };
            searchLatents(30, judge, {form, 1200});
            return best;
        };
        QVERIFY(bestOf("latent") < 2 * bestOf("random") && bestOf("distribution") < 2 * bestOf("random"));
    }

    void aSearchLeavesAPlateau() {
        // Once it has run into the flat half of the space, only a fresh start brings it back to the other.
        int lateOutside = 0;
        int generation = 0;
        const auto judge = [&](const std::vector<Latent>& latents) {
            std::vector<double> costs;
            for (const Latent& latent : latents) {
                costs.push_back(std::max(-3.0F, latent[0]));
                lateOutside += generation > 5 && latent[0] > 0 ? 1 : 0;
            }
            ++generation;
            return costs;
        };
        searchLatents(4, judge, {"latent", 480});
        QVERIFY(lateOutside >= 10);
    }

    void aSearchKeepsToItsBudget() {
        for (const SearchForm& form : searchFormTable()) {
            std::size_t judged = 0;
            const auto count = [&](const std::vector<Latent>& latents) {
                judged += latents.size();
                return std::vector<double>(latents.size());
            };
            searchLatents(3, count, {std::string(form.name), 101});
            QCOMPARE(judged, 101U);
        }
    }

    void evolvedLevelsAreSoundDistinctAndOnTarget() {
        const EvolutionState state =
            evolve(*loadSampler(kDefaultModel), {.goals = {Goal::parseTarget("height=4")}, .count = 2});
        QCOMPARE(state.best.size(), 2U);
        for (const Candidate& candidate : state.best) {
            QVERIFY(simulate(std::get<Level>(candidate.level.content)).sound());
            VERIFY_NEAR(structureBounds(std::get<Level>(candidate.level.content).pieces).height(), 4.0, 0.25);
        }
        QVERIFY(likeness(silhouetteOf(std::get<Level>(state.best[0].level.content).pieces),
                         silhouetteOf(std::get<Level>(state.best[1].level.content).pieces)) < 0.9);
    }
};

const bool kSearchAdded = addSuite<SearchTest>("search");

} // namespace cairn::test

#include "search_test.moc"
