#include "birds/play/play_screen.h"
#include "widgets/qt_text.h"
#include "widgets/theme.h"
#include "window/main_window.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QTranslator>

#include <iostream>

namespace {

using cairn::ui::toPath;
using cairn::ui::Tr;

int playOnly(const cairn::Path& file, cairn::ui::PlayLog log) {
    cairn::Pack pack;
    try {
        pack = cairn::readPack(file);
        if (pack.empty())
            throw cairn::FileError(file, "has no levels");
    } catch (const cairn::Error& error) {
        std::cerr << "cairn-designer: " << error.what() << '\n';
        return 1;
    }
    cairn::ui::applyTheme(cairn::ui::Preferences::read().theme);
    auto* screen = new cairn::ui::PlayScreen(nullptr, {.levels = std::move(pack), .log = std::move(log)});
    screen->setWindowTitle(cairn::ui::toQt(cairn::utf8Of(file.stem())));
    screen->resize(1280, 720);
    return QApplication::exec();
}

} // namespace

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("Cairn");
    QApplication::setApplicationName("cairn-designer");
    QApplication::setApplicationVersion(CAIRN_VERSION);
    QTranslator translator;
    if (translator.load(QLocale(), "cairn", "_", cairn::ui::toQt(cairn::utf8Of(cairn::ui::userFolder("translations")))))
        QApplication::installTranslator(&translator);

    QCommandLineParser parser;
    parser.setApplicationDescription(Tr::tr("Designs Science Birds levels that stand."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addOptions({{"play", Tr::tr("Only play that pack."), "pack"},
                       {"log", Tr::tr("With --play: add each attempt to that CSV file."), "file"},
                       {"player", Tr::tr("With --log: the player's name or number."), "name"}});
    parser.addPositionalArgument("files", Tr::tr("Levels, projects, packs, pictures, a model or a folder"),
                                 "[files...]");
    parser.process(application);
    if (parser.isSet("play") ? !parser.positionalArguments().empty() : parser.isSet("log") || parser.isSet("player")) {
        std::cerr << "cairn-designer: --log and --player need --play, which takes no other files\n";
        return 2;
    }
    if (parser.isSet("play"))
        return playOnly(toPath(parser.value("play")),
                        {toPath(parser.value("log")), parser.value("player").toStdString()});

    std::vector<cairn::Path> files;
    std::ranges::transform(parser.positionalArguments(), std::back_inserter(files), toPath);
    cairn::ui::MainWindow window(files, true);
    window.show();
    return QApplication::exec();
}
