#pragma once

#include "birds/level/level.h"

#include <QPixmap>
#include <QTransform>

class QPainter;

namespace cairn::ui {

/// The scenery and the pieces that do not move, drawn once. When pieces change, only their part of it is drawn again.
class Backdrop {
public:
    struct Look {
        /// Each pinned piece gets its mark.
        bool pins = false;
        bool asInGame = false;
        bool operator==(const Look&) const = default;
    };

    /// `view` is from game units to a widget of that size.
    void paint(QPainter& painter, const QTransform& view, QSize size, std::vector<Piece> pieces, Look look);

private:
    void draw(const QRect& area);

    QPixmap m_picture;
    QTransform m_view;
    std::vector<Piece> m_pieces;
    Look m_look;
};

/// The mark of a pinned piece. The painter is in game units.
void paintPin(QPainter& painter, const Piece& piece);

} // namespace cairn::ui
