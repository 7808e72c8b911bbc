#pragma once

#include "learn/model.h"

/// Generators that were saved as TorchScript. Such a file is a program, so it is refused until the user allows it.
namespace cairn {

/// What a TorchScript file does not say of itself.
struct ScriptSpec {
    std::string game;
    std::string encoding;
    double pixelSize = 0;
    int latentSize = 128;
};

/// Whether it is an archive, as TorchScript is and Cairn's own models are not.
[[nodiscard]] bool isScript(const Path& file);

/// From now on, this process runs the file whenever it is named as a model. Only call this at the user's word.
void allowScript(const Path& file, const ScriptSpec& spec);

/// Runs the file once, to learn the shape of its images. Throws a FileError unless it was allowed.
[[nodiscard]] Model readScript(const Path& file);

/// Throws a UsageError for a script, of which Cairn can only draw images. `what` is such as "be trained".
void requireOwnModel(const Model& model, const std::string& what);

} // namespace cairn
