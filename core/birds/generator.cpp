#include "birds/generator.h"

#include "birds/training.h"
#include "common/table.h"
#include "learn/trainer.h"

namespace cairn {
namespace {

Model readBirdsModel(const Path& file) {
    Model model = readModel(file);
    if (model.game != kBirdsGame)
        throw FileError(file, "is a model for " + model.game + ", not for Science Birds");
    const Encoding* encoding = findRow(encodingTable(), model.encoding);
    if (encoding == nullptr || encoding->layerCount() != model.network.layers)
        throw FileError(file,
                        "has an encoding, \"" + model.encoding + "\", that is unknown or does not fit its network");
    return model;
}

} // namespace

std::vector<ShippedModel> shippedModels() {
    std::vector<ShippedModel> models;
    if (const Path folder = installPrefix() / "share" / "cairn" / "models"; std::filesystem::is_directory(folder))
        for (const Path& file : listFiles(folder, {kModelExtension}))
            models.push_back({file.stem().string(), file});
    std::ranges::stable_partition(models, [](const ShippedModel& model) { return model.name == kDefaultModel; });
    return models;
}

Path findModel(const std::string& nameOrFile) {
    const std::vector<ShippedModel> shipped = shippedModels();
    if (const ShippedModel* model = findRow(shipped, nameOrFile))
        return model->file;
    std::error_code ignored;
    if (std::filesystem::is_directory(nameOrFile, ignored))
        return modelFileOf(nameOrFile);
    if (std::filesystem::exists(nameOrFile, ignored))
        return nameOrFile;
    throw FileError(nameOrFile,
                    "no such file or shipped model; the shipped ones are: " + joined(namesOf(shipped), ", "));
}

Generator::Generator(const Path& modelFile, const std::string& device) : Generator(readBirdsModel(modelFile), device) {}

Generator::Generator(Model model, const std::string& device)
    : m_model(std::move(model)), m_encoding(&encodingNamed(m_model.encoding)),
      m_network(backend().load(m_model, device)) {
    m_model.weights.clear();
}

Latent Generator::latentOf(std::uint64_t seed, std::uint64_t index, std::uint64_t attempt) const {
    return Random{seed, index, attempt}.normals(static_cast<std::size_t>(m_model.network.latentSize));
}

Image Generator::imageOf(const Latent& latent) const {
    const NetworkSpec& network = m_model.network;
    if (latent.size() != static_cast<std::size_t>(network.latentSize))
        throw Error("the latent is from another model");
    return {network.size, network.size, network.layers, m_network->generate(latent)};
}

float Generator::criticScore(const Image& image) const {
    return m_network->criticScore(image.values);
}

Sample Generator::sampleOf(Latent latent, DecodeOptions options, const Progress& progress) const {
    options.pixelSize = m_model.pixelSize;
    Image image = imageOf(latent);
    Decoded decoded = decode(image, *m_encoding, options, progress);
    Outcome outcome = decoded.judge(progress);
    return {std::move(latent), std::move(image), std::move(decoded.level), std::move(outcome)};
}

Sample Generator::generate(std::uint64_t seed, std::uint64_t index, const GenerateOptions& options) const {
    constexpr std::uint64_t kMostAttempts = 200;
    for (std::uint64_t attempt = 0; attempt < kMostAttempts; ++attempt) {
        Sample sample = sampleOf(latentOf(seed, index, attempt), options.decoding, options.progress);
        if (!options.retry || sample.outcome.sound())
            return sample;
    }
    throw Error("level " + std::to_string(index) + ": none of " + std::to_string(kMostAttempts) +
                " tries was sound; the model needs more training, or the decoder other settings");
}

Image Generator::exported(const Image& image) const {
    return m_encoding->placement == Placement::Cells ? enlargeCells(image) : image;
}

const Encoding& Generator::exportedEncoding() const {
    return m_encoding->placement == Placement::Cells ? defaultEncoding() : *m_encoding;
}

Latent blend(const Latent& from, const Latent& to, double share) {
    const double angle = share * std::numbers::pi / 2;
    Latent between(std::min(from.size(), to.size()));
    for (std::size_t i = 0; i < between.size(); ++i)
        between[i] = static_cast<float>(from[i] * std::cos(angle) + to[i] * std::sin(angle));
    return between;
}

} // namespace cairn
