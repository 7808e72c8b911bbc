
#include "birds/dataset/specimens.h"
#include "birds/generate/structure_model.h"
#include "birds/level/xml.h"
#include "birds/statics/workmanship.h"
#include "common/text.h"

#include <map>

namespace cairn {
namespace {

/// A few hundred examples are cheap to learn by heart, so they keep every row.
constexpr std::size_t kFewestToThin = 5000;

/// The rows in the order in which they first occur; with a limit, only the commonest.
LevelMatrix wordsIn(const std::vector<LevelMatrix>& matrices, std::size_t most) {
    std::map<MatrixRow, std::size_t> counts;
    LevelMatrix words;
    for (const LevelMatrix& matrix : matrices)
        for (const MatrixRow& row : matrix)
            if (counts[row]++ == 0)
                words.push_back(row);
    if (most > 0 && words.size() > most && matrices.size() >= kFewestToThin) {
        std::ranges::stable_sort(words, std::greater(), [&](const MatrixRow& row) { return counts.at(row); });
        words.resize(most);
    }
    return words;
}

/// A new model gets its vocabulary from the levels, with a word for each row.
TrainingData loadSentences(const std::vector<Path>& levels, Model& model, const Progress& progress) {
    constexpr std::size_t kMostRows = 255;
    const bool isNew = model.weights.empty();
    const auto mostWords = static_cast<std::size_t>(model.training.settings.mostWords);
    LevelMatrix words = isNew ? LevelMatrix() : vocabularyOf(model);
    std::map<MatrixRow, std::size_t> numbers;
    const auto number = [&] {
        for (std::size_t i = 0; i < words.size(); ++i)
            numbers[words[i]] = i + 1;
    };
    const auto isSpelt = [&](const LevelMatrix& matrix) {
        return std::ranges::all_of(matrix, [&](const MatrixRow& row) { return numbers.contains(row); });
    };
    number();
    const auto read = [&](const Path& file) {
        const std::vector<Piece> pieces = readLevel(file).pieces;
        const LevelMatrix matrix = matrixOf(pieces);
        if (matrix.empty())
            throw Error("has no pieces");
        if (!isNew && !isSpelt(matrix) && mostWords == 0)
            throw Error("has rows that this sequence VAE has no words for; train a new one");
        if (matrix.size() > (isNew || !isSpelt(matrix) ? kMostRows : static_cast<std::size_t>(model.network.size) - 1))
            throw Error("has more rows than the model can write");
        const auto altered = std::ranges::count_if(pieces, [](const Piece& piece) { return matrixAlters({piece}); });
        return std::tuple(matrix, pieces.size(), static_cast<std::size_t>(altered));
    };
    TrainingData data;
    const auto all = std::make_shared<std::vector<LevelMatrix>>();
    readExamples(
        levels, read,
        [&](const auto& found) {
            const auto& [matrix, pieces, altered] = found;
            all->push_back(matrix);
            data.countPieces(pieces, altered);
        },
        data, progress);
    if (isNew) {
        words = wordsIn(*all, mostWords);
        number();
    }
    if (const std::size_t rare = std::erase_if(*all, std::not_fn(isSpelt)); rare > 0)
        data.warnings.push_back("left out " + counted(rare, "level") + " with rows rarer than the " +
                                std::to_string(words.size()) + " commonest; --most-words 0 keeps them in a new run");

    const auto sentences = std::make_shared<std::vector<std::vector<float>>>();
    for (const LevelMatrix& matrix : *all) {
        std::vector<float>& sentence = sentences->emplace_back();
        for (const MatrixRow& row : matrix)
            sentence.push_back(static_cast<float>(numbers.at(row)));
        data.examples.fingerprint = fingerprintOf(sentence, data.examples.fingerprint + 1);
    }
    if (isNew && !all->empty()) {
        model.details["vocabulary"] = toJson(words);
        model.network.vocabulary = static_cast<int>(words.size()) + 1;
        model.network.size = std::max(4, static_cast<int>(std::ranges::max(*all, {}, &LevelMatrix::size).size()) + 1);
    }
    data.examples.count = all->size();
    data.examples.draw = [sentences](std::size_t index, Random&, std::span<float> out) {
        std::fill(std::ranges::copy((*sentences)[index], out.begin()).out, out.end(), 0.0F);
    };
    data.examples.specimenOf = [all](std::size_t index) { return specimenOf(piecesOf((*all)[index])); };
    return data;
}

class VaeModel : public StructureModel {
public:
    explicit VaeModel(const Model& model) : m_vocabulary(vocabularyOf(model)) {}

    [[nodiscard]] LevelMatrix matrixOf(const LoadedNetwork& network, const Latent& latent) const override {
        LevelMatrix matrix;
        for (const float word : network.outputOf(latent))
            matrix.push_back(m_vocabulary.at(static_cast<std::size_t>(word) - 1));
        return matrix;
    }

    [[nodiscard]] Image imageOf(const LoadedNetwork& network, const Latent& latent) const override {
        return toImage(sketchOf(levelOf(withRoomForSkin(piecesOf(matrixOf(network, latent))))), defaultEncoding());
    }

    [[nodiscard]] Sample sample(const LoadedNetwork& network, Latent latent, const GenerateOptions& options,
                                std::uint64_t /*attempt*/) const override {
        std::vector<Piece> pieces = withRoomForSkin(piecesOf(matrixOf(network, latent)));
        return sampleOfPieces(std::move(latent), std::move(pieces), options, options.decoding.stable.repair);
    }

private:
    LevelMatrix m_vocabulary;
};

} // namespace

const KindOfModel kVaeModels{
    [](Model& model, std::string_view, const RasterOptions&) {
        model.encoding = kMatrixEncoding;
        model.network.layers = 1;
        model.network.polishPasses = 0;
    },
    loadSentences,
    [](const Model& model) -> std::shared_ptr<const StructureModel> { return std::make_shared<VaeModel>(model); }};

LevelMatrix vocabularyOf(const Model& model) {
    if (&kindOf(model.network) != &kVaeModels)
        return {};
    LevelMatrix words = matrixFrom(model.details.value("vocabulary", Json::array()));
    if (std::ssize(words) + 1 != model.network.vocabulary)
        throw Error("is damaged: its vocabulary does not fit its network");
    return words;
}

} // namespace cairn
