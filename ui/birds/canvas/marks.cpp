#include "birds/canvas/marks.h"

#include "birds/analysis/pictures.h"
#include "birds/canvas/hills.h"
#include "birds/decode/repaint.h"
#include "birds/drawing/strokes.h"
#include "birds/render/art.h"
#include "widgets/qt_text.h"

#include <QPainter>

namespace cairn::ui {
namespace {

constexpr std::size_t kMostPlatformsInAShape = 80;
constexpr QColor kFallsColour(0xE0, 0x20, 0x30);
constexpr QColor kWarningColour(0xE8, 0x80, 0x00);
constexpr QColor kLostColour(0xB0, 0x20, 0x98);

/// Deeper than the blocks' own colours, so that ink shows over them.
const QList<QRgb> kInkTints{qRgba(0, 0, 0, 0),      qRgb(0xC0, 0x70, 0x10), qRgb(0x48, 0x4E, 0x60),
                            qRgb(0x28, 0xA0, 0xE8), qRgb(0x38, 0xA8, 0x20), qRgb(0xD0, 0x28, 0x20),
                            qRgb(0x6B, 0x4E, 0x38)};

void markBlast(QPainter& painter, const Piece& tnt) {
    painter.setPen(screenPen(kWarningColour, 1.5, Qt::DashLine));
    painter.setBrush(QColor(255, 150, 30, 36));
    painter.drawEllipse(QPointF(tnt.x, tnt.y), tnt.rules().tnt.radius, tnt.rules().tnt.radius);
}

/// Hatched, so that they are not taken for something that was painted.
void markProps(QPainter& painter, const LevelDocument& document) {
    const Drawing& strokes = document.project().birds().strokes;
    QBrush hatching(QColor(255, 255, 255, 190), Qt::BDiagPattern);
    hatching.setTransform(painter.transform().inverted());
    painter.setPen(Qt::NoPen);
    painter.setBrush(hatching);
    for (const Piece& piece : document.level().pieces)
        if (piece.hold == Hold::Painted && piece.kind() == PieceKind::Block && isPropUnder(strokes, piece))
            painter.drawPolygon(toQPolygon(outlineOf(piece)));
}

} // namespace

QColor colourOfInk(std::uint8_t ink) {
    return kInkTints.at(ink);
}

void paintLostParts(QPainter& painter, const std::vector<LostPart>& lost) {
    painter.setPen(screenPen(kLostColour, 2, Qt::DashLine));
    painter.setBrush(QColor(kLostColour.red(), kLostColour.green(), kLostColour.blue(), 40));
    for (const LostPart& part : lost)
        painter.drawRect(toQRect(part.box.grown(0.08)));
    // One label for each reason, or they would cover each other.
    std::set<LostPart::Reason> told;
    for (const LostPart& part : lost)
        if (told.insert(part.reason).second)
            paintLabel(painter, {part.box.centre().x, part.box.top + 0.15},
                       Tr::tr("Not built: %1").arg(toQt(explain(part.reason))), kLostColour);
}

QImage pictureOfInks(const Labels& inks) {
    QImage picture = QImage(inks.values.data(), inks.width, inks.height, inks.width, QImage::Format_Indexed8).copy();
    picture.setColorTable(kInkTints);
    return picture.convertToFormat(QImage::Format_ARGB32_Premultiplied).transformed(QTransform::fromScale(1, -1));
}

void paintInks(QPainter& painter, const Drawing& drawing, const QImage& picture, double opacity) {
    painter.setOpacity(opacity);
    painter.drawImage(toQRect(extentOf(drawing)), picture);
    painter.setOpacity(1);
}

void paintMarks(QPainter& painter, const LevelDocument& document) {
    const std::vector<Piece>& pieces = document.level().pieces;
    if (!document.state().pending)
        markProps(painter, document);
    if (const std::optional<Outcome>& outcome = document.outcome()) {
        for (const std::size_t index : outcome->overlapping)
            outline(painter, pieces[index], kWarningColour, 60, Qt::DotLine);
        for (const auto* falling : {&outcome->moved, &outcome->lost})
            for (const std::size_t index : *falling)
                outline(painter, pieces[index], outcome->settles() ? kWarningColour : kFallsColour, 80);
    }
    for (const Pitfall& pitfall : document.pitfalls())
        for (const std::size_t index : pitfall.pieces)
            outline(painter, pieces[index], kWarningColour, 0, Qt::DashLine);
    for (const Change& change : document.state().repairs) {
        if (change.before)
            outline(painter, *change.before, change.after ? QColor(0x70, 0x70, 0x80, 150) : kFallsColour, 0,
                    Qt::DotLine);
        if (change.after)
            outline(painter, *change.after, change.before ? QColor(0x90, 0x40, 0xD0) : QColor(0x10, 0xA0, 0x40), 30);
    }
    paintReach(painter, document.level().slingshot);
    std::vector<Piece> ground = document.selectedPieces();
    std::erase_if(ground, [](const Piece& piece) { return piece.kind() != PieceKind::Platform; });
    // A hill is shown as one shape, unless that would slow a drag down.
    const bool asHill = ground.size() > 1 && ground.size() < kMostPlatformsInAShape;
    painter.setPen(screenPen(kChosenColour, 2));
    painter.setBrush(Qt::NoBrush);
    for (const Polygon& line : asHill ? outlinesAround(ground) : std::vector<Polygon>())
        painter.drawPolygon(toQPolygon(line));
    for (const std::size_t index : document.selection()) {
        if (!asHill || pieces[index].kind() != PieceKind::Platform)
            outline(painter, pieces[index], kChosenColour, 50);
        if (pieces[index].kind() == PieceKind::Tnt)
            markBlast(painter, pieces[index]);
    }
    if (!document.state().pending)
        paintLostParts(painter, document.state().lost);
}

void paintCameraRange(QPainter& painter, const Level& level) {
    const QRectF visible = painter.transform().inverted().mapRect(QRectF(painter.window()));
    for (const double side : {-1.0, 1.0}) {
        const double edge = side * level.camera.maxWidth / 2;
        const QRectF beyond =
            QRectF(QPointF(edge, visible.top()), QPointF(side * kMaxMagnitude, visible.bottom())).normalized() &
            visible;
        if (beyond.isEmpty())
            continue;
        painter.fillRect(beyond, QColor(0x30, 0x38, 0x50, 45));
        painter.setPen(screenPen(QColor(0x50, 0x58, 0x70), 1, Qt::DashLine));
        painter.drawLine(QLineF(edge, visible.top(), edge, visible.bottom()));
        paintLabel(painter, {edge, visible.bottom()}, Tr::tr("The camera's limit"), QColor(0x50, 0x58, 0x70, 200));
    }
}

Interval overviewRangeOf(const Level& level) {
    const double reach = std::max(std::abs(level.camera.maxWidth) / 2, std::abs(level.slingshot.x)) * 1.12 + 0.5;
    return {-reach, reach};
}

void paintOverview(QPainter& painter, const QRectF& strip, const Level& level, Interval inView) {
    const Interval range = overviewRangeOf(level);
    const auto xOf = [&](double x) {
        return strip.left() + (x - range.left) / (range.right - range.left) * strip.width();
    };
    const auto between = [&](double left, double right) {
        return QRectF(QPointF(xOf(left), strip.top()), QPointF(xOf(right), strip.bottom())) & strip;
    };
    painter.setPen(QPen(QColor(0x50, 0x58, 0x70), 1));
    painter.setBrush(QColor(0xEC, 0xF2, 0xF6));
    painter.drawRoundedRect(strip.adjusted(-2, -2, 2, 2), 4, 4);
    painter.fillRect(strip.adjusted(0, strip.height() - 2, 0, 0), QColor(0x6F, 0xA8, 0x48));
    painter.save();
    painter.setClipRect(strip);
    const double scale = xOf(1) - xOf(0);
    painter.setTransform({scale, 0, 0, -scale, xOf(0), strip.bottom() - 2 + kGroundY * scale});
    painter.setPen(Qt::NoPen);
    for (const Piece& piece : level.pieces) {
        painter.setBrush(piece.kind() == PieceKind::Pig        ? QColor(0x30, 0xA0, 0x20)
                         : piece.kind() == PieceKind::Platform ? QColor(0x8A, 0x6C, 0x50)
                                                               : QColor(0x58, 0x60, 0x70));
        painter.drawPolygon(toQPolygon(outlineOf(piece)));
    }
    paintSlingshot(painter, level.slingshot);
    painter.restore();
    painter.setPen(QPen(kChosenColour, 1.5));
    painter.setBrush(QColor(0x20, 0x70, 0xE0, 24));
    painter.drawRect(between(inView.left, inView.right));
}

} // namespace cairn::ui
