#pragma once

#include "birds/decode/confidence.h"
#include "birds/decode/rectangles.h"
#include "games/game_project.h"
#include "widgets/controls.h"
#include "widgets/raster_view.h"

namespace cairn::ui {

/// One decode, block by block, with what the decoder saw: the rankings of Confidence Decoding, or the rectangles
/// and the selection tree of Recursive Rectangle Decoding. It deletes itself when it is closed.
class StepDialog : public QDialog {
public:
    StepDialog(const GameProject& project, QWidget* parent);

private:
    struct Trace {
        Labels inks;
        std::vector<Piece> pieces;
        ConfidenceTrace confidence;
        RectangleTrace rectangles;
    };

    [[nodiscard]] static Trace traceOf(const GameProject& project, const Progress& progress);
    RasterView* addView(const QString& caption);
    void addTree();
    void showStep();
    void showRankings(std::size_t step);

    DecodeOptions m_options;
    Trace m_trace;
    QGridLayout* m_grid = new QGridLayout;
    std::vector<RasterView*> m_views;
    QSlider* m_step = new QSlider(Qt::Horizontal);
    QComboBox* m_shape = new QComboBox;
    QLabel* m_caption = makeLabel({}, "step caption");
    Task m_task;
};

} // namespace cairn::ui
