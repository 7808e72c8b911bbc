#include "birds/paint/example.h"

#include "birds/decode/repaint.h"
#include "birds/drawing/strokes.h"
#include "birds/level/xml.h"
#include "birds/paint/brush.h"
#include "widgets/tr.h"
#include <QFile>

namespace cairn::ui {

namespace {

GameProject paintedGate() {
    constexpr double kExampleCell = 3 * kPixelSize;
    GameProject project;
    // In cells from the middle of its foot, and mirrored.
    const auto paint = [&](Ink ink, const QPolygonF& shape) {
        for (const double side : {-kExampleCell, kExampleCell}) {
            QPainterPath area;
            area.addPolygon(QTransform(side, 0, 0, kExampleCell, kLatticeOrigin.x, kGroundY).map(shape));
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
    project.provenance.label = Tr::tr("A painted gate").toStdString();
    return project;
}

} // namespace

std::vector<GameProject> exampleProjects() {
    std::vector<GameProject> projects{paintedGate()};
    for (const auto& [name, label] : {std::pair{"weak-leg", Tr::tr("A weak leg")},
                                      {"tnt-chain", Tr::tr("A chain of TNT")},
                                      {"dash", Tr::tr("A boarded tunnel")}}) {
        QFile file(QString(":/examples/%1.xml").arg(name));
        if (!file.open(QIODevice::ReadOnly))
            throw std::logic_error("an example is missing");
        projects.push_back(GameProject::of(parseLevel(file.readAll().toStdString(), name)));
        projects.back().provenance.label = label.toStdString();
    }
    return projects;
}

} // namespace cairn::ui
