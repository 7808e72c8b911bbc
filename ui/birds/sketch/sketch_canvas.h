#pragma once

#include "birds/model/level_desk.h"
#include "birds/sketch/painting.h"
#include "document/stroke_canvas.h"

namespace cairn::ui {

/// The current document's sketch, to paint on. The right button erases.
class SketchCanvas : public StrokeCanvas {
public:
    enum class Mode : std::uint8_t { Brush, Rectangle, Fill, Eraser };

    explicit SketchCanvas(LevelDesk& desk);

    Pen pen;
    Mode mode = Mode::Brush;

protected:
    void paintOver(QPainter& painter) override;
    void strokeTo(const Stroke& stroke, QPoint point) override;

private:
    LevelDesk& m_desk;

    Labels m_shown;
};

} // namespace cairn::ui
