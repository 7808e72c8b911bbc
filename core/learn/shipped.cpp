#include "learn/shipped.h"

#include "common/table.h"
#include "learn/trainer.h"

namespace cairn {

namespace {

bool isShipped(const std::string& name) {
    return std::ranges::count(shippedModels(), name, &ShippedModel::name) > 0;
}

} // namespace

std::vector<ShippedModel> shippedModels() {
    std::vector<ShippedModel> models;
    if (const Path folder = installPrefix() / "share" / "cairn" / "models"; std::filesystem::is_directory(folder))
        for (const Path& file : listFiles(folder, {kModelExtension}))
            models.push_back({utf8Of(file.stem()), file});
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

Model readModelFor(std::string_view game, const Path& file) {
    Model model = readModel(file);
    if (model.game != game)
        throw FileError(file, "is a model for " + model.game + ", not for " + std::string(game));
    return model;
}

std::string weightsIdOf(const Model& model) {
    const TrainingRecord& record = model.training;
    return std::to_string(fingerprintOf(model.game + std::to_string(record.step) + formatFixed(record.seconds, 3),
                                        record.fingerprint + 1));
}

std::string modelWithWeights(const std::string& nameOrFile, const std::string& weightsId) {
    const Path file = findModel(nameOrFile);
    if (weightsId.empty() || weightsIdOf(readModelHeader(file)) == weightsId)
        return nameOrFile;
    const bool shipped = isShipped(nameOrFile);
    for (const Path& other : listFiles(std::filesystem::absolute(file).parent_path(), {kModelExtension}))
        if (weightsIdOf(readModelHeader(other)) == weightsId)
            return utf8Of(shipped ? other.stem() : other);
    throw FileError(
        file, "has been trained further or replaced since it made this level, and no copy beside it has those weights");
}

std::string firstWeightsOf(const std::string& name) {
    return isShipped(name + "-1") ? name + "-1" : name;
}

} // namespace cairn
