#pragma once

#include "common/random.h"
#include "learn/model.h"
#include "learn/specimen.h"

#include <functional>
#include <memory>
#include <optional>
#include <span>

/// All that Cairn asks of LibTorch. It sits in a module that is loaded on first use, because loading LibTorch
/// takes longer than most commands do. Images are height x width x layers, in [-1, 1].
namespace cairn {

class Learner;

/// In a model's details: the steps that Examples::revise has added to the ones that were asked for.
constexpr const char* kExtraStepsKey = "extra_steps";

struct Examples {
    std::size_t count = 0;
    std::uint64_t fingerprint = 0;
    /// Writes example `index` into `image`, followed by its conditions. It may use `random` to vary it, for instance by
    /// mirroring.
    std::function<void(std::size_t index, Random& random, std::span<float> image)> draw;
    /// Called before each step, if set, to let the examples grow from the network's own output. It must keep its
    /// state in the model's details, from which a run resumes.
    std::function<void(Learner& learner, Model& model)> revise;
    /// If set, a number from 0 for each example. Those with the same number are held out together or not at all.
    std::vector<std::size_t> groups;
    /// With both of these, a run's checkups compare its samples with the examples. They are called from many threads.
    std::function<Specimen(std::size_t index)> specimenOf;
    std::function<std::function<Specimen(std::size_t index)>(const Model& model)> samplerOf;
    /// Whether other threads may call `draw`, for steps that are still to come, until the learner is gone.
    bool drawsAhead = false;
};

/// A generator and its critic, for sampling. Any number of threads may share one.
class Network {
public:
    virtual ~Network() = default;
    /// An image, or a sentence's words. It depends on the latent alone, not on threads or on other calls.
    [[nodiscard]] virtual std::vector<float> generate(std::span<const float> latent) const = 0;
    /// Higher is more like the training data. Only scores from one model compare.
    [[nodiscard]] virtual float criticScore(std::span<const float> image, std::span<const float> conditions) const = 0;
};

/// A VAE reports its reconstruction loss as the generator's, and its KL loss as the penalty.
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
    /// One image for each of the latents, from the generator as it is now. Nothing from a learner without one.
    [[nodiscard]] virtual std::vector<float> sample(std::span<const float> /*latents*/) { return {}; }
    /// Forgets all that the GAN has learned.
    virtual void restart(std::uint64_t /*seed*/) {}
    /// Its loss on examples that it does not learn from. Nothing for a GAN, whose losses only compare its two networks.
    [[nodiscard]] virtual std::optional<double> lossOn(const Examples& /*examples*/) { return {}; }

    /// As learn(), but it does not wait for a GPU to finish the step.
    virtual void queueStep(const Examples& examples, std::int64_t step) { learn(examples, step); }
    /// The sums over the steps that were queued since the last call. It waits for them.
    [[nodiscard]] virtual Losses takeLosses() { return {}; }

    /// How long all its steps together have waited for their batches.
    [[nodiscard]] virtual double secondsWaited() const { return 0; }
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
    /// Such as "LibTorch 2.6.0".
    [[nodiscard]] virtual std::string library() const { return {}; }

    /// Such as "CUDA finds 0 GPUs", with what to do about it.
    [[nodiscard]] virtual std::string whyNoOtherGpu() const { return {}; }

    /// Runs the model's script, and returns its network with the size and the layers of its images.
    [[nodiscard]] virtual NetworkSpec shapeOfScript(const Model& model) const { return model.network; }
};

/// FNV-1a, for Examples::fingerprint.
template <class Values>
[[nodiscard]] std::uint64_t fingerprintOf(const Values& values, std::uint64_t hash = 0xCBF29CE484222325ULL) {
    for (const auto value : values)
        hash = (hash ^ static_cast<std::uint64_t>(value)) * 0x100000001B3ULL;
    return hash;
}

/// False in a build without LibTorch, where only the builder samples and nothing trains.
[[nodiscard]] bool hasBackend();

/// Such as "cuda:0", or for "auto" without a GPU "the CPU, since this LibTorch was built without CUDA".
[[nodiscard]] std::string describeDevice(const std::string& wanted);

/// Loads the module on the first call.
[[nodiscard]] const Backend& backend();

} // namespace cairn
