#pragma once

#include "birds/canvas/level_canvas.h"
#include "birds/play/aiming.h"
#include "birds/play/play_field.h"
#include "support/suite.h"
#include "widgets/chance.h"
#include "widgets/raster_view.h"
#include "window/main_window.h"

namespace cairn::test {

/// Long enough for a busy machine. Only a failing test waits it out.
constexpr int kPatience = 120000;

/// The real window, worked by mouse and keys.
class Designer {
public:
    explicit Designer(const std::vector<Path>& files = {}) : window(files) {
        ui::chance().seed(1);
        window.resize(1366, 768);
        window.show();
        focus();
    }

    template <class T = QWidget>
    T* find(const QString& name) {
        T* found = window.findChild<T*>(name);
        if (found == nullptr)
            qFatal("There is no %s", qPrintable(name));
        return found;
    }

    [[nodiscard]] ui::Document& tab() { return window.workspace().current(); }
    [[nodiscard]] ui::LevelDocument& document() { return dynamic_cast<ui::LevelDocument&>(tab()); }
    [[nodiscard]] static bool until(const std::function<bool()>& done) { return QTest::qWaitFor(done, kPatience); }
    [[nodiscard]] bool settled() {
        return until([this] { return !tab().busy(); });
    }

    void focus() {
        window.activateWindow();
        QVERIFY(until([this] { return QApplication::activeWindow() == &window; }));
        find("level")->setFocus();
    }

    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
        focus();
        QTest::keyClick(find("level"), key, modifiers);
    }

    /// Gives the widget the keyboard, and presses the key there.
    void pressIn(QWidget* widget, Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
        focus();
        widget->setFocus();
        QTest::keyClick(widget, key, modifiers);
    }
    [[nodiscard]] bool says(const QString& label, const QString& text) {
        return until([&] { return find<QLabel>(label)->text().contains(text); });
    }
    /// Waits for the files that it was started with.
    [[nodiscard]] bool opened() {
        return until([this] { return !tab().file().empty(); }) && settled();
    }
    void click(const QString& button) { QTest::mouseClick(find<QAbstractButton>(button), Qt::LeftButton); }
    void trigger(const QString& action) { find<QAction>(action)->trigger(); }
    void raise(const QString& dock) {
        find<QDockWidget>("dock." + dock)->show();
        find<QDockWidget>("dock." + dock)->raise();
    }

    /// On the play screen: pulls back and lets go, so that the bird flies at that place.
    void shootAt(Point target) {
        QVERIFY(says("play hint", "Drag back"));
        auto* field = find<ui::PlayField>("play field");
        QVERIFY(until([&] { return field->attempt()->awaitsShot(); }));
        const Point pull = rotated({-250, 0}, aimAt({}, target, false).shot.angle);
        drag(field, {400, 200}, {400 + pull.x, 200 - pull.y});
    }

    static void moveTo(QWidget* widget, QPointF at, Qt::KeyboardModifiers modifiers = {}) {
        QMouseEvent move(QEvent::MouseMove, at, widget->mapToGlobal(at), Qt::NoButton, Qt::LeftButton, modifiers);
        QApplication::sendEvent(widget, &move);
    }
    static void turnWheel(QWidget* widget) {
        QWheelEvent wheel({4, 4}, widget->mapToGlobal(QPointF(4, 4)), {}, {0, 120}, Qt::NoButton, {}, Qt::NoScrollPhase,
                          false);
        QApplication::sendEvent(widget, &wheel);
    }
    static void drag(QWidget* widget, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers = {}) {
        QTest::mousePress(widget, Qt::LeftButton, modifiers, from.toPoint());
        for (const double share : {0.3, 0.7, 1.0})
            moveTo(widget, from + (to - from) * share, modifiers);
        QTest::mouseRelease(widget, Qt::LeftButton, modifiers, to.toPoint());
    }

    /// A free stroke with the current tool, in game units.
    void trace(const Polygon& points) {
        auto* canvas = find<ui::LevelCanvas>("level");
        const auto placeOf = [&](Point point) { return canvas->view().map(QPointF(point.x, point.y)); };
        QTest::mousePress(canvas, Qt::LeftButton, {}, placeOf(points.front()).toPoint());
        for (const Point point : points)
            moveTo(canvas, placeOf(point));
        QTest::mouseRelease(canvas, Qt::LeftButton, {}, placeOf(points.back()).toPoint());
    }
    /// In game units.
    void dragInLevel(QPointF from, QPointF to, Qt::KeyboardModifiers modifiers = {}) {
        auto* canvas = find<ui::LevelCanvas>("level");
        drag(canvas, canvas->view().map(from), canvas->view().map(to), modifiers);
    }

    /// Answers the next modal dialog: with a file name or text, or by the button with that text.
    void answer(const QString& text) {
        m_answers << text;
        if (m_watch.isActive())
            return;
        m_watch.disconnect();
        m_watch.callOnTimeout([this] { answerDialog(); });
        m_watch.start(10);
    }

    ui::MainWindow window;
    QString lastMessage;
    /// Where the last file dialog began.
    QString lastFolder;

private:
    void answerDialog() {
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        if (dialog == nullptr || dialog->inherits("QProgressDialog") || m_answers.empty())
            return;
        const QString text = m_answers.takeFirst();
        if (auto* box = qobject_cast<QMessageBox*>(dialog)) {
            lastMessage = box->text();
            for (QAbstractButton* button : box->buttons())
                if (button->text().remove('&').contains(text))
                    button->click();
        } else {
            if (const auto* files = qobject_cast<QFileDialog*>(dialog)) {
                lastFolder = files->directory().path();
                files->findChild<QListView*>("listView")->clearSelection();
            }
            dialog->findChild<QLineEdit*>()->setText(text);
            dialog->accept();
        }
    }

    QStringList m_answers;
    QTimer m_watch;
};

inline ui::GalleryView* filled(Designer& designer, int least, const QString& name = "gallery") {
    auto* view = designer.find<ui::GalleryView>(name);
    if (!Designer::until([&] { return view->model()->rowCount() >= least; }))
        qFatal("The gallery did not fill");
    return view;
}

inline ui::GalleryItem pick(ui::GalleryView* view, int row, Qt::KeyboardModifiers modifiers = {}) {
    QTest::mouseClick(view->viewport(), Qt::LeftButton, modifiers,
                      view->visualRect(view->model()->index(row, 0)).center());
    return view->selectedItems().back();
}

/// So that the next window starts as a new user's does.
inline void forgetEarlierRuns() {
    std::filesystem::remove_all(ui::userFolder("sessions"));
    QSettings().clear();
}

inline QString nameOf(const Path& file) {
    return ui::toQt(file.string());
}

} // namespace cairn::test
