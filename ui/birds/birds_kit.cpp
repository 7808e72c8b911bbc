#include "birds/birds_kit.h"

#include "birds/canvas/edit_actions.h"
#include "birds/canvas/piece_list.h"
#include "birds/canvas/pieces_panel.h"
#include "birds/decoding/decoder_panel.h"
#include "birds/decoding/layers_panel.h"
#include "birds/link/level_pack.h"
#include "birds/model/level_words.h"
#include "birds/pack/pack_panel.h"
#include "birds/paint/drops.h"
#include "birds/paint/example.h"
#include "birds/paint/paint_box.h"
#include "birds/paint/picture_tool.h"
#include "birds/play/game_dialog.h"
#include "birds/play/level_pane.h"
#include "birds/play/level_panel.h"
#include "birds/puzzle/puzzle_panel.h"
#include "birds/research/dataset_dialog.h"
#include "birds/research/tuning_dialog.h"
#include "widgets/tr.h"

namespace cairn::ui {
namespace {

GameKit::Words birdsWords() {
    return {
        .hint = Tr::tr("D sketches a building · V selects · T drags a hill · A analyses · P plays · F4 browses · F1 "
                       "opens the guide"),
        .keys = Tr::tr(
            "Designing\nD sketches a building. Each stroke brings new ways, and the right button takes one "
            "back.\nCtrl+B designs for what is painted. Ctrl+F finishes a structure, and Ctrl+Shift+F rolls the "
            "selection again.\nLeft and Right flip through the ways, and Enter accepts one.\n\n"
            "Painting\nB brush, L line, U rectangle, O ellipse, K fill, E eraser, T hill, N its points. The right "
            "button erases.\n"
            "1 to 6: wood, stone, ice, pig, TNT, ground. [ and ] change the width.\nM mirrors, G straightens, J fills "
            "shapes, S keeps the strokes in view.\n\n"
            "Pieces\nV selects: click or drag a band; Shift adds; a double click picks one out of a group.\nDrag to "
            "move, and Alt stops the snapping. R turns, H flips, End drops, arrows nudge.\n"
            "Ctrl+D duplicates, Ctrl+G groups. I pins and unpins: painting never changes a pinned piece.\n\n"
            "View\nThe wheel zooms, the middle button pans, F fits the level and Shift+F the selection.\nShift+G shows "
            "the level as the game will.\n\n"
            "Physics\nRed pieces fall, and orange ones settle or overlap. Ctrl+R makes it stand.\nSpace simulates, P "
            "plays, Esc returns to editing.\n\n"
            "Puzzle\nA analyses the level, and goes on after each edit. Point at the shot map to see a shot, and click "
            "to play it.\nCtrl+] offers edits that make it harder, and Ctrl+[ easier."),
        .grades = {{Tr::tr("Firm"), Grade::Good},
                   {Tr::tr("Shaky, or no pig"), Grade::Flawed},
                   {Tr::tr("Falls"), Grade::Fails}},
        .areGood = "stand",
        .likeMine = Tr::tr("Like my level"),
        .examplesAdvice = Tr::tr("Research > Datasets can build levels by rule."),
        .measures = {{"sound", Tr::tr("Ready to play")},
                     {"intact", Tr::tr("Nothing breaks")},
                     {"variety", Tr::tr("Kinds of block")},
                     {"density", Tr::tr("Solidity")},
                     {"paper-difficulty", Tr::tr("Wins with few birds")},
                     {"paper-aesthetics", Tr::tr("Few blocks left when won")}},
        .firstNumber = kFirstCustomLevel,
        .icon = "slingshot",
        .models = {{"structure-gan", Tr::tr("Structures")},
                   {"builder", Tr::tr("Structures to order")},
                   {"sequence-vae", Tr::tr("Structures in rows")}}};
}

QList<QAction*> viewActions(LevelDesk& desk, LevelCanvas* canvas) {
    const auto zoom = [canvas](double factor) { canvas->zoom(factor, canvas->rect().center()); };
    QAction* asInGame =
        makeAction(canvas, "view.as-in-game", Tr::tr("As in the &game"), {}, Qt::SHIFT | Qt::Key_G, [] {});
    asInGame->setCheckable(true);
    QObject::connect(asInGame, &QAction::toggled, canvas, &LevelCanvas::showAsInGame);
    return {asInGame,
            makeAction(canvas, "view.fit", Tr::tr("&Fit the level"), "fit", Qt::Key_F, [canvas] { canvas->fit(); }),
            makeAction(canvas, "view.fit-selection", Tr::tr("Fit the &selection or the pieces"), {},
                       Qt::SHIFT | Qt::Key_F,
                       [&desk, canvas] {
                           const LevelDocument& document = desk.current();
                           canvas->lookAt(boundsOf(document.selection().empty() ? document.level().pieces
                                                                                : document.selectedPieces()));
                       }),
            makeAction(canvas, "view.zoom-in", Tr::tr("Zoom &in"), {}, QKeySequence::ZoomIn, [zoom] { zoom(1.25); }),
            makeAction(canvas, "view.zoom-out", Tr::tr("Zoom &out"), {}, QKeySequence::ZoomOut, [zoom] { zoom(0.8); })};
}

class BirdsKit : public GameKit {
public:
    BirdsKit() : GameKit(birdsGame(), birdsWords()) {}

