#pragma once

#include "birds/level/level.h"

#include <QPainter>

/// Cairn's vector art. The painter is in game units, with y upward.
namespace cairn {

/// Around the origin, unturned.
void paintShape(QPainter& painter, const Piece& piece);
/// Where it stands.
void paintPiece(QPainter& painter, const Piece& piece);
/// The platforms first, as one piece of ground.
void paintPieces(QPainter& painter, const std::vector<Piece>& pieces);
/// As the game does: one square of cobbles stretched over each platform.
void paintPiecesAsInGame(QPainter& painter, const std::vector<Piece>& pieces);
/// A frame around what the player sees first.
void paintOpeningView(QPainter& painter, const Level& level);
void paintBird(QPainter& painter, BirdType type, Point centre, double rotation = 0);
void paintEgg(QPainter& painter, Point centre);
void paintSlingshot(QPainter& painter, const Slingshot& slingshot);
/// The birds from `first` on: the next on the slingshot, and the others where the game has them wait.
void paintWaitingBirds(QPainter& painter, const Level& level, std::size_t first = 0);
/// Sky, hills and ground, over all of `area`.
void paintScenery(QPainter& painter, const QRectF& area);

[[nodiscard]] QPolygonF toQPolygon(const Polygon& polygon);
[[nodiscard]] inline QRectF toQRect(const Box& box) {
    return box.empty() ? QRectF() : QRectF(box.left, box.bottom, box.width(), box.height());
}

/// A dashed square with a question mark for each object of another fork.
void paintPlaceholders(QPainter& painter, const Level& level);

} // namespace cairn
