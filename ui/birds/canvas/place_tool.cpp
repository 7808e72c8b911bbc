#include "birds/canvas/place_tool.h"

#include "birds/canvas/arranging.h"
#include "birds/render/art.h"
#include "widgets/controls.h"

namespace cairn::ui {

std::vector<Piece> PlaceTool::landing(const Pointer& pointer) const {
    const std::vector<Piece>& others = m_desk.current().level().pieces;
    std::vector<Piece> ghost{m_piece};
    translate(ghost, pointer.at.x, pointer.at.y);
    if (pointer.reach == 0)
        return ghost;
    // It lines up with the neighbours that it has where it lands, not those at the pointer.
    std::vector<Piece> landed = ghost;
    const bool falls = m_piece.type != PieceType::Platform;
    if (falls)
        dropOnto(landed, others);
    const Point snap = snapOffset(boundsOf(landed), others, pointer.reach);
    translate(ghost, snap.x, falls ? 0 : snap.y);
    if (falls)
        dropOnto(ghost, others);
    return ghost;
}

void PlaceTool::press(const Pointer& pointer) {
    m_desk.current().addPieces("Place " + toQt(describe(m_piece)), landing(pointer));
    m_desk.current().select({});
}

void PlaceTool::paintOver(QPainter& painter) const {
    if (!m_pointer)
        return;
    const Piece ghost = landing(*m_pointer).front();
    painter.setPen(QPen(QColor(0x20, 0x70, 0xE0), 0, Qt::DotLine));
    painter.drawLine(QLineF(ghost.x, ghost.y, ghost.x, m_pointer->at.y));
    painter.setOpacity(0.6);
    paintPiece(painter, ghost);
    painter.setOpacity(1);
}

bool PlaceTool::rotate(double degrees) {
    m_piece.rotation = std::remainder(m_piece.rotation + degrees, 360);
    return true;
}

} // namespace cairn::ui
