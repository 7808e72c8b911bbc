#include "learn/shipped.h"

#include "common/table.h"
#include "learn/trainer.h"

namespace cairn {

std::vector<ShippedModel> shippedModels() {
    std::vector<ShippedModel> models;
    if (const Path folder = installPrefix() / "share" / "cairn" / "models"; std::filesystem::is_directory(folder))
        for (const Path& file : listFiles(folder, {kModelExtension}))
            models.push_back({file.stem().string(), file});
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

} // namespace cairn
