#pragma once

#include "gallery/gallery_panel.h"
#include "training/training_form.h"
#include "training/training_run.h"
#include "widgets/plot.h"

namespace cairn::ui {

/// Starts, watches, pauses and stops a run. The run goes on while the dialog is hidden.
class TrainingDialog : public QDialog {
public:
    /// For the current document's game.
    TrainingDialog(Workspace& workspace, GalleryPanel* gallery, QWidget* parent);

private:
    void start();
    [[nodiscard]] TrainingLevels chosenLevels() const;
    void showRunning(bool running);
    void showStatus(const TrainingStatus& status);
    void showSamples(qint64 step, const std::vector<GalleryItem>& samples);
    void drawLosses();
    void drawCheckups();
    void listCheckpoints();

    Workspace& m_workspace;
    GalleryPanel* m_gallery;
    const Game& m_game;
    TrainingForm* m_form = new TrainingForm(m_game);
    QPushButton* m_start;
    QPushButton* m_pause;
    QPushButton* m_stop;
    QComboBox* m_checkpoints = new QComboBox;
    QProgressBar* m_progress = new QProgressBar;
    QLabel* m_message = makeLabel({}, "training message");
    QLabel* m_quality = makeLabel("Samples from the same latents appear here as it learns.", "training quality");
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
