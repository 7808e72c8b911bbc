#include "command.h"
#include "common/text.h"
#include "console.h"
#include "numbers.h"

#include <QThread>

namespace {

std::string versionText() {
    const std::string own = "cairn " CAIRN_VERSION "\n";
    try {
        return own + cairn::backend().library() + "\nDevices: " + cairn::joined(cairn::backend().devices(), ", ");
    } catch (const cairn::Error& error) {
        return own + error.what();
    }
}

int runCommandLine(int argc, char** argv) {
    using namespace cairn::cli;
    CLI::App app("Cairn designs Science Birds levels that stand, and levels for Zelda and DOOM.", "cairn");
    app.set_version_flag("--version", versionText);
    app.require_subcommand(1);
    app.footer("Run cairn COMMAND --help for its options, or cairn-designer for the window.");
    addGenerate(app);
    addEvolve(app, cairn::birdsGame());
    addExplore(app, cairn::birdsGame());
    for (const auto add :
         {addComplete, addPack, addEncode, addDecode, addRepair, addConvert, addSimulate, addPlay, addAnalyse,
          addBalance, addFind, addMeasure, addDataset, addMatrix, addRoundTrip, addTune, addContrast, addFigure})
        add(app);
    addRender(app, cairn::birdsGame());
    addTrain(app, cairn::birdsGame());
    for (const auto add : {addModels, addGame, addZelda, addDoom, addManual})
        add(app);
    readNumbersAsDecimal(app);
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        std::ostringstream help;
        if (app.exit(error, help) != 0)
            return kWrongUsage;
        print(std::string(cairn::trimmed(help.str())));
    }
    endBar();
    return anythingFailed() ? kBadFile : 0;
}

} // namespace

int main(int argc, char** argv) {
    using namespace cairn::cli;
    // Qt takes the first thread that it meets for the main one, which could otherwise be a worker.
    QThread::currentThread();
    catchInterrupts();
    try {
        return runCommandLine(argc, argv);
    } catch (const cairn::Cancelled&) {
        if (printingFailed())
            return kBadFile;
        fail("stopped; every file that was written is whole");
        return kInterrupted;
    } catch (const cairn::UsageError& error) {
        fail(error.what());
        return kWrongUsage;
    } catch (const std::bad_alloc&) {
        fail("there is not enough memory for that");
        return kBadFile;
    } catch (const std::exception& error) {
        fail(cairn::causeOf(error));
        return kBadFile;
    }
}
