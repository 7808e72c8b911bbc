#pragma once

#include <cstdint>
#include <memory>
#include <vector>

namespace cairn {

struct CmaOptions {
    /// The first generation's standard deviation.
    double spread = 1;
    /// 0 for the usual 4 + 3 ln n. More is slower, and copes better with a rugged objective.
    int population = 0;
    std::uint64_t seed = 1;
};

/// The covariance matrix adaptation evolution strategy, with Hansen's default constants. It minimises.
class CmaEs {
public:
    explicit CmaEs(const std::vector<double>& start, const CmaOptions& options = {});
    ~CmaEs();
    CmaEs(const CmaEs&) = delete;
    CmaEs& operator=(const CmaEs&) = delete;

    /// The next generation.
    [[nodiscard]] std::vector<std::vector<double>> ask();
    /// One cost for each point of the last ask(), in its order.
    void tell(const std::vector<double>& costs);

private:
    struct State;
    std::unique_ptr<State> m_state;
};

} // namespace cairn
