#pragma once

#include "birds/canvas/frame.h"
#include "birds/canvas/tool.h"
#include "birds/model/level_desk.h"

#include <QPixmap>
#include <QWidget>

namespace cairn::ui {

/// Pieces on the clipboard, as level XML.
constexpr const char* kLevelMimeType = "application/x-cairn-level";

/// Shows the current level, and hands the mouse to a tool. The wheel zooms; the middle and right buttons pan.
class LevelCanvas : public QWidget {
    Q_OBJECT
public:
    explicit LevelCanvas(LevelDesk& desk);

    void setTool(std::unique_ptr<Tool> tool);
    /// Back to the select tool and the document's own level.
    void returnToEditing();
    [[nodiscard]] Tool& tool() const { return *m_tool; }
    void showFrame(std::optional<Frame> frame);
    [[nodiscard]] const std::optional<Frame>& frame() const { return m_frame; }

    /// From game units to the widget's pixels.
    [[nodiscard]] QTransform view() const;
    /// The view goes on fitting the level until the user moves it.
    void fit(bool wholeLevel);
    void zoom(double factor, QPointF anchor);
    [[nodiscard]] QSize sizeHint() const override { return {640, 400}; }

signals:
    void toolChanged();

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    [[nodiscard]] Pointer pointerAt(QPointF position, Qt::KeyboardModifiers keys) const;
    void paintBackdrop(QPainter& painter, std::vector<Piece> still);
    void paintMarks(QPainter& painter) const;

    LevelDesk& m_desk;
    std::unique_ptr<Tool> m_tool;
    std::optional<Frame> m_frame;
    QPointF m_centre;
    double m_scale = 40;
    /// While the view fits by itself: whether to the whole level.
    std::optional<bool> m_fitting = false;
    QPointF m_lastPosition;
    /// The scenery and the pieces that are not selected, drawn once for a whole drag.
    QPixmap m_backdrop;
    std::vector<Piece> m_backdropPieces;
    QTransform m_backdropView;
};

} // namespace cairn::ui
