#include "birds/canvas/place_tool.h"

#include "birds/canvas/arranging.h"
#include "birds/canvas/marks.h"
#include "birds/model/level_words.h"
#include "birds/render/art.h"

#include "birds/repair/refit.h"
#include "widgets/tr.h"
#include <QPainter>

namespace cairn::ui {

QString sizeLabelOf(const Box& box) {
    return Tr::tr("%1 × %2 units").arg(box.width(), 0, 'f', 1).arg(box.height(), 0, 'f', 1);
}

std::vector<Piece> PlaceTool::landing(const Pointer& pointer) const {
    const std::vector<Piece>& others = m_desk.current().level().pieces;
    Level own{.pieces = m_pieces, .rules = m_desk.current().level().rules};
    adoptPieces(own);
    std::vector<Piece> ghost = std::move(own.pieces);
    const Point middle = ghost.size() == 1 ? Point{ghost.front().x, ghost.front().y} : boundsOf(ghost).centre();
    translate(ghost, pointer.at.x - middle.x, pointer.at.y - middle.y);
    if (pointer.reach() == 0)
        return ghost;
    // It lines up with the neighbours that it has where it lands, not those at the pointer.
    std::vector<Piece> landed = ghost;
    const bool falls = countOf(ghost, PieceKind::Platform) == 0;
    if (falls)
        dropOnto(landed, others);
    const Point snap = snapOffset(boundsOf(landed), others, pointer.reach());
    translate(ghost, snap.x, falls ? 0 : std::max(snap.y, kGroundY - structureBounds(ghost).bottom));
    constexpr double kFurthestShift = 2;
    if (falls && ghost.size() > 1)
        translate(ghost, shiftToLevelGround(ghost, others, kFurthestShift), 0);
    if (falls)
        dropOnto(ghost, others);
    return ghost;
}

void PlaceTool::press(const Pointer& pointer) {
    if (m_pieces.empty())
        return;
    m_desk.current().addPieces(m_pieces.size() == 1
                                   ? Tr::tr("Place %1").arg(plainNameOf(m_pieces.front().type).toLower())
                                   : Tr::tr("Add structure"),
                               landing(pointer));
    if (!selects)
        m_desk.current().select({});
}

void PlaceTool::confirm(const Pointer& pointer) {
    m_pointer = m_pointer.value_or(pointer);
    press(*m_pointer);
}

void PlaceTool::paintOver(QPainter& painter) const {
    if (!m_pointer || m_pieces.empty())
        return;
    const std::vector<Piece> ghost = landing(*m_pointer);
    const Box box = boundsOf(ghost);
    painter.setPen(QPen(kChosenColour, 0, Qt::DotLine));
    painter.drawLine(QLineF(box.centre().x, box.centre().y, box.centre().x, m_pointer->at.y));
    painter.setOpacity(0.65);
    paintPieces(painter, ghost);
    painter.setOpacity(1);
    if (ghost.size() > 1)
        paintLabel(painter, {box.centre().x, box.top + 0.1}, sizeLabelOf(box), kChosenColour);
}

bool PlaceTool::rotate(double degrees) {
    rotateTogether(m_pieces, degrees);
    return true;
}

bool PlaceTool::nudge(Point by) {
    constexpr double kGhostSteps = 10;
    if (m_pointer)
        m_pointer->at = {m_pointer->at.x + kGhostSteps * by.x, m_pointer->at.y + kGhostSteps * by.y};
    return true;
}

} // namespace cairn::ui
