#include "window/open_tabs.h"

#include "widgets/qt_text.h"

#include <QSettings>
#include <QUuid>

namespace cairn::ui {

void writeOpenTabs(const Workspace& workspace) {
    const OpenTabs before = readOpenTabs();
    QStringList files;
    QString current;
    for (const std::unique_ptr<Document>& document : workspace.documents()) {
        Path file = document->file();
        if (file.empty() && (document->modified() || document->disposable))
            continue;
        if (file.empty()) {
            file = userFolder("tabs") / (QUuid::createUuid().toString(QUuid::Id128).toStdString() + kProjectExtension);
            writeProject(file, document->project());
        }
        files << toQt(std::filesystem::absolute(file).string());
        current = document.get() == &workspace.current() ? files.back() : current;
    }
    QSettings settings;
    settings.setValue("tabs/files", files);
    settings.setValue("tabs/current", current);
    settings.sync();
    std::error_code ignored;
    for (const Path& file : before.files)
        if (isCopyOfATab(file))
            std::filesystem::remove(file, ignored);
}

OpenTabs readOpenTabs() {
    OpenTabs tabs{{}, toPath(QSettings().value("tabs/current").toString())};
    std::ranges::transform(QSettings().value("tabs/files").toStringList(), std::back_inserter(tabs.files), toPath);
    return tabs;
}

bool isCopyOfATab(const Path& file) {
    return file.parent_path() == userFolder("tabs");
}

} // namespace cairn::ui
