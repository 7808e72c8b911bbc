#include "batch.h"

#include "birds/decode/image_file.h"
#include "birds/level/drop_text.h"
#include "birds/level/level_files.h"
#include "birds/level/xml.h"
#include "birds/play/pitfalls.h"
#include "birds/repair/refit.h"
#include "common/bulk_writes.h"
#include "common/parallel.h"
#include "common/table.h"
#include "common/text.h"
#include "image/array_file.h"

namespace cairn::cli {

namespace {

struct RulesChoice {
    const Rules* rules = nullptr;
    RulesUse use = RulesUse::Judge;
};

RulesChoice& rulesChoice() {
    static RulesChoice choice;
    return choice;
}

/// Drop text names cells, not places, so the chosen rules always lay it out.
bool isReadUnderChosenRules(const Path& file) {
    return chosenRules() != nullptr && (rulesChoice().use == RulesUse::Judge || holdsDrops(file));
}

std::vector<Path> filesBy(const std::vector<std::string>& inputs, const std::string& wanted,
                          const std::function<Listing(const Path&)>& list) {
    std::vector<Path> files;
    for (const std::string& input : inputs) {
        if (std::error_code ignored; !std::filesystem::is_directory(input, ignored)) {
            files.emplace_back(input);
            continue;
        }
        try {
            Listing found = list(input);
            for (std::vector<Path>* each : {&found.files, &found.passedOver})
                std::erase_if(*each, [&](const Path& file) { return isEarlierOutput(file, input); });
            // Cairn's own solutions lie beside their levels.
            std::erase_if(found.passedOver, [](const Path& file) { return utf8Of(file).ends_with(".solution.json"); });
            if (found.files.empty())
                throw FileError(input, "has no " + wanted + " files" +
                                           (found.passedOver.empty() ? "" : "; " + found.remark()));
            if (!found.passedOver.empty())
                warn(input + ": " + found.remark());
            files.insert(files.end(), found.files.begin(), found.files.end());
        } catch (const Error& error) {
            fail(error.what());
        }
    }
    return files;
}

/// `open` gives the members of a file, and notes on it.
std::vector<Path> membersOfAll(const std::vector<Path>& files,
                               const std::function<std::vector<Path>(const Path&, std::vector<std::string>&)>& open) {
    std::vector<Path> members;
    for (const Path& file : files) {
        try {
            std::vector<std::string> notes;
            std::ranges::move(open(file, notes), std::back_inserter(members));
            for (const std::string& note : notes)
                warn(utf8Of(file) + ": " + note);
        } catch (const Error& error) {
            fail(error.what());
        }
    }
    return members;
}

} // namespace

std::vector<Path> imageFilesOf(const std::vector<std::string>& inputs) {
    return membersOfAll(filesOf(inputs, imageExtensions()), imagesIn);
}

std::vector<Path> filesOf(const std::vector<std::string>& inputs, const std::vector<std::string>& extensions) {
    return filesBy(inputs, joined(extensions, " or "),
                   [&](const Path& folder) { return listFolder(folder, extensions); });
}

std::vector<Path> filesOf(const std::vector<std::string>& inputs, const Game& game) {
    const std::vector<Path> files = filesBy(inputs, game.about.extension, [&](const Path& folder) {
        Listing found = levelsIn(folder, game);
        // Beside level files, projects and packs mostly hold the same levels again.
        const Listing kept = found.files.empty() ? listFolder(folder, {kProjectExtension, kPackExtension}) : Listing();
        return kept.files.empty() ? found : kept;
    });
    return membersOfAll(files, [](const Path& file, std::vector<std::string>&) { return levelsInFile(file); });
}

void addRulesOption(CLI::App& app, RulesUse use) {
    rulesChoice() = {};
    app.add_option_function<std::string>(
           "--rules", [use](const std::string& name) { rulesChoice() = {&rowNamed(rulesTable(), name, "rules"), use}; },
           use == RulesUse::Judge
               ? "The fork whose physics and block sizes count; by default the one that the level names"
               : "The fork for whose block sizes the levels are set down")
        ->check(CLI::IsMember(namesOf(rulesTable())));
}

const Rules* chosenRules() {
    return rulesChoice().rules;
}

Level refitted(const Level& level, const Path& file, Report& report, const Rules* rules) {
    if (rules == nullptr)
        return level;
    Refitted result = refit(level, *rules, cancellable());
    report.warnOf(file, result.notes);
    return std::move(result.level);
}

Level levelIn(const Path& file, Report& report) {
    Level level = isReadUnderChosenRules(file) ? readLevel(file, *chosenRules()) : readLevel(file);
    if (chosenRules() == nullptr && wantsCompetitionRules(level))
        report.warnOf(file, {"its blocks are on the grid of the ChatGPT4PCG competition, whose plank is shorter; try "
                             "--rules chatgpt4pcg"});
    report.warnOf(file, foreignNotesOn(level));
    return level;
}

void addKeepForeignFlag(CLI::App& app, bool& keepForeign) {
    app.add_flag("--keep-foreign", keepForeign,
                 "Keep the objects and birds of another fork, which break the stock game");
}

std::vector<std::string> leftOutOfExport(const Level& level, bool keepForeign) {
    std::vector<std::string> notes = keepForeign ? std::vector<std::string>() : leftOutOf(level);
    for (std::string& note : notes)
        note += "; --keep-foreign keeps it";
    return notes;
}

void LevelOutput::declare(CLI::App& app) {
    addOutOption(app, out);
    addKeepForeignFlag(app, keepForeign);
}

Path LevelOutput::write(const std::string& stem, std::size_t outputs, const Level& level, Report& report) const {
    Path file = destinationOf(out, stem + ".xml", outputs);
    writeLevel(file, keepForeign ? level : forTheStockGame(level));
    report.warnOf(file, leftOutOfExport(level, keepForeign));
    report.warnOf(file, messagesOf(pitfallsOf(level, cancellable())));
    return file;
}

std::vector<NamedLevel> levelsOf(const std::vector<std::string>& inputs) {
    LevelSet set = readLevels(filesOf(inputs), progressBar());
    std::ranges::for_each(set.errors, fail);
    for (NamedLevel& named : set.levels) {
        if (isReadUnderChosenRules(named.file))
            named.level = readLevel(named.file, *chosenRules());
        for (const std::string& note : foreignNotesOn(named.level))
            warn(utf8Of(named.file) + ": " + note);
    }
    return std::move(set.levels);
}

void forEachIndex(std::size_t count, const std::function<void(std::size_t, Report&)>& work) {
    setItemsInBatch(count);
    BulkWrites bulk;
    const auto attempt = [&](std::size_t index) -> std::function<void()> {
        const BulkWrites::Part part(bulk);
        Report report;
        try {
            work(index, report);
        } catch (const DiskFull&) {
            throw;
        } catch (const UsageError&) {
            throw;
        } catch (const Error& error) {
            report.failures.emplace_back(error.what());
        }
        return [report = std::move(report)] {
            std::ranges::for_each(report.warnings, warn);
            std::ranges::for_each(report.lines, print);
            std::ranges::for_each(report.failures, fail);
        };
    };
    parallelInOrder(count, attempt, progressBar());
    bulk.finish();
}

void forEachFile(const std::vector<Path>& files,
                 const std::function<void(const Path&, const std::string&, Report&)>& work) {
    const std::vector<std::string> stems = outputStemsOf(files);
    outputs().willRead(files);
    forEachIndex(files.size(), [&](std::size_t i, Report& report) {
        try {
            namingFile(files[i], [&] { work(files[i], stems[i], report); });
        } catch (const Error&) {
            outputs().doneReading(files[i]);
            throw;
        }
        outputs().doneReading(files[i]);
    });
}

} // namespace cairn::cli
