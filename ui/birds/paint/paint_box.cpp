#include "birds/paint/paint_box.h"

#include "birds/canvas/piece_icon.h"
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
    m_actions << makeAction(canvas, "paint.clear", "&Clear the strokes, and keep the blocks", {}, {},
                            [&desk] { desk.current().clearStrokes(); });
}

void PaintBox::addPropMaterials() {
    auto* menu = new QMenu("Material of &props", m_canvas);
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
    m_tools.addAction(
        makeAction(m_canvas, "tool.select", "&Select", "select", Qt::Key_V, [this] { m_canvas->returnToEditing(); }));
    m_tools.addAction(
        makeAction(m_canvas, "paint.design", "&Design: sketch a building", "design", Qt::Key_D,
                   [this, &offers] { m_canvas->setTool(std::make_unique<DesignTool>(m_desk, offers, m_brush)); }));
    for (const auto& [shape, name, text, key] : {std::tuple{Freehand, "brush", "&Brush", Qt::Key_B},
                                                 {Line, "line", "&Line", Qt::Key_L},
                                                 {Rectangle, "rectangle", "&Rectangle", Qt::Key_U},
                                                 {Ellipse, "ellipse", "Ellipse", Qt::Key_O},
                                                 {Fill, "fill", "&Fill", Qt::Key_K},
                                                 {Eraser, "eraser", "&Eraser", Qt::Key_E},
                                                 {Hill, "hill", "&Hill: drag its outline", Qt::Key_T}}) {
        const QString id = QString("paint.") + name;
        m_tools.addAction(makeAction(m_canvas, id, text, name, key, [this, id, wanted = shape] {
            m_brush.shape = wanted;
            m_canvas->setTool(std::make_unique<PaintTool>(m_desk, m_brush, id));
        }));
    }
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
    const std::array<std::pair<const char*, Piece>, kGroundInk> inks{
        {{"Wood", {PieceType::SquareSmall, Material::Wood}},
         {"Stone", {PieceType::SquareSmall, Material::Stone}},
         {"Ice", {PieceType::SquareSmall, Material::Ice}},
         {"Pig", makePig({})},
         {"TNT", {PieceType::Tnt}},
         {"Ground", {PieceType::Platform}}}};
    for (std::uint8_t ink = WoodInk; ink <= kGroundInk; ++ink) {
        const auto& [name, piece] = inks[ink - WoodInk];
        QAction* action = group->addAction(
            makeAction(m_canvas, "ink." + QString(name).toLower(), name, {}, QString::number(ink), [this, ink] {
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
    }
    m_actions << group->actions();
}

void PaintBox::addWidth() {
    QSpinBox* width = makeSpin("brush width", 1, 12, m_brush.width);
    width->setPrefix("Width ");
    width->setToolTip("The brush's width in planks, and the size of a painted pig ([ and ])");
    width->setFocusPolicy(Qt::ClickFocus);
    connect(width, &QSpinBox::valueChanged, this, [this](int value) {
        m_brush.width = value;
        m_canvas->setFocus();
        m_canvas->update();
    });
    auto* holder = new QWidgetAction(m_canvas);
    holder->setObjectName("paint.width");
    holder->setDefaultWidget(width);
    m_actions << makeAction(m_canvas, "paint.thinner", "Thinner brush", {}, Qt::Key_BracketLeft,
                            [width] { width->stepDown(); })
              << makeAction(m_canvas, "paint.thicker", "Thicker brush", {}, Qt::Key_BracketRight,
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
    add("paint.filled", "Solid rectangles and ellipses", "solid", Qt::Key_J, m_brush.filled,
        [this](bool on) { m_brush.filled = on; });
    add("paint.tidy", "Straighten strokes, on the blocks' &grid", "grid", Qt::Key_G, m_brush.tidy,
        [this](bool on) { m_brush.tidy = on; });
    add("paint.mirror", "&Mirror; drag its axis in the ground", "mirror", Qt::Key_M, m_brush.mirror,
        [this](bool on) { m_brush.mirror = on; });
    add("paint.show", "Sho&w the strokes", "eye", Qt::Key_S, true, [this](bool on) { m_canvas->showStrokes(on); });
}

} // namespace cairn::ui
