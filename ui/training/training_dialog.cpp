#include "training/training_dialog.h"

#include "document/game_kit.h"
#include "widgets/tr.h"
#include <QToolButton>

namespace cairn::ui {

TrainingDialog::TrainingDialog(Workspace& workspace, GalleryPanel* gallery, Form form, QWidget* parent)
    : QDialog(parent), m_workspace(workspace), m_gallery(gallery), m_game(workspace.current().project().game()),
      m_form(new TrainingForm(m_game, form == Form::Short)),
      m_start(makeButton("start", Tr::tr("Start"), [this] { start(); })),
      m_pause(makeButton("pause", Tr::tr("Pause"), [this] { m_run->setPaused(m_pause->isChecked()); })),
      m_stop(makeButton("stop", Tr::tr("Stop"),
                        [this] {
                            m_run->stop();
                            m_message->setText(Tr::tr("Saving…"));
                        })),
      m_use(makeButton("use model", Tr::tr("Use it in the gallery"), [this] { useModel(); })) {
    setWindowTitle(form == Form::Short ? Tr::tr("Teach it my style")
                                       : Tr::tr("Train a %1 model").arg(toQt(m_game.about.title)));
    m_checkpoints->setAccessibleName(Tr::tr("Which state of the model"));
    m_progress->setAccessibleName(Tr::tr("Progress"));
    m_progress->setObjectName("training progress");
    m_message->setText(
        Tr::tr("It learns from your levels, and then makes more in their manner. You can work on meanwhile."));
    resize(1120, 660);
    m_pause->setCheckable(true);
    m_checkpoints->setObjectName("checkpoints");
    m_checkpoints->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);

    QWidget* left =
        widgetOf(column({m_form, row({m_start, m_pause, m_stop}), m_message, m_alarm, row({m_checkpoints, m_use}), 1}));
    left->setFixedWidth(fontMetrics().averageCharWidth() * 54);
    QWidget* curves =
        makeDisclosure("training curves", Tr::tr("Curves, for researchers"), widgetOf(row({m_losses, m_checks})));
    curves->findChild<QToolButton*>("training curves")->setChecked(form == Form::Full);
    m_checks->setToolTip(
        Tr::tr("Good: the share of samples that are playable.\nTwin: how like each sample is to its nearest "
               "other. Near 1, it makes one level over and over.\nCopies: the share that repeat an "
               "example.\nDistance: how unlike the examples the samples are.\nAs drawn: how much is good, new and the "
               "network's own work."));
    QBoxLayout* right = column({m_progress, m_quality, m_samples, curves});
    m_checks->hide();
    right->setStretchFactor(m_samples, 1);
    setLayout(row({left, right}));
    listCheckpoints();
    showRunning(false);
}

void TrainingDialog::showRunning(bool running) {
    m_form->setEnabled(!running);
    m_start->setEnabled(!running);
    m_pause->setEnabled(running);
    m_pause->setChecked(false);
    m_stop->setEnabled(running);
    m_progress->setVisible(running);
}

TrainingLevels TrainingDialog::chosenLevels() const {
    if (!m_form->usesOpenLevels())
        return m_form->levels();
    std::vector<Content> levels;
    for (const std::unique_ptr<Document>& document : m_workspace.documents())
        if (&document->project().game() == &m_game)
            levels.push_back(document->project().content());
    return levels;
}

