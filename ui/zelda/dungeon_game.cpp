#include "zelda/dungeon_game.h"

#include "widgets/chance.h"
#include "zelda/picture.h"

#include <QKeyEvent>
#include <QPainter>

namespace cairn::ui {
namespace {

zelda::Move moveOf(int key) {
    using enum zelda::Move;
    return key == Qt::Key_Left    ? Left
           : key == Qt::Key_Right ? Right
           : key == Qt::Key_Up    ? Up
           : key == Qt::Key_Down  ? Down
           : key == Qt::Key_Space ? Sword
                                  : Wait;
}

} // namespace

DungeonGame::DungeonGame(QWidget* window, zelda::Dungeon level)
    : Cover(window), m_level(std::move(level)), m_play(m_level, 0) {
    setObjectName("dungeon game");
    setAccessibleName(Tr::tr("The game"));
    m_status->setFont(scaledFont(1.2, true));
    QPushButton* again = makeButton("start again", Tr::tr("Start again (R)"), [this] { restart(); });
    QPushButton* leave = makeButton("leave", Tr::tr("Back to editing (Esc)"), [this] { close(); });
    again->setFocusPolicy(Qt::TabFocus);
    leave->setFocusPolicy(Qt::TabFocus);
    QBoxLayout* top = row({m_status, again, leave});
    top->setStretchFactor(m_status, 1);
    setLayout(column({top, 1}));
    m_clock.setInterval(std::chrono::milliseconds(90));
    m_clock.callOnTimeout(this, &DungeonGame::tick);
    restart();
    show();
}

void DungeonGame::restart() {
    m_play = zelda::Play(m_level, chance().generate());
    m_pressed.clear();
    // Nothing moves before the player does.
    m_clock.stop();
    setFocus();
    showState();
}

void DungeonGame::tick() {
    constexpr int kTicksBeforeRepeat = 2;
    zelda::Move move = ++m_heldTicks > kTicksBeforeRepeat ? m_held : zelda::Move::Wait;
    if (!m_pressed.empty()) {
        move = m_pressed.front();
        m_pressed.pop_front();
    }
    const int score = m_play.score();
    m_play.tick(move);
    if (m_play.state() != zelda::Play::State::Running) {
        m_clock.stop();
        m_sounds.play(m_play.state() == zelda::Play::State::Won ? Sound::Win : Sound::Loss);
    } else if (m_play.score() > score) {
        m_sounds.play(Sound::Pop);
    }
    showState();
}

void DungeonGame::showState() {
    using enum zelda::Play::State;
    const QString state = m_play.state() == Won         ? Tr::tr("You won!")
                          : m_play.state() == Killed    ? Tr::tr("An enemy got you.")
                          : m_play.state() == OutOfTime ? Tr::tr("Time is up.")
                          : m_play.hasKey()             ? Tr::tr("You have the key. Get to the door.")
                                                        : Tr::tr("Fetch the key. The arrows move, and Space strikes.");
    m_status->setText(Tr::tr("%1   %2").arg(state, Tr::tr("Score %1").arg(m_play.score())));
    update();
}

void DungeonGame::paintEvent(QPaintEvent* /*event*/) {
    constexpr double kSmallestTile = 20;
    const QRectF area = QRectF(rect()).adjusted(8, m_status->geometry().bottom() + 12, -8, -8);
    const double fit = std::min(area.width() / m_level.width, area.height() / m_level.height);
    const QPointF player(m_play.player().x + 0.5, m_play.player().y + 0.5);
    QPainter painter(this);
    painter.setClipRect(area);
    painter.translate(area.center());
    painter.scale(std::max(fit, kSmallestTile), std::max(fit, kSmallestTile));
    // A level that is too large to see follows the player.
    painter.translate(fit < kSmallestTile ? -player : -QPointF(m_level.width, m_level.height) / 2);
    zelda::paintDungeon(painter, m_play.picture());
    painter.setRenderHint(QPainter::Antialiasing);
    const QPointF facing(m_play.facing().x, m_play.facing().y);
    const std::optional<Pixel> sword = m_play.sword();
    const QPointF tip = sword ? QPointF(sword->x + 0.5, sword->y + 0.5) + 0.35 * facing : player + 0.5 * facing;
    for (const QPen& pen : {QPen(QColor(0x24, 0x22, 0x2C), 0.16, Qt::SolidLine, Qt::RoundCap),
                            QPen(QColor(0xF0, 0xF4, 0xFA), 0.09, Qt::SolidLine, Qt::RoundCap)}) {
        painter.setPen(pen);
        painter.drawLine(tip - (sword ? 0.85 : 0.2) * facing, tip);
    }
}

void DungeonGame::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) {
        close();
    } else if (event->key() == Qt::Key_R) {
        restart();
    } else if (const zelda::Move move = moveOf(event->key()); move != zelda::Move::Wait && !event->isAutoRepeat()) {
        m_pressed.push_back(m_held = move);
        m_heldTicks = 0;
        if (!m_clock.isActive() && m_play.state() == zelda::Play::State::Running)
            m_clock.start();
    }
}

void DungeonGame::keyReleaseEvent(QKeyEvent* event) {
    if (!event->isAutoRepeat() && moveOf(event->key()) == m_held)
        m_held = zelda::Move::Wait;
}

} // namespace cairn::ui
