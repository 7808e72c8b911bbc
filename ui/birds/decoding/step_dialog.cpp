#include "birds/decoding/step_dialog.h"

#include "birds/model/raster.h"
#include "birds/raster/ink_picture.h"
#include "birds/raster/rasterize.h"
#include "birds/raster/stamps.h"
#include "image/heat_map.h"
#include "widgets/tr.h"

namespace cairn::ui {
namespace {

QImage rankingMap(const Grid<float>& values) {
    return heatMap(values, 0, std::ranges::max(values.values));
}

} // namespace

StepDialog::StepDialog(const GameProject& project, QWidget* parent)
    : QDialog(parent), m_options(project.birds().decoding) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(Tr::tr("Steps of the %1 decoder").arg(toQt(m_options.decoder)));
    resize(720, 680);
    m_step->setObjectName("step");
    m_shape->addItem(Tr::tr("The chosen block's shape"));
    for (const BlockShape& shape : blockShapes())
        m_shape->addItem(toQt(nameOf(shape)));
    setLayout(column({makeTaskBar(m_task), m_grid, row({new QLabel(Tr::tr("Step")), m_step, m_shape}), m_caption}));
    m_shape->setVisible(m_options.decoder == "confidence");
    connect(m_step, &QSlider::valueChanged, this, &StepDialog::showStep);
    connect(m_shape, &QComboBox::currentIndexChanged, this, &StepDialog::showStep);
    m_task.start([project](const Progress& progress) { return traceOf(project, progress); },
                 [this](Trace trace) {
                     m_trace = std::move(trace);
                     addView(Tr::tr("Blocks chosen so far"))->setImage(toQImage(m_trace.inks));
                     if (!m_trace.confidence.steps.empty())
                         for (const QString& caption : {Tr::tr("Hit probability"), Tr::tr("Size ranking"),
                                                        Tr::tr("Selection ranking, less the places taken")})
                             addView(caption);
                     if (!m_trace.rectangles.regions.empty())
                         addTree();
                     m_step->setRange(0, std::max(0, static_cast<int>(m_trace.pieces.size()) - 1));
                     showStep();
                 });
}

StepDialog::Trace StepDialog::traceOf(const GameProject& project, const Progress& progress) {
    EncodedImage source = rasterOf(project);
    if (source.encoding->layout == Layout::Rich)
        source = {pictureOfRichCells(source.image)};
    DecodeOptions options = project.birds().decoding;
    if (options.decoder == "stable" && !project.birds().strokes.bounds().empty())
        options.decoder = "drawing";
    Trace trace{inksOf(source.image, *source.encoding, options)};
    if (options.decoder == "confidence")
        trace.pieces = decodeConfidence(confidencesOf(source.image, *source.encoding, options), options, progress,
                                        &trace.confidence);
    else if (options.decoder == "rectangles")
        trace.pieces = decodeRectangles(confidencesOf(source.image, *source.encoding, options), options, progress,
                                        &trace.rectangles);
    else
        trace.pieces = decode(source.image, *source.encoding, options, progress).level.pieces;
    return trace;
}

RasterView* StepDialog::addView(const QString& caption) {
    const int place = static_cast<int>(m_views.size());
    auto* label = new QLabel(caption);
    label->setAlignment(Qt::AlignCenter);
    m_grid->addLayout(column({label, m_views.emplace_back(new RasterView(caption))}), place / 2, place % 2);
    return m_views.back();
}

void StepDialog::addTree() {
    RasterView* found = addView(Tr::tr("Rectangles found"));
    found->setImage(toQImage(m_trace.inks));
    auto* tree = new QTreeWidget;
    tree->setObjectName("selection tree");
    tree->setHeaderLabel(Tr::tr("Selection tree; the choices that were kept are bold"));
    tree->setIndentation(10);
    std::vector<Span> all;
    std::map<QTreeWidgetItem*, std::vector<Span>> outlines;
    for (const RectangleTrace::Region& region : m_trace.rectangles.regions) {
        auto* root = new QTreeWidgetItem(tree, {Tr::tr("%1 shape: %2 rectangles, %3% covered")
                                                    .arg(captionOf(nameOf(region.material)))
                                                    .arg(region.rectangles.size())
                                                    .arg(qRound(region.covered * 100))});
        outlines[root] = region.rectangles;
        all.insert(all.end(), region.rectangles.begin(), region.rectangles.end());
        std::vector<QTreeWidgetItem*> items;
        for (const RectangleTrace::Node& node : region.nodes) {
            QStringList names;
            for (const std::size_t shape : node.shapes)
                names << toQt(nameOf(blockShapes()[shape]));
            QTreeWidgetItem* parent = node.parent < 0 ? root : items[static_cast<std::size_t>(node.parent)];
            QTreeWidgetItem* item = items.emplace_back(new QTreeWidgetItem(parent, QStringList(names.join(" + "))));
            QFont font = tree->font();
            font.setBold(node.kept);
            item->setFont(0, font);
            item->setExpanded(node.kept);
            outlines[item] = parent == root ? std::vector<Span>() : outlines[parent];
            outlines[item].push_back(node.pixels);
        }
    }
    found->setOutlines(all);
    connect(tree, &QTreeWidget::currentItemChanged, found, [found, outlines](QTreeWidgetItem* item) {
        if (outlines.contains(item))
            found->setOutlines(outlines.at(item));
    });
    m_grid->addWidget(tree, 1, 0, 1, 2);
}

void StepDialog::showStep() {
    if (m_trace.pieces.empty()) {
        m_caption->setText(Tr::tr("There is nothing to decode."));
        return;
    }
    const auto step = static_cast<std::size_t>(m_step->value());
    const double pixel = m_options.pixelSize;
    const Point origin = decodingOrigin(m_trace.inks.width, pixel);
    std::vector<Span> chosenSoFar;
    for (const Piece& piece : std::span(m_trace.pieces).first(step + 1)) {
        const Box box = boundsOf(piece);
        chosenSoFar.push_back({qRound((box.left - origin.x) / pixel), qRound((box.bottom - origin.y) / pixel),
                               pixelsOf(box.width(), pixel), pixelsOf(box.height(), pixel)});
    }
    m_caption->setText(
        Tr::tr("%1 of %2: %3").arg(step + 1).arg(m_trace.pieces.size()).arg(toQt(describe(m_trace.pieces[step]))));
    const std::vector<ConfidenceTrace::Step>& steps = m_trace.confidence.steps;
    for (std::size_t i = 0; i <= step && i < steps.size(); ++i)
        chosenSoFar[i] = steps[i].pixels;
    m_views.front()->setOutlines(chosenSoFar);
    if (step < steps.size())
        showRankings(step);
}

void StepDialog::showRankings(std::size_t step) {
    const ConfidenceTrace::Step& taken = m_trace.confidence.steps[step];
    const std::size_t shape =
        m_shape->currentIndex() > 0 ? static_cast<std::size_t>(m_shape->currentIndex() - 1) : taken.shape;
    const ConfidenceTrace::Maps& maps = m_trace.confidence.layers[taken.layer];
    m_views[1]->setImage(heatMap(maps.hitProbability[shape], 0, 1));
    m_views[2]->setImage(rankingMap(maps.sizeRanking[shape]));
    m_views[3]->setImage(rankingMap(selectionBefore(m_trace.confidence, step, shape, m_options.pixelSize)));
    m_views[3]->setOutlines({taken.pixels});
    m_caption->setText(
        Tr::tr("%1%2").arg(m_caption->text(), Tr::tr(", with a ranking of %1").arg(taken.score, 0, 'f', 1)));
}

} // namespace cairn::ui
