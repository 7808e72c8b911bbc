#include "training/training_dialog.h"

#include "document/game_kit.h"

namespace cairn::ui {

TrainingDialog::TrainingDialog(Workspace& workspace, GalleryPanel* gallery, QWidget* parent)
    : QDialog(parent), m_workspace(workspace), m_gallery(gallery), m_game(workspace.current().project().game()),
      m_start(makeButton("Start", [this] { start(); })),
      m_pause(makeButton("Pause", [this] { m_run->setPaused(m_pause->isChecked()); })),
      m_stop(makeButton("Stop", [this] {
          m_run->stop();
          m_message->setText("Saving…");
      })) {
    setWindowTitle("Train a " + toQt(m_game.about.title) + " model");
    resize(1120, 660);
    m_pause->setCheckable(true);
    m_checkpoints->setObjectName("checkpoints");
    m_checkpoints->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    QPushButton* browse = makeButton("Browse in the gallery", [this, gallery] {
        if (m_checkpoints->count() > 0)
            gallery->showModel(chosen(m_checkpoints));
    });
    QWidget* left = widgetOf(
        column({m_form, row({m_start, m_pause, m_stop}), m_message, m_alarm, 1, row({m_checkpoints, browse})}));
    left->setFixedWidth(fontMetrics().averageCharWidth() * 54);
    QBoxLayout* plots = row({m_losses, m_checks});
    QBoxLayout* right = column({m_progress, plots, m_quality, m_samples});
    right->setStretchFactor(plots, 1);
    m_checks->hide();
    right->setStretchFactor(m_samples, 1);
    setLayout(row({left, right}));
    showRunning(false);
}

void TrainingDialog::showRunning(bool running) {
    m_form->setEnabled(!running);
    m_start->setEnabled(!running);
    m_pause->setEnabled(running);
    m_pause->setChecked(false);
    m_stop->setEnabled(running);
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
        m_message->setText("Choose a folder of levels, and one to save in. " + kitOf(m_game).words.examplesAdvice);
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
    connect(m_run.get(), &TrainingRun::finished, this, [this](const QString& message) {
        if (std::filesystem::exists(modelFileOf(m_folder)))
            m_gallery->rememberModel(modelFileOf(m_folder));
        m_message->setText(message);
        showRunning(false);
        m_form->showWhatApplies();
        listCheckpoints();
    });
    showRunning(true);
}

void TrainingDialog::showStatus(const TrainingStatus& status) {
    m_history.push_back(status);
    m_progress->setMaximum(static_cast<int>(status.steps));
    m_progress->setValue(static_cast<int>(status.step));
    m_progress->setFormat(QString("Step %v of %m, %1 a second, %2 min left")
                              .arg(status.stepsPerSecond, 0, 'f', 1)
                              .arg(std::ceil(status.secondsLeft() / 60)));
    drawLosses();
}

void TrainingDialog::drawLosses() {
    constexpr std::size_t kMostPoints = 400;
    std::vector<Series> lines{{"Critic"}, {"Generator"}, {"Polisher"}};
    for (std::size_t i = 0; i < m_history.size(); i += m_history.size() / kMostPoints + 1) {
        const auto step = static_cast<double>(m_history[i].step);
        lines[0].points.append({step, m_history[i].losses.critic});
        lines[1].points.append({step, m_history[i].losses.generator});
        lines[2].points.append({step, m_history[i].losses.polisher});
    }
    lines.resize(m_history.back().losses.polisher > 0 ? 3 : 2);
    if (m_history.back().losses.critic == 0 && m_history.back().losses.polisher == 0) {
        // A VAE has no critic.
        lines[1].name = "Reconstruction";
        lines.erase(lines.begin());
    }
    m_losses->showLines(lines, "Step", "Loss");
}

void TrainingDialog::drawCheckups() {
    m_checks->setVisible(!m_checkups.empty());
    m_alarm->clear();
    if (m_checkups.empty())
        return;
    std::vector<Series> lines;
    for (const auto& [name, figure] : {std::pair{"Good", &Checkup::good},
                                       {"Twin", &Checkup::twin},
                                       {"Copies", &Checkup::copies},
                                       {"Distance", &Checkup::distance}}) {
        lines.push_back({name});
        for (const Checkup& checkup : m_checkups)
            lines.back().points.append({static_cast<double>(checkup.step), checkup.*figure});
    }
    m_checks->showLines(lines, "Step", "Of its samples");
    m_checks->fixRange(Qt::Vertical, 0, 1, 5);
    QStringList remarks;
    if (const std::optional<double> loss = m_checkups.back().heldOutLoss)
        remarks << QString("Held-out loss: %1.").arg(*loss, 0, 'g', 4);
    for (const std::string& warning : m_checkups.back().warnings())
        remarks << "⚠ A" + toQt(warning).mid(1) + ".";
    m_alarm->setText(remarks.join('\n'));
}

void TrainingDialog::showSamples(qint64 step, const std::vector<GalleryItem>& samples) {
    // Samples follow each save, so the model is listed also if the program ends before the run does.
    m_gallery->rememberModel(modelFileOf(m_folder));
    const auto standing = std::ranges::count_if(
        samples, [](const GalleryItem& item) { return item.grade != Grade::Fails && item.measures.front() > 0; });
    m_quality->setText(QString("At step %1, %2 of %3 samples %4.")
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
    if (!QFile::exists(modelFileOf(m_folder)))
        return;
    m_checkpoints->addItem("The latest", toQt(utf8Of(modelFileOf(m_folder))));
    if (QFile::exists(bestModelFileOf(m_folder)))
        m_checkpoints->addItem("The best", toQt(utf8Of(bestModelFileOf(m_folder))));
    for (const QFileInfo& file :
         QDir(m_folder).entryInfoList({QString("step-*") + kModelExtension}, QDir::Files, QDir::Name | QDir::Reversed))
        m_checkpoints->addItem("Step " + QString::number(file.baseName().mid(5).toLongLong()), file.filePath());
    m_checkpoints->setCurrentIndex(std::max(0, m_checkpoints->findData(toQt(before))));
}

} // namespace cairn::ui
