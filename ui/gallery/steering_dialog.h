#pragma once

#include "gallery/gallery_panel.h"
#include "games/evolution.h"
#include "widgets/plot.h"
#include "widgets/tr.h"

namespace cairn::ui {

/// Evolves the gallery's model towards goals of the current document's game. The best so far appear in the gallery, to
/// open, keep or export.
class SteeringDialog : public QDialog {
public:
    SteeringDialog(Workspace& workspace, GalleryPanel* gallery, QWidget* parent);

private:
    struct GoalRow {
        const Scale* measure;
        QComboBox* kind;
        QSlider* target;
    };

    void addGoalRow(QGridLayout* grid, const Scale& measure);
    void start();
    void keepDistribution();
    void showGeneration(const EvolutionState& state, std::vector<GalleryItem> items);

    Workspace& m_workspace;
    const Game& m_game;
    GalleryPanel* m_gallery;
    std::vector<GoalRow> m_rows;
    QCheckBox* m_likeSketch = new QCheckBox;
    QComboBox* m_form = makeChoice("form", searchFormTable());
    QSpinBox* m_evaluations = makeSpin("evaluations", 24, 1000000, 960);
    Plot* m_curve = new Plot("fitness");
    std::vector<Series> m_costs;
    std::vector<Latent> m_shown;
    /// Tells this run from earlier ones in the gallery.
    QString m_run;
    QLabel* m_result = makeLabel({}, "steering result");
    QPushButton* m_keep = makeButton("save the distribution and browse it",
                                     Tr::tr("Save the distribution and browse it…"), [this] { keepDistribution(); });
    std::optional<Prior> m_distribution;
    std::string m_steered;
    Task m_task;
};

} // namespace cairn::ui
