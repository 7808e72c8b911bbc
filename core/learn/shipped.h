#pragma once

#include "learn/model.h"

namespace cairn {

struct ShippedModel {
    std::string name;
    Path file;

    /// The weights of an earlier release, kept for what was made with them.
    [[nodiscard]] bool superseded() const { return name.ends_with("-1"); }
};

/// The models beside the running program.
[[nodiscard]] std::vector<ShippedModel> shippedModels();
/// A shipped model's name, a model file, or the folder of a training run. Throws an Error that lists the names.
[[nodiscard]] Path findModel(const std::string& nameOrFile);

/// Throws a FileError if it is a model for another game.
[[nodiscard]] Model readModelFor(std::string_view game, const Path& file);

/// Tells one set of weights from every other, whatever their file is called.
[[nodiscard]] std::string weightsIdOf(const Model& model);

/// The model that has those weights: the named one, or else a shipped one, or a copy beside it from an earlier step of
/// its run. With no id, the named one. Throws an Error if none has them.
[[nodiscard]] std::string modelWithWeights(const std::string& nameOrFile, const std::string& weightsId);

/// What the weights that release 0.1.0 shipped under `name` are called now.
[[nodiscard]] std::string firstWeightsOf(const std::string& name);

} // namespace cairn
