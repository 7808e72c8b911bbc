#include "widgets/cover.h"

#include <QKeyEvent>
#include <QMainWindow>
#include <QMenuBar>

namespace cairn::ui {

Cover::Cover(QWidget* window) : QWidget(window) {
    setAttribute(Qt::WA_DeleteOnClose);
    setAttribute(Qt::WA_NoMousePropagation);
    setAutoFillBackground(true);
    setFocusPolicy(Qt::StrongFocus);
    if (window == nullptr)
        return;
    for (Cover* other : window->findChildren<Cover*>())
        if (other != this)
            other->close();
    m_focusedBefore = window->focusWidget();
    window->installEventFilter(this);
    fit();
}

void Cover::fit() {
    const auto* window = qobject_cast<QMainWindow*>(parentWidget());
    setGeometry(parentWidget()->rect().adjusted(0, window != nullptr ? window->menuBar()->height() : 0, 0, 0));
    raise();
}

bool Cover::eventFilter(QObject* /*watched*/, QEvent* event) {
    // The window raises a dock's tabs whenever it lays them out.
    if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest)
        QMetaObject::invokeMethod(this, &Cover::fit, Qt::QueuedConnection);
    return false;
}

bool Cover::event(QEvent* event) {
    // Keys such as B and Delete would act on the editor, which cannot be seen.
    if (event->type() == QEvent::ShortcutOverride) {
        const auto* key = static_cast<QKeyEvent*>(event);
        event->setAccepted(!key->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier) &&
                           key->key() != Qt::Key_F1);
        return true;
    }
    if (event->type() == QEvent::Show)
        setFocus();
    if (event->type() == QEvent::Close) {
        if (m_focusedBefore)
            m_focusedBefore->setFocus();
        emit closed();
    }
    return QWidget::event(event);
}

bool Cover::focusNextPrevChild(bool next) {
    QWidget* const from = window()->focusWidget() != nullptr ? window()->focusWidget() : this;
    QWidget* widget = from;
    do
        widget = next ? widget->nextInFocusChain() : widget->previousInFocusChain();
    while (widget != from && !(isAncestorOf(widget) && widget->isVisible() && widget->isEnabled() &&
                               (widget->focusPolicy() & Qt::TabFocus) != 0));
    widget->setFocus(next ? Qt::TabFocusReason : Qt::BacktabFocusReason);
    return true;
}

} // namespace cairn::ui
