#include "batch.h"
#include "command.h"

#include "birds/generate/generator.h"

namespace cairn::cli {
namespace {

struct ModelsCommand {
    std::vector<std::string> wanted;
    bool json = false;

    void declare(CLI::App& app) {
        app.add_option("models", wanted, "Names or files; by default the shipped models");
        addJsonFlag(app, json);
    }

    void run() {
        if (wanted.empty())
            for (const ShippedModel& shipped : shippedModels())
                wanted.push_back(shipped.name);
        std::vector<Json> rows;
        for (const std::string& name : wanted) {
            try {
                const Path file = findModel(name);
                const Model model = readModelHeader(file);
                rows.push_back({{"name", utf8Of(file.stem())},
                                {"game", model.game},
                                {"architecture", model.network.architecture},
                                {"encoding", model.encoding},
                                {"latent_size", model.network.latentSize},
                                {"steps", model.training.step},
                                {"file", utf8Of(file)}});
            } catch (const Error& error) {
                fail(error.what());
            }
        }
        printRows(rows, json);
    }
};

} // namespace

void addModels(CLI::App& app) {
    addCommand<ModelsCommand>(app, "models", "List the shipped models, or describe model files");
}

} // namespace cairn::cli
