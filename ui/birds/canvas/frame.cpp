#include "birds/canvas/frame.h"

#include "birds/render/art.h"

namespace cairn::ui {
namespace {

constexpr int kBlastSteps = 14;

} // namespace

Frame Frame::of(const Level& level, const World& world, const Frame& previous, const std::vector<Flyer>& flyers) {
    Frame frame{.birdsUsed = previous.birdsUsed};
    for (std::size_t i = 0; i < level.pieces.size(); ++i)
        if (const Pose pose = world.pose(i); pose.alive) {
            Piece& piece = frame.pieces.emplace_back(level.pieces[i]);
            std::tie(piece.x, piece.y, piece.rotation) = std::tie(pose.x, pose.y, pose.rotation);
        }
    for (const Flyer& flyer : flyers)
        if (const Pose pose = world.pose(flyer.body); pose.alive)
            frame.projectiles.push_back({flyer.bird, pose});
    for (const Blast& blast : previous.blasts)
        if (blast.age < kBlastSteps)
            frame.blasts.push_back({blast.centre, blast.age + 1});
    for (const Point centre : world.explosions())
        frame.blasts.push_back({centre});
    return frame;
}

void Frame::paint(QPainter& painter) const {
    for (const Piece& piece : pieces)
        if (piece.kind() != PieceKind::Platform)
            paintPiece(painter, piece);
    for (const auto& [bird, pose] : projectiles) {
        if (bird)
            paintBird(painter, *bird, {pose.x, pose.y}, pose.rotation);
        else
            paintEgg(painter, {pose.x, pose.y});
    }
    painter.setPen(Qt::NoPen);
    for (const Blast& blast : blasts) {
        const double radius = kExplosionRadius * std::min(1.0, 0.4 + blast.age * 0.12);
        painter.setBrush(QColor(255, 150, 30, 170 * (kBlastSteps - blast.age) / kBlastSteps));
        painter.drawEllipse(QPointF(blast.centre.x, blast.centre.y), radius, radius);
    }
}

} // namespace cairn::ui
