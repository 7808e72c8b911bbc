#include "widgets/task.h"

#include "common/json.h"
#include <QPointer>

namespace cairn::ui {

Task::~Task() {
    if (m_cancelled)
        *m_cancelled = true;
    m_threads.waitForDone();
}

void Task::cancel() {
    if (const auto cancelled = std::exchange(m_cancelled, nullptr)) {
        *cancelled = true;
        emit busyChanged(false);
    }
}

void Task::launch(std::function<std::function<void()>(const Progress&)> job) {
    if (m_cancelled)
        *m_cancelled = true;
    const auto cancelled = m_cancelled = std::make_shared<std::atomic<bool>>(false);
    emit busyChanged(true);
    const auto post = [this, cancelled](const std::function<void()>& step) {
        QMetaObject::invokeMethod(
            this,
            [cancelled, step] {
                if (!*cancelled)
                    step();
            },
            Qt::QueuedConnection);
    };
    m_threads.start([this, cancelled, post, job = std::move(job)] {
        const Progress progress{
            [&](std::size_t done, std::size_t total) {
                if (done % (total / 200 + 1) == 0)
                    post([this, done, total] { emit advanced(static_cast<int>(done), static_cast<int>(total)); });
            },
            [cancelled] { return cancelled->load(); }};
        std::function<void()> finish;
        try {
            progress.throwIfCancelled();
            finish = job(progress);
        } catch (const std::exception& error) {
            finish = [this, message = toQt(causeOf(error))] { emit failed(message); };
        }
        QMetaObject::invokeMethod(
            this,
            [self = QPointer(this), cancelled, finish] {
                if (!*cancelled) {
                    self->cancel();
                    finish();
                }
                if (self)
                    emit self->ended();
            },
            Qt::QueuedConnection);
    });
}

} // namespace cairn::ui
