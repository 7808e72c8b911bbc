#pragma once

#include "learn/model.h"

namespace cairn {

struct ShippedModel {
    std::string name;
    Path file;
};

/// The models beside the running program.
[[nodiscard]] std::vector<ShippedModel> shippedModels();
/// A shipped model's name, a model file, or the folder of a training run. Throws an Error that lists the names.
[[nodiscard]] Path findModel(const std::string& nameOrFile);

/// Throws a FileError if it is a model for another game.
[[nodiscard]] Model readModelFor(std::string_view game, const Path& file);

} // namespace cairn
