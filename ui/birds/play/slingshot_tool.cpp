#include "birds/play/slingshot_tool.h"

#include "birds/analysis/effect.h"
#include "birds/render/art.h"
#include "common/text.h"
#include "widgets/controls.h"

namespace cairn::ui {

SlingshotTool::SlingshotTool(LevelCanvas* canvas, const Level& level) : m_canvas(canvas) {
    m_clock.setTimerType(Qt::PreciseTimer);
    m_clock.setInterval(qRound(kTimeStep * 1000));
    connect(&m_clock, &QTimer::timeout, this, &SlingshotTool::advance);
    m_settling.start([level](const Progress& progress) { return numberedOpening(level, progress); },
                     [this](Position opening) { takePosition(std::move(opening)); });
}

void SlingshotTool::takePosition(Position position) {
    m_clock.stop();
    m_turn.reset();
    m_frame = {position.level.pieces, {}, {}, position.birdsUsed + (position.over() ? 0 : 1)};
    m_canvas->showFrame(m_frame);
    const QString score = QString("score %1").arg(position.score());
    if (position.over())
        emit statusChanged((position.won() ? "Won with " : "Lost with ") + toQt(counted(position.birdsUsed, "bird")) +
                           ", " + score + ". Esc returns.");
    else
        emit statusChanged("Drag back and let go. Click in flight for the ability; " + score);
    if (position.over())
        emit ended(position.won());
    m_position = std::move(position);
    emit awaitsShot(&*m_position);
    if (const std::optional<Shot> shot = std::exchange(m_firstShot, std::nullopt))
        shoot(*shot);
}

void SlingshotTool::shoot(const Shot& shot) {
    if (!m_position) {
        m_firstShot = shot;
    } else if (!m_turn && !m_position->over()) {
        m_turn = std::make_unique<Turn>(*m_position, shot);
        m_clock.start();
        emit awaitsShot(nullptr);
    }
}

void SlingshotTool::advance() {
    if (!m_position)
        return;
    m_turn->step();
    m_frame = Frame::of(m_position->level, m_turn->world(), m_frame, m_turn->flyers());
    m_canvas->showFrame(m_frame);
    if (m_turn->finished())
        takePosition(m_turn->position());
}

void SlingshotTool::press(const Pointer& pointer) {
    m_grip = pointer.at;
    if (m_turn)
        m_turn->tap();
    else if (m_position && !m_position->over())
        m_aim = Shot{0, 0};
}

void SlingshotTool::move(const Pointer& pointer) {
    const Point pull{m_grip.x - pointer.at.x, m_grip.y - pointer.at.y};
    if (m_aim)
        m_aim = Shot{qRadiansToDegrees(std::atan2(pull.y, pull.x)), std::min(1.0, std::hypot(pull.x, pull.y))};
}

void SlingshotTool::release(const Pointer& /*pointer*/) {
    constexpr double kLeastPull = 0.15;
    if (const std::optional<Shot> shot = std::exchange(m_aim, std::nullopt); shot && shot->pull > kLeastPull)
        shoot(*shot);
}

void SlingshotTool::paintOver(QPainter& painter) const {
    if (m_turn || !m_position || m_position->over())
        return;
    const Slingshot& slingshot = m_position->level.slingshot;
    const Shot shot = m_aim.value_or(Shot{0, 0});
    const Point bird = flightPosition(slingshot, shot, 0);
    const Point perch = perchOf(slingshot);
    painter.setPen(QPen(QColor(0x40, 0x28, 0x18), 0.06));
    for (const double side : {-0.28, 0.28})
        painter.drawLine(QLineF(perch.x + side, perch.y, bird.x, bird.y));
    paintBird(painter, m_position->level.birds[m_position->birdsUsed].type, bird);
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(0x30, 0x38, 0x48, 150));
    for (int dot = 1; m_aim && dot < 60; ++dot)
        if (const Point at = flightPosition(slingshot, shot, dot * 0.08); at.y > kGroundY)
            painter.drawEllipse(QPointF(at.x, at.y), 0.06, 0.06);
}

} // namespace cairn::ui
