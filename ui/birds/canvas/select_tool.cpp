#include "birds/canvas/select_tool.h"

#include "birds/canvas/arranging.h"
#include "birds/canvas/hills.h"
#include "birds/canvas/marks.h"
#include "birds/render/art.h"
#include "birds/statics/contact.h"
#include "widgets/tr.h"

#include <QPainter>
#include <QtMath>

namespace cairn::ui {
namespace {

/// In pixels.
constexpr double kHandleRadius = 4.5;

} // namespace

Selection withGroups(Selection selection, const std::vector<Piece>& pieces) {
    std::set<int> groups;
    for (const std::size_t index : selection)
        groups.insert(pieces[index].group);
    for (std::size_t i = 0; i < pieces.size(); ++i)
        if (pieces[i].group != 0 && groups.contains(pieces[i].group))
            selection.insert(i);
    if (std::ranges::any_of(selection, [&](std::size_t i) { return pieces[i].kind() == PieceKind::Platform; }))
        for (const Selection& hill : platformGroupsOf(pieces))
            if (std::ranges::any_of(hill, [&](std::size_t i) { return selection.contains(i); }))
                selection.insert(hill.begin(), hill.end());
    return selection;
}

std::optional<Handle> SelectTool::handleAt(const Pointer& pointer) const {
    for (const Handle& handle : handlesOf(m_desk.current().selectedPieces(), pointer.pixel))
        if (std::hypot(handle.at.x - pointer.at.x, handle.at.y - pointer.at.y) < 1.6 * kHandleRadius * pointer.pixel)
            return handle;
    return std::nullopt;
}

void SelectTool::press(const Pointer& pointer) {
    LevelDocument& document = m_desk.current();
    m_before = document.level();
    m_start = pointer.at;
    m_moved = false;
    m_band = {};
    m_turn = 0;
    m_handle = handleAt(pointer);
    const bool extend = pointer.keys.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
    const std::optional<std::size_t> hit = m_handle ? std::nullopt : pieceAt(m_before.pieces, pointer.at);
    const bool wasSelected = hit && document.selection().contains(*hit);
    m_selectedBefore = m_handle || extend || wasSelected ? document.selection() : Selection();
    for (const std::size_t index :
         hit && (extend || !wasSelected) ? withGroups({*hit}, m_before.pieces) : Selection()) {
        if (wasSelected)
            m_selectedBefore.erase(index);
        else
            m_selectedBefore.insert(index);
    }
    document.select(m_selectedBefore);
    document.beginEdit();
    const Slingshot& slingshot = m_before.slingshot;
    const bool onSlingshot =
        std::abs(pointer.at.x - slingshot.x + 0.15) < 0.4 && std::abs(pointer.at.y - slingshot.y) < 1;
    m_gesture = m_handle ? Gesture::Handle : hit ? Gesture::Pieces : onSlingshot ? Gesture::Slingshot : Gesture::Band;
    pickUp();
}

void SelectTool::pickUp() {
    m_dragged.clear();
    m_others.clear();
    for (std::size_t i = 0; i < m_before.pieces.size(); ++i)
        (m_selectedBefore.contains(i) ? m_dragged : m_others).push_back(m_before.pieces[i]);
}

void SelectTool::takeTheLoadAlong() {
    std::vector<bool> marks(m_before.pieces.size());
    for (const std::size_t i : m_selectedBefore)
        marks[i] = m_before.pieces[i].kind() == PieceKind::Platform;
    if (std::ranges::count(marks, true) == 0)
        return;
    marks = withWhatRestsOn(m_before.pieces, marks);
    for (std::size_t i = 0; i < marks.size(); ++i)
        if (marks[i])
            m_selectedBefore.insert(i);
    pickUp();
}

void SelectTool::doubleClick(const Pointer& pointer) {
    if (const std::optional<std::size_t> hit = pieceAt(m_desk.current().level().pieces, pointer.at))
        m_desk.current().select({*hit});
    press(pointer);
}

void SelectTool::move(const Pointer& pointer) {
    // An undo in the midst of a drag ends it.
    if (!m_desk.current().previewing())
        m_gesture = Gesture::None;
    if (m_gesture == Gesture::None) {
        m_handle = handleAt(pointer);
        return;
    }
    const Point by{pointer.at.x - m_start.x, pointer.at.y - m_start.y};
    if (!m_moved && std::hypot(by.x, by.y) <= pointer.reach() / 2)
        return;
    if (!std::exchange(m_moved, true) && m_gesture == Gesture::Pieces)
        takeTheLoadAlong();
    if (m_gesture == Gesture::Pieces) {
        const Point snap = snapOffset(boundsOf(m_dragged).moved(by.x, by.y), m_others, pointer.reach());
        std::vector<Piece> moved = m_dragged;
        translate(moved, by.x + snap.x, by.y + snap.y);
        preview(moved);
    } else if (m_gesture == Gesture::Handle) {
        dragHandle(pointer);
    } else if (m_gesture == Gesture::Slingshot) {
        Level level = m_before;
        level.slingshot.x = tidy(level.slingshot.x + by.x);
        level.slingshot.y = tidy(std::max(Slingshot().y, level.slingshot.y + by.y));
        m_desk.current().previewLevel(std::move(level), {});
    } else {
        dragBand(pointer.at);
    }
}

void SelectTool::dragHandle(const Pointer& pointer) {
    constexpr double kAngleStep = 15;
    const Point at = pointer.at;
    if (!m_handle->turns()) {
        const Point snap = snapOffset({at.x, at.y, at.x, at.y}, m_others, pointer.reach());
        preview({resized(m_dragged.front(), *m_handle, {at.x + snap.x, at.y + snap.y})});
        return;
    }
    const Point middle = boundsOf(m_dragged).centre();
    m_turn = std::remainder(qRadiansToDegrees(std::atan2(at.y - middle.y, at.x - middle.x)) - 90, 360);
    m_turn -= std::remainder(m_turn + (m_dragged.size() == 1 ? m_dragged.front().rotation : 0),
                             pointer.reach() > 0 ? kAngleStep : 0.5);
    std::vector<Piece> turned = m_dragged;
    rotateTogether(turned, m_turn);
    preview(turned);
}

void SelectTool::dragBand(Point to) {
    m_band = boundsOf(Polygon{m_start, to});
    Selection selection = m_selectedBefore;
    for (std::size_t i = 0; i < m_before.pieces.size(); ++i) {
        // Ground is taken only whole, or a band around a structure would always take its hill.
        const Box box = boundsOf(m_before.pieces[i]);
        const bool ground = m_before.pieces[i].kind() == PieceKind::Platform;
        if (ground ? box.left > m_band.left && box.right < m_band.right && box.top < m_band.top &&
                         box.centre().y > m_band.bottom
                   : box.overlaps(m_band))
            selection.insert(i);
    }
    m_banded = withGroups(std::move(selection), m_before.pieces);
    m_desk.current().select(m_banded);
}

void SelectTool::preview(const std::vector<Piece>& changed) {
    Level level = m_before;
    auto piece = changed.begin();
    for (const std::size_t index : m_selectedBefore)
        level.pieces[index] = *piece++;
    m_desk.current().previewLevel(std::move(level), m_selectedBefore);
}

void SelectTool::release(const Pointer& /*pointer*/) {
    const Gesture gesture = std::exchange(m_gesture, Gesture::None);
    if (gesture != Gesture::None && m_desk.current().previewing())
        m_desk.current().finishEdit(gesture != Gesture::Handle ? Tr::tr("Move")
                                    : m_handle->turns()        ? Tr::tr("Rotate")
                                                               : Tr::tr("Resize"));
}

Box SelectTool::region() const {
    const LevelDocument& document = m_desk.current();
    Box box = structureBounds(document.selectedPieces());
    if (document.selection() == m_banded)
        box.include(m_band);
    return box;
}

void SelectTool::paintOver(QPainter& painter) const {
    const double pixel = 1 / painter.transform().m11();
    painter.setPen(QPen(kChosenColour, 0, m_gesture == Gesture::Band ? Qt::SolidLine : Qt::DashLine));
    painter.setBrush(m_gesture == Gesture::Band ? QBrush(QColor(0x20, 0x70, 0xE0, 40)) : Qt::NoBrush);
    if (!m_band.empty() && m_desk.current().selection() == m_banded &&
        (m_gesture == Gesture::Band || !m_banded.empty()))
        painter.drawRect(toQRect(m_band));
    if (m_gesture == Gesture::Band || (m_gesture == Gesture::Pieces && m_moved))
        return;
    const std::vector<Piece> selected = m_desk.current().selectedPieces();
    painter.setPen(QPen(kChosenColour, 1.5 * pixel));
    painter.setBrush(Qt::white);
    const double radius = kHandleRadius * pixel;
    for (const Handle& handle : handlesOf(selected, pixel)) {
        if (!handle.turns()) {
            painter.drawRect(QRectF(handle.at.x - radius, handle.at.y - radius, 2 * radius, 2 * radius));
            continue;
        }
        painter.drawLine(QLineF(handle.at.x, handle.at.y, handle.at.x, boundsOf(selected).top));
        painter.drawEllipse(QPointF(handle.at.x, handle.at.y), radius, radius);
        if (m_gesture == Gesture::Handle && m_turn != 0)
            paintLabel(painter, {handle.at.x, handle.at.y + 2 * radius}, QString("%1°").arg(m_turn, 0, 'g', 4),
                       kChosenColour);
    }
}

} // namespace cairn::ui
