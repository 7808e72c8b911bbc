#pragma once

#include "birds/canvas/level_canvas.h"
#include "birds/generate/completion.h"
#include "gallery/gallery_panel.h"

#include <QFrame>

namespace cairn::ui {

/// Offers the builder's ways to finish a structure, or to redo a part, as ghosts on the canvas. It shows only
/// meanwhile.
class FinishBar : public QFrame {
public:
    /// It uses the gallery's model if that is a builder, and otherwise the shipped one.
    FinishBar(LevelDesk& desk, LevelCanvas* canvas, const GalleryPanel* gallery);

    /// The structure that is selected, or else the one nearest to the pointer or to the middle of the view.
    void finish();
    /// The region that was selected.
    void redo();

private:
    class Ghosts;

    void begin(const QString& name, CompleteOptions options);
    void turn(int by);
    void accept();
    void askForMore();
    void showWay();

    LevelDesk& m_desk;
    LevelCanvas* m_canvas;
    const GalleryPanel* m_gallery;
    QLabel* m_caption = makeLabel({}, "finish caption");
    QPushButton* m_previous = makeButton("◀", [this] { turn(-1); });
    QPushButton* m_next = makeButton("▶", [this] { turn(1); });
    QPushButton* m_accept = makeButton("Accept", [this] { accept(); });
    QString m_name;
    Level m_start;
    CompleteOptions m_options;
    std::uint64_t m_seed = 0;
    std::vector<Completion> m_ways;
    std::size_t m_shown = 0;
    std::shared_ptr<const Sampler> m_shipped;
    Task m_building;
};

} // namespace cairn::ui
