#include "batch.h"
#include "command.h"

#include "birds/decode/decoder.h"
#include "birds/decode/drawn.h"
#include "birds/decode/image_file.h"
#include "birds/level/xml.h"
#include "birds/physics/report.h"
#include "common/table.h"
#include "image/array_file.h"

namespace cairn::cli {
namespace {

struct DecodeCommand {
    std::vector<std::string> inputs;
    std::string out;
    std::string encodingName;
    StyleOptions picture;
    std::string style;
    std::vector<std::string> wishes;
    DecodeOptions options;
    bool json = false;

    void declare(CLI::App& app) {
        app.add_option("images", inputs, ".npy or .npz files, pictures, or folders of them")->required();
        addOutOption(app, out);
        addJsonFlag(app, json);
        addDecoderOptions(app, options);
        addRulesOption(app, RulesUse::Refit);
        app.add_option("--encoding", encodingName, "Of .npy files; by default it follows from their layers")
            ->check(CLI::IsMember(namesOf(encodingTable())));
        app.add_option(
               "--style", style,
               "How a drawing becomes blocks; by default a line drawing is a building, and a filled shape is solid")
            ->check(CLI::IsMember(namesOf(drawingStyleTable())));
        app.add_option("--ways", picture.ways,
                       "Different buildings for each drawing, written as NAME-000.xml and so on")
            ->check(CLI::Range(1, 1000));
        app.add_option("--target", wishes,
                       "A wish for a building: pigs=3, tnt=1, material=stone, height=5, blocks=30 or symmetry=1")
            ->allow_extra_args(false);
        app.add_option_function<std::string>(
               "--props",
               [this](const std::string& name) {
                   options.stable.propMaterial = rowNamed(materialTable(), name, "material").material;
               },
               "The material of the props under a traced or solid drawing")
            ->check(CLI::IsMember(namesOf(materialTable())));
        addSeedOption(app, picture.seed);
        app.add_option("--width", picture.width,
                       "The width of a picture's drawing, in game units; by default the one that suits it best")
            ->check(CLI::Range(kNarrowestSketch, kWidestSketch));
        app.add_option("--pixel-size", options.pixelSize, "Game units a pixel, as in encode")
            ->check(CLI::Range(0.01, 0.5))
            ->capture_default_str();
    }

    void run() {
        const Encoding* encoding = encodingName.empty() ? nullptr : &encodingNamed(encodingName);
        if (!style.empty())
            picture.style = rowNamed(drawingStyleTable(), style, "style").style;
        for (const std::string& wish : wishes)
            picture.wishes.parse(wish);
        if (!picture.wishes.family.empty())
            throw UsageError("a drawing takes no family, since it gives the shape itself");
        const std::vector<Path> files = imageFilesOf(inputs);
        forEachFile(files, [&](const Path& file, const std::string& stem, Report& report) {
            std::vector<DecodedFile> ways = decodeWays(file, options, picture, encoding, cancellable());
            for (std::size_t way = 0; way < ways.size(); ++way) {
                const std::string name = picture.ways > 1 ? stem + "-" + zeroPadded(way, 3) : stem;
                Decoded& decoded = ways[way].decoded;
                if (chosenRules() != nullptr) {
                    decoded.level = refitted(decoded.level, file, report);
                    decoded.outcome.reset();
                }
                writeLevel(destinationOf(out, name + ".xml", files.size() * picture.ways), decoded.level);
                tell(file, way, ways[way], report);
            }
        });
    }

    void tell(const Path& file, std::size_t way, DecodedFile& result, Report& report) const {
        Decoded& decoded = result.decoded;
        const std::string name = utf8Of(file) + (picture.ways > 1 ? ", way " + std::to_string(way) : "");
        report.warnOf(name, result.warnings);
        if (decoded.fidelity)
            report.warnOf(name, warningsOf(*decoded.fidelity));
        if (json) {
            Json line = reportOf(file, decoded.judge(cancellable()));
            line.update(toJson(
                decoded.fidelity
                    ? *decoded.fidelity
                    : fidelityOf(drawingOf(inksOf(result.source.image, *result.source.encoding, options), options),
                                 decoded.level.pieces)));
            line.update({{"style", result.style ? Json(nameOf(*result.style)) : Json()},
                         {"way", way},
                         {"encoding", isArrayPath(file) ? Json(result.source.encoding->name) : Json()}});
            report.lines.push_back(jsonLine(line));
        } else if (const std::optional<Fidelity>& fidelity = decoded.fidelity) {
            report.lines.push_back(name + ": " + (result.style ? std::string(nameOf(*result.style)) + ", " : "") +
                                   describe(*fidelity));
        }
        if (decoded.level.pieces.empty())
            report.warnings.push_back(name + ": there is nothing to build in it, so its level is empty");
        else if (options.decoder == "stable" &&
                 !(decoded.outcome ? *decoded.outcome : judge(decoded.level, {.progress = cancellable()}))
                      .standsClear())
            throw Error("cannot be made to stand");
    }
};

} // namespace

void addDecode(CLI::App& app) {
    addCommand<DecodeCommand>(app, "decode", "Turn images and sketches into levels");
}

} // namespace cairn::cli
