#include "birds/paint/paint_box.h"

#include "birds/canvas/piece_icon.h"
#include "birds/canvas/terrain_tool.h"
#include "birds/paint/design_tool.h"
#include "birds/paint/paint_tool.h"
#include "widgets/controls.h"

#include <QMenu>
#include <QWidgetAction>

namespace cairn::ui {

PaintBox::PaintBox(LevelDesk& desk, LevelCanvas* canvas, OfferPanel& offers)
    : QObject(canvas), m_desk(desk), m_canvas(canvas) {
    addTools(offers);
    m_actions << nullptr;
    addInks();
    m_actions << nullptr;
    addWidth();
    addSwitches();
    addPropMaterials();
    m_actions << makeAction(canvas, "paint.clear", Tr::tr("&Clear the strokes, and keep the blocks"), {}, {},
                            [&desk] { desk.current().clearStrokes(); });
}

void PaintBox::addPropMaterials() {
    auto* menu = new QMenu(Tr::tr("Material of &props"), m_canvas);
    auto* group = new QActionGroup(this);
    for (const Material material : {Material::None, Material::Wood, Material::Stone, Material::Ice}) {
        const QString name = material == Material::None ? "automatic" : toQt(nameOf(material));
        QAction* action = group->addAction(
            makeAction(m_canvas, "paint.props-" + name, captionOf(name.toStdString()), {}, {}, [this, material] {
                DecodeOptions options = m_desk.current().project().birds().decoding;
                options.stable.propMaterial = material;
                m_desk.current().changeDecoding(options);
            }));
        action->setCheckable(true);
        connect(menu, &QMenu::aboutToShow, action, [this, action, material] {
            action->setChecked(m_desk.current().project().birds().decoding.stable.propMaterial == material);
        });
    }
    menu->addActions(group->actions());
    m_actions << menu->menuAction();
}

void PaintBox::addTools(OfferPanel& offers) {
    using enum Brush::Shape;
    m_tools.setExclusionPolicy(QActionGroup::ExclusionPolicy::ExclusiveOptional);
    m_tools.addAction(makeAction(m_canvas, "tool.select", Tr::tr("&Select"), "select", Qt::Key_V,
                                 [this] { m_canvas->returnToEditing(); }));
    m_tools.addAction(
        makeAction(m_canvas, "paint.design", Tr::tr("&Design: sketch a building"), "design", Qt::Key_D,
                   [this, &offers] { m_canvas->setTool(std::make_unique<DesignTool>(m_desk, offers, m_brush)); }));
    for (const auto& [shape, name, text, key] : {std::tuple{Freehand, "brush", Tr::tr("&Brush"), Qt::Key_B},
                                                 {Line, "line", Tr::tr("&Line"), Qt::Key_L},
                                                 {Rectangle, "rectangle", Tr::tr("&Rectangle"), Qt::Key_U},
                                                 {Ellipse, "ellipse", Tr::tr("Ellipse"), Qt::Key_O},
                                                 {Fill, "fill", Tr::tr("&Fill"), Qt::Key_K},
                                                 {Eraser, "eraser", Tr::tr("&Eraser"), Qt::Key_E},
                                                 {Hill, "hill", Tr::tr("&Hill: drag its outline"), Qt::Key_T}}) {
        const QString id = QString("paint.") + name;
        m_tools.addAction(makeAction(m_canvas, id, text, name, key, [this, id, wanted = shape] {
            m_brush.shape = wanted;
            m_canvas->setTool(std::make_unique<PaintTool>(m_desk, m_brush, id));
        }));
    }
    m_tools.addAction(makeAction(m_canvas, "tool.terrain", Tr::tr("Shape the grou&nd: drag its points"), "points",
                                 Qt::Key_N, [this] { m_canvas->setTool(std::make_unique<TerrainTool>(m_desk)); }));
    const auto follow = [this] {
        for (QAction* action : m_tools.actions()) {
            action->setCheckable(true);
            action->setChecked(action->objectName() == m_canvas->tool().id());
        }
    };
    connect(m_canvas, &LevelCanvas::toolChanged, this, follow);
    follow();
    m_actions << m_tools.actions();
}

void PaintBox::addInks() {
    auto* group = new QActionGroup(this);
    const std::array<std::tuple<QString, QString, Piece>, kGroundInk> inks{
        {{"wood", Tr::tr("Wood"), {PieceType::SquareSmall, Material::Wood}},
         {"stone", Tr::tr("Stone"), {PieceType::SquareSmall, Material::Stone}},
         {"ice", Tr::tr("Ice"), {PieceType::SquareSmall, Material::Ice}},
         {"pig", Tr::tr("Pig"), makePig({})},
         {"tnt", Tr::tr("TNT"), {PieceType::Tnt}},
         {"ground", Tr::tr("Ground"), {PieceType::Platform}}}};
    for (std::uint8_t ink = WoodInk; ink <= kGroundInk; ++ink) {
        const auto& [id, name, piece] = inks[ink - WoodInk];
        QAction* action =
            group->addAction(makeAction(m_canvas, "ink." + id, name, {}, QString::number(ink), [this, ink] {
                m_brush.ink = ink;
                if (isSolid(ink))
                    emit materialChosen(static_cast<Material>(ink - WoodInk));
                // An ink is chosen to paint with, unless a piece of that material is being placed.
                const QString tool = m_canvas->tool().id();
                if ((!tool.startsWith("paint.") && !(tool == "tool.place" && isSolid(ink))) || tool == "paint.eraser" ||
                    tool == "paint.hill")
                    actionWithId(*m_canvas, "paint.brush")->trigger();
                m_canvas->update();
            }));
        action->setIcon(pieceIcon(piece, infoOf(piece.type).bounds.width() * 1.12));
        action->setCheckable(true);
        action->setChecked(ink == m_brush.ink);
        if (ink == WoodInk)
            action->setToolTip(Tr::tr("Wood (1). In a sketch for Design, it leaves the materials to Cairn"));
    }
    m_actions << group->actions();
}

void PaintBox::addWidth() {
    QSpinBox* width = makeSpin("brush width", 1, 12, m_brush.width);
    width->setPrefix(Tr::tr("Width "));
    width->setToolTip(Tr::tr("The brush's width in planks, and the size of a painted pig ([ and ])"));
    width->setFocusPolicy(Qt::ClickFocus);
    connect(width, &QSpinBox::valueChanged, this, [this](int value) {
        m_brush.width = value;
        m_canvas->setFocus();
        m_canvas->update();
    });
    auto* holder = new QWidgetAction(m_canvas);
    holder->setObjectName("paint.width");
    holder->setDefaultWidget(width);
    m_actions << makeAction(m_canvas, "paint.thinner", Tr::tr("Thinner brush"), {}, Qt::Key_BracketLeft,
                            [width] { width->stepDown(); })
              << makeAction(m_canvas, "paint.thicker", Tr::tr("Thicker brush"), {}, Qt::Key_BracketRight,
                            [width] { width->stepUp(); });
}

void PaintBox::addSwitches() {
    const auto add = [&](const QString& id, const QString& text, const QString& icon, const QKeySequence& keys, bool on,
                         const std::function<void(bool)>& set) {
        QAction* action = makeAction(m_canvas, id, text, icon, keys, {});
        action->setCheckable(true);
        action->setChecked(on);
        connect(action, &QAction::toggled, this, [this, set](bool checked) {
            set(checked);
            m_canvas->update();
        });
        m_actions << action;
    };
    add("paint.filled", Tr::tr("Solid rectangles and ellipses"), "solid", Qt::Key_J, m_brush.filled,
        [this](bool on) { m_brush.filled = on; });
    add("paint.tidy", Tr::tr("Straighten strokes, on the blocks' &grid"), "grid", Qt::Key_G, m_brush.tidy,
        [this](bool on) { m_brush.tidy = on; });
    add("paint.mirror", Tr::tr("&Mirror; drag its axis in the ground"), "mirror", Qt::Key_M, m_brush.mirror,
        [this](bool on) { m_brush.mirror = on; });
    add("paint.show", Tr::tr("Always sho&w the strokes"), "eye", Qt::Key_S, false,
        [this](bool on) { m_canvas->showStrokes(on); });
    add("paint.pins", Tr::tr("Always show the pins"), {}, Qt::SHIFT | Qt::Key_I, false,
        [this](bool on) { m_canvas->showPins(on); });
}

} // namespace cairn::ui
