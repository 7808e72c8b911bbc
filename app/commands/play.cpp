#include "batch.h"
#include "command.h"

#include "birds/level/level_files.h"
#include "birds/level/xml.h"
#include "birds/physics/report.h"
#include "birds/play/agents.h"
#include "birds/play/rating.h"
#include "common/parallel.h"
#include "common/table.h"

namespace cairn::cli {
namespace {

struct PlayCommand {
    std::vector<std::string> inputs;
    std::string agent{agentTable().front().name};
    std::string solution;
    std::string solutionFolder;
    AgentOptions options{.progress = cancellable()};
    bool json = false;
    bool thorough = false;

    void declare(CLI::App& app) {
        app.add_option("levels", inputs, "Level files, or folders of them");
        addRulesOption(app, RulesUse::Judge);
        addJsonFlag(app, json);
        addSeedOption(app, options.seed);
        app.add_option("--agent", agent)->check(CLI::IsMember(namesOf(agentTable())))->capture_default_str();
        app.add_option("--effort", options.effort, "How often the planner may start again")
            ->check(CLI::Range(1, 8))
            ->capture_default_str();
        app.add_option("--trials", options.trials,
                       "Plays behind the difficulty and the share won with --hand; 0 leaves them out")
            ->check(CLI::Range(0, 10000))
            ->capture_default_str();
        app.add_flag("--thorough", thorough, "Do not shorten the search and the trials for a level of over 150 pieces");
        app.add_option("--replay", solution, "Play a saved solution, or those in a folder, and fail unless they win");
        app.add_option("--hand", options.hand, "Degrees by which each shot may be off; 0 plans quickly, for a machine")
            ->check(CLI::Range(0.0, 10.0))
            ->capture_default_str();
        addOutputOption(app, "--save-solutions", solutionFolder, "A folder for the shots of each level that is won");
    }

    /// With --replay alone, the levels are those beside the solutions.
    [[nodiscard]] std::vector<Path> levelFiles() const {
        if (inputs.empty() && solution.empty())
            throw UsageError("name the levels to play, or a solution with --replay");
        if (!inputs.empty() || std::filesystem::is_directory(solution))
            return filesOf(inputs.empty() ? std::vector{solution} : inputs);
        const Path stem = Path(solution).replace_extension();
        return {stem.extension() == ".solution" ? Path(stem).replace_extension(".xml") : Path(stem).concat(".xml")};
    }

    [[nodiscard]] Playthrough play(const Path& file, const Level& level, const AgentOptions& means) const {
        if (solution.empty())
            return rowNamed(agentTable(), agent, "agent").play(level, means);
        const Path shots = std::filesystem::is_directory(solution) || extensionOf(solution) == kPackExtension
                               ? solution / solutionFileOf(file.filename())
                           : extensionOf(solution) == ".xml" ? solutionFileOf(solution)
                                                             : Path(solution);
        return replay(level, readSolution(shots), options.progress);
    }

    [[nodiscard]] static Json trialsOf(const Level& level, const std::vector<Shot>& shots, const AgentOptions& means) {
        // Side by side, since a large level has too few trials to fill the cores.
        std::array<double, 3> shares{};
        parallelFor(shares.size(), [&](std::size_t job) {
            shares[job] = job == 0   ? ratingOf(level, shots, means).difficultyWith(level.birds.size())
                          : job == 1 ? difficultyOf(level, shots, means)
                                     : shareWonUnsteadily(level, shots, means);
        });
        return {
            {"won_unsteadily", shares[2]}, {"difficulty", shares[1]}, {"rating", shares[0]}, {"trials", means.trials}};
    }

    void run() const {
        forEachFile(levelFiles(), [&](const Path& file, const std::string& stem, Report& report) {
            const Level level = levelIn(file, report);
            AgentOptions means = thorough ? options : budgeted(options, level);
            means.opening = Position::opening(level, means.progress);
            const bool pigless = countOf(level.pieces, PieceKind::Pig) == 0;
            const bool planned = solution.empty() && agent == agentTable().front().name;
            Playthrough game = play(file, level, means);
            const Playthrough found = game;
            Json trials = Json::object();
            parallelFor(2, [&](std::size_t job) {
                // A rough win counts only as the game's solver plays it.
                if (job == 0 && planned && means.sketchy && found.end.won())
                    game = replay(level, found.shots, means.progress);
                if (job == 1 && means.trials > 0 && !pigless)
                    trials = trialsOf(level, found.shots, means);
            });
            const Position& end = game.end;
            if (means.sketchy && !pigless && (planned || means.trials > 0))
                report.warnOf(
                    file,
                    {"it is so large that fewer and rougher plays were tried, and no tolerance; --thorough tries all"});
            else if (end.won() && means.trials > 0 && !planned)
                game.tolerance = toleranceOf(level, game.shots, means);
            Json row = {{"file", utf8Of(file)},        {"won", end.won()},     {"birds_used", end.birdsUsed},
                        {"birds", level.birds.size()}, {"score", end.score()}, {"destroyed", toJson(end.destroyed)},
                        {"shots", toJson(game.shots)}};
            std::string line = utf8Of(file) + (end.won() ? ": won with " : ": lost with ") +
                               counted(end.birdsUsed, "bird") + ", score " + std::to_string(end.score());
            if (pigless) {
                line = utf8Of(file) + ": there is no pig, so it cannot be won";
                report.warnOf(file, {"there is no pig to play for"});
            } else if (end.won() && (options.trials > 0 || game.tolerance > 0)) {
                row["tolerance"] = game.tolerance;
                line += ", tolerance " + formatNumber(game.tolerance) + " degrees";
            }
            row.update(trials);
            if (!trials.empty())
                line += ", difficulty " + formatFixed(row["difficulty"], 2);
            row["not_simulated"] = unknownObjectsIn(level);
            report.lines.push_back(json ? jsonLine(row) : line + remarkOnUnknown(unknownObjectsIn(level)));
            if (end.won() && !solutionFolder.empty())
                writeSolution(solutionFileOf(Path(solutionFolder) / (stem + ".xml")), game.shots,
                              {{"tolerance", game.tolerance}});
            if (!end.won() && !solution.empty())
                throw Error("the saved solution does not win; play --save-solutions plans it again");
        });
    }
};

} // namespace

void addPlay(CLI::App& app) {
    addCommand<PlayCommand>(app, "play", "Let an agent play levels, and say how hard they are");
}

} // namespace cairn::cli
