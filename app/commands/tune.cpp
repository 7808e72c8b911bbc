#include "batch.h"
#include "command.h"

#include "birds/decode/preset.h"
#include "birds/study/tuning.h"
#include "common/table.h"

namespace cairn::cli {
namespace {

struct TuneCommand {
    std::vector<std::string> inputs;
    std::vector<std::string> axes;
    std::string out;
    std::string order = "stands";
    std::size_t shown = 10;
    Tuning search;
    bool json = false;

    void declare(CLI::App& app) {
        CLI::Option* images =
            app.add_option("images", inputs, "Images, or folders of them; by default a model draws them");
        addOutFolderOption(app, out);
        addJsonFlag(app, json);
        addSeedOption(app, search.source.seed);
        app.add_option("--model", search.source.model, "The model that draws the images")
            ->excludes(images)
            ->capture_default_str();
        app.add_option("--count,-n", search.source.count, "How many it draws")
            ->check(CLI::Range(1, 100000))
            ->excludes(images)
            ->capture_default_str();
        app.add_option("--grid", axes,
                       "An axis such as cutoff=0.1,0.5; may be repeated. By default the thesis's 320 sets")
            ->allow_extra_args(false);
        app.add_option("--best", order, "The column to rank the sets by")
            ->check(CLI::IsMember(tuningColumns()))
            ->capture_default_str();
        app.add_option("--top", shown, "How many sets to print")->capture_default_str();
        addDecoderOptions(app, search.base);
        app.footer("It writes tuning.csv, tuning.json and best.cairn-preset. Run it again to go on after a stop.");
    }

    void run() {
        for (const Path& file : imageFilesOf(inputs))
            search.source.files.push_back(utf8Of(std::filesystem::absolute(file).lexically_normal()));
        if (!inputs.empty() && search.source.files.empty())
            return;
        if (std::filesystem::exists(search.source.model))
            search.source.model = utf8Of(std::filesystem::absolute(search.source.model).lexically_normal());
        if (!axes.empty()) {
            search.grid.clear();
            std::ranges::transform(axes, std::back_inserter(search.grid), parseAxis);
        }
        if (std::filesystem::exists(Path(out) / "tuning.json"))
            for (const char* own : {"tuning.json", "tuning.csv"})
                outputs().claim(Path(out) / own);
        Tuning done = tune(search, out, progressBar());
        const std::vector<std::string> columns = tuningColumns();
        const auto ranked = static_cast<std::size_t>(std::ranges::find(columns, order) - columns.begin());
        std::ranges::stable_sort(done.rows, std::greater(), [&](const TuningRow& row) { return row.means[ranked]; });
        writePreset(Path(out) / (std::string("best") + kPresetExtension), done.optionsAt(done.rows.front().point));
        std::vector<Json> rows;
        for (const TuningRow& row : std::span(done.rows).first(std::min(shown, done.rows.size()))) {
            Json& line = rows.emplace_back();
            for (std::size_t axis = 0; axis < done.grid.size(); ++axis)
                line[done.grid[axis].name] = row.point[axis];
            for (std::size_t i = 0; i < columns.size(); ++i)
                if (json || i == ranked || columns[i] == "likeness" || columns[i] == "sound" || columns[i] == "blocks")
                    line[columns[i]] = row.means[i];
        }
        printRows(rows, json);
    }
};

} // namespace

void addTune(CLI::App& app) {
    addCommand<TuneCommand>(app, "tune", "Search a grid of decoder parameters");
}

} // namespace cairn::cli
