#include "widgets/jobs.h"

namespace cairn::ui {

Jobs::~Jobs() {
    for (Task* task : findChildren<Task*>())
        task->wait();
}

QStringList Jobs::running() const {
    QStringList names;
    for (const Task* task : findChildren<Task*>())
        if (task->busy())
            names << task->objectName();
    return names;
}

Task& Jobs::add(const QString& name) {
    auto* task = new Task;
    task->setParent(this);
    task->setObjectName(name);
    connect(task, &Task::failed, this, &Jobs::failed);
    connect(task, &Task::ended, task, &QObject::deleteLater);
    emit added(*task, name);
    return *task;
}

} // namespace cairn::ui
