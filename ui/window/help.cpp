#include "window/help.h"

#include "document/game_kit.h"

namespace cairn::ui {

void addHelpActions(QMenu* menu, const Workspace& workspace) {
    QWidget* window = menu->parentWidget()->window();
    menu->addAction(
        makeAction(menu, "help.keys", "&Keys and mouse", {}, QKeySequence::HelpContents, [window, &workspace] {
            showMessage(window, QMessageBox::NoIcon,
                        kitOf(workspace.current().project().game()).words.keys +
                            "\n\nGallery\nDouble-click to open. Right-click for more.");
        }));
    menu->addAction(makeAction(menu, "help.about", "&About Cairn", {}, {}, [window] {
        QStringList games;
        for (const Game* game : gameTable())
            games << toQt(game->about.title);
        showMessage(window, QMessageBox::NoIcon,
                    "Cairn " + QApplication::applicationVersion() + "\nA level designer for " +
                        QLocale(QLocale::English).createSeparatedList(games) + ".\nMIT licence.");
    }));
}

} // namespace cairn::ui
