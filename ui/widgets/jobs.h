#pragma once

#include "widgets/task.h"

namespace cairn::ui {

/// Work that must not be dropped for other work, such as an export. Each job has a task of its own.
class Jobs : public QObject {
    Q_OBJECT

public:
    /// Waits for them all.
    ~Jobs() override;

    /// As Task::start(). `name` is such as "Exporting the pack". The task goes when it has ended or is cancelled.
    template <class Work, class Done>
    Task& start(const QString& name, Work work, Done done) {
        Task& task = add(name);
        task.start(std::move(work), std::move(done));
        return task;
    }

    /// The names of those under way.
    [[nodiscard]] QStringList running() const;

signals:
    void added(cairn::ui::Task& task, const QString& name);
    void failed(const QString& message);

private:
    Task& add(const QString& name);
};

} // namespace cairn::ui
