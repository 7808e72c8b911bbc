#pragma once

#include "birds/play/attempt.h"

#include <QTimer>
#include <QWidget>

namespace cairn::ui {

/// An attempt under a camera that follows the bird. Drag back to aim, let go to shoot, and click for the ability; or
/// use the arrow keys and Space.
class PlayField : public QWidget {
    Q_OBJECT

public:
    PlayField();

    void begin(Position opening);
    /// Null before the first.
    [[nodiscard]] const Attempt* attempt() const { return m_attempt.get(); }
    void setLongAim(bool on) { m_longAim = on; }
    /// From game units to the widget's pixels.
    [[nodiscard]] QTransform view() const;

signals:
    void advanced();
    void ended();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void advance();
    [[nodiscard]] Box wantedView() const;
    void release();
    void paintSling(QPainter& painter) const;

    std::unique_ptr<Attempt> m_attempt;
    std::vector<Piece> m_platforms;
    /// All of the level, and what the camera shows now.
    Box m_whole;
    Box m_shown;
    std::optional<Shot> m_aim;
    Shot m_lastAim{30, 1};
    std::optional<QPointF> m_grip;
    bool m_longAim = false;
    Sounds m_sounds;
    QTimer m_clock;
};

} // namespace cairn::ui
