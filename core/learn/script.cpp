#include "learn/script.h"

#include "common/files.h"
#include "common/table.h"
#include "learn/backend.h"

#include <fstream>
#include <mutex>

namespace cairn {
namespace {

struct AllowedScripts {
    std::mutex mutex;
    /// As they were read when they were allowed, so that a file that is replaced later is not run.
    std::map<Path, Model> models;
};

AllowedScripts& allowedScripts() {
    static AllowedScripts allowed;
    return allowed;
}

} // namespace

bool isScript(const Path& file) {
    std::string start(4, ' ');
    if (std::error_code ignored; std::filesystem::is_regular_file(file, ignored))
        std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start));
    return start == "PK\3\4";
}

void allowScript(const Path& file, const ScriptSpec& spec) {
    requireRange(spec.latentSize, 1, 4096, "the latent size");
    Model model{spec.game, spec.encoding, spec.pixelSize, {.latentSize = spec.latentSize}};
    model.script = std::make_shared<const std::string>(readFile(file, 2048 * kMegabyte));
    if (!isScript(file))
        throw FileError(file, "is not TorchScript; save the generator with torch.jit.save");
    model.training.fingerprint = fingerprintOf(*model.script);
    model.network = namingFile(file, [&] { return backend().shapeOfScript(model); });
    const std::scoped_lock lock(allowedScripts().mutex);
    allowedScripts().models[resolved(file)] = std::move(model);
}

Model readScript(const Path& file) {
    const std::scoped_lock lock(allowedScripts().mutex);
    const auto found = allowedScripts().models.find(resolved(file));
    if (found == allowedScripts().models.end())
        throw FileError(file, "seems to be TorchScript, which can run any code. If you trust it, give --run-code to "
                              "generate or evolve, or choose \"Load a model\" in the gallery");
    return found->second;
}

void requireOwnModel(const Model& model, const std::string& what) {
    if (model.script)
        throw UsageError("a TorchScript generator cannot " + what);
}

} // namespace cairn
