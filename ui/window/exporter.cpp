#include "window/exporter.h"

#include "image/picture_file.h"
#include "widgets/controls.h"

namespace cairn::ui {

QString filterOf(const Game& game) {
    return toQt(game.about.title) + " level (*" + toQt(game.about.extension) + ")";
}

QString lastFolder() {
    return QFileInfo(QSettings().value("recent").toStringList().value(0, "./level")).path();
}

Path suggestionFor(const Document& document) {
    if (!document.file().empty())
        return Path(document.file()).replace_extension();
    return toPath(lastFolder()) / toPath(document.title().replace(QRegularExpression("[^\\p{L}\\p{N}_]+"), "-"));
}

Exporter::~Exporter() {
    for (Task* exporting : findChildren<Task*>())
        exporting->wait();
}

void Exporter::exportAs(bool picture) {
    Document& document = m_workspace.current();
    const Game& game = document.project().game();
    const QString folderKey = "export/" + toQt(picture ? "picture" : game.about.name);
    Path suggestion = suggestionFor(document);
    if (const QString folder = QSettings().value(folderKey).toString(); QFileInfo(folder).isDir())
        suggestion = toPath(folder) / suggestion.filename();
    const Path file = askFileToSave(m_window, "Export", suggestion, {picture ? "Picture (*.png)" : filterOf(game)});
    if (file.empty() || !attempt(m_window, [&] { document.catchUp(); }))
        return;
    QSettings().setValue(folderKey, toQt(file.parent_path().string()));

    Content content = document.project().content();
    Content stock = content;
    if (const std::vector<std::string> notes = game.makeStock(stock); !picture && !notes.empty()) {
        QMessageBox box(QMessageBox::Question, "Export",
                        "This level is from another version of the game. By default this is " + toQt(notes.front()) +
                            ".",
                        QMessageBox::Cancel, m_window);
        box.setTextFormat(Qt::PlainText);
        box.setDefaultButton(box.addButton("Leave it out", QMessageBox::AcceptRole));
        const QPushButton* keep = box.addButton("Keep it, for that version", QMessageBox::AcceptRole);
        if (box.exec() == QMessageBox::Cancel)
            return;
        content = box.clickedButton() == keep ? content : stock;
    }
    // Each export has a task of its own, so that none cancels another.
    auto* task = new Task;
    task->setParent(this);
    connect(task, &Task::failed, this,
            [this](const QString& message) { showMessage(m_window, QMessageBox::Warning, message); });
    task->start(
        [file, picture, content](const Progress& progress) {
            if (picture) {
                writePng(file, gameOf(content).picture(content, {1600, 1200}));
                return std::vector<std::string>();
            }
            gameOf(content).write(file, content);
            return gameOf(content).warningsFor(content, progress);
        },
        [this, task, file](const std::vector<std::string>& warnings) {
            task->deleteLater();
            emit m_workspace.announced("Exported " + toQt(file.string()));
            QString text = toQt(file.filename().string()) + " is exported, but it will not play as it looks here.\n";
            for (const std::string& warning : warnings)
                text += "\n• " + toQt(warning).left(1).toUpper() + toQt(warning).mid(1);
            if (!warnings.empty())
                showMessage(m_window, QMessageBox::Warning, text);
        });
}

} // namespace cairn::ui
