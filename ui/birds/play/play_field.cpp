#include "birds/play/play_field.h"

#include "birds/play/aiming.h"
#include "birds/render/art.h"
#include "birds/render/level_picture.h"
#include "widgets/tr.h"

#include <QKeyEvent>
#include <QPainter>
#include <QtMath>

namespace cairn::ui {
namespace {

/// A weaker pull is taken as a change of mind.
constexpr double kLeastPlayedPull = 0.2;
constexpr double kSoilShown = 0.9;

} // namespace

PlayField::PlayField() {
    setObjectName("play field");
    setAccessibleName(Tr::tr("The game"));
    setAttribute(Qt::WA_OpaquePaintEvent);
    setFocusPolicy(Qt::StrongFocus);
    setCursor(Qt::OpenHandCursor);
    m_clock.setTimerType(Qt::PreciseTimer);
    m_clock.setInterval(qRound(kTimeStep * 1000));
    connect(&m_clock, &QTimer::timeout, this, &PlayField::advance);
}

void PlayField::begin(Position opening) {
    m_whole = frameOf(opening.level, true, PictureOptions().leastHeight).grown(0.8);
    m_whole.bottom = kGroundY - kSoilShown;
    m_platforms = opening.level.pieces;
    std::erase_if(m_platforms, [](const Piece& piece) { return piece.kind() != PieceKind::Platform; });
    m_attempt = std::make_unique<Attempt>(std::move(opening));
    m_shown = m_whole;
    m_aim.reset();
    m_grip.reset();
    m_clock.start();
    if (m_attempt->over())
        emit ended();
}

Box PlayField::wantedView() const {
    constexpr double kCloser = 0.72;
    constexpr double kHeadroom = 1.5;
    const std::optional<Point> action = m_attempt->action();
    if (!action)
        return m_whole;
    const double half = kCloser * m_whole.width() / 2;
    const double x = std::clamp(action->x + 4, m_whole.left + half, m_whole.right + 3 - half);
    return {x - half, m_whole.bottom, x + half, std::max(m_whole.top - 0.6, action->y + kHeadroom)};
}

void PlayField::advance() {
    constexpr double kEase = 0.06;
    const bool wasOver = m_attempt->over();
    for (const Sound sound : m_attempt->advance())
        m_sounds.play(sound);
    // The view holds still while the player pulls, or the aim would drift.
    const Box wanted = m_grip ? m_shown : wantedView();
    for (double Box::* side : {&Box::left, &Box::right, &Box::top})
        m_shown.*side = std::lerp(m_shown.*side, wanted.*side, kEase);
    update();
    emit advanced();
    if (m_attempt->over() && !wasOver)
        emit ended();
}

QTransform PlayField::view() const {
    const double scale = std::min(width() / m_shown.width(), height() / m_shown.height());
    return {scale, 0, 0, -scale, width() / 2.0 - m_shown.centre().x * scale, height() + m_shown.bottom * scale};
}

void PlayField::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    if (!m_attempt) {
        painter.fillRect(rect(), palette().window());
        return;
    }
    const Position& position = m_attempt->position();
    paintStage(painter, rect(), m_shown);
    paintPieces(painter, m_platforms);
    paintSlingshot(painter, position.level.slingshot);
    paintWaitingBirds(painter, position.level, position.birdsUsed + (m_attempt->over() ? 0 : 1));
    m_attempt->paint(painter);
    if (m_attempt->awaitsShot())
        paintSling(painter);
}

void PlayField::paintSling(QPainter& painter) const {
    constexpr double kDotSeconds = 0.06;
    constexpr int kShortLine = 9;
    constexpr int kLongLine = 80;
    const Position& position = m_attempt->position();
    const Slingshot& slingshot = position.level.slingshot;
    const Shot shot = clearOfThePost(position, m_aim.value_or(Shot{0, 0}));
    const Point bird = flightPosition(slingshot, shot, 0);
    const Point perch = perchOf(slingshot);
    painter.setPen(QPen(QColor(0x40, 0x28, 0x18), 0.06));
    for (const double side : {-0.28, 0.28})
        painter.drawLine(QLineF(perch.x + side, perch.y, bird.x, bird.y));
    paintBird(painter, position.level.birds[position.birdsUsed].type, bird,
              m_aim ? std::clamp(shot.angle, -80.0, 80.0) : 0);
    painter.setPen(Qt::NoPen);
    const int dots = !m_aim || shot.pull < kLeastPlayedPull ? 0 : m_longAim ? kLongLine : kShortLine;
    for (int dot = 2; dot < dots; ++dot) {
        const Point at = flightPosition(slingshot, shot, dot * kDotSeconds);
        painter.setBrush(QColor(0xD8, 0x3A, 0x34, 230 - 150 * dot / dots));
        if (at.y > kGroundY)
            painter.drawEllipse(QPointF(at.x, at.y), 0.07, 0.07);
    }
}

void PlayField::mousePressEvent(QMouseEvent* event) {
    if (!m_attempt || event->button() != Qt::LeftButton) {
        m_aim.reset();
        m_grip.reset();
    } else if (m_attempt->awaitsShot()) {
        m_grip = event->position();
        m_aim = Shot{0, 0};
    } else {
        m_attempt->tap();
    }
}

void PlayField::mouseMoveEvent(QMouseEvent* event) {
    // A longer drag than the bird's own lets the hand aim more finely.
    constexpr double kFullPull = 1.6;
    if (!m_grip)
        return;
    const QPointF pull = (*m_grip - event->position()) / view().m11();
    m_aim = Shot{qRadiansToDegrees(std::atan2(-pull.y(), pull.x())),
                 std::min(1.0, std::hypot(pull.x(), pull.y()) / kFullPull)};
}

void PlayField::mouseReleaseEvent(QMouseEvent* /*event*/) {
    if (std::exchange(m_grip, std::nullopt))
        release();
}

void PlayField::release() {
    if (const std::optional<Shot> shot = std::exchange(m_aim, std::nullopt); shot && shot->pull >= kLeastPlayedPull)
        m_attempt->shoot(clearOfThePost(m_attempt->position(), m_lastAim = *shot));
}

void PlayField::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const bool arrow = key >= Qt::Key_Left && key <= Qt::Key_Down;
    if (!m_attempt || m_attempt->over() || (!arrow && key != Qt::Key_Space)) {
        event->ignore();
    } else if (!m_attempt->awaitsShot()) {
        if (!arrow)
            m_attempt->tap();
    } else if (!m_aim) {
        m_aim = m_lastAim;
    } else if (arrow) {
        const double step = event->modifiers().testFlag(Qt::ShiftModifier) ? 0.2 : 1;
        m_aim->angle += key == Qt::Key_Up ? step : key == Qt::Key_Down ? -step : 0;
        m_aim->pull = std::clamp(m_aim->pull + 0.02 * (key == Qt::Key_Right  ? step
                                                       : key == Qt::Key_Left ? -step
                                                                             : 0),
                                 kLeastPlayedPull, 1.0);
    } else {
        release();
    }
}

} // namespace cairn::ui
