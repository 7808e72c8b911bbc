#include "window/main_window.h"

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("Cairn");
    QApplication::setApplicationName("cairn-designer");
    QApplication::setApplicationVersion(CAIRN_VERSION);
    QCommandLineParser parser;
    parser.setApplicationDescription("Designs Science Birds levels that stand.");
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("files", "Levels, projects, pictures, a model or a folder", "[files...]");
    parser.process(application);
    std::vector<cairn::Path> files;
    std::ranges::transform(parser.positionalArguments(), std::back_inserter(files), cairn::ui::toPath);
    cairn::ui::MainWindow window(files);
    window.show();
    return QApplication::exec();
}
