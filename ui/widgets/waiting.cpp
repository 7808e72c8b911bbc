#include "widgets/waiting.h"
#include "widgets/tr.h"

#include <QEventLoop>
#include <QLabel>
#include <QProgressDialog>
#include <QTimer>

#include <future>

namespace cairn::ui {

namespace {

bool spinUntil(QWidget* parent, const QString& text, const std::function<bool()>& done, bool cancellable) {
    using namespace std::chrono_literals;
    if (done())
        return true;
    QEventLoop loop;
    QTimer poll;
    poll.callOnTimeout([&] {
        if (done())
            loop.quit();
    });
    poll.start(5ms);
    QTimer quietMoment;
    quietMoment.setSingleShot(true);
    quietMoment.callOnTimeout(&loop, &QEventLoop::quit);
    quietMoment.start(400ms);
    loop.exec(QEventLoop::ExcludeUserInputEvents);
    quietMoment.stop();
    if (done())
        return true;

    QProgressDialog dialog({}, cancellable ? Tr::tr("Cancel") : QString(), 0, 0, parent);
    dialog.setWindowTitle("Cairn");
    dialog.findChild<QLabel*>()->setTextFormat(Qt::PlainText);
    dialog.setLabelText(text);
    dialog.setWindowModality(Qt::ApplicationModal);
    QObject::connect(&dialog, &QProgressDialog::canceled, &loop, &QEventLoop::quit);
    do {
        dialog.show();
        loop.exec();
    } while (!cancellable && !done());
    return done();
}

} // namespace

bool waitUntil(QWidget* parent, const QString& text, const std::function<bool()>& done) {
    return spinUntil(parent, text, done, true);
}

void runAndWait(QWidget* parent, const QString& text, const std::function<void()>& work) {
    std::future<void> result = std::async(std::launch::async, work);
    spinUntil(
        parent, text, [&] { return result.wait_for(std::chrono::seconds(0)) == std::future_status::ready; }, false);
    result.get();
}

} // namespace cairn::ui
