#include "birds/canvas/level_canvas.h"

#include "birds/canvas/arranging.h"
#include "birds/canvas/select_tool.h"
#include "birds/raster/rasterize.h"
#include "birds/render/art.h"
#include "birds/render/level_picture.h"
#include "document/content_drag.h"
#include "widgets/controls.h"

namespace cairn::ui {
namespace {

void outline(QPainter& painter, const Piece& piece, QColor colour, int fill, Qt::PenStyle style = Qt::SolidLine) {
    QPen pen(colour, 2, style);
    pen.setCosmetic(true);
    painter.setPen(pen);
    colour.setAlpha(fill);
    painter.setBrush(colour);
    painter.drawPolygon(toQPolygon(outlineOf(piece)));
}

} // namespace

LevelCanvas::LevelCanvas(LevelDesk& desk) : m_desk(desk), m_tool(std::make_unique<SelectTool>(desk)) {
    setObjectName("level");
    setMouseTracking(true);
    setAcceptDrops(true);
    setFocusPolicy(Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setAttribute(Qt::WA_OpaquePaintEvent);
    connect(&desk, &LevelDesk::switched, this, [this] {
        returnToEditing();
        fit(false);
    });
    connect(&desk, &LevelDesk::changed, this, [this] {
        // Blocks that come from the sketch stay in view. The view never moves under an edit.
        const LevelDocument& document = m_desk.current();
        const QRect drawn = view().mapRect(toQRect(boundsOf(document.level().pieces))).toRect();
        if (m_fitting && !document.state().edited && !drawn.isEmpty() && !rect().contains(drawn))
            fit(*m_fitting);
        update();
    });
}

void LevelCanvas::setTool(std::unique_ptr<Tool> tool) {
    m_desk.current().abandon();
    m_tool = std::move(tool);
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

QTransform LevelCanvas::view() const {
    return {m_scale, 0, 0, -m_scale, width() / 2.0 - m_centre.x() * m_scale, height() / 2.0 + m_centre.y() * m_scale};
}

void LevelCanvas::fit(bool wholeLevel) {
    m_fitting = wholeLevel;
    const Level& level = m_desk.current().level();
    Box frame = frameOf(level, wholeLevel, 7.6);
    if (level.pieces.empty() && !wholeLevel)
        frame = {kStructureX - 4.5, kGroundY - 0.3, kStructureX + 4.5, kGroundY + 8};
    m_scale = std::max(0.01, std::min(width() / (frame.width() + 1), height() / (frame.height() + 0.2)));
    m_centre = {frame.centre().x, frame.bottom - 0.2 + height() / 2.0 / m_scale};
    update();
}

void LevelCanvas::zoom(double factor, QPointF anchor) {
    m_fitting.reset();
    const QPointF before = view().inverted().map(anchor);
    m_scale = std::clamp(m_scale * factor, 2.0, 1000.0);
    m_centre += before - view().inverted().map(anchor);
    update();
}

void LevelCanvas::paintBackdrop(QPainter& painter, std::vector<Piece> still) {
    const QSize pixels = size() * devicePixelRatioF();
    if (m_backdrop.size() != pixels || m_backdropView != view() || m_backdropPieces != still) {
        m_backdrop = QPixmap(pixels);
        m_backdrop.setDevicePixelRatio(devicePixelRatioF());
        m_backdropView = view();
        m_backdropPieces = std::move(still);
        QPainter behind(&m_backdrop);
        behind.setRenderHint(QPainter::Antialiasing);
        behind.setTransform(view());
        const QRectF visible = view().inverted().mapRect(QRectF(rect().adjusted(-2, -2, 2, 2)));
        paintScenery(behind, visible);
        for (const Piece& piece : m_backdropPieces)
            if (visible.intersects(toQRect(boundsOf(piece))))
                paintPiece(behind, piece);
    }
    painter.drawPixmap(0, 0, m_backdrop);
}

void LevelCanvas::paintMarks(QPainter& painter) const {
    const LevelDocument& document = m_desk.current();
    const std::vector<Piece>& pieces = document.level().pieces;
    if (const std::optional<Outcome>& outcome = document.outcome()) {
        for (const std::size_t index : outcome->overlapping)
            outline(painter, pieces[index], QColor(0xE8, 0x80, 0x00), 60, Qt::DotLine);
        for (const auto* falling : {&outcome->moved, &outcome->lost})
            for (const std::size_t index : *falling)
                outline(painter, pieces[index], QColor(0xE0, 0x20, 0x30), 80);
    }
    for (const Change& change : document.state().repairs) {
        if (change.before)
            outline(painter, *change.before, change.after ? QColor(0x70, 0x70, 0x80, 150) : QColor(0xE0, 0x20, 0x30), 0,
                    Qt::DotLine);
        if (change.after)
            outline(painter, *change.after, change.before ? QColor(0x90, 0x40, 0xD0) : QColor(0x10, 0xA0, 0x40), 30);
    }
    for (const std::size_t index : document.selection())
        outline(painter, pieces[index], QColor(0x20, 0x70, 0xE0), 50);
}

void LevelCanvas::paintEvent(QPaintEvent* /*event*/) {
    const LevelDocument& document = m_desk.current();
    const Level& level = document.level();
    std::vector<Piece> still;
    for (std::size_t i = 0; i < level.pieces.size() && !m_frame; ++i)
        if (!document.selection().contains(i))
            still.push_back(level.pieces[i]);
    QPainter painter(this);
    paintBackdrop(painter, std::move(still));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setTransform(view());
    paintSlingshot(painter, level.slingshot);
    paintWaitingBirds(painter, level, m_frame ? m_frame->birdsUsed : 0);
    if (m_frame) {
        m_frame->paint(painter);
    } else {
        for (const Piece& piece : document.selectedPieces())
            paintPiece(painter, piece);
        paintMarks(painter);
    }
    m_tool->paintOver(painter);
}

void LevelCanvas::resizeEvent(QResizeEvent* /*event*/) {
    if (m_fitting)
        fit(*m_fitting);
}

Pointer LevelCanvas::pointerAt(QPointF position, Qt::KeyboardModifiers keys) const {
    constexpr double kSnapPixels = 7;
    constexpr double kEdge = kMaxMagnitude / 10;
    const QPointF at = view().inverted().map(position);
    return {{std::clamp(at.x(), -kEdge, kEdge), std::clamp(at.y(), -kEdge, kEdge)},
            keys,
            keys.testFlag(Qt::AltModifier) ? 0 : kSnapPixels / m_scale};
}

void LevelCanvas::mousePressEvent(QMouseEvent* event) {
    m_lastPosition = event->position();
    if (event->button() == Qt::LeftButton)
        m_tool->press(pointerAt(event->position(), event->modifiers()));
    update();
}

void LevelCanvas::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testAnyFlags(Qt::MiddleButton | Qt::RightButton)) {
        const QPointF by = (event->position() - m_lastPosition) / m_scale;
        m_centre += QPointF(-by.x(), by.y());
        m_fitting.reset();
    } else {
        m_tool->move(pointerAt(event->position(), event->modifiers()));
    }
    m_lastPosition = event->position();
    update();
}

void LevelCanvas::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton)
        m_tool->release(pointerAt(event->position(), event->modifiers()));
    update();
}

void LevelCanvas::wheelEvent(QWheelEvent* event) {
    zoom(std::pow(1.0015, event->angleDelta().y()), event->position());
}

void LevelCanvas::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(ContentDrag::in<Level>(event->mimeData()) != nullptr);
}

void LevelCanvas::dropEvent(QDropEvent* event) {
    attempt(this, [&] {
        std::vector<Piece> pieces = ContentDrag::in<Level>(event->mimeData())->pieces;
        const Point at = pointerAt(event->position(), {}).at;
        const Point middle = boundsOf(pieces).centre();
        translate(pieces, at.x - middle.x, at.y - middle.y);
        dropOnto(pieces, m_desk.current().level().pieces);
        returnToEditing();
        m_desk.current().addPieces("Add structure", pieces);
        event->acceptProposedAction();
    });
}

} // namespace cairn::ui
