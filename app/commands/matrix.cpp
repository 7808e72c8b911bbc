#include "batch.h"
#include "command.h"

#include "birds/level/xml.h"
#include "common/parallel.h"

#include <set>

namespace cairn::cli {
namespace {

struct MatrixCodingCommand {
    bool encodes;
    std::vector<std::string> inputs;
    std::string out;

    void declare(CLI::App& app) {
        app.add_option("files", inputs, "Files, or folders of them")->required();
        addOutOption(app, out);
    }

    void run() const {
        const std::vector<Path> files = encodes ? filesOf(inputs) : filesOf(inputs, std::vector<std::string>{".json"});
        forEachFile(files, [&](const Path& file, const std::string& stem, Report& report) {
            if (!encodes) {
                writeLevel(destinationOf(out, stem + ".xml", files.size()), levelOf(piecesOf(readMatrix(file))));
                return;
            }
            const std::vector<Piece> pieces = levelIn(file, report).pieces;
            writeMatrix(destinationOf(out, stem + ".json", files.size()), matrixOf(pieces));
            if (matrixAlters(pieces))
                report.warnings.push_back(utf8Of(file) +
                                          ": tilted pieces are set straight, and platforms lose their scale");
        });
    }
};

struct MatrixVarietyCommand {
    std::string model = "sequence-vae";
    std::string device = "cpu";
    std::size_t count = 1000;
    std::uint64_t first = 0;
    std::uint64_t seed = 1;
    bool json = false;

    void declare(CLI::App& app) {
        addModelOptions(app, model, device);
        addRangeOptions(app, count, first);
        addSeedOption(app, seed);
        addJsonFlag(app, json);
    }

    void run() const {
        const Generator generator(findModel(model), device);
        std::vector<LevelMatrix> matrices(count);
        parallelFor(
            count, [&](std::size_t i) { matrices[i] = generator.matrixOf(generator.noiseOf(seed, first + i)); },
            progressBar());
        const MatrixVariety variety = varietyOf(matrices);
        printRows({{{"levels", count},
                    {"distinct_levels", std::set(matrices.begin(), matrices.end()).size()},
                    {"distinct_rows", variety.rows},
                    {"distinct_row_pairs", variety.rowPairs},
                    {"vocabulary", generator.model().network.vocabulary - 1}}},
                  json);
    }
};

} // namespace

void addMatrix(CLI::App& app) {
    CLI::App& matrix =
        *app.add_subcommand("matrix", "The drop-order matrices of the sequence VAE")->require_subcommand(1);
    addCommand<MatrixCodingCommand>(matrix, "encode", "Write each level's matrix as JSON", true);
    addCommand<MatrixCodingCommand>(matrix, "decode", "Drop each matrix's pieces into a level", false);
    addCommand<MatrixVarietyCommand>(matrix, "variety",
                                     "Count the distinct rows and row pairs that a sequence VAE writes");
}

} // namespace cairn::cli
