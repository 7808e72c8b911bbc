#include "birds/canvas/backdrop.h"

#include "birds/render/art.h"

#include <QPainter>

namespace cairn::ui {
namespace {

bool looksAlike(const Piece& a, const Piece& b) {
    return a == b && a.fork == b.fork && (a.hold == Hold::Pinned) == (b.hold == Hold::Pinned);
}

/// Around all that is in only one of them. Edits keep the order of what stays, so one pass finds that.
Box differenceOf(const std::vector<Piece>& before, const std::vector<Piece>& after) {
    Box box;
    auto next = after.begin();
    for (const Piece& piece : before) {
        constexpr long kLookAhead = 64;
        const auto end = next + std::min(kLookAhead, after.end() - next);
        const auto found = std::find_if(next, end, [&](const Piece& other) { return looksAlike(piece, other); });
        if (found == end) {
            box.include(boundsOf(piece));
            continue;
        }
        box.include(boundsOf(std::vector(next, found)));
        next = found + 1;
    }
    box.include(boundsOf(std::vector(next, after.end())));
    return box;
}

} // namespace

void paintPin(QPainter& painter, const Piece& piece) {
    const double radius = std::min(0.075, 3.4 / painter.transform().m11());
    const Box box = boundsOf(piece);
    // Beside a pig's face, and not on it.
    const Point shift = piece.type == PieceType::Triangle  ? rotated({-0.14, -0.14}, piece.rotation)
                        : piece.kind() == PieceKind::Block ? Point()
                                                           : Point{box.width() / 2 - 0.03, 0.06 - box.height() / 2};
    const QPointF at(piece.x + shift.x, piece.y + shift.y);
    painter.setPen(QPen(Qt::white, radius / 2));
    painter.setBrush(QColor(0x28, 0x3C, 0x8C));
    painter.drawEllipse(at, radius, radius);
}

void Backdrop::paint(QPainter& painter, const QTransform& view, QSize size, std::vector<Piece> pieces, Look look) {
    const double ratio = painter.device()->devicePixelRatioF();
    const bool whole = m_picture.size() != size * ratio || m_view != view || m_look != look;
    const Box changed = whole ? Box() : differenceOf(m_pieces, pieces);
    m_pieces = std::move(pieces);
    m_view = view;
    m_look = look;
    if (whole) {
        m_picture = QPixmap(size * ratio);
        m_picture.setDevicePixelRatio(ratio);
        draw({{}, size});
    } else if (!changed.empty()) {
        draw(view.mapRect(toQRect(changed.grown(0.3))).intersected(QRectF({}, size)).toAlignedRect());
    }
    painter.drawPixmap(0, 0, m_picture);
}

void Backdrop::draw(const QRect& area) {
    QPainter painter(&m_picture);
    painter.setClipRect(area);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setTransform(m_view);
    const QTransform back = m_view.inverted();
    paintScenery(painter, back.mapRect(QRectF(QPointF(), m_picture.deviceIndependentSize()).adjusted(-2, -2, 2, 2)));
    const QRectF visible = back.mapRect(QRectF(area)).adjusted(-0.3, -0.3, 0.3, 0.3);
    std::vector<Piece> shown;
    std::ranges::copy_if(m_pieces, std::back_inserter(shown),
                         [&](const Piece& piece) { return visible.intersects(toQRect(boundsOf(piece))); });
    (m_look.asInGame ? paintPiecesAsInGame : paintPieces)(painter, shown);
    for (const Piece& piece : shown)
        if (m_look.pins && piece.hold == Hold::Pinned && piece.kind() != PieceKind::Platform)
            paintPin(painter, piece);
}

} // namespace cairn::ui
