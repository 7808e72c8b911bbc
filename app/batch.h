#pragma once

#include "birds/dataset/level_set.h"
#include "command.h"
#include "console.h"

namespace cairn::cli {

/// Files as they are, and the files of folders with one of `extensions`. A folder that has none is a failure, and its
/// other files are counted in a warning.
[[nodiscard]] std::vector<Path> filesOf(const std::vector<std::string>& inputs,
                                        const std::vector<std::string>& extensions);
/// The same for a game's levels.
[[nodiscard]] std::vector<Path> filesOf(const std::vector<std::string>& inputs, const Game& game = birdsGame());

/// The same for pictures and arrays, with a path for each image of a batch.
[[nodiscard]] std::vector<Path> imageFilesOf(const std::vector<std::string>& inputs);

/// Every level that can be read. The others are failures.
[[nodiscard]] std::vector<NamedLevel> levelsOf(const std::vector<std::string>& inputs);

/// What every game's generate command takes.
struct GenerateArguments {
    std::string model;
    std::string device = "cpu";
    std::string out;
    std::size_t count = 10;
    std::uint64_t first = 0;
    std::uint64_t seed = 1;
    bool retry = true;

    void declare(CLI::App& app) {
        addOutOption(app, out);
        addRangeOptions(app, count, first);
        addSeedOption(app, seed);
        addModelOptions(app, model, device);
        app.add_flag("!--no-retry", retry, "Write each latent's first result, whatever its verdict");
    }

    [[nodiscard]] Path fileOf(std::size_t offset, const Game& game) const {
        return destinationOf(out, numberedFile({}, first + offset, game), count);
    }

    template <class Generator>
    [[nodiscard]] Generator load(const Game& game) const {
        const Path file = findModel(model);
        return namingFile(file, [&] { return Generator(readModelFor(game.about.name, file), device); });
    }
};

/// What one piece of work has to say.
struct Report {
    std::vector<std::string> lines;
    std::vector<std::string> warnings;
    std::vector<std::string> failures;

    void warnOf(const Path& file, const std::vector<std::string>& messages) {
        for (const std::string& message : messages)
            warnings.push_back(utf8Of(file) + ": " + message);
    }
};

/// What --rules does to the levels that a command reads.
enum class RulesUse : std::uint8_t {
    /// They are judged by those rules as they stand.
    Judge,
    /// They are read as they are, and the command calls refitted().
    Refit
};
void addRulesOption(CLI::App& app, RulesUse use);
/// Null without --rules.
[[nodiscard]] const Rules* chosenRules();
/// Set down again for `rules`, unless that is null, with a warning of what else it took.
[[nodiscard]] Level refitted(const Level& level, const Path& file, Report& report, const Rules* rules = chosenRules());

/// With a warning of what it holds for another fork.
[[nodiscard]] Level levelIn(const Path& file, Report& report);

void addKeepForeignFlag(CLI::App& app, bool& keepForeign);
/// What an export leaves out of the level.
[[nodiscard]] std::vector<std::string> leftOutOfExport(const Level& level, bool keepForeign);

/// Where a command writes its levels, and whether for the stock game.
struct LevelOutput {
    std::string out;
    bool keepForeign = false;

    void declare(CLI::App& app);
    /// Returns the file.
    Path write(const std::string& stem, std::size_t outputs, const Level& level, Report& report) const;
};

/// Works on all cores, and prints the reports in order. An Error is a failure, and the rest are still done, unless the
/// disk is full.
void forEachIndex(std::size_t count, const std::function<void(std::size_t, Report&)>& work);
/// The same for files. `stem` is the name for the file's outputs, and no other file has it.
void forEachFile(const std::vector<Path>& files,
                 const std::function<void(const Path& file, const std::string& stem, Report&)>& work);

} // namespace cairn::cli
