#include "birds/birds_kit.h"

#include "birds/canvas/edit_actions.h"
#include "birds/canvas/pieces_panel.h"
#include "birds/dataset/constructive.h"
#include "birds/decoding/decoder_panel.h"
#include "birds/decoding/layers_panel.h"
#include "birds/play/game_dialog.h"
#include "birds/play/level_pane.h"
#include "birds/play/level_panel.h"
#include "birds/research/dataset_dialog.h"
#include "birds/research/tuning_dialog.h"
#include "birds/sketch/sketch_pane.h"

namespace cairn::ui {
namespace {

GameKit::Words birdsWords() {
    return {.hint = "Try: paint on the left (keys 1 to 4) · drag a block, then Make it stand · Space simulates · P "
                    "plays · double-click in the gallery · F1 lists the keys",
            .keys = "Sketch\nB brush, U rectangle, K fill, E eraser, M mirror, G grid.\n1 to 4: wood, stone, ice, pig. "
                    "The right button erases.\n\n"
                    "Blocks\nClick or drag a band to select; Shift adds. Drag to move; Alt stops the snapping.\n"
                    "R turns, H flips, End drops, arrows nudge, Ctrl+D duplicates.\nThe wheel zooms, the right button "
                    "pans, F fits.\n\n"
                    "Physics\nRed pieces fall, and orange ones overlap. Ctrl+R makes it stand.\nSpace simulates, P "
                    "plays, Esc returns to editing.",
            .verdicts = {"Falls", "Falls", "Stands", "Sound"},
            .filters = {{"Stands", Verdict::Stands, Verdict::Sound},
                        {"Sound", Verdict::Sound, Verdict::Sound},
                        {"Falls", Verdict::Collapses, Verdict::Intact}},
            .areGood = "stand",
            .examplesAdvice = "Research > Datasets can build levels by rule."};
}

QList<QAction*> viewActions(LevelCanvas* canvas) {
    const auto zoom = [canvas](double factor) { canvas->zoom(factor, canvas->rect().center()); };
    return {makeAction(canvas, "tool.select", "&Select", "select", Qt::Key_V, [canvas] { canvas->returnToEditing(); }),
            makeAction(canvas, "view.fit", "&Fit", "fit", Qt::Key_F, [canvas] { canvas->fit(false); }),
            makeAction(canvas, "view.fit-all", "Fit the &whole level", {}, Qt::SHIFT | Qt::Key_F,
                       [canvas] { canvas->fit(true); }),
            makeAction(canvas, "view.zoom-in", "Zoom &in", {}, QKeySequence::ZoomIn, [zoom] { zoom(1.25); }),
            makeAction(canvas, "view.zoom-out", "Zoom &out", {}, QKeySequence::ZoomOut, [zoom] { zoom(0.8); })};
}

class BirdsKit : public GameKit {
public:
    BirdsKit() : GameKit(birdsGame(), birdsWords()) {}

    [[nodiscard]] Editor makeEditor(const Shell& shell) const override {
        LevelDesk& desk = *new LevelDesk(shell.workspace, &shell.workspace);
        QWidget* window = &shell.window;
        GalleryPanel* gallery = &shell.gallery;
        auto* level = new LevelPane(desk);
        auto* sketch = new SketchPane(desk);
        auto* pieces = new PiecesPanel(desk, level->canvas());
        QObject::connect(sketch, &SketchPane::materialChosen, pieces, &PiecesPanel::setMaterial);
        auto* panes = new QSplitter;
        panes->addWidget(sketch);
        panes->addWidget(level);
        panes->setSizes({4000, 6000});
        panes->setFocusProxy(level->canvas());

        Editor editor{panes,
                      {{"pieces", "Pieces", pieces},
                       {"level", "Level", new LevelPanel(desk, level->timeline(), level->canvas())},
                       {"layers", "Layers", new LayersPanel(desk)},
                       {"decoder", "Decoder", new DecoderPanel(desk)}}};
        editor.menus["edit"] = makeEditActions(desk, level->canvas());
        editor.menus["view"] = viewActions(level->canvas());
        editor.menus["level"] = level->levelActions();
        editor.menus["level"] << nullptr
                              << makeDialogAction(window, "level.send", "Send to Science &Birds…",
                                                  [=, &desk] { return new GameDialog(desk, gallery, window); });
        editor.menus["research"] = {makeDialogAction(window, "research.datasets", "&Datasets…",
                                                     [=] { return makeDatasetDialog(gallery, window); }),
                                    makeDialogAction(window, "research.tune", "T&une a decoder…",
                                                     [=] { return new TuningDialog(gallery, window); })};
        editor.toolBar = {"", "tool.select", "edit.rotate", "edit.flip", "edit.duplicate", "edit.delete",
                          "", "view.fit"};
        return editor;
    }

    [[nodiscard]] std::unique_ptr<Document> makeDocument(Project project, Path file) const override {
        return std::make_unique<LevelDocument>(std::move(project), std::move(file));
    }

    [[nodiscard]] Project example() const override {
        Project project;
        const Level house = constructStructure(1, 0, {.styles = {"house"}, .symmetricShare = 1});
        const Labels cells = rasterize(house.pieces, encodingNamed("cells")).labels;
        project.sketch = toLabels(enlargeCells(toImage(cells, encodingNamed("cells"))), defaultEncoding());
        project.level = levelOf(rebuiltLevel(project).pieces);
        project.provenance.label = "Example";
        return project;
    }
};

} // namespace

const GameKit& birdsKit() {
    static const BirdsKit kit;
    return kit;
}

} // namespace cairn::ui
