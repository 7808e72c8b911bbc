#include "birds/play/shot_tool.h"

#include "birds/analysis/effect.h"
#include "birds/play/attempt.h"
#include "birds/render/art.h"
#include "common/text.h"
#include "widgets/controls.h"

namespace cairn::ui {

ShotTool::ShotTool(LevelCanvas* canvas, const Level& level) : m_canvas(canvas) {
    m_clock.setTimerType(Qt::PreciseTimer);
    m_clock.setInterval(qRound(kTimeStep * 1000));
    connect(&m_clock, &QTimer::timeout, this, &ShotTool::advance);
    m_settling.start([level](const Progress& progress) { return numberedOpening(level, progress); },
                     [this](Position opening) { takePosition(std::move(opening)); });
}

void ShotTool::takePosition(Position position) {
    m_clock.stop();
    m_turn.reset();
    m_frame = {position.level.pieces, {}, {}, position.birdsUsed + (position.over() ? 0 : 1), m_frame.arcs};
    m_canvas->showFrame(m_frame);
    const QString score = Tr::tr("score %1").arg(position.score());
    if (position.over())
        emit statusChanged(Tr::tr("%1%2, %3. Esc returns.")
                               .arg((position.won() ? Tr::tr("Won with ") : Tr::tr("Lost with ")),
                                    toQt(counted(position.birdsUsed, "bird")), score));
    else
        emit statusChanged(Tr::tr("Click the map for the next bird. Esc returns."));
    m_position = std::move(position);
    emit awaitsShot(&*m_position);
    if (const std::optional<Shot> shot = std::exchange(m_firstShot, std::nullopt))
        shoot(*shot);
}

void ShotTool::shoot(const Shot& shot) {
    if (!m_position) {
        m_firstShot = shot;
    } else if (!m_turn && !m_position->over()) {
        m_turn = std::make_unique<Turn>(*m_position, shot);
        m_frame.arcs.emplace_back();
        m_clock.start();
        emit awaitsShot(nullptr);
    }
}

void ShotTool::advance() {
    if (!m_position)
        return;
    stepBriskly(*m_turn);
    m_frame = Frame::of(m_position->level, m_turn->world(), m_frame, m_turn->flyers());
    m_canvas->showFrame(m_frame);
    if (m_turn->finished())
        takePosition(m_turn->position());
}

void ShotTool::paintOver(QPainter& painter) const {
    if (!m_turn && m_position && !m_position->over())
        paintBird(painter, m_position->level.birds[m_position->birdsUsed].type, perchOf(m_position->level.slingshot));
}

} // namespace cairn::ui
