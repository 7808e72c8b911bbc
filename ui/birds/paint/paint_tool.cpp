#include "birds/paint/paint_tool.h"

#include "birds/canvas/marks.h"
#include "birds/level/terrain.h"
#include "birds/render/art.h"
#include "widgets/tr.h"

#include <QPainter>

namespace cairn::ui {

Drawing PaintTool::marks() const {
    if (m_brush.shape != Brush::Shape::Fill || m_brush.ink == PigInk || m_brush.ink == TntInk)
        return marksOf(m_brush.areaOf(m_gesture, m_pieces, m_erasing), m_brush.ink);
    const Point at = m_gesture.front();
    Drawing filled = fillAt(m_desk.current().project().birds().strokes, m_pieces, at, m_brush.ink);
    if (m_brush.mirror)
        overlay(filled, fillAt(m_desk.current().project().birds().strokes, m_pieces, {2 * m_brush.axis - at.x, at.y},
                               m_brush.ink));
    return filled;
}

void PaintTool::press(const Pointer& pointer) {
    move(pointer);
    m_gesture = {pointer.at};
    if (m_onAxis)
        return;
    m_erasing = pointer.secondary || m_brush.shape == Brush::Shape::Eraser;
    m_pieces = m_desk.current().level().pieces;
    m_desk.current().select({});
    if (makesGround())
        return;
    const Drawing first = marks();
    if (m_brush.shape == Brush::Shape::Fill && first.inks.values.empty())
        emit m_desk.workspace().announced(Tr::tr("A fill needs a closed shape: that place is open to the sky."));
    m_desk.current().previewStroke(first, m_erasing);
}

void PaintTool::move(const Pointer& pointer) {
    m_pointer = pointer;
    if (m_gesture.empty()) {
        m_onAxis =
            m_brush.mirror && pointer.at.y < kGroundY && std::abs(pointer.at.x - m_brush.axis) < 10 * pointer.pixel;
    } else if (m_onAxis) {
        m_brush.axis = pointer.at.x - std::remainder(pointer.at.x - kLatticeOrigin.x, kPixelsPerCell * kPixelSize / 2);
    } else if (m_brush.shape != Brush::Shape::Fill) {
        m_gesture.push_back(pointer.at);
        // An undo or another tab in the midst of a stroke ends it.
        if (!makesGround() && !m_desk.current().previewing())
            m_gesture.clear();
        else if (!makesGround())
            m_desk.current().previewStroke(marks(), m_erasing);
    }
}

void PaintTool::release(const Pointer& /*pointer*/) {
    LevelDocument& document = m_desk.current();
    if (!m_gesture.empty() && !m_onAxis && m_brush.shape == Brush::Shape::Hill) {
        document.addTerrain(m_brush.hillsOf(m_gesture));
    } else if (!m_gesture.empty() && !m_onAxis && makesGround()) {
        std::vector<Polygon> outlines = outlinesOf(marks());
        for (Polygon& outline : outlines)
            outline = tidied(outline, {.tolerance = 0.11, .levelDegrees = 6});
        document.addTerrain(std::move(outlines));
    } else {
        if (const QString remark = document.state().remark; document.previewing() && !remark.isEmpty())
            emit m_desk.workspace().announced(remark);
        document.commit(m_erasing ? Tr::tr("Erase") : Tr::tr("Paint"));
    }
    m_gesture.clear();
}

void PaintTool::paintOver(QPainter& painter) const {
    const double pixel = 1 / painter.transform().m11();
    if (m_brush.mirror && m_brush.shape != Brush::Shape::Hill) {
        painter.setPen(QPen(kChosenColour, 0, Qt::DashLine));
        painter.drawLine(QLineF(m_brush.axis, kGroundY, m_brush.axis, kGroundY + 40));
        painter.setPen(QPen(Qt::white, 1.5 * pixel));
        painter.setBrush(kChosenColour);
        painter.drawPolygon(QPolygonF({{m_brush.axis, kGroundY},
                                       {m_brush.axis - 8 * pixel, kGroundY - 15 * pixel},
                                       {m_brush.axis + 8 * pixel, kGroundY - 15 * pixel}}));
    }
    if (m_onAxis || m_brush.shape == Brush::Shape::Fill)
        return;
    painter.setPen(QPen(QColor(0x20, 0x24, 0x30), 0));
    painter.setBrush(Qt::NoBrush);
    if (!m_gesture.empty() && makesGround())
        painter.fillPath(m_brush.areaOf(m_gesture, m_pieces, false), QColor(0x6B, 0x4E, 0x38, 150));
    else if (m_pointer && m_brush.shape != Brush::Shape::Hill && (m_gesture.empty() || m_erasing))
        painter.drawPath(m_brush.areaOf({m_pointer->at}, {},
                                        m_brush.shape == Brush::Shape::Eraser || (m_erasing && !m_gesture.empty())));
}

} // namespace cairn::ui
