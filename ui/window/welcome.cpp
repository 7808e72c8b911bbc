#include "window/welcome.h"

#include "dataset/constructive.h"
#include "raster/rasterize.h"

namespace cairn::ui {

Project welcomeProject() {
    Project project;
    const Labels cells =
        rasterize(constructStructure(1, 0, {.styles = {"house"}, .symmetricShare = 1}).pieces, encodingNamed("cells"))
            .labels;
    project.sketch = toLabels(enlargeCells(toImage(cells, encodingNamed("cells"))), defaultEncoding());
    project.level = levelOf(rebuiltLevel(project).pieces);
    project.provenance.label = "Example";
    return project;
}

QString hintFor(const Game& game) {
    if (&game == &zeldaGame())
        return "Try: paint tiles (keys 1 to 8; the right button erases) · double-click in the gallery · draw five "
               "levels, then Research > Train a model";
    if (&game == &doomGame())
        return "Try: set features or sketch rooms, then Generate · double-click in the gallery · open a WAD · Ctrl+E "
               "exports";
    return "Try: paint on the left (keys 1 to 4) · drag a block, then Make it stand · Space simulates · P plays · "
           "double-click in the gallery · File > New for Zelda or DOOM · F1 lists the keys";
}

QLabel* makeHint() {
    QLabel* hint = makeLabel({}, "hint");
    hint->setWordWrap(false);
    hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return hint;
}

void addHelpActions(QMenu* menu) {
    menu->addAction(makeAction(menu, "&Keys and mouse", {}, QKeySequence::HelpContents, [menu] {
        showMessage(menu->window()->parentWidget(), QMessageBox::NoIcon,
                    "Sketch\nB brush, U rectangle, K fill, E eraser, M mirror, G grid.\n1 to 4: wood, stone, ice, pig. "
                    "The right button erases.\n\n"
                    "Blocks\nClick or drag a band to select; Shift adds. Drag to move; Alt stops the snapping.\n"
                    "R turns, H flips, End drops, arrows nudge, Ctrl+D duplicates.\nThe wheel zooms, the right button "
                    "pans, F fits.\n\n"
                    "Physics\nRed pieces fall, and orange ones overlap. Ctrl+R makes it stand.\nSpace simulates, P "
                    "plays, Esc returns to editing.\n\n"
                    "Zelda\n1 to 8 choose a tile, and U draws rectangles. The right button erases.\n\n"
                    "Gallery\nDouble-click to open. Drag into the level to add. Right-click for more.");
    }));
    menu->addAction(makeAction(menu, "&About Cairn", {}, {}, [menu] {
        showMessage(menu->window()->parentWidget(), QMessageBox::NoIcon,
                    "Cairn " + QApplication::applicationVersion() +
                        "\nA designer for Science Birds levels that stand, and for Zelda and DOOM.\nMIT licence.");
    }));
}

} // namespace cairn::ui
