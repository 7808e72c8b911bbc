#include "command.h"

#include "birds/analysis/wording.h"
#include "birds/decode/decoder.h"
#include "birds/decode/preset.h"
#include "common/parallel.h"
#include "common/table.h"
#include "image/npy.h"

namespace cairn::cli {
namespace {

/// CLI11 would wrap a negative number around to a huge one.
CLI::Validator wholeNumber() {
    return {[](const std::string& text) {
                const bool digits = !text.empty() && text.find_first_not_of("0123456789") == std::string::npos;
                return digits ? "" : text + " is not a whole number of 0 or more";
            },
            ""};
}

} // namespace

CLI::App& addCommand(CLI::App& parent, const std::string& name, const std::string& summary, std::function<void()> run) {
    CLI::App& command = *parent.add_subcommand(name, summary);
    command.add_option_function<int>("--threads", limitThreads, "How many cores to use; 0 for all")
        ->check(CLI::Range(0, 4096));
    command.callback([run = std::move(run)] { runWithOutputs(run); });
    return command;
}

void addLevelsArgument(CLI::App& app, std::vector<std::string>& inputs) {
    app.add_option("levels", inputs, "Level files, or folders of them")->required();
}

void addJsonFlag(CLI::App& app, bool& json) {
    app.add_flag("--json", json, "Print one JSON object a line");
}

void addSeedOption(CLI::App& app, std::uint64_t& seed) {
    app.add_option("--seed", seed, "The same seed gives the same result")->check(wholeNumber())->capture_default_str();
}

void addRangeOptions(CLI::App& app, std::size_t& count, std::uint64_t& first) {
    app.add_option("--count,-n", count, "How many to make")->check(wholeNumber())->capture_default_str();
    app.add_option("--first", first, "The number of the first, to split a job into ranges")
        ->check(wholeNumber())
        ->capture_default_str();
}

void addModelOptions(CLI::App& app, std::string& model, std::string& device) {
    app.add_option("--model", model, "A name from cairn models, a model file or a training folder")
        ->capture_default_str();
    app.add_option("--device", device, "auto, cpu, cuda or cuda:N; auto samples on the CPU")->capture_default_str();
}

void ScriptArguments::declare(CLI::App& app) {
    const std::string group = "A generator saved as TorchScript";
    CLI::Option* flag =
        app.add_flag("--run-code", runs, "Run the model file, which can do anything that you can")->group(group);
    app.add_option("--encoding", encoding, "Of its images")
        ->check(CLI::IsMember(namesOf(encodingTable())))
        ->capture_default_str()
        ->needs(flag)
        ->group(group);
    app.add_option("--latent-size", latentSize)->capture_default_str()->needs(flag)->group(group);
}

void ScriptArguments::allow(const std::string& model) const {
    if (runs)
        allowScriptedGenerator(model, encoding, latentSize);
}

Path numberedFile(const std::string& out, std::uint64_t index, const Game& game) {
    return Path(out) / ("level-" + zeroPadded(index, 5) + game.about.extension);
}

CLI::Option* addBirdsOption(CLI::App& app, std::vector<BirdType>& birds) {
    std::map<std::string, BirdType> colours;
    for (const BirdInfo& bird : birdTable())
        colours[colourOf(bird.type)] = bird.type;
    const auto take = [&birds, colours](const std::vector<std::string>& names) {
        for (const std::string& name : names)
            birds.push_back(colours.at(name));
    };
    return app.add_option_function<std::vector<std::string>>("--birds", take, "The birds that may appear, with commas")
        ->delimiter(',')
        ->check(CLI::IsMember(colours));
}

CLI::Option* addTargetOption(CLI::App& app, Wishes& wishes) {
    return app
        .add_option_function<std::vector<std::string>>(
            "--target",
            [&wishes](const std::vector<std::string>& texts) {
                for (const std::string& text : texts)
                    wishes.parse(text);
            },
            "For a builder, as NAME=VALUE: width, height, blocks, pigs, tnt, symmetry, material, wood, stone, ice or "
            "family")
        ->allow_extra_args(false);
}

void addRasterOptions(CLI::App& app, RasterOptions& raster) {
    app.add_option("--pixel-size", raster.pixelSize, "Game units a pixel")
        ->check(CLI::Range(0.01, 0.5))
        ->capture_default_str();
    app.add_option("--size", raster.size, "Pixels a side")->check(CLI::Range(8, kMaxImageSide))->capture_default_str();
}

void addDecoderOptions(CLI::App& app, DecodeOptions& options) {
    // Options take effect in the order in which they are added, so the preset comes first.
    app.add_option_function<std::string>(
        "--preset", [&](const std::string& file) { options = readPreset(file); },
        "A file of decoder settings, as the designer saves them");
    app.add_option("--decoder", options.decoder)->check(CLI::IsMember(namesOf(decoderTable())))->capture_default_str();
    for (const Parameter& row : parameterTable()) {
        const std::string name(row.name);
        const std::string help = std::string(row.help) + " Default: " + jsonLine(row.toJson(row.get(options))) + ".";
        CLI::Option* option =
            row.type == Parameter::Type::Switch
                ? app.add_flag_function(
                      joined({"--", name, ",!--no-", name}, ""),
                      [&](std::int64_t on) { row.set(options, on > 0 ? 1 : 0); }, help)
                : app.add_option_function<double>(
                      "--" + name, [&](double value) { row.set(options, row.fromJson(value)); }, help);
        option->group(row.decoders.size() == 1 ? "The " + std::string(row.decoders.front()) + " decoder"
                                               : "Several decoders");
    }
}

} // namespace cairn::cli
