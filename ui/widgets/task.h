#pragma once

#include "common/progress.h"

#include <QObject>
#include <QThreadPool>

#include <atomic>
#include <memory>

namespace cairn::ui {

/// Slow work, off the window's thread. Starting a job cancels the one before, whose result is then dropped.
class Task : public QObject {
    Q_OBJECT
public:
    Task() = default;
    /// Cancels, and waits.
    ~Task() override;

    /// `work(progress)` runs on another thread, so it must own all that it uses. `done(result)` runs on this one.
    template <class Work, class Done>
    void start(Work work, Done done) {
        launch([work = std::move(work), done = std::move(done)](const Progress& progress) -> std::function<void()> {
            return [done, result = work(progress)]() mutable { done(std::move(result)); };
        });
    }
    void cancel();
    /// For a job that must not be dropped when its owner goes.
    void wait() { m_threads.waitForDone(); }
    [[nodiscard]] bool busy() const { return m_cancelled != nullptr; }

signals:
    void busyChanged(bool busy);
    void advanced(int done, int total);
    void failed(const QString& message);
    /// A job's thread is done with it, and its result has been used or dropped.
    void ended();

private:
    void launch(std::function<std::function<void()>(const Progress&)> job);

    std::shared_ptr<std::atomic<bool>> m_cancelled;
    QThreadPool m_threads;
};

} // namespace cairn::ui
