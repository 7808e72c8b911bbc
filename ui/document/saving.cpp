#include "document/saving.h"

#include "widgets/controls.h"
#include "widgets/waiting.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QSettings>

namespace cairn::ui {

namespace {

constexpr const char* kProjectFilter = "Cairn project (*.cairn)";

QStringList filtersOf(const Saveable& work) {
    if (const auto* collection = dynamic_cast<const Collection*>(&work))
        return {filterOf(*collection)};
    const Game& game = dynamic_cast<const Document&>(work).project().game();
    return game.about.readsPartly ? QStringList{kProjectFilter} : QStringList{kProjectFilter, filterOf(game)};
}

/// Returns the file to write instead, which is empty if the user cancels.
Path confirmLevelFile(QWidget* parent, const DocumentHandle& document, Path file) {
    if (extensionOf(file) == kProjectExtension || document->levelFileSuffices ||
        !document->project().holdsMoreThanItsLevel())
        return file;
    const int answer =
        showMessage(parent, QMessageBox::Question,
                    Tr::tr("%1 can hold the level, but not its strokes and groups. Save it as a project instead?")
                        .arg(toQt(utf8Of(file.filename()))),
                    QMessageBox::Yes | QMessageBox::No | QMessageBox::Cancel);
    if (document)
        document->levelFileSuffices = answer == QMessageBox::No;
    return answer == QMessageBox::No ? file
           : answer == QMessageBox::Yes
               ? askFileToSave(parent, Tr::tr("Save"), file.replace_extension(kProjectExtension), {kProjectFilter})
               : Path();
}

/// The work's own file, unless something else has changed that and the user would rather keep it.
Path ownFileOf(QWidget* parent, const QPointer<Saveable>& work) {
    Path file = work->file();
    if (const Stamp now = stampOf(file); now.isEmpty() || now == work->stamp())
        return file;
    QMessageBox box(
        QMessageBox::Warning, Tr::tr("Save"),
        Tr::tr("%1 has been changed by another program since Cairn read it.").arg(toQt(utf8Of(file.filename()))),
        QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    QPushButton* elsewhere = box.addButton(Tr::tr("Save under another name…"), QMessageBox::AcceptRole);
    const QPushButton* overwrite = box.addButton(Tr::tr("Overwrite it"), QMessageBox::DestructiveRole);
    box.setDefaultButton(elsewhere);
    box.exec();
    if (work && box.clickedButton() == elsewhere)
        return askFileToSave(parent, Tr::tr("Save"), suggestionFor(*work), filtersOf(*work));
    return box.clickedButton() == overwrite ? file : Path();
}

} // namespace

QString filterOf(const Game& game) {
    return Tr::tr("%1 level (*%2)").arg(toQt(game.about.title), toQt(game.about.extension));
}

QString filterOf(const Collection& collection) {
    return Tr::tr("Cairn %1 (*%2)").arg(collection.kind.noun, toQt(collection.kind.extension));
}

QString lastFolder() {
    return QFileInfo(QSettings().value("recent").toStringList().value(0, "./level")).path();
}

void rememberFile(const Path& file) {
    constexpr int kMostRecent = 10;
    const QString name = QFileInfo(file).absoluteFilePath();
    QStringList recent = QSettings().value("recent").toStringList();
    recent.removeAll(name);
    recent.prepend(name);
    QSettings().setValue("recent", recent.mid(0, kMostRecent));
}

Path suggestionFor(const Saveable& work) {
    if (!work.file().empty())
        return work.file().replace_extension();
    return toPath(lastFolder()) / toPath(work.title().replace(QRegularExpression("[^\\p{L}\\p{N}_]+"), "-"));
}

bool waitUntilFinished(QWidget* parent, const QPointer<Saveable>& work) {
    if (auto* document = qobject_cast<Document*>(work)) {
        // It must still be there afterwards, and a gesture would never end while no input is taken.
        document->disposable = false;
        document->abandon();
    }
    return waitUntil(parent, Tr::tr("Building the blocks…"), [&] { return !work || !work->unfinished(); }) && work;
}

bool save(QWidget* parent, const QPointer<Saveable>& work, bool askName) {
    const DocumentHandle document = qobject_cast<Document*>(work);
    if (!waitUntilFinished(parent, work))
        return false;
    const bool copy = document && document->home() != nullptr;
    if (copy && !askName)
        return save(parent, document->home());
    Path file = askName || work->file().empty()
                    ? askFileToSave(parent, Tr::tr("Save"), suggestionFor(*work), filtersOf(*work))
                    : ownFileOf(parent, work);
    if (document && !file.empty())
        file = confirmLevelFile(parent, document, file);
    if (file.empty() || !work)
        return false;
    const Saveable::Snapshot snapshot = work->snapshot();
    Stamp stamp;
    work->saving = true;
    const bool written = attempt(parent, [&] {
        runAndWait(parent, Tr::tr("Saving %1…").arg(work->title()), [&] {
            snapshot.write(file);
            stamp = stampOf(file);
        });
    });
    if (work)
        work->saving = false;
    if (written && work && !copy) {
        work->setFile(file, stamp);
        snapshot.markSaved();
    }
    if (written)
        rememberFile(file);
    return written;
}

bool confirmClosing(QWidget* parent, const QPointer<Saveable>& work) {
    if (!work->modified())
        return true;
    const int answer = showMessage(parent, QMessageBox::Question, Tr::tr("Save the changes to %1?").arg(work->title()),
                                   QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    // Work that ended during the save may have changed it again.
    return work && (answer == QMessageBox::Discard ||
                    (answer == QMessageBox::Save && save(parent, work) && work && confirmClosing(parent, work)));
}

} // namespace cairn::ui
