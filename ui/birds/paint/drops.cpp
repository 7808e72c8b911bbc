#include "birds/paint/drops.h"

#include "birds/canvas/place_tool.h"
#include "birds/paint/picture_tool.h"
#include "document/content_drag.h"
#include "widgets/qt_text.h"

#include <QDropEvent>

namespace cairn::ui {
namespace {

class DropCatcher : public QObject {
public:
    DropCatcher(LevelDesk& desk, LevelCanvas* canvas, OfferPanel& offers)
        : QObject(canvas), m_desk(desk), m_canvas(canvas), m_offers(offers) {}

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        const QEvent::Type type = event->type();
        if (type == QEvent::DragLeave && std::exchange(m_carrying, false))
            m_canvas->returnToEditing();
        if (type != QEvent::DragEnter && type != QEvent::DragMove && type != QEvent::Drop)
            return false;
        auto* drag = static_cast<QDropEvent*>(event);
        if (type == QEvent::DragEnter)
            m_carrying = takeUp(*drag->mimeData());
        if (!m_carrying)
            return false;
        const Pointer pointer = m_canvas->pointerAt(drag->position(), drag->modifiers());
        m_canvas->tool().move(pointer);
        if (type == QEvent::Drop) {
            m_carrying = false;
            m_canvas->tool().press(pointer);
            if (m_canvas->tool().id() == "tool.place")
                m_canvas->returnToEditing();
            m_canvas->setFocus();
        }
        drag->setDropAction(Qt::CopyAction);
        drag->accept();
        m_canvas->update();
        return true;
    }

private:
    /// Returns whether it is something for the level. Anything else is left to the window, which opens it.
    bool takeUp(const QMimeData& data) {
        if (const auto* level = ContentDrag::in<Level>(&data)) {
            std::vector<Piece> pieces = level->pieces;
            for (Piece& piece : pieces)
                piece.group = pieces.size() > 1 ? 1 : 0;
            auto tool = std::make_unique<PlaceTool>(m_desk, std::move(pieces));
            tool->selects = true;
            m_canvas->setTool(std::move(tool));
            return true;
        }
        const Path file = data.urls().size() == 1 ? toPath(data.urls().front().toLocalFile()) : Path();
        if (std::ranges::count(imageExtensions(), extensionOf(file)) == 0)
            return false;
        m_canvas->setTool(std::make_unique<PictureTool>(m_desk, m_canvas, m_offers, file));
        return true;
    }

    LevelDesk& m_desk;
    LevelCanvas* m_canvas;
    OfferPanel& m_offers;
    bool m_carrying = false;
};

} // namespace

void acceptDrops(LevelDesk& desk, LevelCanvas* canvas, OfferPanel& offers) {
    canvas->setAcceptDrops(true);
    canvas->installEventFilter(new DropCatcher(desk, canvas, offers));
}

} // namespace cairn::ui
