#pragma once

#include "gallery/gallery_panel.h"
#include "gallery/range_view.h"

#include <QDialog>

namespace cairn::ui {

/// Maps the gallery's model along two measures of the current document's game.
class RangeDialog : public QDialog {
public:
    RangeDialog(Workspace& workspace, GalleryPanel* gallery, QWidget* parent);

private:
    void start();
    void save();
    [[nodiscard]] GalleryItem itemOf(const Judged& level) const;
    void listInGallery();

    Workspace& m_workspace;
    const Game& m_game;
    GalleryPanel* m_gallery;
    std::array<QComboBox*, 2> m_measures{new QComboBox, new QComboBox};
    QSpinBox* m_evaluations = makeSpin("range evaluations", 24, 1000000, 2000);
    RangeView* m_view = new RangeView;
    /// The one that the map is of.
    LoadedModel m_model;
    Task m_task;
};

} // namespace cairn::ui