    [[nodiscard]] Editor makeEditor(const Shell& shell) const override {
        LevelDesk& desk = *new LevelDesk(shell.workspace, &shell.workspace);
        QWidget* window = &shell.window;
        GalleryPanel* gallery = &shell.gallery;
        auto* level = new LevelPane(desk, gallery);
        LevelCanvas* canvas = level->canvas();
        auto* paints = new PaintBox(desk, canvas, level->offers());
        auto* pieces = new PiecesPanel(desk, canvas);
        auto* list = new PieceList(desk, canvas);
        QObject::connect(paints, &PaintBox::materialChosen, pieces, &PiecesPanel::setMaterial);
        acceptDrops(desk, canvas, level->offers());
        auto* pack = new PackPanel(desk, canvas, gallery);
        auto* puzzle = new PuzzlePanel(desk, *level);
        Editor editor{level,
                      {{"pieces", Tr::tr("Pieces"), pieces},
                       {"level", Tr::tr("Level"), new LevelPanel(desk)},
                       {"puzzle", Tr::tr("Puzzle"), puzzle},
                       {"list", Tr::tr("List"), list},
                       {"pack", Tr::tr("Pack"), pack},
                       {"layers", Tr::tr("Layers"), new LayersPanel(desk), true},
                       {"decoder", Tr::tr("Decoder"), new DecoderPanel(desk, gallery), true}}};
        const QList<QAction*> edits = makeEditActions(desk, canvas);
        for (QAction* action : edits)
            if (action != nullptr)
                list->addAction(action);
        QObject::connect(canvas, &LevelCanvas::menuWanted, canvas,
                         [&desk, canvas, offered = level->levelActions().mid(0, 3) << nullptr << edits](
                             QPoint position) { showContextMenu(desk, canvas, offered, position); });
        editor.beginBlank = [canvas] { actionWithId(*canvas, "paint.design")->trigger(); };
        editor.importPicture = [&desk, canvas, level](const Path& file) {
            canvas->setTool(std::make_unique<PictureTool>(desk, canvas, level->offers(), file));
            canvas->setFocus();
        };
        editor.openers[kPackExtension] = [&desk, pack, window](const Path& file) {
            if (&desk.workspace().current().project().game() != &birdsGame())
                desk.workspace().add({}).disposable = true;
            pack->open(file);
            auto* dock = window->findChild<QDockWidget*>("dock.pack");
            dock->show();
            dock->raise();
        };
        editor.menus["edit"] = edits;
        editor.menus["tools"] = paints->actions();
        editor.menus["view"] = viewActions(desk, canvas);
        editor.menus["level"] = level->levelActions();
        editor.menus["level"] << nullptr << puzzle->levelActions() << nullptr
                              << makeDialogAction(window, "level.send", Tr::tr("Send to Science &Birds…"), [=, &desk] {
                                     return new GameDialog(desk, gallery, pack->pack(), window);
                                 });
        editor.menus["research"] = {makeDialogAction(window, "research.datasets", Tr::tr("&Datasets…"),
                                                     [=] { return makeDatasetDialog(gallery, window); }),
                                    makeDialogAction(window, "research.tune", Tr::tr("T&une a decoder…"),
                                                     [=] { return new TuningDialog(gallery, window); })};
        editor.toolBar =
            QString("|tool.select|paint.design||paint.brush|paint.line|paint.rectangle|paint.ellipse|paint.fill|paint."
                    "eraser|paint."
                    "hill|tool.terrain||ink.wood|ink.stone|ink.ice|ink.pig|ink.tnt|ink.ground|paint.width||paint."
                    "filled|paint.tidy|"
                    "paint.mirror|paint.show||edit.pin|edit.rotate|edit.flip|edit.delete|view.fit")
                .split('|');
        return editor;
    }

    [[nodiscard]] std::unique_ptr<Document> makeDocument(GameProject project, Path file) const override {
        return std::make_unique<LevelDocument>(std::move(project), std::move(file));
    }

    [[nodiscard]] std::string firstModel() const override { return hasBackend() ? kDefaultModel : kDefaultBuilder; }

    [[nodiscard]] std::vector<GameProject> examples() const override { return exampleProjects(); }
    [[nodiscard]] QString describe(const Content& content) const override {
        return plainNameOf(std::get<Level>(content));
    }

    [[nodiscard]] Labels shapeToFollow(const GameProject& project) const override {
        return game.outline(project.content());
    }
};

} // namespace

const GameKit& birdsKit() {
    static const BirdsKit kit;
    return kit;
}

} // namespace cairn::ui
