#pragma once

#include "birds/level/level.h"

#include <QPixmap>
#include <QTransform>

class QPainter;

namespace cairn::ui {

/// The scenery and the pieces that do not move, drawn once. When pieces change, only their part of it is drawn again.
class Backdrop {
public:
    /// `view` is from game units to a widget of that size. With `pins`, each pinned piece gets its mark.
    void paint(QPainter& painter, const QTransform& view, QSize size, std::vector<Piece> pieces, bool pins);

private:
    void draw(const QRect& area);

    QPixmap m_picture;
    QTransform m_view;
    std::vector<Piece> m_pieces;
    bool m_pins = false;
};

/// The mark of a pinned piece. The painter is in game units.
void paintPin(QPainter& painter, const Piece& piece);

} // namespace cairn::ui