void TrainingDialog::start() {
    m_folder = m_form->options().folder;
    if ((m_form->levels().empty() && !m_form->usesOpenLevels()) || m_folder.empty()) {
        m_message->setText(
            Tr::tr("Choose a folder of levels, and one to save in. %1").arg(kitOf(m_game).words.examplesAdvice));
        return;
    }
    if (!attempt(this, [&] {
            m_history = readTrainingLog(m_folder);
            m_checkups = readCheckups(m_folder);
        }))
        return;
    drawCheckups();
    m_run = std::make_unique<TrainingRun>(m_form->plan(), chosenLevels(), m_form->options());
    connect(m_run.get(), &TrainingRun::said, m_message, &QLabel::setText);
    connect(m_run.get(), &TrainingRun::reported, this, &TrainingDialog::showStatus);
    connect(m_run.get(), &TrainingRun::checked, this, [this](const Checkup& checkup) {
        m_checkups.push_back(checkup);
        drawCheckups();
    });
    connect(m_run.get(), &TrainingRun::sampled, this, &TrainingDialog::showSamples);
    connect(m_run.get(), &TrainingRun::finished, this, &TrainingDialog::showEnd);
    m_progress->reset();
    m_checkpoints->clear();
    showRunning(true);
}

void TrainingDialog::showEnd(const QString& problem, const QString& remarks, qint64 step, bool complete) {
    if (std::filesystem::exists(modelFileOf(m_folder)))
        m_gallery->rememberModel(modelFileOf(m_folder));
    showRunning(false);
    m_form->showWhatApplies();
    m_checkpoints->clear();
    listCheckpoints();
    const bool doubtful = !m_checkups.empty() && !m_checkups.back().warnings().empty();
    const QString sentence = !problem.isEmpty() ? problem
                             : !complete        ? Tr::tr("Saved at step %1: Start goes on from there.").arg(step)
                             : doubtful ? Tr::tr("Finished, but its last levels are much alike or copy yours: try its "
                                                 "best state, or teach it again with more levels.")
                                        : Tr::tr("Finished: use it in the gallery to see what it makes.");
    m_message->setText(sentence);
    m_alarm->setText(remarks);
    emit m_workspace.working({});
    if (!isVisible())
        emit m_workspace.announced(m_form->name() + ". " + sentence);
}

void TrainingDialog::useModel() {
    m_workspace.jobs().start(
        Tr::tr("Keeping the model"),
        [from = Path(chosen(m_checkpoints)), name = m_form->name()](const Progress&) {
            const QString stem = QString(name.isEmpty() ? Tr::tr("My style") : name).replace('/', '-').left(60);
            const std::string bytes = readFile(from, 2000 * kMegabyte);
            // Another model of that name stays.
            for (int number = 1;; ++number) {
                Path file = userFolder("models") /
                            (stem + (number > 1 ? QString(" %1").arg(number) : "") + kModelExtension).toStdString();
                if (!std::filesystem::exists(file))
                    writeFile(file, bytes);
                if (readFile(file, 2000 * kMegabyte) == bytes)
                    return file;
            }
        },
        [this](const Path& file) {
            m_gallery->showModel(utf8Of(file));
            emit m_workspace.announced(
                Tr::tr("The gallery shows \"%1\", and keeps it in its list.").arg(toQt(utf8Of(file.stem()))));
            hide();
        });
}

void TrainingDialog::showStatus(const TrainingStatus& status) {
    m_history.push_back(status);
    m_progress->setMaximum(static_cast<int>(status.steps));
    m_progress->setValue(static_cast<int>(status.step));
    m_progress->setFormat(Tr::tr("Step %v of %m, %1 a second, %2 min left")
                              .arg(status.stepsPerSecond, 0, 'f', 1)
                              .arg(std::ceil(status.secondsLeft() / 60)));
    emit m_workspace.working(Tr::tr("Training: %1%, %2 min left")
                                 .arg(100 * status.step / std::max<std::int64_t>(1, status.steps))
                                 .arg(std::ceil(status.secondsLeft() / 60)));
    drawLosses();
}

