#include "batch.h"
#include "command.h"

#include "birds/level/xml.h"
#include "birds/render/level_picture.h"
#include "birds/study/contrast.h"
#include "image/contact_sheet.h"
#include "image/picture_file.h"

namespace cairn::cli {
namespace {

struct ContrastCommand {
    std::vector<std::string> inputs;
    std::string out;
    std::string axis;
    std::string measure = "damage";
    std::size_t shown = 1;
    TuningSource source;
    DecodeOptions base{.decoder = "confidence"};
    bool json = false;

    void declare(CLI::App& app) {
        CLI::Option* images =
            app.add_option("images", inputs, "Images, or folders of them; by default a model draws them");
        addOutFolderOption(app, out);
        addJsonFlag(app, json);
        addSeedOption(app, source.seed);
        app.add_option("--model", source.model, "The model that draws the images")
            ->excludes(images)
            ->capture_default_str();
        app.add_option("--count,-n", source.count, "How many it draws")
            ->check(CLI::Range(1, 100000))
            ->excludes(images)
            ->capture_default_str();
        app.add_option("--vary", axis, "A parameter and two values, such as combine-layers=1,0")->required();
        app.add_option("--measure", measure, "What should differ")
            ->check(CLI::IsMember(tuningColumns()))
            ->capture_default_str();
        app.add_option("--top", shown, "How many images to show")->check(CLI::Range(1, 50))->capture_default_str();
        addDecoderOptions(app, base);
        app.footer("It writes contrast.png, with the two levels of each image side by side, and those levels.");
    }

    void run() {
        const GridAxis varied = parseAxis(axis);
        if (varied.values.size() != 2)
            throw UsageError("give " + varied.name + " two values to compare");
        for (const Path& file : imageFilesOf(inputs))
            source.files.push_back(utf8Of(file));
        if (!inputs.empty() && source.files.empty())
            return;
        requireWritableFolder(out);
        std::vector<SheetEntry> entries;
        std::vector<Json> rows;
        for (const Contrast& found :
             contrastsOf(source.load(cancellable()), base, varied, measure, shown, progressBar())) {
            for (std::size_t i = 0; i < found.sides.size(); ++i) {
                const Contrast::Side& side = found.sides[i];
                const Path file = Path(out) / ("image-" + zeroPadded(found.image, 5) + (i == 0 ? "-a.xml" : "-b.xml"));
                writeLevel(file, side.level);
                entries.push_back({[level = side.level] { return renderLevel(level, {kPanel}); }, side.caption});
                rows.push_back({{"file", utf8Of(file)},
                                {"image", inputs.empty() ? Json(found.image) : Json(source.files[found.image])},
                                {varied.name, varied.values[i]},
                                {measure, tidy(side.value)}});
            }
        }
        const Fonts fonts;
        writePicture(Path(out) / "contrast.png", renderContactSheet(entries, kPanel, 2));
        printRows(rows, json);
    }

    static constexpr QSize kPanel{560, 420};
};

} // namespace

void addContrast(CLI::App& app) {
    addCommand<ContrastCommand>(app, "contrast", "Find the image on which a decoder parameter matters most");
}

} // namespace cairn::cli
