#include "batch.h"
#include "command.h"

#include "level/xml.h"
#include "raster/picture_file.h"
#include "render/level_picture.h"

#include <QGuiApplication>

namespace cairn::cli {
namespace {

struct RenderCommand {
    std::vector<std::string> inputs;
    std::string out;
    int width = 0;
    int columns = 0;
    bool wholeLevel = false;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        app.add_option("--out,-o", out, "A folder for one picture each, or a .png file for one contact sheet")
            ->required();
        app.add_option("--width", width, "Of each picture, in pixels")->check(CLI::Range(32, 8000));
        app.add_option("--columns", columns, "Of the contact sheet")->check(CLI::Range(1, 1000));
        app.add_flag("--whole-level", wholeLevel, "Show the slingshot and the birds too");
    }

    [[nodiscard]] PictureOptions pictureOptions(int usualWidth) const {
        const int across = width > 0 ? width : usualWidth * (wholeLevel ? 2 : 1);
        return {{across, wholeLevel ? across / 2 : across}, wholeLevel};
    }

    void renderSheet() const {
        // Captions need fonts, but no display.
        qputenv("QT_QPA_PLATFORM", "offscreen");
        if (!qEnvironmentVariableIsSet("XDG_RUNTIME_DIR"))
            qputenv("QT_LOGGING_RULES", "default.warning=false");
        int count = 1;
        std::string name = "cairn";
        std::array<char*, 2> arguments{name.data(), nullptr};
        const QGuiApplication fonts(count, arguments.data());
        std::vector<SheetEntry> entries;
        for (NamedLevel& named : levelsOf(inputs))
            entries.push_back({std::move(named.level), named.file.stem().string()});
        if (!entries.empty())
            writePng(out, renderContactSheet(entries, pictureOptions(entries.size() > 1 ? 200 : 720), columns,
                                             progressBar()));
    }

    void run() const {
        if (extensionOf(out) == ".png") {
            renderSheet();
            return;
        }
        forEachFile(filesOf(inputs), [&](const Path& file, const std::string& stem, Report&) {
            writePng(Path(out) / (stem + ".png"), renderLevel(readLevel(file), pictureOptions(720)));
        });
    }
};

} // namespace

void addRender(CLI::App& app) {
    addCommand<RenderCommand>(app, "render", "Draw levels, one by one or on a contact sheet");
}

} // namespace cairn::cli
