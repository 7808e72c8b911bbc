#include "birds/paint/example.h"

#include "birds/decode/repaint.h"
#include "birds/drawing/strokes.h"
#include "birds/paint/brush.h"

namespace cairn::ui {

GameProject exampleProject() {
    constexpr double kCell = 3 * kPixelSize;
    GameProject project;
    // In cells from the middle of its foot, and mirrored.
    const auto paint = [&](Ink ink, const QPolygonF& shape) {
        for (const double side : {-kCell, kCell}) {
            QPainterPath area;
            area.addPolygon(QTransform(side, 0, 0, kCell, kLatticeOrigin.x, kGroundY).map(shape));
            overlay(project.birds().strokes, marksOf(area, ink));
        }
    };
    paint(StoneInk, QRectF(4, 0, 4, 8));
    paint(StoneInk, QRectF(0, 8, 9, 1));
    paint(StoneInk, QRectF(7, 9, 2, 2));
    paint(WoodInk, QRectF(3, 9, 1, 4));
    paint(WoodInk, QRectF(0, 13, 5, 1));
    paint(WoodInk, QPolygonF({{0, 14}, {4, 14}, {0, 18}}));
    paint(PigInk, QRectF(0, 0, 1.1, 2.2));
    paint(PigInk, QRectF(0, 9, 1.1, 2.2));
    project.birds().level =
        levelOf(repaint({}, project.birds().strokes, {extentOf(project.birds().strokes)}, {}, Effort::Quick).pieces);
    project.provenance.label = "Example";
    return project;
}

} // namespace cairn::ui
