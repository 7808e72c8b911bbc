#include "birds/play/attempt.h"

#include "birds/analysis/effect.h"
#include "birds/play/aiming.h"
#include "birds/render/art.h"

#include <QPainter>
#include <QPainterPath>

namespace cairn::ui {
namespace {

/// In seconds.
constexpr double kShardLife = 0.9;
constexpr double kPointsLife = 1.3;

QColor colourOfShards(const Piece& piece) {
    return piece.kind() == PieceKind::Pig     ? QColor(0x8C, 0xD8, 0x60)
           : piece.kind() == PieceKind::Tnt   ? QColor(0xD2, 0x3C, 0x2E)
           : piece.material == Material::Ice  ? QColor(0x94, 0xD6, 0xF5)
           : piece.material == Material::Wood ? QColor(0xD0, 0x94, 0x48)
                                              : QColor(0x8F, 0x95, 0x9F);
}

Sound soundOfBreaking(const Piece& piece) {
    return piece.kind() == PieceKind::Pig      ? Sound::Pop
           : piece.material == Material::Ice   ? Sound::Ice
           : piece.material == Material::Stone ? Sound::Stone
                                               : Sound::Wood;
}

/// Cracks in a block, or a black eye.
void paintWear(QPainter& painter, const Piece& piece, double wear) {
    painter.save();
    painter.translate(piece.x, piece.y);
    painter.rotate(piece.rotation);
    const Box& box = piece.info().bounds;
    if (piece.kind() == PieceKind::Pig) {
        painter.setPen(QPen(QColor(0x50, 0x28, 0x78, 190), box.width() * (0.04 + 0.06 * wear)));
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(QPointF(-0.225 * box.width(), 0.11 * box.height()), 0.14 * box.width(), 0.14 * box.width());
    } else {
        QPainterPath face;
        face.addPolygon(toQPolygon(piece.info().outline));
        painter.setClipPath(face, Qt::IntersectClip);
        painter.setPen(QPen(QColor(0x24, 0x1C, 0x18, 200), 0.018));
        Random random{numberOf(piece)};
        for (int crack = 0; crack < 1 + 4 * wear; ++crack) {
            QPolygonF line;
            double x = random.uniform(box.left, box.right) * 0.8;
            for (const double share : {0.0, 0.25, 0.5, 0.8})
                line << QPointF(x += random.uniform(-0.07, 0.07),
                                (crack % 2 == 0 ? 1 : -1) * std::lerp(box.top, box.bottom, share));
            painter.drawPolyline(line);
        }
    }
    painter.restore();
}

} // namespace

void stepBriskly(Turn& turn) {
    constexpr double kDull = 0.5;
    constexpr int kFastForward = 6;
    turn.step();
    for (int step = 1; step < kFastForward && !turn.finished() && turn.world().explosions().empty() &&
                       turn.world().topSpeed() < kDull;
         ++step)
        turn.step();
}

Attempt::Attempt(Position opening)
    : m_position(std::move(opening)), m_frame{m_position.level.pieces}, m_score(m_position.score()) {}

void Attempt::shoot(const Shot& shot) {
    if (!awaitsShot())
        return;
    m_turn = std::make_unique<Turn>(m_position, tidied(shot));
    m_frame.birdsUsed = m_position.birdsUsed + 1;
    m_frame.arcs = {{}};
    m_hasHit = false;
}

void Attempt::tap() {
    if (m_turn)
        m_turn->tap();
}

std::optional<Point> Attempt::action() const {
    return m_turn && !m_frame.arcs.back().empty() ? std::optional(m_frame.arcs.back().back()) : std::nullopt;
}

std::vector<Sound> Attempt::advance() {
    for (Shard& shard : m_shards) {
        shard.velocity.y -= kGravity * kTimeStep;
        shard.at = {shard.at.x + shard.velocity.x * kTimeStep,
                    std::max(kGroundY, shard.at.y + shard.velocity.y * kTimeStep)};
        shard.age += kTimeStep;
    }
    for (Points& points : m_points)
        points.age += kTimeStep;
    std::erase_if(m_shards, [](const Shard& shard) { return shard.age > kShardLife; });
    std::erase_if(m_points, [](const Points& points) { return points.age > kPointsLife; });
    std::vector<Sound> sounds;
    if (!m_turn)
        return sounds;

    // A tap sets its blast off between two steps, and the next step forgets it.
    for (const Point centre : m_turn->world().explosions())
        if (std::ranges::count(m_frame.blasts, centre, &Frame::Blast::centre) == 0)
            m_frame.blasts.push_back({centre});
    if (m_turn->seconds() == 0)
        sounds.push_back(Sound::Launch);
    stepBriskly(*m_turn);
    const Frame before =
        std::exchange(m_frame, Frame::of(m_position.level, m_turn->world(), m_frame, m_turn->flyers()));
    noteHarm(before, sounds);
    if (m_turn->finished()) {
        m_shots.push_back(m_turn->shot());
        m_position = m_turn->position();
        m_turn.reset();
        m_frame.blasts.clear();
        m_frame.projectiles.clear();
        if (m_position.over())
            sounds.push_back(m_position.won() ? Sound::Win : Sound::Loss);
    }
    return sounds;
}

void Attempt::noteHarm(const Frame& before, std::vector<Sound>& sounds) {
    if (leadOf(m_turn->flyers()).firstHit && !std::exchange(m_hasHit, true))
        sounds.push_back(Sound::Thud);
    if (std::ranges::any_of(m_frame.blasts, [](const Frame::Blast& blast) { return blast.age <= 1; }))
        sounds.push_back(Sound::Blast);
    for (std::size_t i = 0; const Piece& piece : m_position.level.pieces)
        m_wear[numberOf(piece)] = 1 - m_turn->world().life(i++) / piece.rules().lifeOf(piece.type, piece.material);
    for (const Piece& piece : before.pieces) {
        if (before.pieces.size() == m_frame.pieces.size() ||
            std::ranges::count(m_frame.pieces, piece.tag, &Piece::tag) > 0)
            continue;
        shatter(piece);
        sounds.push_back(soundOfBreaking(piece));
        Position gain;
        gain.destroyed.add(piece);
        m_score += gain.score();
        if (gain.score() > 0)
            m_points.push_back({{piece.x, piece.y}, gain.score()});
    }
}

void Attempt::shatter(const Piece& piece) {
    const Box box = boundsOf(piece);
    for (int shard = 0; shard < 6 + 14 * areaOf(piece.info().outline); ++shard)
        m_shards.push_back({{m_random.uniform(box.left, box.right), m_random.uniform(box.bottom, box.top)},
                            {m_random.uniform(-1.8, 1.8), m_random.uniform(0.3, 3.2)},
                            colourOfShards(piece).darker(m_random.between(90, 130)),
                            m_random.uniform(0.05, 0.12),
                            m_random.uniform(-600, 600)});
}

void Attempt::paint(QPainter& painter) const {
    constexpr double kUnseenWear = 0.12;
    for (const std::vector<Point>& trail : m_frame.arcs)
        paintArc(painter, trail);
    Frame frame = m_frame;
    frame.arcs.clear();
    frame.paint(painter);
    for (const Piece& piece : m_frame.pieces)
        if (const auto wear = m_wear.find(numberOf(piece));
            wear != m_wear.end() && wear->second > kUnseenWear && piece.kind() != PieceKind::Platform)
            paintWear(painter, piece, wear->second);

    const QTransform view = painter.transform();
    painter.setPen(Qt::NoPen);
    for (const Shard& shard : m_shards) {
        painter.setTransform(QTransform(view)
                                 .translate(shard.at.x, shard.at.y)
                                 .rotate(shard.spin * shard.age)
                                 .scale(shard.size, shard.size));
        painter.setOpacity(std::min(1.0, 3 * (1 - shard.age / kShardLife)));
        painter.setBrush(shard.colour);
        painter.drawPolygon(QPolygonF({{-1, -0.6}, {1.1, -0.3}, {0.1, 0.9}}));
    }
    painter.resetTransform();
    QFont font = painter.font();
    font.setBold(true);
    for (const Points& points : m_points) {
        const bool pig = points.worth > 25;
        font.setPixelSize(std::max(10, qRound(view.m11() * (pig ? 0.5 : 0.3))));
        QPainterPath text;
        text.addText(view.map(QPointF(points.at.x - 0.25, points.at.y + 0.3 + 0.8 * points.age)), font,
                     QString::number(points.worth));
        painter.setOpacity(std::min(1.0, 3 * (1 - points.age / kPointsLife)));
        painter.strokePath(text, QPen(QColor(0x28, 0x30, 0x44), 3, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter.fillPath(text, pig ? QColor(0xA6, 0xE8, 0x74) : QColor(Qt::white));
    }
    painter.setOpacity(1);
    painter.setTransform(view);
}

} // namespace cairn::ui
