#include "batch.h"
#include "command.h"

#include "birds/study/round_trip.h"
#include "common/table.h"

namespace cairn::cli {
namespace {

struct RoundTripCommand {
    std::vector<std::string> inputs;
    std::vector<std::string> encodings;
    std::vector<std::string> decoders;
    RasterOptions raster;
    bool json = false;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        addJsonFlag(app, json);
        addRasterOptions(app, raster);
        app.add_option("--encoding", encodings, "By default all")
            ->check(CLI::IsMember(namesOf(encodingTable())))
            ->allow_extra_args(false);
        app.add_option("--decoder", decoders, "By default all")
            ->check(CLI::IsMember(namesOf(decoderTable())))
            ->allow_extra_args(false);
    }

    void run() const {
        std::vector<Json> rows;
        for (const RoundTrip& row : roundTrips(levelsOf(inputs), encodings, decoders, raster, progressBar()))
            rows.push_back(toJson(row));
        printRows(rows, json);
    }
};

} // namespace

void addRoundTrip(CLI::App& app) {
    addCommand<RoundTripCommand>(app, "round-trip", "Report how well each encoding and decoder gives levels back");
}

} // namespace cairn::cli
