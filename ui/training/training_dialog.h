#pragma once

#include "gallery/gallery_panel.h"
#include "training/training_form.h"
#include "training/training_run.h"
#include "widgets/plot.h"
#include "widgets/tr.h"

namespace cairn::ui {

/// Starts, watches, pauses and stops a run. The run goes on while the dialog is hidden.
class TrainingDialog : public QDialog {
public:
    enum class Form : std::uint8_t { Short, Full };

    /// For the current document's game.
    TrainingDialog(Workspace& workspace, GalleryPanel* gallery, Form form, QWidget* parent);

private:
    void start();
    [[nodiscard]] TrainingLevels chosenLevels() const;
    void showRunning(bool running);
    void showStatus(const TrainingStatus& status);
    void showSamples(qint64 step, const std::vector<GalleryItem>& samples);
    /// One sentence on how it went, and what to do next.
    void showEnd(const QString& problem, const QString& remarks, qint64 step, bool complete);
    /// Keeps the chosen checkpoint under the form's name, and shows what it makes.
    void useModel();
    void drawLosses();
    void drawCheckups();
    void listCheckpoints();

    Workspace& m_workspace;
    GalleryPanel* m_gallery;
    const Game& m_game;
    TrainingForm* m_form;
    QPushButton* m_start;
    QPushButton* m_pause;
    QPushButton* m_stop;
    QPushButton* m_use;
    QComboBox* m_checkpoints = new QComboBox;
    QProgressBar* m_progress = new QProgressBar;
    QLabel* m_message = makeLabel({}, "training message");
    QLabel* m_quality = makeLabel(Tr::tr("What it makes appears here as it learns."), "training quality");
    Plot* m_losses = new Plot("losses");
    Plot* m_checks = new Plot("checkups");
    QLabel* m_alarm = makeLabel({}, "training alarm");
    GalleryView* m_samples = new GalleryView("training samples");
    Path m_folder;
    std::vector<TrainingStatus> m_history;
    std::vector<Checkup> m_checkups;
    std::unique_ptr<TrainingRun> m_run;
};

} // namespace cairn::ui
