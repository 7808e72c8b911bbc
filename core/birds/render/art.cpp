#include "birds/render/art.h"

#include "birds/level/foreign.h"
#include "birds/level/terrain.h"

#include "birds/level/stage.h"
#include <QPainterPath>
#include <cmath>

namespace cairn {
namespace {

constexpr double kLine = 0.018;
constexpr QColor kSoil(0x8A, 0x6C, 0x50);
constexpr QColor kGrass(0x6F, 0xA8, 0x48);
/// Below this many pixels a game unit, grain and cracks would be a blur.
constexpr double kDetailScale = 18;

QPen pen(const QColor& colour, double width = kLine) {
    return {colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin};
}

void disc(QPainter& painter, const QColor& colour, QPointF centre, double radiusX, double radiusY) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawEllipse(centre, radiusX, radiusY);
}

void paintGrain(QPainter& painter, const QRectF& face) {
    painter.setPen(pen(QColor(0xB0, 0x72, 0x2C), 0.012));
    const int lines = std::max(2, static_cast<int>(face.height() / 0.1));
    for (int line = 0; line < lines; ++line) {
        const double y = face.top() + face.height() * (line + 0.5) / lines;
        const double gap = face.left() + face.width() * (line % 2 == 0 ? 0.62 : 0.25);
        painter.drawLine(QLineF(face.left(), y, gap, y));
        painter.drawLine(QLineF(gap + face.width() * 0.12, y, face.right(), y));
    }
}

void paintPits(QPainter& painter, const QRectF& face) {
    const int pits = 2 + static_cast<int>(face.width() * face.height() * 34);
    for (int pit = 0; pit < pits; ++pit) {
        // A low-discrepancy sequence: scattered, yet never in clumps.
        const QPointF at(face.left() + face.width() * std::fmod(0.3 + pit * 0.7549, 1),
                         face.top() + face.height() * std::fmod(0.2 + pit * 0.5698, 1));
        const double radius = pit % 3 == 0 ? 0.026 : 0.016;
        disc(painter, pit % 2 == 0 ? QColor(0x6C, 0x72, 0x7C) : QColor(0xB4, 0xB9, 0xC1), at, radius, radius);
    }
}

void paintGlints(QPainter& painter, const QRectF& face) {
    const double rise = std::min(face.height(), 0.3);
    const int glints = std::max(1, static_cast<int>(face.width() / 0.5));
    for (int glint = 0; glint < glints; ++glint) {
        const QPointF middle(face.left() + face.width() * (glint + 0.42) / glints, face.center().y());
        const QPointF half(std::min(rise, face.width()) * 0.3, rise * 0.42);
        painter.setPen(pen(QColor(255, 255, 255, 220), 0.03));
        painter.drawLine(middle - half, middle + half);
        painter.setPen(pen(QColor(255, 255, 255, 190), 0.014));
        painter.drawLine(middle - half / 2 + QPointF(0.06, 0), middle + half / 2 + QPointF(0.06, 0));
    }
}

void paintBlock(QPainter& painter, const Piece& piece) {
    struct Look {
        QColor fill;
        QColor edge;
        void (*texture)(QPainter&, const QRectF&);
    };
    static const std::array<Look, kMaterialCount> looks = {
        {{QColor(0xDE, 0xA4, 0x56), QColor(0x6E, 0x42, 0x16), paintGrain},
         {QColor(0x8F, 0x95, 0x9F), QColor(0x3A, 0x3F, 0x48), paintPits},
         {QColor(0x94, 0xD6, 0xF5), QColor(0x2F, 0x7F, 0xB2), paintGlints}}};
    const Look& look = looks[piece.material == Material::None ? 0 : static_cast<std::size_t>(piece.material)];
    const PieceInfo& info = piece.info();
    painter.setPen(pen(look.edge));
    painter.setBrush(look.fill);
    const QRectF bounds = toQRect(info.bounds);
    const bool round = isCircle(piece.type);
    if (round)
        painter.drawEllipse(bounds);
    else
        painter.drawPolygon(toQPolygon(info.outline));
    const double inset = info.rectangular() ? 0.04 : bounds.width() * 0.22;
    QRectF face = bounds.adjusted(inset, inset, -inset, -inset);
    if (piece.type == PieceType::Triangle)
        face = {-0.35, -0.35, 0.33, 0.33};
    if (piece.type == PieceType::TriangleHole)
        face = {-0.34, -0.38, 0.68, 0.1};
    if (std::sqrt(std::abs(painter.transform().determinant())) > kDetailScale)
        look.texture(painter, face);
    painter.setPen(pen(look.edge));
    painter.setBrush(look.fill.darker(135));
    if (piece.type == PieceType::SquareHole)
        painter.drawRect(QRectF(-0.2, -0.2, 0.4, 0.4));
    if (piece.type == PieceType::TriangleHole)
        painter.drawPolygon(QPolygonF({{-0.18, -0.22}, {0.18, -0.22}, {0, 0.1}}));
}

/// Around the origin, for a body of radius 1.
void paintEyes(QPainter& painter, double left, double right, double y) {
    for (const double x : {left, right}) {
        disc(painter, Qt::white, {x, y}, 0.22, 0.22);
        disc(painter, QColor(0x20, 0x24, 0x28), {x + 0.04, y}, 0.1, 0.1);
    }
}

void paintPig(QPainter& painter, const Piece& piece) {
    const QRectF bounds = toQRect(piece.info().bounds);
    painter.translate(bounds.center());
    painter.scale(bounds.width() / 2, bounds.height() / 2);
    const QPen edge = pen(QColor(0x25, 0x66, 0x1C), 0.08);
    painter.setPen(edge);
    painter.setBrush(QColor(0x72, 0xCC, 0x48));
    for (const double side : {-1.0, 1.0})
        painter.drawPolygon(QPolygonF({{side * 0.25, 0.7}, {side * 0.78, 1}, {side * 0.82, 0.3}}));
    painter.drawEllipse(QPointF(0, -0.08), 0.98, 0.9);
    painter.setBrush(QColor(0xA6, 0xE8, 0x74));
    painter.drawEllipse(QPointF(0, -0.3), 0.42, 0.3);
    for (const double x : {-0.16, 0.16})
        disc(painter, edge.color(), {x, -0.3}, 0.07, 0.11);
    paintEyes(painter, -0.45, 0.45, 0.22);
}

void paintTnt(QPainter& painter) {
    painter.setPen(pen(QColor(0x5C, 0x14, 0x10)));
    painter.setBrush(QColor(0xD2, 0x3C, 0x2E));
    painter.drawRect(toQRect(infoOf(PieceType::Tnt).bounds));
    painter.setBrush(QColor(0xFB, 0xEC, 0xC4));
    painter.drawRect(QRectF(-0.33, -0.15, 0.66, 0.3));
    painter.setPen(pen(QColor(0x30, 0x14, 0x10), 0.04));
    for (const double x : {-0.2, 0.2}) {
        painter.drawLine(QLineF(x - 0.065, 0.08, x + 0.065, 0.08));
        painter.drawLine(QLineF(x, 0.08, x, -0.08));
    }
    painter.drawPolyline(QPolygonF({{-0.06, -0.08}, {-0.06, 0.08}, {0.06, -0.08}, {0.06, 0.08}}));
}

void paintCobbles(QPainter& painter, const Piece& platform) {
    /// Left, bottom, width and height in a square of 1.
    static constexpr std::array<QRectF, 8> kCobbles{{{0, 0, 0.4, 0.34},
                                                     {0.4, 0, 0.33, 0.3},
                                                     {0.73, 0, 0.27, 0.38},
                                                     {0, 0.34, 0.28, 0.34},
                                                     {0.28, 0.32, 0.45, 0.36},
                                                     {0.73, 0.38, 0.27, 0.3},
                                                     {0, 0.68, 0.52, 0.32},
                                                     {0.52, 0.68, 0.48, 0.32}}};
    const double side = platform.info().bounds.width();
    painter.save();
    painter.translate(platform.x, platform.y);
    painter.rotate(platform.rotation);
    painter.scale(side * std::abs(platform.scaleX), side * std::abs(platform.scaleY));
    painter.translate(-0.5, -0.5);
    painter.fillRect(QRectF(0, 0, 1, 1), QColor(0x55, 0x49, 0x3F));
    painter.setPen(Qt::NoPen);
    for (int shade = 0; const QRectF& cobble : kCobbles) {
        painter.setBrush(QColor(0x8C, 0x7C, 0x6A).lighter(92 + 7 * (shade++ * 3 % 4)));
        painter.drawRoundedRect(cobble.adjusted(0.012, 0.012, -0.012, -0.012), 0.07, 0.07);
    }
    painter.restore();
}

/// `paintPlatforms` is clipped at `floor`, since what reaches under the ground is part of it.
template <class Paint>
void paintOnPlatforms(QPainter& painter, const std::vector<Piece>& pieces, double floor, Paint paintPlatforms) {
    if (countOf(pieces, PieceKind::Platform) > 0) {
        painter.save();
        painter.setClipRect(toQRect({-kMaxMagnitude, floor, kMaxMagnitude, kMaxMagnitude}) &
                                painter.transform().inverted().mapRect(QRectF(painter.viewport())),
                            Qt::IntersectClip);
        paintPlatforms();
        painter.restore();
    }
    for (const Piece& piece : pieces)
        if (piece.kind() != PieceKind::Platform)
            paintPiece(painter, piece);
}

void paintGround(QPainter& painter, const std::vector<Piece>& pieces) {
    constexpr double kTurf = 0.13;
    std::vector<QPolygonF> shapes;
    for (const Piece& piece : pieces) {
        if (piece.kind() != PieceKind::Platform)
            continue;
        // What stands level on the ground grows out of it, through its turf.
        for (QPointF& corner : shapes.emplace_back(toQPolygon(outlineOf(piece))))
            if (std::abs(corner.y() - kGroundY) < 0.02 && !isTilted(piece))
                corner.setY(kGroundY - 2 * kTurf);
    }
    // All outlines go under all fills, so that only the outer ones show.
    for (const QPen& edge : {pen(QColor(0x5A, 0x44, 0x30), 4 * kLine), pen(kSoil, kLine)}) {
        painter.setPen(edge);
        painter.setBrush(kSoil);
        for (const QPolygonF& shape : shapes)
            painter.drawPolygon(shape);
    }
    painter.setPen(pen(kGrass, 2 * kLine));
    painter.setBrush(kGrass);
    for (const auto& [from, to] : openTopsOf(pieces))
        painter.drawPolygon(
            QPolygonF({{from.x, from.y}, {to.x, to.y}, {to.x, to.y - kTurf}, {from.x, from.y - kTurf}}));
}

} // namespace

