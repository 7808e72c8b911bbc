#include "search/map_elites.h"

#include <Eigen/Dense>

#include <algorithm>
#include <numeric>

// Each proposal picks an empty cell near the filled ones, favouring cells that have seldom been tried, and starts from
// the finding that came nearest to it. A finding counts as further off each time it is used, so that one lucky line
// does not crowd out the others. Its latent takes a random step, and grows or shrinks, which makes a level bolder or
// plainer. Some also go where a linear model of the findings points, which pays if the latent holds wishes.
namespace cairn {
namespace {

/// The findings that can be parents, and that the linear model is fitted to.
constexpr std::size_t kMostRemembered = 1500;
/// An empty cell is aimed at if an elite is up to this many away.
constexpr int kAim = 2;
/// In cells: for each use of a finding, and the most that chance adds.
constexpr double kCostPerUse = 0.3;
constexpr double kJitter = 0.5;
/// In deviations of the prior. Networks differ too much in how smooth they are for one size to suit all.
constexpr double kLeastStep = 0.08;
constexpr double kLongestStep = 0.35;
/// The deviation of the logarithm of a latent's growth.
constexpr double kGrowth = 0.3;
/// The length of a latent may be this many times the usual one.
constexpr double kLongestLatent = 4;
constexpr double kAimedShare = 0.3;

} // namespace

int MapAxis::cellOf(double value) const {
    return static_cast<int>(std::clamp(placeOf(value), 0.0, cells - 1.0));
}

MapElites::MapElites(std::array<MapAxis, 2> axes, std::uint64_t seed)
    : m_axes(axes), m_random{seed, 2}, m_elites(static_cast<std::size_t>(axes[0].cells) * axes[1].cells),
      m_attempts(m_elites.size()) {}

std::size_t MapElites::cellOf(const std::array<double, 2>& values) const {
    return static_cast<std::size_t>(m_axes[1].cellOf(values[1])) * m_axes[0].cells + m_axes[0].cellOf(values[0]);
}

bool MapElites::tell(const std::vector<float>& latent, const Finding& finding) {
    if (m_recent.size() < kMostRemembered)
        m_recent.emplace_back();
    m_recent[m_told++ % kMostRemembered] = {latent, finding};
    std::optional<Trial>& elite = m_elites[cellOf(finding.values)];
    if (elite && elite->finding.quality >= finding.quality)
        return false;
    elite = {latent, finding};
    return true;
}

std::array<std::vector<double>, 2> MapElites::directions() const {
    /// Ridge regression's penalty, as the weight of this many findings at the origin.
    constexpr double kShrinking = 30;
    const auto size = std::ssize(m_recent.front().latent);
    Eigen::MatrixXd latents(std::ssize(m_recent), size);
    Eigen::MatrixXd places(latents.rows(), 2);
    for (Eigen::Index i = 0; const Trial& trial : m_recent) {
        latents.row(i) = Eigen::Map<const Eigen::RowVectorXf>(trial.latent.data(), size).cast<double>();
        places.row(i++) << m_axes[0].placeOf(trial.finding.values[0]), m_axes[1].placeOf(trial.finding.values[1]);
    }
    latents.rowwise() -= latents.colwise().mean();
    const Eigen::MatrixXd slopes = (latents.transpose() * latents + kShrinking * Eigen::MatrixXd::Identity(size, size))
                                       .ldlt()
                                       .solve(latents.transpose() * places);
    // Damped, for measures that hardly follow the latent, or that follow each other.
    const Eigen::Matrix2d square = slopes.transpose() * slopes + 0.05 * Eigen::Matrix2d::Identity();
    const Eigen::MatrixXd steps = slopes * square.inverse();
    return {{{steps.data(), steps.data() + size}, {steps.data() + size, steps.data() + 2 * size}}};
}

std::size_t MapElites::chooseTarget() {
    const int width = m_axes[0].cells;
    std::size_t chosen = 0;
    double total = 0;
    for (std::size_t parent = 0; parent < m_elites.size(); ++parent) {
        for (int i = 0; m_elites[parent] && i < (2 * kAim + 1) * (2 * kAim + 1); ++i) {
            const int across = i % (2 * kAim + 1) - kAim;
            const int up = i / (2 * kAim + 1) - kAim;
            const int x = static_cast<int>(parent) % width + across;
            const int y = static_cast<int>(parent) / width + up;
            if (x < 0 || y < 0 || x >= width || y >= m_axes[1].cells)
                continue;
            const std::size_t target = static_cast<std::size_t>(y) * width + x;
            // A filled cell is still worth a rare try, for a better elite.
            const double weight =
                (m_elites[target] ? 1e-6 : 1.0 / (3 + m_attempts[target])) / (0.5 + across * across + up * up);
            total += weight;
            if (m_random.chance(weight / total))
                chosen = target;
        }
    }
    ++m_attempts[chosen];
    return chosen;
}

std::array<double, 2> MapElites::wayFrom(const Finding& finding, std::size_t cell) const {
    const auto width = static_cast<std::size_t>(m_axes[0].cells);
    const auto along = [&](std::size_t axis, std::size_t to) {
        return static_cast<double>(to) + 0.5 -
               std::clamp(m_axes[axis].placeOf(finding.values[axis]), 0.0, 1.0 * m_axes[axis].cells);
    };
    return {along(0, cell % width), along(1, cell / width)};
}

const MapElites::Trial& MapElites::chooseParent(std::size_t target) {
    std::vector<double> costs;
    for (const Trial& trial : m_recent) {
        const auto [across, up] = wayFrom(trial.finding, target);
        costs.push_back(std::hypot(across, up) + kCostPerUse * trial.uses + m_random.uniform(0, kJitter));
    }
    Trial& parent = m_recent[static_cast<std::size_t>(std::ranges::min_element(costs) - costs.begin())];
    ++parent.uses;
    return parent;
}

std::vector<std::vector<float>> MapElites::ask(std::size_t count) {
    if (m_recent.empty())
        return {};
    const std::array<std::vector<double>, 2> steps = directions();
    std::vector<std::vector<float>> latents;
    while (latents.size() < count) {
        const std::size_t target = chooseTarget();
        const Trial& parent = chooseParent(target);
        const auto [across, up] = wayFrom(parent.finding, target);
        const bool aimed = m_random.chance(kAimedShare);
        const double stride = aimed ? m_random.uniform(0.3, 1.6) : 0;
        const double noise = std::exp(m_random.uniform(std::log(kLeastStep), std::log(kLongestStep)));
        std::vector<float>& latent = latents.emplace_back(parent.latent);
        for (std::size_t i = 0; i < latent.size(); ++i)
            latent[i] +=
                static_cast<float>(stride * (across * steps[0][i] + up * steps[1][i]) + noise * m_random.normal());
        const double length = std::sqrt(std::inner_product(latent.begin(), latent.end(), latent.begin(), 0.0) /
                                        static_cast<double>(latent.size()));
        const double growth = std::min(aimed ? 1 : std::exp(kGrowth * m_random.normal()), kLongestLatent / length);
        for (float& value : latent)
            value *= static_cast<float>(growth);
    }
    return latents;
}

} // namespace cairn
