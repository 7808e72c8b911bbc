#include "common/system.h"
#include "common/text.h"
#include "learn/torch/learners.h"
#include "learn/torch/tensors.h"

#include <ATen/Context.h>
#include <torch/cuda.h>
#include <torch/utils.h>

#include <mutex>
#include <torch/version.h>

namespace cairn::nets {
namespace {

/// LibTorch has one random generator for the process, and building a network draws from it.
/// Without this, loading a model in the window would change the course of a run in training.
std::mutex& randomStateMutex() {
    static std::mutex mutex;
    return mutex;
}

class TorchNetwork : public Network {
public:
    TorchNetwork(const Model& model, torch::Device device) : m_spec(model.network), m_device(device) {
        const auto ready = [&](const NetPointer& net, const char* prefix) {
            restore(*net, model.weights, prefix);
            net->eval();
            return placed(net, device);
        };
        m_generator = ready(makeGenerator(m_spec), "generator.");
        m_critic = ready(makeCritic(m_spec), "critic.");
        if (m_spec.polishPasses > 0)
            m_polisher = ready(makePolisher(m_spec), "polisher.");
    }

    [[nodiscard]] std::vector<float> generate(std::span<const float> latent) const override {
        return plainErrors([&] {
            const Inference inference;
            const torch::Tensor latents = tensorOf(latent, {1, m_spec.inputSize()}, m_device);
            torch::Tensor image = m_generator->forward(latents);
            if (m_polisher)
                image = polish(*m_polisher, image, latents, m_spec);
            return weightsOf(image.nan_to_num(-1).clamp(-1, 1).permute({0, 2, 3, 1})).values;
        });
    }

    [[nodiscard]] float criticScore(std::span<const float> image, std::span<const float> conditions) const override {
        return plainErrors([&] {
            const Inference inference;
            return m_critic
                ->score(layersFirst(tensorOf(image, {-1}, m_device), m_spec),
                        tensorOf(conditions, {1, m_spec.conditions}, m_device))
                .item<float>();
        });
    }

private:
    NetworkSpec m_spec;
    torch::Device m_device;
    NetPointer m_generator;
    NetPointer m_critic;
    NetPointer m_polisher;
};

/// The parts of a model, of which those that the settings name learn.
class ModelLearner : public Learner {
public:
    ModelLearner(const Model& model, torch::Device device) {
        const std::string& parts = model.training.settings.parts;
        m_parts.push_back(
            {kKindsOfNetwork.at(static_cast<std::size_t>(model.network.kind())).makeLearner(model, device),
             parts != "polisher"});
        if (model.network.polishPasses > 0)
            m_parts.push_back({makePolishLearner(model, device), parts != "gan"});
        else if (parts == "polisher")
            throw UsageError("this model has no polisher to train");
    }

    Losses learn(const Examples& examples, std::int64_t step) override {
        m_sums = {};
        queueStep(examples, step);
        return takeLosses();
    }

    void queueStep(const Examples& examples, std::int64_t step) override {
        const std::scoped_lock lock(randomStateMutex());
        const auto add = [](torch::Tensor& sum, const torch::Tensor& loss) {
            if (loss.defined())
                sum = sum.defined() ? sum + loss.detach() : loss.detach().to(torch::kDouble);
        };
        for (const Member& part : m_parts) {
            if (!part.learns)
                continue;
            plainErrors([&] {
                const LossTensors losses = part.learner->learn(examples, step);
                add(m_sums.critic, losses.critic);
                add(m_sums.generator, losses.generator);
                add(m_sums.penalty, losses.penalty);
                add(m_sums.polisher, losses.polisher);
            });
        }
    }

    Losses takeLosses() override {
        const LossTensors sums = std::exchange(m_sums, {});
        const auto read = [](const torch::Tensor& sum) { return sum.defined() ? sum.item<double>() : 0; };
        return plainErrors(
            [&] { return Losses{read(sums.critic), read(sums.generator), read(sums.penalty), read(sums.polisher)}; });
    }

    [[nodiscard]] double secondsWaited() const override {
        double seconds = 0;
        for (const Member& part : m_parts)
            seconds += part.learner->secondsWaited();
        return seconds;
    }

