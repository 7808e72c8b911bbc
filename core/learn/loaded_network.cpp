#include "learn/loaded_network.h"

#include "learn/placer.h"

namespace cairn {

LoadedNetwork::LoadedNetwork(Model model, const std::string& device) : m_model(std::move(model)) {
    // One small input at a time is no quicker on a GPU, which would also round differently.
    const bool onProcessor = device == "cpu" || device == "auto";
    if (m_model.network.kind() != NetworkKind::Placements || !onProcessor)
        m_network = backend().load(m_model, onProcessor ? "cpu" : device);
    if (m_model.network.kind() == NetworkKind::Placements)
        m_placer = std::make_shared<Placer>(m_model, m_network.get());
    m_model.weights.clear();
    m_model.script.reset();
}

Latent LoadedNetwork::noiseOf(std::uint64_t seed, std::uint64_t index, std::uint64_t attempt) const {
    const auto size = static_cast<std::size_t>(m_model.network.latentSize);
    Latent noise = m_prior ? m_prior->draw({seed, index, attempt}) : Random{seed, index, attempt}.normals(size);
    noise.resize(size);
    return noise;
}

std::vector<float> LoadedNetwork::evolvedConditions(std::uint64_t seed, std::uint64_t index,
                                                    std::uint64_t attempt) const {
    if (!m_prior)
        return {};
    const Latent all = m_prior->draw({seed, index, attempt});
    return {all.begin() + m_model.network.latentSize, all.end()};
}

std::vector<float> LoadedNetwork::outputOf(const Latent& latent) const {
    if (std::ssize(latent) != m_model.network.inputSize())
        throw Error("the latent is from another model");
    if (m_placer)
        throw UsageError("a builder draws no image");
    return m_network->generate(latent);
}

float LoadedNetwork::criticScore(std::span<const float> output, const Latent& latent) const {
    return m_placer ? 0
                    : m_network->criticScore(
                          output, std::span(latent).last(static_cast<std::size_t>(m_model.network.conditions)));
}

Latent blend(const Latent& from, const Latent& to, double share) {
    const double angle = share * std::numbers::pi / 2;
    Latent between(std::min(from.size(), to.size()));
    for (std::size_t i = 0; i < between.size(); ++i)
        between[i] = static_cast<float>(from[i] * std::cos(angle) + to[i] * std::sin(angle));
    return between;
}

} // namespace cairn
