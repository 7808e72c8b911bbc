#pragma once

#include "birds/model/level_desk.h"
#include "gallery/gallery_panel.h"

namespace cairn::ui {

/// Some of the gallery's outputs as the default decoder builds them, beside the same with the document's settings.
class BeforeAfter : public QWidget {
public:
    BeforeAfter(LevelDesk& desk, const GalleryPanel* gallery);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void compare();

    LevelDesk& m_desk;
    const GalleryPanel* m_gallery;
    QGridLayout* m_grid = new QGridLayout;
    std::vector<std::pair<QLabel*, QLabel*>> m_cells;
    std::optional<DecodeOptions> m_compared;
    std::shared_ptr<const Sampler> m_sampler;
    Task m_task;
};

} // namespace cairn::ui