void TrainingDialog::drawLosses() {
    constexpr std::size_t kMostPoints = 400;
    std::vector<Series> lines{{Tr::tr("Critic")}, {Tr::tr("Generator")}, {Tr::tr("Polisher")}};
    for (std::size_t i = 0; i < m_history.size(); i += m_history.size() / kMostPoints + 1) {
        const auto step = static_cast<double>(m_history[i].step);
        lines[0].points.append({step, m_history[i].losses.critic});
        lines[1].points.append({step, m_history[i].losses.generator});
        lines[2].points.append({step, m_history[i].losses.polisher});
    }
    lines.resize(m_history.back().losses.polisher > 0 ? 3 : 2);
    if (m_history.back().losses.critic == 0 && m_history.back().losses.polisher == 0) {
        // A VAE has no critic.
        lines[1].name = Tr::tr("Reconstruction");
        lines.erase(lines.begin());
    }
    m_losses->showLines(lines, Tr::tr("Step"), Tr::tr("Loss"));
}

void TrainingDialog::drawCheckups() {
    m_checks->setVisible(!m_checkups.empty());
    m_alarm->clear();
    if (m_checkups.empty())
        return;
    std::vector<Series> lines;
    for (const auto& [name, figure] : {std::pair{Tr::tr("Good"), &Checkup::good},
                                       {Tr::tr("Twin"), &Checkup::twin},
                                       {Tr::tr("Copies"), &Checkup::copies},
                                       {Tr::tr("Distance"), &Checkup::distance}}) {
        lines.push_back({name});
        for (const Checkup& checkup : m_checkups)
            lines.back().points.append({static_cast<double>(checkup.step), checkup.*figure});
    }
    lines.push_back({Tr::tr("As drawn")});
    for (const Checkup& checkup : m_checkups)
        if (checkup.asDrawn)
            lines.back().points.append({static_cast<double>(checkup.step), *checkup.asDrawn});
    m_checks->showLines(lines, Tr::tr("Step"), Tr::tr("Of its samples"));
    m_checks->fixRange(Qt::Vertical, 0, 1, 5);
    QStringList remarks;
    if (const std::optional<double> loss = m_checkups.back().heldOutLoss)
        remarks << Tr::tr("Held-out loss: %1.").arg(*loss, 0, 'g', 4);
    for (const std::string& warning : m_checkups.back().warnings())
        remarks << sentenceOf(warning);
    m_checks->chart()->setTitle(remarks.join(' ').toHtmlEscaped());
    m_checks->chart()->setTitleBrush(palette().text());
}

void TrainingDialog::showSamples(qint64 step, const std::vector<GalleryItem>& samples) {
    // Samples follow each save, so the model is listed also if the program ends before the run does.
    m_gallery->rememberModel(modelFileOf(m_folder));
    const auto standing = std::ranges::count_if(
        samples, [](const GalleryItem& item) { return item.grade != Grade::Fails && item.measures.front() > 0; });
    m_quality->setText(Tr::tr("At step %1, %2 of %3 samples %4.")
                           .arg(step)
                           .arg(standing)
                           .arg(samples.size())
                           .arg(kitOf(m_game).words.areGood));
    m_samples->setFeed(feedOfItems(samples));
    listCheckpoints();
}

void TrainingDialog::listCheckpoints() {
    const std::string before = chosen(m_checkpoints);
    m_checkpoints->clear();
    const bool saved = !m_folder.empty() && QFile::exists(modelFileOf(m_folder));
    m_checkpoints->setVisible(saved);
    m_use->setVisible(saved);
    if (!saved)
        return;
    if (QFile::exists(bestModelFileOf(m_folder)))
        m_checkpoints->addItem(Tr::tr("Its best state"), toQt(utf8Of(bestModelFileOf(m_folder))));
    m_checkpoints->addItem(Tr::tr("Its latest state"), toQt(utf8Of(modelFileOf(m_folder))));
    for (const QFileInfo& file :
         QDir(m_folder).entryInfoList({QString("step-*") + kModelExtension}, QDir::Files, QDir::Name | QDir::Reversed))
        m_checkpoints->addItem(Tr::tr("Step %1").arg(QString::number(file.baseName().mid(5).toLongLong())),
                               file.filePath());
    m_checkpoints->setCurrentIndex(std::max(0, m_checkpoints->findData(toQt(before))));
}

} // namespace cairn::ui
