#include "birds/canvas/level_canvas.h"

#include "birds/canvas/marks.h"
#include "birds/canvas/select_tool.h"
#include "birds/render/art.h"
#include "birds/render/level_picture.h"

#include "birds/level/stage.h"
#include "widgets/tr.h"
#include <QApplication>
#include <QMouseEvent>
#include <QPainter>

namespace cairn::ui {
namespace {

/// In pixels: the overview, and the band of soil under the level.
constexpr double kStripHeight = 60;
constexpr double kSoilHeight = 30;

} // namespace

LevelCanvas::LevelCanvas(LevelDesk& desk) : m_desk(desk), m_tool(std::make_unique<SelectTool>(desk)) {
    setObjectName("level");
    setAccessibleName(Tr::tr("The level"));
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setMinimumSize(320, 180);
    setAttribute(Qt::WA_OpaquePaintEvent);
    connect(&desk, &LevelDesk::switched, this, [this] {
        m_gesture = Gesture::None;
        // A brush goes on to the next tab. Anything else belongs to the last one.
        if (!m_tool->id().startsWith("paint."))
            returnToEditing();
        showFrame(std::nullopt);
        if (viewpoint().fitting)
            fit();
    });
    connect(&desk, &LevelDesk::changed, this, [this] {
        const QRectF visible = view().inverted().mapRect(QRectF(rect()));
        const Box all = structureBounds(m_desk.current().level().pieces);
        if (viewpoint().fitting && m_gesture == Gesture::None && !all.empty() && !visible.contains(toQRect(all)) &&
            !m_tool->id().startsWith("paint."))
            fit();
        update();
    });
}

void LevelCanvas::setTool(std::unique_ptr<Tool> tool) {
    m_desk.current().abandon();
    m_gesture = Gesture::None;
    m_tool = std::move(tool);
    if (m_pointer)
        m_tool->move(*m_pointer);
    setCursor(m_tool->cursor());
    showFrame(std::nullopt);
    emit toolChanged();
}

void LevelCanvas::returnToEditing() {
    setTool(std::make_unique<SelectTool>(m_desk));
}

void LevelCanvas::showFrame(std::optional<Frame> frame) {
    m_frame = std::move(frame);
    update();
}

void LevelCanvas::showPins(bool shown) {
    m_pinsShown = shown;
    update();
}

void LevelCanvas::showStrokes(bool shown) {
    m_strokesShown = shown;
    update();
}

QTransform LevelCanvas::view() const {
    const auto& [centre, scale, fitting] = viewpoint();
    return {scale, 0, 0, -scale, width() / 2.0 - centre.x * scale, height() / 2.0 + centre.y * scale};
}

Box LevelCanvas::worthSeeing() const {
    constexpr double kLeastHeight = 7.8;
    // Where a structure usually stands, so that an empty level has room to paint one.
    constexpr double kLeastRight = 7;
    const LevelDocument& document = m_desk.current();
    Box box = frameOf(document.level(), true, kLeastHeight);
    box.include(document.project().birds().strokes.bounds());
    box.right = std::max(box.right + 0.5, kLeastRight);
    return box;
}

void LevelCanvas::frameBox(const Box& box) {
    Viewpoint& own = viewpoint();
    own.scale = std::clamp(std::min(width() / box.width(), (height() - kSoilHeight) / box.height()), 0.01, 300.0);
    const double bottom = box.bottom < kGroundY ? std::min(kGroundY, box.bottom + 0.3) - kSoilHeight / own.scale
                                                : box.centre().y - height() / 2.0 / own.scale;
    own.centre = {box.centre().x, bottom + height() / 2.0 / own.scale};
    update();
}

void LevelCanvas::fit() {
    viewpoint().fitting = true;
    frameBox(worthSeeing());
}

void LevelCanvas::lookAt(const Box& box) {
    if (box.empty())
        return;
    viewpoint().fitting = false;
    frameBox(box.grown(0.3));
}

void LevelCanvas::zoom(double factor, QPointF anchor) {
    Viewpoint& own = viewpoint();
    const QPointF before = view().inverted().map(anchor);
    own.fitting = false;
    own.scale = std::clamp(own.scale * factor, 2.0, 1000.0);
    const QPointF by = before - view().inverted().map(anchor);
    own.centre = {own.centre.x + by.x(), own.centre.y + by.y()};
    update();
}

QRectF LevelCanvas::overviewStrip() const {
    // It only helps while part of the level is out of view.
    const Level& level = m_desk.current().level();
    const Box all = structureBounds(level.pieces);
    if (all.empty() || viewpoint().fitting ||
        (pointerAt({0, 0}).at.x < std::min(all.left, level.slingshot.x) &&
         pointerAt(QPointF(width(), 0)).at.x > all.right))
        return {};
    const double length = std::min(width() - 16.0, 240.0);
    return {width() - length - 10, 10, length, kStripHeight};
}

void LevelCanvas::showAsInGame(bool shown) {
    m_asInGame = shown;
    if (shown)
        lookAt(openingViewOf(m_desk.current().level()));
    update();
}

void LevelCanvas::paintEvent(QPaintEvent* /*event*/) {
    const LevelDocument& document = m_desk.current();
    const Level& level = document.level();
    std::vector<Piece> still;
    still.reserve(level.pieces.size());
    for (std::size_t i = 0; i < level.pieces.size(); ++i)
        if (m_frame ? level.pieces[i].kind() == PieceKind::Platform
                    : !document.previewing() || !document.selection().contains(i))
            still.push_back(level.pieces[i]);
    const bool painting = m_tool->id().startsWith("paint.");
    QPainter painter(this);
    m_backdrop.paint(painter, view(), size(), std::move(still), {m_pinsShown && !m_frame && !m_asInGame, m_asInGame});
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setTransform(view());
    paintSlingshot(painter, level.slingshot);
    paintPlaceholders(painter, level);
    paintWaitingBirds(painter, level, m_frame ? m_frame->birdsUsed : 0);
    if (m_frame) {
        m_frame->paint(painter);
    } else {
        if (document.previewing())
            (m_asInGame ? paintPiecesAsInGame : paintPieces)(painter, document.selectedPieces());
        const Drawing& strokes = document.project().birds().strokes;
        if (m_inks != strokes.inks)
            m_inkPicture = pictureOfInks(m_inks = strokes.inks);
        if (((m_strokesShown || painting) && !m_asInGame) || document.state().pending)
            paintInks(painter, strokes, m_inkPicture, document.previewing() && document.state().pending ? 0.55 : 0.28);
        paintMarks(painter, document);
        // Under the brush, they show what a stroke will leave alone.
        if (constexpr double kAroundTheBrush = 0.6;
            painting && m_pointer && !m_pinsShown && tool().id() != "paint.design")
            for (const Piece& piece : level.pieces)
                if (piece.hold == Hold::Pinned && piece.kind() != PieceKind::Platform &&
                    std::hypot(piece.x - m_pointer->at.x, piece.y - m_pointer->at.y) <
                        kAroundTheBrush + piece.info().bounds.width() / 2)
                    paintPin(painter, piece);
    }
    paintCameraRange(painter, level);
    if (m_asInGame)
        paintOpeningView(painter, level);
    if (m_overlay != nullptr)
        m_overlay->paintOver(painter);
    m_tool->paintOver(painter);
    painter.resetTransform();
    if (!overviewStrip().isEmpty())
        paintOverview(painter, overviewStrip(), level, {pointerAt({0, 0}).at.x, pointerAt(QPointF(width(), 0)).at.x});
}

void LevelCanvas::resizeEvent(QResizeEvent* /*event*/) {
    if (viewpoint().fitting)
        fit();
}

Pointer LevelCanvas::pointerAt(QPointF position, Qt::KeyboardModifiers keys) const {
    constexpr double kEdge = kMaxMagnitude / 10;
    const QPointF at = view().inverted().map(position);
    return {{std::clamp(at.x(), -kEdge, kEdge), std::clamp(at.y(), -kEdge, kEdge)},
            keys,
            1 / viewpoint().scale,
            m_button == Qt::RightButton};
}

void LevelCanvas::mousePressEvent(QMouseEvent* event) {
    if (m_gesture != Gesture::None && event->buttons().testFlag(m_button) && event->button() != m_button)
        return;
    m_button = event->button();
    m_lastPosition = event->position();
    m_pointer = pointerAt(event->position(), event->modifiers());
    if (m_button == Qt::LeftButton && m_overlay != nullptr && m_overlay->click(*m_pointer))
        return;
    const bool forTool = m_button == Qt::LeftButton || (m_button == Qt::RightButton && m_tool->takesRightButton());
    m_gesture = overviewStrip().contains(event->position()) ? Gesture::Overview
                : forTool                                   ? Gesture::Tool
                : m_button == Qt::RightButton               ? Gesture::MaybeMenu
                                                            : Gesture::Pan;
    if (m_gesture == Gesture::Tool && event->type() == QEvent::MouseButtonDblClick)
        m_tool->doubleClick(*m_pointer);
    else if (m_gesture == Gesture::Tool)
        m_tool->press(*m_pointer);
    else if (m_gesture == Gesture::Overview)
        mouseMoveEvent(event);
    update();
}

void LevelCanvas::mouseDoubleClickEvent(QMouseEvent* event) {
    mousePressEvent(event);
}

void LevelCanvas::mouseMoveEvent(QMouseEvent* event) {
    const QPointF by = event->position() - m_lastPosition;
    if (m_gesture == Gesture::MaybeMenu && by.manhattanLength() < QApplication::startDragDistance())
        return;
    Viewpoint& own = viewpoint();
    if (m_gesture == Gesture::Overview) {
        const Interval range = overviewRangeOf(m_desk.current().level());
        own.centre.x =
            std::lerp(range.left, range.right,
                      std::clamp((event->position().x() - overviewStrip().left()) / overviewStrip().width(), 0.0, 1.0));
        own.fitting = false;
    } else if (m_gesture == Gesture::Pan || m_gesture == Gesture::MaybeMenu) {
        m_gesture = Gesture::Pan;
        own = {{own.centre.x - by.x() / own.scale, own.centre.y + by.y() / own.scale}, own.scale, false};
    } else {
        m_pointer = pointerAt(event->position(), event->modifiers());
        m_tool->move(*m_pointer);
        setCursor(m_tool->cursor());
    }
    m_lastPosition = event->position();
    update();
}

void LevelCanvas::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != m_button)
        return;
    const Gesture gesture = std::exchange(m_gesture, Gesture::None);
    if (gesture == Gesture::Tool)
        m_tool->release(pointerAt(event->position(), event->modifiers()));
    m_button = Qt::NoButton;
    if (gesture == Gesture::MaybeMenu)
        emit menuWanted(event->globalPosition().toPoint());
    update();
}

void LevelCanvas::leaveEvent(QEvent* /*event*/) {
    if (QApplication::activePopupWidget() == nullptr)
        m_pointer.reset();
    m_tool->leave();
    update();
}

void LevelCanvas::wheelEvent(QWheelEvent* event) {
    const double factor = std::pow(1.0015, event->angleDelta().y());
    if (!m_tool->resize(std::sqrt(factor)))
        zoom(factor, event->position());
    update();
}

void LevelCanvas::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter) {
        QWidget::keyPressEvent(event);
        return;
    }
    m_tool->confirm(pointerOrMiddle());
    update();
}

void LevelCanvas::contextMenuEvent(QContextMenuEvent* event) {
    if (event->reason() != QContextMenuEvent::Mouse)
        emit menuWanted(event->globalPos());
}

} // namespace cairn::ui
