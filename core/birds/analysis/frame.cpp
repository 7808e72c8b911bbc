#include "birds/analysis/frame.h"

#include "birds/render/art.h"
#include "birds/render/marks.h"

#include <QPainter>

#include <algorithm>
#include <cmath>
#include <ranges>

namespace cairn {
namespace {

constexpr int kBlastSteps = 14;
constexpr double kDotSpacing = 0.3;
constexpr QColor kArcColour(0x28, 0x30, 0x44);

} // namespace

Frame Frame::of(const Level& level, const World& world, const Frame& previous, const std::vector<Flyer>& flyers) {
    Frame frame{.birdsUsed = previous.birdsUsed, .arcs = previous.arcs};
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
    if (!flyers.empty() && !frame.arcs.empty() && !leadOf(flyers).firstHit) {
        std::vector<Point>& arc = frame.arcs.back();
        if (const Pose pose = world.pose(leadOf(flyers).body);
            arc.empty() || std::hypot(pose.x - arc.back().x, pose.y - arc.back().y) > kDotSpacing)
            arc.push_back({pose.x, pose.y});
    }
    return frame;
}

void Frame::paint(QPainter& painter) const {
    for (const Piece& piece : pieces)
        if (piece.kind() != PieceKind::Platform)
            paintPiece(painter, piece);
    for (std::size_t shot = 0; shot < arcs.size(); ++shot)
        paintArc(painter, arcs[shot], shot + 1);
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

std::vector<Frame> framesOf(const Level& level, const std::vector<Shot>& shots, const Progress& progress) {
    std::vector<Frame> frames;
    const auto record = [&](const World& world) {
        frames.push_back(Frame::of(level, world, frames.empty() ? Frame() : frames.back()));
    };
    static_cast<void>(judge(level, {.progress = progress, .onStep = record}));
    Position position = shots.empty() ? Position() : Position::opening(level, progress);
    for (const Shot& shot : shots) {
        if (position.pigsLeft() == 0)
            break;
        Turn turn(position, shot);
        frames.push_back(frames.back());
        frames.back().birdsUsed = position.birdsUsed + 1;
        frames.back().arcs.emplace_back();
        while (!turn.finished()) {
            progress.throwIfCancelled();
            turn.step();
            frames.push_back(Frame::of(position.level, turn.world(), frames.back(), turn.flyers()));
        }
        position = turn.position();
    }
    return frames;
}

void paintArc(QPainter& painter, const std::vector<Point>& arc, std::size_t number) {
    constexpr double kDot = 0.055;
    constexpr std::size_t kFewestForANumber = 6;
    painter.setPen(QPen(QColor(255, 255, 255, 200), kDot / 2));
    painter.setBrush(kArcColour);
    // The first few lie behind the slingshot.
    constexpr std::size_t kInTheSling = 4;
    for (const Point dot : arc | std::views::drop(kInTheSling))
        painter.drawEllipse(QPointF(dot.x, dot.y), kDot, kDot);
    // Each a little further along, so that the numbers of like shots do not hide each other.
    if (number > 0 && arc.size() >= kFewestForANumber)
        paintLabel(painter, arc[std::min(arc.size() - 1, arc.size() * 2 / 5 + 2 * number)], QString::number(number),
                   kArcColour);
}

} // namespace cairn
