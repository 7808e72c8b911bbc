#include "batch.h"
#include "birds/render/level_picture.h"
#include "birds/study/figures.h"
#include "command.h"
#include "common/table.h"
#include "image/picture_file.h"

namespace cairn::cli {
namespace {

struct ImageFigureCommand {
    enum class Kind : std::uint8_t { Layers, Selection, Decoding };

    Kind kind;
    std::vector<std::string> inputs;
    std::string out;
    std::string encoding;
    DecodeOptions options;

    void declare(CLI::App& app) {
        app.add_option("images", inputs, ".npy files or pictures, or folders of them")->required();
        addOutputOption(app, "--out,-o", out, "A folder, or for one image a .png file")->required();
        app.add_option("--encoding", encoding, "By default it follows from the layers")
            ->check(CLI::IsMember(namesOf(encodingTable())));
        if (kind == Kind::Selection)
            options.decoder = "confidence";
        if (kind != Kind::Layers)
            addDecoderOptions(app, options);
    }

    void run() const {
        constexpr QSize kPanel(256, 256);
        const Fonts fonts;
        const std::vector<Path> files = imageFilesOf(inputs);
        const Encoding* named = encoding.empty() ? nullptr : &encodingNamed(encoding);
        forEachFile(files, [&](const Path& file, const std::string& stem, Report&) {
            QImage sheet;
            if (kind == Kind::Decoding) {
                DecodedFile result = decodeFile(file, options, {}, named, cancellable());
                sheet = renderContactSheet(
                    {{[&] { return pictureOf(result.source, 2 * kPanel); }, stem},
                     {[&] { return renderLevel(result.decoded.level, {2 * kPanel}); },
                      options.decoder + ": " + explain(judgeFully(result.decoded.level, cancellable()))}},
                    2 * kPanel, 2);
            } else {
                const EncodedImage source = readImage(file, named);
                sheet =
                    renderContactSheet(kind == Kind::Layers ? layerPanelsOf(source, kPanel)
                                                            : selectionPanelsOf(source, options, kPanel, cancellable()),
                                       kPanel);
            }
            writePng(destinationOf(out, stem + ".png", files.size()), sheet);
        });
    }
};

/// Draws them, and prints their values.
struct ChartOutput {
    std::string out;
    bool json = false;

    void declare(CLI::App& app) {
        addOutputOption(app, "--out,-o", out, "An .svg file, or a folder")->required();
        addJsonFlag(app, json);
    }

    void write(const std::string& name, const std::vector<BarChart>& charts) const {
        writeFile(destinationOf(out, name + ".svg", 1), barsToSvg(charts));
        std::vector<Json> rows;
        for (const BarChart& chart : charts)
            for (const auto& [label, value] : chart.bars)
                rows.push_back({{"chart", chart.title}, {"bar", label}, {"value", tidy(value)}});
        printRows(rows, json);
    }
};

struct TuningFigureCommand {
    std::string folder;
    std::string measure = "stands";
    ChartOutput output;

    void declare(CLI::App& app) {
        app.add_option("folder", folder, "Where cairn tune wrote")->required();
        app.add_option("--measure", measure)->check(CLI::IsMember(tuningColumns()))->capture_default_str();
        output.declare(app);
    }

    void run() const {
        const Tuning tuning = readTuning(folder);
        if (tuning.rows.size() < pointsOf(tuning.grid).size())
            throw FileError(folder, "holds a search that is not finished; run cairn tune again");
        output.write("tuning", effectChartsOf(tuning, measure));
    }
};

struct SetFigureCommand {
    bool stability;
    std::vector<std::string> inputs;
    ChartOutput output;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        output.declare(app);
    }

    void run() const {
        const std::vector<NamedLevel> levels = levelsOf(inputs);
        if (levels.empty())
            return;
        if (stability)
            output.write("stability", stabilityChartsOf(levels, progressBar()));
        else
            output.write("blocks", {blockSharesOf(levels, progressBar())});
    }
};

} // namespace

void addFigure(CLI::App& app) {
    using Kind = ImageFigureCommand::Kind;
    CLI::App& group =
        *app.add_subcommand("figure", "Draw the kinds of figure in Abraham's thesis")->require_subcommand(1);
    addCommand<ImageFigureCommand>(group, "layers", "Each layer of an image", Kind::Layers);
    addCommand<ImageFigureCommand>(group, "selection", "Confidence Decoding's ranking of each block shape",
                                   Kind::Selection);
    addCommand<ImageFigureCommand>(group, "decoding", "An image beside its level", Kind::Decoding);
    addCommand<TuningFigureCommand>(group, "tuning", "A chart for each parameter of a grid search");
    addCommand<SetFigureCommand>(group, "stability", "Stable against unstable structures", true);
    addCommand<SetFigureCommand>(group, "blocks", "Each block shape's share", false);
}

} // namespace cairn::cli
