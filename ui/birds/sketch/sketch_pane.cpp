#include "birds/sketch/sketch_pane.h"

#include "birds/canvas/piece_icon.h"
#include "birds/raster/rasterize.h"
#include "widgets/controls.h"

namespace cairn::ui {

SketchPane::SketchPane(LevelDesk& desk) : m_canvas(new SketchCanvas(desk)) {
    QToolBar* tools = makeToolBar();
    addModes(tools);
    tools->addSeparator();
    const auto addSwitch = [&](const QString& text, const QString& icon, const QKeySequence& keys, bool& value) {
        QAction* action = makeAction(this, "sketch." + QString(text).toLower(), text, icon, keys, [this, &value] {
            value = !value;
            m_canvas->update();
        });
        action->setCheckable(true);
        action->setChecked(value);
        tools->addAction(action);
    };
    addSwitch("Mirror", "mirror", Qt::Key_M, m_canvas->pen.mirror);
    addSwitch("Snap to the block grid", "grid", Qt::Key_G, m_canvas->pen.snap);
    tools->addSeparator();
    addInks(tools);

    QToolBar* below = makeToolBar();
    addBrushes(below);
    below->addAction(makeAction(this, "sketch.clear", "Clear the sketch", "delete", {}, [&desk] {
        LevelDocument& document = desk.current();
        document.previewSketch({document.project().sketch.width, document.project().sketch.height});
        document.commit("Clear sketch");
    }));
    below->addAction(makeAction(this, "sketch.from-blocks", "Sketch from blocks", {}, {},
                                [&desk] { desk.current().sketchFromBlocks(); }));
    below->actions().back()->setToolTip("Replace the sketch with a picture of the blocks as they are now");
    setLayout(column({tools, m_canvas, below}));
    layout()->setContentsMargins(4, 0, 0, 0);
    layout()->setSpacing(2);
}

void SketchPane::addModes(QToolBar* bar) {
    using enum SketchCanvas::Mode;
    auto* group = new QActionGroup(this);
    for (const auto& [mode, text, key] : {std::tuple{Brush, "Brush", Qt::Key_B},
                                          {Rectangle, "Rectangle", Qt::Key_U},
                                          {Fill, "Fill", Qt::Key_K},
                                          {Eraser, "Eraser", Qt::Key_E}}) {
        QAction* action =
            group->addAction(makeAction(this, "sketch." + QString(text).toLower(), text, QString(text).toLower(), key,
                                        [this, wanted = mode] { m_canvas->mode = wanted; }));
        action->setCheckable(true);
        action->setChecked(mode == Brush);
    }
    bar->addActions(group->actions());
}

void SketchPane::addInks(QToolBar* bar) {
    auto* group = new QActionGroup(this);
    for (std::uint8_t ink = WoodInk; ink < InkCount; ++ink) {
        const auto material = static_cast<Material>(ink - WoodInk);
        const QString text = ink == PigInk ? "Pig" : captionOf(nameOf(material));
        QAction* action = group->addAction(makeAction(this, "sketch." + QString(text).toLower(), text, {},
                                                      QString::number(ink), [this, ink, material] {
                                                          m_canvas->pen.ink = ink;
                                                          if (ink != PigInk)
                                                              emit materialChosen(material);
                                                      }));
        action->setIcon(pieceIcon(ink == PigInk ? makePig({}) : Piece{PieceType::SquareSmall, material}, 0.48));
        action->setCheckable(true);
        action->setChecked(ink == WoodInk);
    }
    bar->addActions(group->actions());
}

void SketchPane::addBrushes(QToolBar* bar) {
    auto* brushes = new QComboBox;
    brushes->setObjectName("brush");
    brushes->setFocusPolicy(Qt::TabFocus);
    brushes->addItem("One pixel", QSize(1, 1));
    for (const BlockShape& shape : blockShapes())
        brushes->addItem(pieceIcon(makeBlock(shape, Material::Wood, {}), 2.1), toQt(nameOf(shape)),
                         QSize(cellsOf(shape.width), cellsOf(shape.height)) * kPixelsPerCell);
    brushes->setCurrentIndex(brushes->findData(m_canvas->pen.size));
    brushes->setMaxVisibleItems(brushes->count());
    connect(brushes, &QComboBox::currentIndexChanged, this,
            [this, brushes] { m_canvas->pen.size = brushes->currentData().toSize(); });
    bar->addWidget(new QLabel("Brush "));
    bar->addWidget(brushes);
}

} // namespace cairn::ui