QPolygonF toQPolygon(const Polygon& polygon) {
    QPolygonF points;
    for (const Point corner : polygon)
        points.append({corner.x, corner.y});
    return points;
}

void paintShape(QPainter& painter, const Piece& piece) {
    painter.save();
    if (piece.kind() == PieceKind::Block)
        paintBlock(painter, piece);
    else if (piece.kind() == PieceKind::Pig)
        paintPig(painter, piece);
    else if (piece.kind() == PieceKind::Tnt)
        paintTnt(painter);
    else
        paintGround(painter, {{piece.type, piece.material, 0, 0, 0, piece.scaleX, piece.scaleY}});
    painter.restore();
}

void paintPieces(QPainter& painter, const std::vector<Piece>& pieces) {
    paintOnPlatforms(painter, pieces, kGroundY - 0.15, [&] { paintGround(painter, pieces); });
}

void paintPiecesAsInGame(QPainter& painter, const std::vector<Piece>& pieces) {
    paintOnPlatforms(painter, pieces, kGroundY, [&] {
        for (const Piece& piece : pieces)
            if (piece.kind() == PieceKind::Platform)
                paintCobbles(painter, piece);
    });
}

void paintOpeningView(QPainter& painter, const Level& level) {
    QPen line(QColor(0x2F, 0x4F, 0x7F, 170), 1.5, Qt::DashLine);
    line.setCosmetic(true);
    painter.setPen(line);
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(toQRect(openingViewOf(level)));
}

