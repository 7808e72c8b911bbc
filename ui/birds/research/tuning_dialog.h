#pragma once

#include "birds/research/grid_form.h"
#include "birds/study/tuning.h"
#include "gallery/gallery_panel.h"
#include "widgets/plot.h"

namespace cairn::ui {

/// Runs a grid search over decoder parameters, and shows its results.
class TuningDialog : public QDialog {
public:
    TuningDialog(GalleryPanel* gallery, QWidget* parent);

private:
    void start();
    void load();
    void showResults(Tuning tuning);
    void drawEffect();
    void showLevels();
    void showContrast();

    GalleryPanel* m_gallery;
    QLineEdit* m_images = new QLineEdit;
    QLineEdit* m_out = new QLineEdit;
    GridForm* m_grid = new GridForm;
    QSpinBox* m_count = makeSpin("tuning count", 1, 100000, 200);

    QComboBox* m_axis = new QComboBox;
    QComboBox* m_measure = new QComboBox;
    QTableWidget* m_table;
    Plot* m_effect = new Plot("effect");
    GalleryView* m_levels = new GalleryView("tuning levels");
    Tuning m_tuning;
    std::shared_ptr<const std::vector<EncodedImage>> m_sample;
    Task m_search;
    Task m_loading;
};

} // namespace cairn::ui
