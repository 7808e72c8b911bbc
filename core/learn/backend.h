#pragma once

#include "common/random.h"
#include "learn/model.h"

#include <functional>
#include <memory>
#include <span>

/// All that Cairn asks of LibTorch. It sits in a module that is loaded on first use, because loading LibTorch
/// takes longer than most commands do. Images are height x width x layers, in [-1, 1].
namespace cairn {

struct Examples {
    std::size_t count = 0;
    std::uint64_t fingerprint = 0;
    /// Writes example `index` into `image`. It may use `random` to vary it, for instance by mirroring.
    std::function<void(std::size_t index, Random& random, std::span<float> image)> draw;
};

/// A generator and its critic, for sampling. Any number of threads may share one.
class Network {
public:
    virtual ~Network() = default;
    /// The result depends on the latent alone, not on threads or on other calls.
    [[nodiscard]] virtual std::vector<float> generate(std::span<const float> latent) const = 0;
    /// Higher is more like the training data. Only scores from one model compare.
    [[nodiscard]] virtual float criticScore(std::span<const float> image) const = 0;
};

struct Losses {
    double critic = 0;
    double generator = 0;
    /// Before its weight is applied.
    double penalty = 0;
    double polisher = 0;

    void operator+=(const Losses& other) {
        *this = {critic + other.critic, generator + other.generator, penalty + other.penalty,
                 polisher + other.polisher};
    }
};

/// Networks and optimisers in training.
class Learner {
public:
    virtual ~Learner() = default;
    /// All its randomness comes from the seed and `step`, so no other random state needs saving.
    virtual Losses learn(const Examples& examples, std::int64_t step) = 0;
    /// Everything needed to sample, and to go on exactly from here.
    [[nodiscard]] virtual WeightMap snapshot() = 0;
};

class Backend {
public:
    virtual ~Backend() = default;
    /// "cpu", then "cuda:0" and so on.
    [[nodiscard]] virtual std::vector<std::string> devices() const = 0;
    /// From "auto", "cpu", "cuda" or "cuda:N" to one of devices(). Throws an Error that says why a GPU is absent.
    [[nodiscard]] virtual std::string resolveDevice(const std::string& wanted) const = 0;
    [[nodiscard]] virtual std::unique_ptr<Network> load(const Model& model, const std::string& device) const = 0;
    /// Starts from whatever weights `model` has: none, a trained model's, or a checkpoint's.
    /// Call the learner from the thread that made it. `threads` is 0 for all cores.
    [[nodiscard]] virtual std::unique_ptr<Learner> startLearning(const Model& model, const std::string& device,
                                                                 int threads) const = 0;
};

/// Loads the module on the first call.
[[nodiscard]] const Backend& backend();

} // namespace cairn