void paintPiece(QPainter& painter, const Piece& piece) {
    if (piece.kind() == PieceKind::Platform) {
        paintGround(painter, {piece});
        return;
    }
    const QTransform before = painter.transform();
    painter.translate(piece.x, piece.y);
    painter.rotate(piece.rotation);
    paintShape(painter, piece);
    painter.setTransform(before);
}

void paintBird(QPainter& painter, BirdType type, Point centre, double rotation) {
    static const std::array<QColor, 5> plumage = {QColor(0xD8, 0x3A, 0x34), QColor(0x4A, 0x90, 0xDC),
                                                  QColor(0xF4, 0xCC, 0x30), QColor(0x34, 0x36, 0x3E),
                                                  QColor(0xF6, 0xF2, 0xE6)};
    const QColor colour = plumage[static_cast<std::size_t>(type)];
    painter.save();
    painter.translate(centre.x, centre.y);
    painter.rotate(rotation);
    painter.scale(infoOf(type).width / 2, infoOf(type).height / 2);
    painter.setPen(pen(colour.darker(220), 0.08));
    painter.setBrush(colour);
    painter.drawPolygon(QPolygonF({{-0.7, 0}, {-1.35, 0.45}, {-1.25, -0.2}}));
    if (type == BirdType::Yellow)
        painter.drawPolygon(QPolygonF({{-1, -0.95}, {1, -0.95}, {0.55, 0.45}, {0, 1}, {-0.55, 0.45}}));
    else
        painter.drawEllipse(QPointF(), 1, 1);
    painter.setBrush(QColor(0xF5, 0x96, 0x1E));
    painter.drawPolygon(QPolygonF({{0.35, 0}, {1.25, -0.22}, {0.35, -0.48}}));
    paintEyes(painter, 0.05, 0.5, 0.25);
    painter.restore();
}

