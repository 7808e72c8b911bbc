#pragma once

#include "birds/canvas/tool.h"
#include "birds/model/level_desk.h"
#include "birds/paint/brush.h"

namespace cairn::ui {

/// Paints strokes or ground on the level. The right button erases.
class PaintTool : public Tool {
public:
    /// The brush must outlive it.
    PaintTool(LevelDesk& desk, Brush& brush, QString id) : m_desk(desk), m_brush(brush), m_id(std::move(id)) {}

    [[nodiscard]] QString id() const override { return m_id; }
    [[nodiscard]] bool takesRightButton() const override { return m_brush.shape != Brush::Shape::Hill; }
    [[nodiscard]] QCursor cursor() const override { return m_onAxis ? Qt::SplitHCursor : Qt::CrossCursor; }
    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    void leave() override { m_pointer.reset(); }
    void paintOver(QPainter& painter) const override;

private:
    [[nodiscard]] bool makesGround() const {
        return m_brush.shape == Brush::Shape::Hill || (m_brush.ink == kGroundInk && !m_erasing);
    }
    [[nodiscard]] Drawing marks() const;

    LevelDesk& m_desk;
    Brush& m_brush;
    QString m_id;
    Polygon m_gesture;
    /// The level's pieces when the gesture began.
    std::vector<Piece> m_pieces;
    std::optional<Pointer> m_pointer;
    bool m_erasing = false;
    /// Whether the pointer is on the grip of the mirror's axis, which is in the ground.
    bool m_onAxis = false;
};

} // namespace cairn::ui
