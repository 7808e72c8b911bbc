#include "batch.h"
#include "command.h"

#include "birds/decode/decoder.h"
#include "birds/level/xml.h"
#include "birds/raster/ink_picture.h"
#include "common/table.h"
#include "image/npy.h"

namespace cairn::cli {
namespace {

struct EncodeCommand {
    std::vector<std::string> inputs;
    std::string out;
    std::string encodingName{defaultEncoding().name};
    std::string format = "npy";
    RasterOptions raster;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        addOutOption(app, out);
        app.add_option("--encoding", encodingName)
            ->check(CLI::IsMember(namesOf(encodingTable())))
            ->capture_default_str();
        app.add_option("--format", format, "A PNG has one colour for each material")
            ->check(CLI::IsMember({"npy", "png"}))
            ->capture_default_str();
        addRasterOptions(app, raster);
    }

    void run() {
        format = extensionOf(out) == ".png" && !std::filesystem::is_directory(out) ? "png" : format;
        const Encoding& encoding = encodingNamed(encodingName);
        if (format == "png" && !encoding.visual())
            throw UsageError("a PNG cannot hold the " + encodingName + " encoding; use --format npy");
        const std::vector<Path> files = filesOf(inputs);
        forEachFile(files, [&](const Path& file, const std::string& stem, Report& report) {
            const Rasterized drawn = rasterize(levelIn(file, report).pieces, encoding, raster);
            for (const std::string& loss : drawn.losses)
                report.warnings.push_back(utf8Of(file) + ": " + loss);
            const Image image = toImage(drawn.labels, encoding);
            if (format == "png")
                writePng(destinationOf(out, stem + ".png", files.size()), inksOf(image, encoding));
            else
                writeNpy(destinationOf(out, stem + ".npy", files.size()), image);
        });
    }
};

} // namespace

void addEncode(CLI::App& app) {
    addCommand<EncodeCommand>(app, "encode", "Turn levels into images");
}

} // namespace cairn::cli
