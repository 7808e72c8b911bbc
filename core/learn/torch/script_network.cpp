#include "learn/torch/learners.h"
#include "learn/torch/tensors.h"

#include <sstream>
#include <torch/csrc/jit/runtime/graph_executor.h>
#include <torch/csrc/jit/serialization/import.h>

namespace cairn::nets {
namespace {

/// TorchScript's errors are of several types, and begin with a trace of the script.
template <class Work>
auto inScript(const std::string& failure, Work work) {
    try {
        return plainErrors(work);
    } catch (const std::exception& error) {
        const std::string_view text = trimmed(error.what());
        throw Error(failure + ": " + std::string(text.substr(text.rfind('\n') + 1)));
    }
}

class ScriptNetwork : public Network {
public:
    ScriptNetwork(const Model& model, torch::Device device) : m_device(device) {
        std::istringstream stream(*model.script);
        m_module =
            inScript("is not a module saved by torch.jit.save", [&] { return torch::jit::load(stream, device); });
        m_module.eval();
        const torch::Tensor first = run(std::vector<float>(static_cast<std::size_t>(model.network.latentSize)));
        if (first.dim() != 4 || first.size(0) != 1 ||
            (first.size(2) != first.size(3) && first.size(1) != first.size(2)))
            throw Error("gives the shape " + c10::str(first.sizes()) + ", and not a batch of one square image");
        m_layersFirst = first.size(2) == first.size(3);
        // As for a .npy file: without a value below 0, it is taken to end in a sigmoid or a softmax.
        m_fromZero = first.min().item<float>() >= 0;
        m_spec = model.network;
        m_spec.size = static_cast<int>(first.size(2));
        m_spec.layers = static_cast<int>(first.size(m_layersFirst ? 1 : 3));
    }

    [[nodiscard]] const NetworkSpec& spec() const { return m_spec; }

    [[nodiscard]] std::vector<float> generate(std::span<const float> latent) const override {
        torch::Tensor image = run(latent);
        if (image.dim() != 4 || std::cmp_not_equal(image.numel(), m_spec.valuesPerImage()))
            throw Error("the script's images change their shape");
        image = m_layersFirst ? image.permute({0, 2, 3, 1}) : image;
        return weightsOf((m_fromZero ? image * 2 - 1 : image).nan_to_num(-1).clamp(-1, 1)).values;
    }

    [[nodiscard]] float criticScore(std::span<const float> /*image*/,
                                    std::span<const float> /*conditions*/) const override {
        return 0;
    }

private:
    [[nodiscard]] torch::Tensor run(std::span<const float> latent) const {
        return inScript("fails on a latent of " + std::to_string(latent.size()) + " values", [&] {
            const Inference inference;
            // Optimised later runs would round differently from the first ones.
            const torch::jit::GraphOptimizerEnabledGuard asWritten(false);
            return m_module.get_method("forward")({tensorOf(latent, {1, std::ssize(latent)}, m_device)})
                .toTensor()
                .to(torch::kFloat);
        });
    }

    torch::Device m_device;
    torch::jit::Module m_module;
    NetworkSpec m_spec;
    bool m_layersFirst = false;
    bool m_fromZero = false;
};

} // namespace

std::unique_ptr<Network> loadScript(const Model& model, torch::Device device) {
    return std::make_unique<ScriptNetwork>(model, device);
}

NetworkSpec shapeOfScript(const Model& model) {
    return ScriptNetwork(model, torch::kCPU).spec();
}

} // namespace cairn::nets