    std::optional<double> lossOn(const Examples& examples) override {
        const std::scoped_lock lock(randomStateMutex());
        return plainErrors([&] { return m_parts.back().learner->lossOn(examples); });
    }

    WeightMap snapshot() override {
        WeightMap weights;
        for (const Member& part : m_parts)
            weights.merge(plainErrors([&] { return part.learner->snapshot(); }));
        return weights;
    }

    std::vector<float> sample(std::span<const float> latents) override {
        return plainErrors([&] { return m_parts.front().learner->sample(latents); });
    }

    void restart(std::uint64_t seed) override {
        const std::scoped_lock lock(randomStateMutex());
        m_parts.front().learner->restart(seed);
    }

private:
    struct Member {
        std::unique_ptr<Part> learner;
        bool learns;
    };

    std::vector<Member> m_parts;
    LossTensors m_sums;
};

class TorchBackend : public Backend {
public:
    [[nodiscard]] std::string library() const override { return "LibTorch " TORCH_VERSION; }

    [[nodiscard]] std::vector<std::string> devices() const override {
        std::vector<std::string> names{"cpu"};
        for (int gpu = 0; gpu < static_cast<int>(torch::cuda::device_count()); ++gpu)
            names.push_back("cuda:" + std::to_string(gpu));
        return names;
    }

    [[nodiscard]] std::string resolveDevice(const std::string& wanted) const override {
        const std::vector<std::string> present = devices();
        if (wanted == "auto")
            return present[present.size() > 1 ? 1 : 0];
        std::string name = wanted == "cuda" ? "cuda:0" : wanted;
        if (std::count(present.begin(), present.end(), name) > 0)
            return name;
        if (!name.starts_with("cuda:") || !parseNumber(name.substr(5)))
            throw UsageError("unknown device \"" + wanted + "\"; choose from: auto, cpu, cuda, cuda:N");
        throw Error("cannot use " + wanted + ": " + whyNoOtherGpu());
    }

    [[nodiscard]] std::string whyNoOtherGpu() const override {
#ifdef CAIRN_TORCH_HAS_CUDA
        return "CUDA finds " + counted(torch::cuda::device_count(), "GPU") +
               "; check the driver with nvidia-smi, and CUDA_VISIBLE_DEVICES";
#else
        return "this LibTorch was built without CUDA; ./run --gpu fetches one that has it";
#endif
    }

    [[nodiscard]] NetworkSpec shapeOfScript(const Model& model) const override { return nets::shapeOfScript(model); }

    [[nodiscard]] std::unique_ptr<Network> load(const Model& model, const std::string& device) const override {
        if (model.script)
            return loadScript(model, torch::Device(resolveDevice(device)));
        const std::scoped_lock lock(randomStateMutex());
        return plainErrors([&] {
            return kKindsOfNetwork.at(static_cast<std::size_t>(model.network.kind()))
                .load(model, torch::Device(resolveDevice(device)));
        });
    }

    [[nodiscard]] std::unique_ptr<Learner> startLearning(const Model& model, const std::string& device,
                                                         int threads) const override {
        // Each step frees and allocates the same large buffers.
        system::keepFreedMemory();
        useThreads(threads);
        const std::scoped_lock lock(randomStateMutex());
        return plainErrors([&] {
            const torch::Device chosen(resolveDevice(device));
            if (chosen.is_cuda()) {
                // Every step has the same shapes, so cuDNN's search for its quickest kernels is made only once.
                at::globalContext().setBenchmarkCuDNN(true);
                at::globalContext().setAllowTF32CuDNN(true);
                at::globalContext().setAllowTF32CuBLAS(true);
            }
            return std::make_unique<ModelLearner>(model, chosen);
        });
    }
};

} // namespace

std::unique_ptr<Network> loadGan(const Model& model, torch::Device device) {
    return std::make_unique<TorchNetwork>(model, device);
}

} // namespace cairn::nets

extern "C" const cairn::Backend* cairnBackend() {
    static const cairn::nets::TorchBackend backend;
    return &backend;
}
