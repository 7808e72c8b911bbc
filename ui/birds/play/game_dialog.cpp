#include "birds/play/game_dialog.h"

#include "birds/level/foreign.h"
#include "birds/link/game_link.h"
#include "birds/link/level_pack.h"
#include "birds/link/phy_q.h"
#include "birds/link/visiting_levels.h"
#include "birds/repair/refit.h"
#include "common/outputs.h"
#include "common/text.h"
#include "games/companions.h"
#include "widgets/preferences.h"
#include "widgets/tr.h"
#include "widgets/waiting.h"

namespace cairn::ui {

GameDialog::GameDialog(LevelDesk& desk, GalleryPanel* gallery, OpenPack& pack, QWidget* parent)
    : QDialog(parent), m_desk(desk), m_gallery(gallery), m_pack(pack), m_port(makeSpin("port", 1, 65535, kGamePort)) {
    setWindowTitle(Tr::tr("Science Birds"));
    resize(640, 560);
    nameControl(m_game, "game");
    m_game->setText(Preferences::read().game);
    connect(m_game, &QLineEdit::textChanged, this, [](const QString& text) {
        Preferences preferences = Preferences::read();
        preferences.game = text;
        preferences.write();
    });
    m_which->addItems({Tr::tr("The current level"), Tr::tr("Every open level"), Tr::tr("The gallery's selection")});
    m_which->addItem(Tr::tr("The pack"), "pack");
    m_which->setObjectName("levels to send");
    m_first->setSpecialValueText(Tr::tr("The next free one"));
    nameControl(m_log, "game log");
    m_log->setReadOnly(true);
    auto* form = new QFormLayout;
    form->addRow(Tr::tr("The game's folder or program"),
                 row({m_game, makeButton("browse", Tr::tr("Browse…"), [this] {
                          if (const QString file = QFileDialog::getOpenFileName(this, Tr::tr("The game's program"));
                              !file.isEmpty())
                              m_game->setText(file);
                      })}));
    form->addRow(Tr::tr("Levels"), m_which);
    form->addRow(Tr::tr("First number"), m_first);
    form->addRow(Tr::tr("Port"), m_port);
    form->addRow("", m_keepForeign);
    setLayout(column(
        {form,
         makeLabel(Tr::tr("Export works with any Science Birds. A test needs Frederic Abraham's version of it, which "
                          "listens on the port. Start that first.")),
         row({makeButton("export", Tr::tr("Export"), [this] { attempt(this, [&] { exportLevels(); }); }),
              makeButton("start the game", Tr::tr("Start the game"),
                         [this] { attempt(this, [&] { startGame(toPath(m_game->text()), m_port->value()); }); }),
              makeButton("test in the game", Tr::tr("Test in the game"), [this] { attempt(this, [&] { askGame(); }); }),
              1, makeButton("close the game dialog", Tr::tr("Close"), [this] { reject(); })}),
         makeTaskBar(m_task), m_log, m_screenshot}));
    connect(this, &QDialog::finished, &m_task, &Task::cancel);
}

void GameDialog::showEvent(QShowEvent* event) {
    m_game->setText(Preferences::read().game);
    QDialog::showEvent(event);
}

Path GameDialog::levelFolder() {
    Path folder = levelFolderOf(toPath(m_game->text()));
    for (const std::string& note : endKilledVisit(folder))
        m_log->appendPlainText(toQt(note));
    return folder;
}

std::vector<Level> GameDialog::chosenLevels() {
    const DocumentHandle current = &m_desk.current();
    if (!waitUntil(this, Tr::tr("Building the blocks…"),
                   [this] { return std::ranges::none_of(m_desk.workspace().documents(), &Document::unfinished); }))
        throw Error("Nothing was sent, since the blocks are still being built.");
    std::vector<Level> levels;
    if (m_which->currentIndex() == 3)
        std::ranges::transform(m_pack.levels(), std::back_inserter(levels), &PackLevel::level);
    for (const GalleryItem& item : m_gallery->selectedItems())
        if (const auto* level = std::get_if<Level>(&item.content); level != nullptr && m_which->currentIndex() == 2)
            levels.push_back(*level);
    for (const std::unique_ptr<Document>& document : m_desk.workspace().documents()) {
        const bool wanted = m_which->currentIndex() == 1 || (m_which->currentIndex() == 0 && document.get() == current);
        if (wanted && &document->project().game() == &birdsGame())
            levels.push_back(document->project().birds().level);
    }
    if (levels.empty())
        throw Error(Tr::tr("%1 is empty.").arg(m_which->currentText()).toStdString());
    return levels;
}

void GameDialog::exportLevels() {
    const std::vector<Level> levels = chosenLevels();
    const Path folder = levelFolder();
    const int first = m_first->value() < kFirstCustomLevel ? nextFreeNumber(folder) : m_first->value();
    const std::vector<Path> taken = filesInTheWay(folder, first, levels.size());
    if (!taken.empty() && showMessage(this, QMessageBox::Question,
                                      Tr::tr("Replace %1 of the game's levels, from %2 on?")
                                          .arg(taken.size())
                                          .arg(toQt(utf8Of(taken.front().filename()))),
                                      QMessageBox::Yes | QMessageBox::Cancel) != QMessageBox::Yes)
        return;
    m_desk.workspace().jobs().start(
        Tr::tr("Exporting to the game"),
        [given = levels, folder, first, keepForeign = m_keepForeign->isChecked()](const Progress& progress) {
            QStringList lines;
            std::vector<Level> sent = given;
            for (Level& level : sent) {
                if (!isPhyQLevelFolder(folder) || level.rules == &phyQRules())
                    continue;
                Refitted result = refit(level, phyQRules(), progress.silent());
                result.notes.insert(result.notes.begin(),
                                    Tr::tr("set down again for the smaller blocks of this Phy-Q build").toStdString());
                lines << Tr::tr("Level %1: ").arg(&level - sent.data() + 1) + toQt(joined(result.notes, "; "));
                level = std::move(result.level);
            }
            const Outputs outputs({.within = folder, .outdatedBy = companionsOutdatedBy});
            const std::vector<Path> files = (keepForeign ? writeForkPack : writeLevelPack)(folder, sent, first, true);
            for (std::size_t i = 0; i < sent.size(); ++i) {
                lines << Tr::tr("Wrote %1").arg(toQt(utf8Of(files[i])));
                for (const auto& notes : {keepForeign ? std::vector<std::string>() : leftOutOf(sent[i]),
                                          birdsGame().warningsFor(sent[i], progress.silent())})
                    for (const std::string& note : notes)
                        lines << Tr::tr("Warning: %1: %2").arg(toQt(utf8Of(files[i].filename())), toQt(note));
            }
            for (const std::string& note : finishExport(files))
                lines << Tr::tr("Warning: %1").arg(toQt(note));
            if (!outputs.remark().empty())
                lines << sentenceOf(outputs.remark());
            return lines;
        },
        [this](const QStringList& lines) { m_log->appendPlainText(lines.join('\n')); });
}

void GameDialog::askGame() {
    m_task.start(
        [levels = chosenLevels(), folder = levelFolder(), port = m_port->value(),
         keepForeign = m_keepForeign->isChecked()](const Progress& progress) {
            GameLink link({.port = port, .progress = progress});
            const VisitingLevels visit(folder, levels, nextFreeNumber(folder), false, keepForeign);
            const std::vector<Path>& files = visit.files();
            link.reloadLevels();
            std::pair<QStringList, QImage> answer;
            for (const Path& file : files) {
                answer.first << Tr::tr("Level %1: %2")
                                    .arg(answer.first.size() + 1)
                                    .arg(toQt(jsonLine(link.showLevel(gameIndexOf(file)))));
                progress.advance(static_cast<std::size_t>(answer.first.size()), files.size());
            }
            if (files.size() == 1)
                answer.second.loadFromData(QByteArray::fromStdString(link.screenshot()), "PNG");
            return answer;
        },
        [this](const std::pair<QStringList, QImage>& answer) {
            m_log->appendPlainText(answer.first.join('\n'));
            m_screenshot->setPixmap(answer.second.isNull()
                                        ? QPixmap()
                                        : QPixmap::fromImage(answer.second.scaled(600, 260, Qt::KeepAspectRatio,
                                                                                  Qt::SmoothTransformation)));
        });
}

} // namespace cairn::ui
