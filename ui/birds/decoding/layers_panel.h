#pragma once

#include "birds/model/level_desk.h"
#include "widgets/controls.h"
#include "widgets/raster_view.h"

namespace cairn::ui {

/// The document's image, or its blocks in any encoding, layer by layer.
class LayersPanel : public QWidget {
public:
    explicit LayersPanel(LevelDesk& desk);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void load();
    void draw();
    void showValues(QPoint pixel);

    LevelDesk& m_desk;
    QComboBox* m_source = makeChoice("layer source", encodingTable());
    QComboBox* m_layer = new QComboBox;
    QDoubleSpinBox* m_pixelSize = makeRealSpin("layer pixel size", 0.02, 0.5, 0.01);
    QSlider* m_threshold = new QSlider(Qt::Horizontal);
    QLabel* m_thresholdValue = new QLabel;
    RasterView* m_view = new RasterView("layers");
    QWidget* m_colourBar;
    QLabel* m_values = makeLabel({}, "layer values");
    QString m_remark;
    EncodedImage m_image;
};

} // namespace cairn::ui
