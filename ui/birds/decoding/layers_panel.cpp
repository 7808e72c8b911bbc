#include "birds/decoding/layers_panel.h"

#include "birds/model/raster.h"
#include "birds/raster/ink_picture.h"
#include "birds/raster/rasterize.h"
#include "common/text.h"
#include "image/heat_map.h"
#include "widgets/tr.h"

namespace cairn::ui {
namespace {

QWidget* makeColourBar() {
    Grid<float> ramp(256, 1);
    std::iota(ramp.values.begin(), ramp.values.end(), 0.0F);
    auto* bar = new QLabel;
    bar->setPixmap(QPixmap::fromImage(heatMap(ramp, 0, 255)));
    bar->setScaledContents(true);
    bar->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    bar->setFixedHeight(10);
    QBoxLayout* line = row({new QLabel("−1"), bar, new QLabel("+1")});
    line->setStretch(1, 1);
    return widgetOf(line);
}

} // namespace

LayersPanel::LayersPanel(LevelDesk& desk) : m_desk(desk), m_colourBar(makeColourBar()) {
    m_source->insertItem(0, Tr::tr("The image"));
    m_source->setCurrentIndex(0);
    m_source->setToolTip(
        Tr::tr("The strokes or the image that the blocks came from, or the blocks in one of the encodings"));
    nameControl(m_layer, "layer");
    for (QComboBox* box : {m_source, m_layer}) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumContentsLength(7);
        box->view()->setMinimumWidth(200);
    }
    m_pixelSize->setValue(kPixelSize);
    m_pixelSize->setToolTip(Tr::tr("Game units a pixel"));
    nameControl(m_threshold, "layer threshold");
    m_threshold->setRange(-100, 100);
    m_threshold->setValue(-100);
    m_threshold->setToolTip(Tr::tr("Values up to this are shown as off"));
    m_values->setFixedHeight(2 * fontMetrics().lineSpacing() + 2);
    m_values->setAlignment(Qt::AlignTop);
    setLayout(column({row({m_source, m_layer}), m_view, m_colourBar,
                      row({new QLabel(Tr::tr("Threshold")), m_threshold, m_thresholdValue, m_pixelSize}), m_values}));
    layout()->setSpacing(3);
    connect(&desk, &LevelDesk::changed, this, &LayersPanel::load);
    connect(m_source, &QComboBox::currentIndexChanged, this, &LayersPanel::load);
    connect(m_pixelSize, &QDoubleSpinBox::valueChanged, this, &LayersPanel::load);
    connect(m_layer, &QComboBox::currentIndexChanged, this, &LayersPanel::draw);
    connect(m_threshold, &QSlider::valueChanged, this, &LayersPanel::draw);
    connect(m_view, &RasterView::hovered, this, &LayersPanel::showValues);
}

void LayersPanel::showEvent(QShowEvent* /*event*/) {
    load();
}

void LayersPanel::load() {
    if (!isVisible())
        return;
    const GameProject& project = m_desk.current().project();
    const bool ofBlocks = m_source->currentIndex() > 0;
    m_pixelSize->setVisible(ofBlocks);
    m_remark = Tr::tr("Point at a pixel for its values.");
    m_image = rasterOf(project);
    if (ofBlocks) {
        const Encoding& encoding = encodingNamed(chosen(m_source));
        Rasterized drawn{{kImageSize, kImageSize}};
        try {
            drawn = rasterize(project.birds().level.pieces, encoding,
                              {m_pixelSize->value(), pixelsOf(kImageSize * kPixelSize, m_pixelSize->value())});
        } catch (const Error& error) {
            drawn.losses = {error.what()};
        }
        m_image = {toImage(drawn.labels, encoding), &encoding};
        m_remark = drawn.losses.empty() ? m_remark : toQt(joined(drawn.losses, "; "));
    }
    m_values->setText(m_remark);
    m_values->setToolTip(plainTip(m_remark));
    if (const std::vector<std::string> names = m_image.encoding->layerNames();
        m_layer->count() != std::ssize(names) + 1) {
        const QSignalBlocker quiet(m_layer);
        m_layer->clear();
        m_layer->addItem(Tr::tr("Combined"));
        for (const std::string& name : names)
            m_layer->addItem(captionOf(name));
    }
    draw();
}

void LayersPanel::draw() {
    const float threshold = static_cast<float>(m_threshold->value()) / 100;
    m_thresholdValue->setText(QString::number(threshold, 'f', 2));
    Image image = m_image.image;
    std::ranges::replace_if(image.values, [&](float value) { return value <= threshold; }, -1.0F);
    const int layer = m_layer->currentIndex() - 1;
    m_colourBar->setVisible(layer >= 0);
    if (layer < 0) {
        Labels inks =
            toLabels(image, *m_image.encoding, m_threshold->value() == m_threshold->minimum() ? 0 : threshold);
        if (!m_image.encoding->visual() && m_image.encoding->layout != Layout::Rich)
            for (std::uint8_t& label : inks.values)
                label = static_cast<std::uint8_t>((label + kBlockShapeCount - 1) / kBlockShapeCount);
        m_view->setImage(toQImage(inks));
        return;
    }
    m_view->setImage(heatMap(layerOf(image, layer), -1, 1));
}

void LayersPanel::showValues(QPoint pixel) {
    if (!m_view->image().rect().contains(pixel)) {
        m_values->setText(m_remark);
        return;
    }
    const std::vector<std::string> names = m_image.encoding->layerNames();
    const float* values = m_image.image.at(pixel.x(), pixel.y());
    QStringList parts;
    for (std::size_t i = 0; i < names.size(); ++i)
        if (names.size() <= InkCount || values[i] > -0.99F)
            parts << toQt(names[i]) + QChar::Nbsp + QString::number(values[i], 'f', 2);
    m_values->setText(QString("(%1, %2)  ").arg(pixel.x()).arg(pixel.y()) + parts.join(", "));
}

} // namespace cairn::ui
