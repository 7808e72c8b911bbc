#include "birds/canvas/select_tool.h"

#include "birds/canvas/arranging.h"
#include "birds/render/art.h"

namespace cairn::ui {

void SelectTool::press(const Pointer& pointer) {
    LevelDocument& document = m_desk.current();
    m_before = document.level();
    m_start = pointer.at;
    m_moved = false;
    m_band = {};
    const bool extend = pointer.keys.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
    const std::optional<std::size_t> hit = pieceAt(m_before.pieces, pointer.at);
    m_selectedBefore = extend || (hit && document.selection().contains(*hit)) ? document.selection() : Selection();
    if (hit && !m_selectedBefore.insert(*hit).second && extend)
        m_selectedBefore.erase(*hit);
    document.select(m_selectedBefore);
    const Slingshot& slingshot = m_before.slingshot;
    const bool onSlingshot =
        std::abs(pointer.at.x - slingshot.x + 0.15) < 0.4 && std::abs(pointer.at.y - slingshot.y) < 1;
    m_gesture = hit ? Gesture::Pieces : onSlingshot ? Gesture::Slingshot : Gesture::Band;
    m_dragged = document.selectedPieces();
    m_others.clear();
    for (std::size_t i = 0; i < m_before.pieces.size(); ++i)
        if (!m_selectedBefore.contains(i))
            m_others.push_back(m_before.pieces[i]);
}

void SelectTool::move(const Pointer& pointer) {
    const Point by{pointer.at.x - m_start.x, pointer.at.y - m_start.y};
    m_moved = m_moved || std::hypot(by.x, by.y) > pointer.reach / 2;
    if (m_gesture == Gesture::None || !m_moved)
        return;
    if (m_gesture == Gesture::Pieces) {
        dragPieces(by, pointer.reach);
    } else if (m_gesture == Gesture::Slingshot) {
        Level level = m_before;
        level.slingshot.x = tidy(level.slingshot.x + by.x);
        level.slingshot.y = tidy(std::max(Slingshot().y, level.slingshot.y + by.y));
        m_desk.current().previewLevel(std::move(level), {});
    } else {
        m_band = boundsOf(Polygon{m_start, pointer.at});
        Selection selection = m_selectedBefore;
        const std::vector<Piece>& pieces = m_desk.current().level().pieces;
        for (std::size_t i = 0; i < pieces.size(); ++i)
            if (boundsOf(pieces[i]).overlaps(m_band))
                selection.insert(i);
        m_desk.current().select(std::move(selection));
    }
}

void SelectTool::dragPieces(Point by, double reach) {
    const Point snap = snapOffset(boundsOf(m_dragged).moved(by.x, by.y), m_others, reach);
    std::vector<Piece> moved = m_dragged;
    translate(moved, by.x + snap.x, by.y + snap.y);
    Level level = m_before;
    auto piece = moved.begin();
    for (const std::size_t index : m_selectedBefore)
        level.pieces[index] = *piece++;
    m_desk.current().previewLevel(std::move(level), m_selectedBefore);
}

void SelectTool::release(const Pointer& /*pointer*/) {
    m_gesture = Gesture::None;
    m_band = {};
    m_desk.current().commit("Move");
}

void SelectTool::paintOver(QPainter& painter) const {
    painter.setPen(QPen(QColor(0x20, 0x70, 0xE0), 0));
    painter.setBrush(QColor(0x20, 0x70, 0xE0, 40));
    if (!m_band.empty())
        painter.drawRect(toQRect(m_band));
}

} // namespace cairn::ui