void paintEgg(QPainter& painter, Point centre) {
    painter.setPen(pen(QColor(0x80, 0x78, 0x60)));
    painter.setBrush(QColor(0xFF, 0xFA, 0xE8));
    painter.drawEllipse(QPointF(centre.x, centre.y), 0.225, 0.29);
}

void paintSlingshot(QPainter& painter, const Slingshot& slingshot) {
    const QPointF fork(slingshot.x - 0.15, slingshot.y + 0.15);
    for (const QPen& stroke : {pen(QColor(0x4A, 0x2A, 0x12), 0.17), pen(QColor(0x9A, 0x62, 0x2E), 0.12)}) {
        painter.setPen(stroke);
        painter.drawLine(fork, fork - QPointF(0, 1.1));
        for (const double side : {-1.0, 1.0})
            painter.drawPolyline(
                QPolygonF({fork, fork + QPointF(side * 0.24, 0.28), fork + QPointF(side * 0.29, 0.75)}));
    }
}

void paintWaitingBirds(QPainter& painter, const Level& level, std::size_t first) {
    for (std::size_t i = first; i < level.birds.size(); ++i) {
        const BirdInfo& bird = infoOf(level.birds[i].type);
        paintBird(painter, bird.type,
                  {queueX(level, i),
                   i == 0 ? level.slingshot.y + 0.8 : std::max(kGroundY, level.slingshot.y - 1) + bird.height / 2});
    }
}

void paintScenery(QPainter& painter, const QRectF& area) {
    QLinearGradient sky(0, kGroundY, 0, 9);
    sky.setColorAt(0, QColor(0xFB, 0xF8, 0xEC));
    sky.setColorAt(1, QColor(0xD5, 0xE6, 0xF0));
    painter.fillRect(area, sky);
    constexpr int kSegments = 96;
    QPolygonF hills;
    hills << QPointF(area.right(), kGroundY) << QPointF(area.left(), kGroundY);
    for (int i = 0; i <= kSegments; ++i) {
        const double x = area.left() + area.width() * i / kSegments;
        hills.append({x, kGroundY + 0.9 + 0.45 * std::sin(x * 0.45) + 0.2 * std::sin(x * 1.1 + 2)});
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(0xE9, 0xEF, 0xDB));
    painter.drawPolygon(hills);
    if (area.top() < kGroundY) {
        painter.fillRect(QRectF(QPointF(area.left(), area.top()), QPointF(area.right(), kGroundY)), kSoil);
        painter.fillRect(QRectF(area.left(), kGroundY - 0.14, area.width(), 0.14), kGrass);
    }
}

void paintPlaceholders(QPainter& painter, const Level& level) {
    const QColor violet(0x8C, 0x30, 0xB8);
    QPainterPath mark({-0.08, 0.08});
    mark.cubicTo({-0.08, 0.2}, {0.1, 0.2}, {0.08, 0.07});
    mark.cubicTo({0.07, 0.02}, {0, 0.02}, {0, -0.05});
    mark.addEllipse({0, -0.14}, 0.005, 0.005);
    for (const Point place : placeholdersOf(level)) {
        painter.save();
        painter.translate(place.x, place.y);
        painter.setPen(QPen(violet, 0.03, Qt::DashLine));
        painter.setBrush(QColor(255, 255, 255, 150));
        painter.drawRect(QRectF(-0.25, -0.25, 0.5, 0.5));
        painter.strokePath(mark, QPen(violet, 0.05, Qt::SolidLine, Qt::RoundCap));
        painter.restore();
    }
}

} // namespace cairn
