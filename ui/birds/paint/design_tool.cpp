#include "birds/paint/design_tool.h"

#include "birds/canvas/marks.h"
#include "birds/drawing/strokes.h"
#include "birds/offers/building_offers.h"
#include "birds/render/art.h"

#include <QPainter>

namespace cairn::ui {

DesignTool::DesignTool(LevelDesk& desk, OfferPanel& offers, const Brush& brush)
    : m_desk(desk), m_offers(offers), m_brush(brush) {
    const auto forget = [this] {
        m_strokes.clear();
        m_drawing = false;
    };
    connect(&offers, &OfferPanel::accepted, this, forget);
    connect(&desk, &LevelDesk::switched, this, forget);
}

QPainterPath DesignTool::Stroke::area() const {
    constexpr double kPen = 0.09;
    if (!isSolid(ink))
        return Brush{.ink = ink}.areaOf(line, {}, false);
    QPainterPath path;
    path.addPolygon(toQPolygon(line));
    return stroked(path, kPen, false);
}

void DesignTool::press(const Pointer& pointer) {
    m_drawing = !pointer.secondary;
    if (m_drawing) {
        m_strokes.push_back({{pointer.at}, m_brush.ink == kGroundInk ? std::uint8_t{WoodInk} : m_brush.ink});
    } else if (!m_strokes.empty()) {
        m_strokes.pop_back();
        offer();
    }
}

void DesignTool::move(const Pointer& pointer) {
    if (m_drawing)
        m_strokes.back().line.push_back(pointer.at);
}

void DesignTool::release(const Pointer& pointer) {
    if (!std::exchange(m_drawing, false))
        return;
    const Box box = boundsOf(m_strokes.back().line);
    if (isSolid(m_strokes.back().ink) && box.width() + box.height() < 3 * pointer.pixel)
        m_strokes.pop_back();
    else
        offer();
}

void DesignTool::offer() {
    Drawing drawing;
    for (const Stroke& stroke : m_strokes)
        overlay(drawing, marksOf(stroke.area(), stroke.ink));
    drawing.guests = occupantsIn(drawing);
    if (drawing.bounds().empty())
        m_offers.end();
    else
        m_offers.beginUnderTool(designOffer(m_desk.current().level(), drawing));
}

bool DesignTool::nudge(Point by) {
    m_offers.turn(by.x - by.y > 0 ? 1 : -1);
    return !m_strokes.empty();
}

void DesignTool::paintOver(QPainter& painter) const {
    if (!m_drawing)
        m_offers.paintGhosts(painter);
    painter.setOpacity(m_drawing || m_offers.ways().empty() ? 0.9 : 0.35);
    for (const Stroke& stroke : m_strokes)
        painter.fillPath(stroke.area(), stroke.ink == WoodInk ? QColor(0x30, 0x34, 0x40) : colourOfInk(stroke.ink));
    painter.setOpacity(1);
}

} // namespace cairn::ui
