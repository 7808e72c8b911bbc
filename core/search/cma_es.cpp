#include "search/cma_es.h"

#include "common/random.h"

#include <Eigen/Eigenvalues>

#include <algorithm>
#include <numeric>

// Each generation is drawn from a normal distribution. Its mean moves to the better half, its shape stretches along the
// steps that led there, and its size grows while successive steps agree. The constants are those of Hansen, "The CMA
// Evolution Strategy: A Tutorial".
namespace cairn {

/// The short names are those of the literature.
struct CmaEs::State {
    Random random;
    Eigen::VectorXd mean;
    double sigma;
    Eigen::Index lambda;
    double n = static_cast<double>(mean.size());
    Eigen::VectorXd weights = [this] {
        const Eigen::Index parents = lambda / 2;
        const Eigen::VectorXd raw = std::log(static_cast<double>(parents) + 0.5) -
                                    Eigen::ArrayXd::LinSpaced(parents, 1, static_cast<double>(parents)).log();
        return Eigen::VectorXd(raw / raw.sum());
    }();
    double muEff = 1 / weights.squaredNorm();
    double cSigma = (muEff + 2) / (n + muEff + 5);
    double damping = 1 + cSigma + 2 * std::max(0.0, std::sqrt((muEff - 1) / (n + 1)) - 1);
    double cPath = (4 + muEff / n) / (n + 4 + 2 * muEff / n);
    double cOne = 2 / ((n + 1.3) * (n + 1.3) + muEff);
    double cMu = std::min(1 - cOne, 2 * (muEff - 2 + 1 / muEff) / ((n + 2) * (n + 2) + muEff));
    Eigen::VectorXd sigmaPath = Eigen::VectorXd::Zero(mean.size());
    Eigen::VectorXd path = sigmaPath;
    Eigen::MatrixXd covariance = Eigen::MatrixXd::Identity(mean.size(), mean.size());
    Eigen::MatrixXd axes = covariance;
    Eigen::VectorXd lengths = Eigen::VectorXd::Ones(mean.size());
    /// One column for each point of the last generation, before the mean and sigma are applied.
    Eigen::MatrixXd steps;
    int generation = 0;
};

CmaEs::CmaEs(const std::vector<double>& start, const CmaOptions& options) {
    const auto size = static_cast<Eigen::Index>(start.size());
    const int usual = 4 + static_cast<int>(3 * std::log(static_cast<double>(size)));
    m_state = std::make_unique<State>(State{{options.seed},
                                            Eigen::Map<const Eigen::VectorXd>(start.data(), size),
                                            options.spread,
                                            options.population > 0 ? std::max(4, options.population) : usual});
}

CmaEs::~CmaEs() = default;

std::vector<std::vector<double>> CmaEs::ask() {
    State& s = *m_state;
    s.steps.resize(s.mean.size(), s.lambda);
    std::vector<std::vector<double>> points;
    for (Eigen::Index i = 0; i < s.lambda; ++i) {
        Eigen::VectorXd normal = s.lengths;
        for (double& value : normal)
            value *= s.random.normal();
        s.steps.col(i) = s.axes * normal;
        const Eigen::VectorXd point = s.mean + s.sigma * s.steps.col(i);
        points.emplace_back(point.begin(), point.end());
    }
    return points;
}

void CmaEs::tell(const std::vector<double>& costs) {
    State& s = *m_state;
    std::vector<std::size_t> order(static_cast<std::size_t>(s.lambda));
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return costs.at(i); });
    Eigen::MatrixXd chosen(s.mean.size(), s.weights.size());
    for (Eigen::Index rank = 0; rank < chosen.cols(); ++rank)
        chosen.col(rank) = s.steps.col(static_cast<Eigen::Index>(order[static_cast<std::size_t>(rank)]));
    const Eigen::VectorXd step = chosen * s.weights;
    s.mean += s.sigma * step;
    ++s.generation;

    const Eigen::VectorXd whitened = s.axes * (s.axes.transpose() * step).cwiseQuotient(s.lengths);
    s.sigmaPath = (1 - s.cSigma) * s.sigmaPath + std::sqrt(s.cSigma * (2 - s.cSigma) * s.muEff) * whitened;
    const double stride = s.sigmaPath.norm() / (std::sqrt(s.n) * (1 - 1 / (4 * s.n) + 1 / (21 * s.n * s.n)));
    // While sigma is still growing fast, the path would stretch the covariance too far.
    const bool steady = stride / std::sqrt(1 - std::pow(1 - s.cSigma, 2 * s.generation)) < 1.4 + 2 / (s.n + 1);
    const double pathShare = s.cPath * (2 - s.cPath);
    s.path = (1 - s.cPath) * s.path + (steady ? std::sqrt(pathShare * s.muEff) : 0) * step;
    s.covariance *= 1 - s.cOne - s.cMu + (steady ? 0 : s.cOne * pathShare);
    s.covariance += s.cOne * s.path * s.path.transpose() + s.cMu * chosen * s.weights.asDiagonal() * chosen.transpose();
    s.sigma *= std::exp(s.cSigma / s.damping * (stride - 1));

    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(s.covariance);
    s.axes = solver.eigenvectors();
    s.lengths = solver.eigenvalues().cwiseMax(1e-20).cwiseSqrt();
}

} // namespace cairn
