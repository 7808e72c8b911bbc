#include "batch.h"
#include "command.h"

#include "birds/analysis/strip.h"
#include "birds/level/xml.h"
#include "birds/play/agents.h"
#include "birds/render/level_picture.h"
#include "birds/study/figures.h"
#include "image/array_file.h"
#include "image/contact_sheet.h"
#include "image/picture_file.h"

namespace cairn::cli {
namespace {

struct RenderCommand {
    const Game* game;
    std::vector<std::string> inputs;
    std::string out;
    int width = 0;
    int columns = 0;
    bool wholeLevel = false;
    bool smooth = false;
    std::string strip;
    int frames = StripOptions().frames;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        addOutputOption(
            app, "--out,-o", out,
            "A folder for one picture each, or a .png, .jpg, .webp, .bmp or .tiff file for one contact sheet")
            ->required();
        app.add_option("--width", width, "Of each picture, in pixels")->check(CLI::Range(32, 8000));
        app.add_option("--columns", columns, "Of the contact sheet")->check(CLI::Range(1, 1000));
        if (game != &birdsGame())
            return;
        app.add_flag("--whole-level", wholeLevel, "Show the slingshot and the birds too");
        app.add_flag("--smooth", smooth,
                     "Draw platforms as one ground, and not as the game does, and no frame of the opening view");
        app.add_option("--strip", strip, "Draw frames of the level's solution, or of its collapse")
            ->check(CLI::IsMember({"solution", "collapse"}));
        app.add_option("--frames", frames, "In a strip")->check(CLI::Range(2, 100))->capture_default_str();
        addRulesOption(app, RulesUse::Judge);
    }

    [[nodiscard]] QSize sizeOf(int usualWidth) const {
        const int across = width > 0 ? width : usualWidth * (wholeLevel ? 2 : 1);
        return {across, wholeLevel ? across / 2 : game == &zeldaGame() ? across * 3 / 4 : across};
    }

    /// Levels, and the images of NumPy arrays: those that are named, and those of a folder without levels.
    [[nodiscard]] std::vector<Path> files() const {
        std::vector<Path> all;
        for (const std::string& input : inputs) {
            const bool arrays = game == &birdsGame() &&
                                (std::filesystem::is_directory(input) ? !listFiles(input, {".npy", ".npz"}).empty() &&
                                                                            levelsIn(input, *game).files.empty()
                                                                      : isArrayPath(input));
            std::ranges::move(arrays ? imageFilesOf({input}) : filesOf({input}, *game), std::back_inserter(all));
            if (arrays)
                std::erase_if(all, [](const Path& file) {
                    return std::ranges::count(pictureExtensions(), extensionOf(file)) > 0;
                });
        }
        return all;
    }

    /// With `stem` as the caption, and the map's name too where a WAD has several.
    [[nodiscard]] std::vector<SheetEntry> entriesOf(const Path& file, const std::string& stem,
                                                    const QSize& size) const {
        if (isArrayPath(file))
            return {{[source = readImage(file), &size] { return pictureOf(source, size); }, stem}};
        std::vector<SheetEntry> entries;
        auto [all, problems] = game->read(file);
        if (chosenRules() != nullptr)
            all = {readLevel(file, *chosenRules())};
        std::ranges::for_each(problems, fail);
        for (const std::string& note : game->notesOn(all.front()))
            warn(utf8Of(file) + ": " + note);
        std::vector<Path> names;
        for (const Content& content : all)
            names.emplace_back(stem + (all.size() > 1 ? "-" + game->nameOf(content) : "") + ".png");
        const std::vector<std::string> captions = distinctStems(names);
        for (const Content& content : all)
            entries.push_back(
                {[this, content, &size] {
                     const Level* level = std::get_if<Level>(&content);
                     return level != nullptr
                                ? renderLevel(*level, {.size = size, .wholeLevel = wholeLevel, .asInGame = !smooth})
                                : game->picture(content, size);
                 },
                 captions[entries.size()]});
        return entries;
    }

    void renderSheet() const {
        const Fonts fonts;
        std::vector<SheetEntry> entries;
        QSize size;
        for (const Path& file : files()) {
            try {
                std::ranges::move(entriesOf(file, utf8Of(file.stem()), size), std::back_inserter(entries));
            } catch (const Error& error) {
                fail(error.what());
            }
        }
        size = sizeOf(entries.size() > 1 ? 200 : 720);
        if (!entries.empty())
            writePicture(out, renderContactSheet(entries, size, columns, progressBar()));
    }

    /// The saved solution, or else one that the planner finds.
    static std::vector<Shot> solutionOf(const Path& file, const Level& level, Report& report) {
        const bool saved = hasSolution(file);
        const Playthrough game = saved ? replay(level, readSolution(solutionFileOf(file)), cancellable())
                                       : playPlanned(level, {.progress = cancellable()});
        if (!game.end.won())
            report.warnOf(file,
                          {saved ? "its saved solution does not win" : "no win was found, so the best try is drawn"});
        return game.shots;
    }

    void renderStrips() const {
        const Fonts fonts;
        const std::vector<Path> levels = filesOf(inputs);
        forEachFile(levels, [&](const Path& file, const std::string& stem, Report& report) {
            const Level level = levelIn(file, report);
            const std::vector<Shot> shots = strip == "solution" ? solutionOf(file, level, report) : std::vector<Shot>();
            if (strip == "collapse" && simulate(level).stands())
                report.warnOf(file, {"it stands, so all frames are alike"});
            writePng(
                destinationOf(out, stem + ".png", levels.size()),
                renderStrip(level, shots, {frames, width > 0 ? width : StripOptions().width, columns, cancellable()}));
        });
    }

    void run() const {
        if (!strip.empty()) {
            renderStrips();
            return;
        }
        if (const std::string kind = extensionOf(out);
            (kind == ".pdf" || std::ranges::count(pictureExtensions(), kind) > 0) &&
            !std::filesystem::is_directory(out)) {
            renderSheet();
            return;
        }
        const QSize size = sizeOf(720);
        forEachFile(files(), [&](const Path& file, const std::string& stem, Report&) {
            for (const SheetEntry& entry : entriesOf(file, stem, size))
                writePng(Path(out) / (entry.caption + ".png"), entry.draw());
        });
    }
};

} // namespace

void addRender(CLI::App& app, const Game& game) {
    addCommand<RenderCommand>(app, "render", "Draw levels, one by one or on a contact sheet", &game);
}

} // namespace cairn::cli
