#include "outputs.h"

#include "birds/level/xml.h"
#include "common/text.h"
#include "console.h"
#include "games/companions.h"

#include <QScopeGuard>
#include <atomic>
#include <numeric>
#include <set>

namespace cairn::cli {

namespace {

/// Of the command that runs.
std::vector<Path> outputPaths;
bool overwriteWanted = false;
Outputs* runningOutputs = nullptr;

bool liesDirectlyInOutput(const Path& file) {
    return std::ranges::any_of(outputPaths, [&](const Path& out) {
        std::error_code absent;
        return std::filesystem::equivalent(file.has_parent_path() ? file.parent_path() : ".", out, absent);
    });
}

bool holdsOtherThan(const Path& file, const Level& level) {
    try {
        return std::filesystem::exists(file) && readLevel(file) != level;
    } catch (const Error&) {
        return true;
    }
}

} // namespace

CLI::Option* addOutputOption(CLI::App& app, const std::string& flags, std::string& path, const std::string& help) {
    CLI::Option* option = app.add_option(flags, path, help);
    if (app.get_option_no_throw("--overwrite") == nullptr)
        addOverwriteFlag(app, "Replace files without moving them aside first");
    return option->each([required = flags.starts_with("--out")](const std::string& given) {
        if (given.empty() && required)
            throw CLI::ValidationError("it is empty; name a folder or a file, such as . for this folder");
        if (!given.empty())
            outputPaths.emplace_back(given);
    });
}

void addOutOption(CLI::App& app, std::string& out) {
    addOutputOption(app, "--out,-o", out, "The folder to write to, or the file if there is one result")->required();
}

void addOutFolderOption(CLI::App& app, std::string& out) {
    addOutputOption(app, "--out,-o", out, "The folder to write to")->required()->each([](const std::string& path) {
        constexpr std::array kOfFiles{".xml", ".png", ".jpg",         ".csv",       ".json",
                                      ".txt", ".wad", ".cairn-model", ".cairn-pack"};
        if (std::error_code ignored;
            std::ranges::count(kOfFiles, extensionOf(path)) > 0 && !std::filesystem::exists(path, ignored))
            warn(path + " becomes a folder, since there are several files to write");
    });
}

void addOverwriteFlag(CLI::App& app, const std::string& help) {
    app.add_flag("--overwrite", overwriteWanted, help);
}

bool overwrites() {
    return overwriteWanted;
}

void runWithOutputs(const std::function<void()>& command) {
    Outputs own({.overwrite = overwriteWanted, .outdatedBy = companionsOutdatedBy});
    runningOutputs = &own;
    const auto report = qScopeGuard([&] {
        runningOutputs = nullptr;
        if (const std::string remark = own.remark(); !remark.empty())
            warn(remark + "; --overwrite does without that");
    });
    command();
}

Outputs& outputs() {
    return *runningOutputs;
}

bool isEarlierOutput(const Path& file, const Path& inputFolder) {
    return std::ranges::any_of(outputPaths, [&](const Path& out) {
        std::error_code ignored;
        return std::filesystem::is_directory(out, ignored) && !liesIn(inputFolder, out) &&
               liesIn(file.parent_path(), out);
    });
}

std::vector<std::string> outputStemsOf(const std::vector<Path>& inputs) {
    std::vector<std::size_t> order(inputs.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_partition(order, [&](std::size_t i) { return liesDirectlyInOutput(inputs[i]); });
    std::vector<Path> files;
    std::ranges::transform(order, std::back_inserter(files), [&](std::size_t i) { return inputs[i]; });
    std::vector<std::string> stems(inputs.size());
    for (std::size_t i = 0; std::string & stem : distinctStems(files))
        stems[order[i++]] = std::move(stem);
    return stems;
}

Path destinationOf(const std::string& out, const Path& name, std::size_t outputs) {
    static std::atomic_flag warned;
    if (std::error_code ignored; extensionOf(out) != extensionOf(name) || std::filesystem::is_directory(out, ignored))
        return out / name;
    if (outputs > 1 && !warned.test_and_set())
        warn(out + " becomes a folder, since there are " + std::to_string(outputs) + " files to write");
    return outputs == 1 ? Path(out) : out / name;
}

void writeLevelsTo(const std::string& out, const std::vector<NamedLevel>& levels) {
    if (destinationOf(out, "level.xml", levels.size()) == out) {
        writeLevel(out, levels.front().level);
        return;
    }
    std::vector<NamedLevel> ordered = levels;
    std::ranges::stable_partition(ordered, liesDirectlyInOutput, &NamedLevel::file);
    writeLevels(out, ordered, progressBar());
}

void addLevelsTo(const std::string& out, std::vector<NamedLevel> levels) {
    std::vector<Path> files;
    std::ranges::transform(levels, std::back_inserter(files), &NamedLevel::file);
    const std::vector<std::string> stems = outputStemsOf(files);
    std::set<std::string> given;
    std::ranges::transform(stems, std::inserter(given, given.end()), lowerCase);
    for (std::size_t i = 0; i < levels.size(); ++i) {
        std::string stem = stems[i];
        const auto isFree = [&] {
            return overwriteWanted || !holdsOtherThan(Path(out) / (stem + ".xml"), levels[i].level);
        };
        for (int number = 2; !isFree() || (stem != stems[i] && !given.insert(lowerCase(stem)).second); ++number)
            stem = utf8Of(files[i].stem()) + "-" + std::to_string(number);
        levels[i].file = stem + ".xml";
    }
    writeLevelsTo(out, levels);
}

} // namespace cairn::cli
