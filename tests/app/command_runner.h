#pragma once

#include "support/suite.h"

#include <QProcess>

namespace cairn::test {

/// Runs the real program in a folder of its own.
class CommandRunner {
protected:
    struct Result {
        int status;
        QString out;
        QString errors;
    };

    [[nodiscard]] Path at(const Path& name) const { return *m_folder / name; }

    void launch(QProcess& process, const QString& line) const {
        process.setWorkingDirectory(QString::fromStdString(at("").string()));
        process.start(QCoreApplication::applicationDirPath() + "/cairn", QProcess::splitCommand(line));
    }

    [[nodiscard]] static Result resultOf(QProcess& process) {
        process.waitForFinished(-1);
        return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1, process.readAllStandardOutput(),
                process.readAllStandardError()};
    }

    [[nodiscard]] Result cairn(const QString& line) const {
        QProcess process;
        launch(process, line);
        return resultOf(process);
    }

    void useNewFolder() { m_folder = std::make_unique<Scratch>(); }

private:
    std::unique_ptr<Scratch> m_folder;
};

} // namespace cairn::test
