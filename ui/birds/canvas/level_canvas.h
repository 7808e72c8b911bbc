#pragma once

#include "birds/analysis/frame.h"
#include "birds/canvas/backdrop.h"
#include "birds/canvas/tool.h"
#include "birds/model/level_desk.h"

#include <QWidget>

namespace cairn::ui {

/// Pieces on the clipboard, as level XML.
constexpr const char* kLevelMimeType = "application/x-cairn-level";

/// Shows the current level under its strokes, and hands the mouse to a tool. The wheel zooms, and the middle button
/// pans.
class LevelCanvas : public QWidget {
    Q_OBJECT

public:
    explicit LevelCanvas(LevelDesk& desk);

    void setTool(std::unique_ptr<Tool> tool);
    /// Back to the select tool and the document's own level.
    void returnToEditing();
    [[nodiscard]] Tool& tool() const { return *m_tool; }

    /// It must last as long as the canvas is shown.
    void setOverlay(Overlay* overlay) { m_overlay = overlay; }

    void showFrame(std::optional<Frame> frame);
    [[nodiscard]] const std::optional<Frame>& frame() const { return m_frame; }
    /// Otherwise they show only while the user paints, and pins only under the brush.
    void showStrokes(bool shown);
    void showPins(bool shown);
    /// Platforms as the game draws them, and the frame of its opening view, with no strokes or pins.
    void showAsInGame(bool shown);

    /// From game units to the widget's pixels.
    [[nodiscard]] QTransform view() const;
    /// The slingshot and all pieces, which it then goes on fitting until the user moves it.
    void fit();
    void lookAt(const Box& box);
    void zoom(double factor, QPointF anchor);

    [[nodiscard]] Pointer pointerAt(QPointF position, Qt::KeyboardModifiers keys = {}) const;
    /// Where the mouse is over it; or was, while a menu is open.
    [[nodiscard]] const std::optional<Pointer>& pointer() const { return m_pointer; }
    [[nodiscard]] Pointer pointerOrMiddle() const { return m_pointer.value_or(pointerAt(rect().center())); }
    [[nodiscard]] QSize sizeHint() const override { return {640, 400}; }

signals:
    void toolChanged();
    /// After a click of the right button that the tool does not take.
    void menuWanted(QPoint globalPosition);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    enum class Gesture : std::uint8_t { None, Tool, Pan, MaybeMenu, Overview };

    [[nodiscard]] Viewpoint& viewpoint() const { return m_desk.current().viewpoint; }
    [[nodiscard]] QRectF overviewStrip() const;
    [[nodiscard]] Box worthSeeing() const;
    void frameBox(const Box& box);

    LevelDesk& m_desk;
    std::unique_ptr<Tool> m_tool;
    Overlay* m_overlay = nullptr;
    std::optional<Frame> m_frame;
    std::optional<Pointer> m_pointer;
    Gesture m_gesture = Gesture::None;
    Qt::MouseButton m_button = Qt::NoButton;
    QPointF m_lastPosition;
    Backdrop m_backdrop;
    bool m_strokesShown = false;
    bool m_pinsShown = false;
    bool m_asInGame = false;
    Labels m_inks;
    QImage m_inkPicture;
};

} // namespace cairn::ui
