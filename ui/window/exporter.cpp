#include "window/exporter.h"

#include "document/saving.h"
#include "image/picture_file.h"
#include "widgets/controls.h"

namespace cairn::ui {

namespace {

void exportAs(Workspace& workspace, QWidget* window, bool picture) {
    const DocumentHandle document = &workspace.current();
    if (!waitUntilFinished(window, document.data()))
        return;
    Content content = document->project().content();
    const Game& game = gameOf(content);
    const QString folderKey = "export/" + toQt(picture ? "picture" : game.about.name);
    Path suggestion = suggestionFor(*document);
    if (const QString folder = QSettings().value(folderKey).toString(); QFileInfo(folder).isDir())
        suggestion = toPath(folder) / suggestion.filename();
    const Path file =
        askFileToSave(window, Tr::tr("Export"), suggestion, {picture ? Tr::tr("Picture (*.png)") : filterOf(game)});
    if (file.empty())
        return;
    QSettings().setValue(folderKey, toQt(utf8Of(file.parent_path())));

    Content stock = content;
    if (const std::vector<std::string> notes = game.makeStock(stock); !picture && !notes.empty()) {
        QMessageBox box(
            QMessageBox::Question, Tr::tr("Export"),
            Tr::tr("This level is from another version of the game. By default this is %1.").arg(toQt(notes.front())),
            QMessageBox::Cancel, window);
        box.setTextFormat(Qt::PlainText);
        box.setDefaultButton(box.addButton(Tr::tr("Leave it out"), QMessageBox::AcceptRole));
        const QPushButton* keep = box.addButton(Tr::tr("Keep it, for that version"), QMessageBox::AcceptRole);
        if (box.exec() == QMessageBox::Cancel)
            return;
        content = box.clickedButton() == keep ? content : stock;
    }
    workspace.jobs().start(
        Tr::tr("Exporting %1").arg(toQt(utf8Of(file.filename()))),
        [file, picture, content](const Progress& progress) {
            if (picture) {
                writePng(file, gameOf(content).picture(content, {1600, 1200}));
                return std::vector<std::string>();
            }
            gameOf(content).write(file, content);
            return gameOf(content).warningsFor(content, progress);
        },
        [&workspace, window, file](const std::vector<std::string>& warnings) {
            emit workspace.announced(Tr::tr("Exported %1").arg(toQt(utf8Of(file))));
            QString text =
                Tr::tr("%1 is exported, but it will not play as it looks here.\n").arg(toQt(utf8Of(file.filename())));
            for (const std::string& warning : warnings)
                text += "\n• " + toQt(warning).left(1).toUpper() + toQt(warning).mid(1);
            if (!warnings.empty())
                showMessage(window, QMessageBox::Warning, text);
        });
}

} // namespace

void exportLevel(Workspace& workspace, QWidget* window) {
    exportAs(workspace, window, false);
}

void exportPicture(Workspace& workspace, QWidget* window) {
    exportAs(workspace, window, true);
}

} // namespace cairn::ui
