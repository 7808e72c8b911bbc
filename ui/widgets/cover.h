#pragma once

#include <QPointer>
#include <QWidget>

namespace cairn::ui {

/// Lies over all of a window but its menu bar, and has the keyboard, until it is closed. It then deletes itself.
class Cover : public QWidget {
    Q_OBJECT

public:
    /// Without a window, it is one itself.
    explicit Cover(QWidget* window);

signals:
    void closed();

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;
    bool focusNextPrevChild(bool next) override;

private:
    void fit();

    QPointer<QWidget> m_focusedBefore;
};

} // namespace cairn::ui
