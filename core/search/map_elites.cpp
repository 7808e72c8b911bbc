#include "search/map_elites.h"

#include <Eigen/Dense>

#include <algorithm>
#include <numeric>

// Each proposal picks an empty cell and an elite near it, favouring cells that have seldom been tried. A linear model
// of the findings so far says which way the latent should move to get there. The elite takes that step, and a random
// one of a random size: networks differ too much in how smooth they are for one size to suit all.
namespace cairn {
namespace {

/// The findings that the linear model is fitted to.
constexpr std::size_t kMostRemembered = 1500;
/// In deviations of the prior. A network has seen nothing further out.
constexpr float kFurthestValue = 3.5F;
/// An elite aims at empty cells up to this many away.
constexpr int kAim = 2;
/// The length of a latent may be this many times the usual one, beyond which levels turn to noise.
constexpr double kLongestLatent = 1.35;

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

std::pair<std::size_t, std::size_t> MapElites::chooseParentAndTarget() {
    const int width = m_axes[0].cells;
    std::pair<std::size_t, std::size_t> chosen;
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
                (m_elites[target] ? 0.0001 : 1.0 / (3 + m_attempts[target])) / (0.5 + across * across + up * up);
            total += weight;
            if (m_random.chance(weight / total))
                chosen = {parent, target};
        }
    }
    ++m_attempts[chosen.second];
    return chosen;
}

std::vector<std::vector<float>> MapElites::ask(std::size_t count) {
    if (m_recent.empty())
        return {};
    const std::array<std::vector<double>, 2> steps = directions();
    const auto width = static_cast<std::size_t>(m_axes[0].cells);
    std::vector<std::vector<float>> latents;
    while (latents.size() < count) {
        const auto [parent, target] = chooseParentAndTarget();
        const Trial elite = m_elites[parent].value_or(m_recent.front());
        const double stride = m_random.uniform(0.3, 1.6);
        const auto wayAlong = [&](std::size_t axis, std::size_t cell) {
            const double from =
                std::clamp(m_axes[axis].placeOf(elite.finding.values[axis]), 0.0, 1.0 * m_axes[axis].cells);
            return stride * (static_cast<double>(cell) + 0.5 - from);
        };
        const double across = wayAlong(0, target % width);
        const double up = wayAlong(1, target / width);
        const double noise = std::exp(m_random.uniform(std::log(0.04), std::log(0.5)));
        std::vector<float>& latent = latents.emplace_back(elite.latent);
        for (std::size_t i = 0; i < latent.size(); ++i)
            latent[i] = std::clamp(
                static_cast<float>(latent[i] + across * steps[0][i] + up * steps[1][i] + noise * m_random.normal()),
                -kFurthestValue, kFurthestValue);
        const double length = std::sqrt(std::inner_product(latent.begin(), latent.end(), latent.begin(), 0.0) /
                                        static_cast<double>(latent.size()));
        for (float& value : latent)
            value *= static_cast<float>(std::min(1.0, kLongestLatent / length));
    }
    return latents;
}

} // namespace cairn
