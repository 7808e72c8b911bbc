#include "batch.h"
#include "command.h"

#include "birds/decode/decoder.h"
#include "birds/decode/drawn.h"
#include "birds/decode/image_file.h"
#include "birds/level/xml.h"
#include "birds/physics/report.h"
#include "common/table.h"

namespace cairn::cli {
namespace {

struct DecodeCommand {
    std::vector<std::string> inputs;
    std::string out;
    std::string encodingName;
    std::optional<double> width;
    DecodeOptions options;
    bool json = false;

    void declare(CLI::App& app) {
        app.add_option("images", inputs, ".npy files or pictures, or folders of them")->required();
        addOutOption(app, out);
        addJsonFlag(app, json);
        addDecoderOptions(app, options);
        app.add_option("--encoding", encodingName, "Of .npy files; by default it follows from their layers")
            ->check(CLI::IsMember(namesOf(encodingTable())));
        app.add_option("--width", width,
                       "The width of a picture's drawing, in game units; by default the one that suits it best")
            ->check(CLI::Range(kNarrowestSketch, kWidestSketch));
        app.add_option("--pixel-size", options.pixelSize, "Game units a pixel, as in encode")
            ->check(CLI::Range(0.01, 0.5))
            ->capture_default_str();
    }

    void run() const {
        const Encoding* encoding = encodingName.empty() ? nullptr : &encodingNamed(encodingName);
        const std::vector<Path> files = filesOf(inputs, imageExtensions());
        forEachFile(files, [&](const Path& file, const std::string& stem, Report& report) {
            DecodedFile result = decodeFile(file, options, width, encoding, cancellable());
            Decoded& decoded = result.decoded;
            writeLevel(destinationOf(out, stem + ".xml", files.size()), decoded.level);
            if (decoded.fidelity)
                report.warnOf(file, warningsOf(*decoded.fidelity));
            if (json) {
                Json line = reportOf(file, decoded.judge(cancellable()));
                line.update(toJson(
                    decoded.fidelity
                        ? *decoded.fidelity
                        : fidelityOf(drawingOf(inksOf(result.source.image, *result.source.encoding, options), options),
                                     decoded.level.pieces)));
                report.lines.push_back(jsonLine(line));
            } else if (const std::optional<Fidelity>& fidelity = decoded.fidelity) {
                report.lines.push_back(utf8Of(file) + ": " + describe(*fidelity));
            }
            if (decoded.level.pieces.empty())
                report.warnings.push_back(utf8Of(file) + ": there is nothing to build in it, so its level is empty");
            else if (options.decoder == "stable" && !decoded.judge().standsClear())
                throw Error("cannot be made to stand");
        });
    }
};

} // namespace

void addDecode(CLI::App& app) {
    addCommand<DecodeCommand>(app, "decode", "Turn images and sketches into levels");
}

} // namespace cairn::cli
