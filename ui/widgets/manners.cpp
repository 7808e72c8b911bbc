#include "widgets/manners.h"

#include <QToolBar>
#include <QtWidgets>

namespace cairn::ui {
namespace {

bool isWheeled(const QObject* object) {
    return object->inherits("QAbstractSpinBox") || object->inherits("QComboBox") || object->inherits("QSlider");
}

/// Half-typed text is the field's own to undo.
bool leavesUndoToTheWindow(const QObject* object, const QKeyEvent& key) {
    const bool history = key.matches(QKeySequence::Undo) || key.matches(QKeySequence::Redo) ||
                         key.keyCombination() == (Qt::CTRL | Qt::Key_Y);
    return history && object->inherits("QAbstractSpinBox") && !object->findChild<QLineEdit*>()->isModified();
}

class Manners : public QObject {
public:
    using QObject::QObject;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override {
        auto* widget = qobject_cast<QWidget*>(watched);
        if (event->type() == QEvent::Polish && isWheeled(watched) && widget->focusPolicy() == Qt::WheelFocus)
            widget->setFocusPolicy(Qt::StrongFocus);
        // A tool bar's buttons are otherwise for the mouse alone.
        if (event->type() == QEvent::Polish && watched->inherits("QToolButton") &&
            qobject_cast<QToolBar*>(watched->parent()) != nullptr)
            widget->setFocusPolicy(Qt::TabFocus);
        if (event->type() == QEvent::Wheel && isWheeled(watched) && !widget->hasFocus()) {
            // Ignored, it goes on to whatever scrolls around the field.
            event->ignore();
            return true;
        }
        if (event->type() != QEvent::ShortcutOverride)
            return false;
        const auto* key = static_cast<QKeyEvent*>(event);
        const bool presses = key->keyCombination() == QKeyCombination(Qt::Key_Space) &&
                             (watched->inherits("QAbstractButton") || watched->inherits("QComboBox"));
        if (!presses && !leavesUndoToTheWindow(watched, *key))
            return false;
        event->setAccepted(presses);
        return true;
    }
};

} // namespace

void keepManners(QObject* owner) {
    QCoreApplication::instance()->installEventFilter(new Manners(owner));
}

} // namespace cairn::ui
