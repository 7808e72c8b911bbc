#pragma once

#include "games/game.h"
#include "outputs.h"

#include <CLI/CLI.hpp>

#include <functional>
#include <memory>

namespace cairn::cli {

constexpr int kBadFile = 1;
constexpr int kWrongUsage = 2;
constexpr int kInterrupted = 130;

/// Adds a subcommand with the options that all have. `run` is called once the whole line is parsed.
CLI::App& addCommand(CLI::App& parent, const std::string& name, const std::string& summary, std::function<void()> run);

/// The same for a type with `void declare(CLI::App&)` and `void run()`, whose members hold the arguments.
template <class Command, class... FirstMembers>
void addCommand(CLI::App& parent, const std::string& name, const std::string& summary, FirstMembers... members) {
    const auto command = std::make_shared<Command>(members...);
    command->declare(addCommand(parent, name, summary, [command] { command->run(); }));
}

/// The positional LEVELS.
void addLevelsArgument(CLI::App& app, std::vector<std::string>& inputs);
void addJsonFlag(CLI::App& app, bool& json);
void addSeedOption(CLI::App& app, std::uint64_t& seed);
/// --count and --first.
void addRangeOptions(CLI::App& app, std::size_t& count, std::uint64_t& first);
/// --model and --device.
void addModelOptions(CLI::App& app, std::string& model, std::string& device);
/// --run-code, and what a TorchScript generator does not say of itself.
struct ScriptArguments {
    bool runs = false;
    std::string encoding{defaultEncoding().name};
    int latentSize = 128;

    void declare(CLI::App& app);
    /// Call it before the model is loaded.
    void allow(const std::string& model) const;
};

/// Such as `out`/level-00007.xml.
[[nodiscard]] Path numberedFile(const std::string& out, std::uint64_t index, const Game& game);
CLI::Option* addBirdsOption(CLI::App& app, std::vector<BirdType>& birds);
/// --target, for a builder.
CLI::Option* addTargetOption(CLI::App& app, Wishes& wishes);
void addRasterOptions(CLI::App& app, RasterOptions& raster);
/// --decoder, --preset and a flag for each row of parameterTable(). Flags win over the preset.
void addDecoderOptions(CLI::App& app, DecodeOptions& options);

void addAnalyse(CLI::App& app);
void addBalance(CLI::App& app);
void addComplete(CLI::App& app);
void addConvert(CLI::App& app);
void addDataset(CLI::App& app);
void addDecode(CLI::App& app);
void addDoom(CLI::App& app);
void addDoomExperiments(CLI::App& app);
void addExplore(CLI::App& app, const Game& game);
void addContrast(CLI::App& app);
void addEncode(CLI::App& app);
void addEvolve(CLI::App& app, const Game& game);
void addFigure(CLI::App& app);
void addFind(CLI::App& app);
void addGame(CLI::App& app);
void addGenerate(CLI::App& app);
void addManual(CLI::App& app);
void addMatrix(CLI::App& app);
void addMeasure(CLI::App& app);
void addModels(CLI::App& app);
void addPack(CLI::App& app);
void addPlay(CLI::App& app);
void addRender(CLI::App& app, const Game& game);
void addRepair(CLI::App& app);
void addRoundTrip(CLI::App& app);
void addSimulate(CLI::App& app);
void addTrain(CLI::App& app, const Game& game);
void addTune(CLI::App& app);
void addZelda(CLI::App& app);

} // namespace cairn::cli
