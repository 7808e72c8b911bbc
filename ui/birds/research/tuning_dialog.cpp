#include "birds/research/tuning_dialog.h"

#include "birds/decoding/decoder_panel.h"
#include "birds/study/contrast.h"
#include "birds/study/figures.h"
#include "common/table.h"
#include "document/game_kit.h"
#include "widgets/table.h"
#include "widgets/tr.h"

namespace cairn::ui {

TuningDialog::TuningDialog(GalleryPanel* gallery, QWidget* parent)
    : QDialog(parent), m_gallery(gallery), m_table(makeTable("tuning results")) {
    setWindowTitle(Tr::tr("Tune a decoder"));
    resize(1080, 690);
    nameControl(m_images, "tuning images");
    m_images->setPlaceholderText(Tr::tr("Empty for the gallery's model"));
    nameControl(m_out, "tuning out");
    nameControl(m_axis, "parameter to plot");
    nameControl(m_measure, "measure to plot");
    for (const std::string& name : tuningColumns())
        m_measure->addItem(kitOf(birdsGame()).captionOfMeasure(name), toQt(name));
    choose(m_measure, "stands");
    auto* form = new QFormLayout;
    form->addRow(Tr::tr("Images"), row({folderField(m_images), new QLabel(Tr::tr("At most")), m_count}));
    form->addRow(Tr::tr("Decoder"), m_grid);
    form->addRow(Tr::tr("Results"),
                 row({folderField(m_out), makeButton("start or resume", Tr::tr("Start or resume"), [this] { start(); }),
                      makeButton("show results", Tr::tr("Show results"), [this] { load(); })}));
    QPushButton* keep = makeButton("keep the row as a preset", Tr::tr("Keep the row as a preset…"), [this] {
        if (const std::optional<std::size_t> line = selectedRowOf(m_table))
            keepAsPreset(this, m_tuning.optionsAt(m_tuning.rows[*line].point));
    });
    keep->setEnabled(false);
    QPushButton* contrast =
        makeButton("show where it matters most", Tr::tr("Show where it matters most"), [this] { showContrast(); });
    contrast->setObjectName("tuning contrast");
    QBoxLayout* results =
        row({m_table, column({row({m_measure, new QLabel(Tr::tr("by")), m_axis}), m_effect, contrast, keep})});
    results->setStretch(0, 2);
    results->setStretch(1, 1);
    m_levels->setFixedHeight(m_levels->sizeHint().height());
    setLayout(column({form, makeTaskBar(m_search), results, makeTaskBar(m_loading), m_levels}));
    for (const QComboBox* box : {m_axis, m_measure})
        connect(box, &QComboBox::currentIndexChanged, this, &TuningDialog::drawEffect);
    connect(m_table, &QTableWidget::itemSelectionChanged, this, [this, keep] {
        keep->setEnabled(selectedRowOf(m_table).has_value());
        showLevels();
    });
}

void TuningDialog::start() {
    Tuning search{{.count = static_cast<std::size_t>(m_count->value())}, {m_grid->decoder()}, m_grid->grid()};
    if (m_gallery->model().isFor(birdsGame()) &&
        m_gallery->model().sampler->network().model().network.kind() == NetworkKind::Images &&
        m_images->text().isEmpty())
        search.source.model = m_gallery->model().name;
    m_search.start(
        [search, images = toPath(m_images->text()), out = toPath(m_out->text())](const Progress& progress) {
            if (out.empty())
                throw Error("Choose a folder for the results.");
            if (search.grid.empty())
                throw Error("Tick at least one parameter to vary.");
            Tuning wanted = search;
            for (const Path& file : images.empty() ? std::vector<Path>() : listFiles(images, imageExtensions()))
                if (wanted.source.files.size() < wanted.source.count)
                    wanted.source.files.push_back(utf8Of(file));
            if (!images.empty() && wanted.source.files.empty())
                throw FileError(images, Tr::tr("has no images").toStdString());
            return tune(wanted, out, progress);
        },
        [this](Tuning done) { showResults(std::move(done)); });
}

void TuningDialog::load() {
    attempt(this, [&] { showResults(readTuning(toPath(m_out->text()))); });
}

void TuningDialog::showResults(Tuning tuning) {
    fillTable(m_table, {});
    m_axis->clear();
    m_tuning = std::move(tuning);
    m_sample.reset();
    const std::vector<std::string> columns = tuningColumns();
    std::vector<Json> rows;
    for (const TuningRow& result : m_tuning.rows) {
        Json& line = rows.emplace_back();
        for (std::size_t axis = 0; axis < m_tuning.grid.size(); ++axis)
            line[m_tuning.grid[axis].name] = result.point[axis];
        // The verdicts lead, as they are what a search is for.
        for (const char* name : {"likeness", "intact", "stands", "sound"})
            line[name] = 0;
        for (std::size_t i = 0; i < columns.size(); ++i)
            line[columns[i]] = result.means[i];
    }
    fillTable(m_table, rows);
    for (const GridAxis& axis : m_tuning.grid)
        m_axis->addItem(captionOf(axis.name));
    TuningSource first = m_tuning.source;
    constexpr std::size_t kShown = 48;
    first.count = std::min(first.count, kShown);
    first.files.resize(std::min(first.files.size(), kShown));
    m_loading.start(
        [first](const Progress& progress) { return std::make_shared<std::vector<EncodedImage>>(first.load(progress)); },
        [this](std::shared_ptr<std::vector<EncodedImage>> images) {
            m_sample = std::move(images);
            showLevels();
        });
}

void TuningDialog::drawEffect() {
    if (m_axis->currentIndex() < 0)
        return;
    const auto axis = static_cast<std::size_t>(m_axis->currentIndex());
    Series means;
    QStringList values;
    for (const double mean : effectOf(m_tuning, axis, static_cast<std::size_t>(m_measure->currentIndex()))) {
        const double value = m_tuning.grid[axis].values[static_cast<std::size_t>(values.size())];
        means.points.append({value, mean});
        values << QString::number(value);
    }
    m_effect->showBars({means}, values, m_axis->currentText(),
                       Tr::tr("Mean of %1").arg(m_measure->currentText().toLower()));
}

void TuningDialog::showLevels() {
    const std::optional<std::size_t> line = selectedRowOf(m_table);
    if (!line || !m_sample) {
        m_levels->setFeed({});
        return;
    }
    m_levels->setFeed({m_sample->size(), [images = m_sample, options = m_tuning.optionsAt(m_tuning.rows[*line].point)](
                                             std::size_t i, const Progress& progress) {
                           Decoded decoded = decode((*images)[i].image, *(*images)[i].encoding, options, progress);
                           return GalleryItem::of({decoded.level, decoded.judge(progress).verdict(), decoded.outcome},
                                                  {Tr::tr("Image %1").arg(i + 1).toStdString()});
                       }});
}

void TuningDialog::showContrast() {
    if (m_axis->currentIndex() < 0)
        return;
    const std::optional<std::size_t> line = selectedRowOf(m_table);
    m_loading.start(
        [source = m_tuning.source, base = line ? m_tuning.optionsAt(m_tuning.rows[*line].point) : m_tuning.base,
         axis = m_tuning.grid[static_cast<std::size_t>(m_axis->currentIndex())],
         measure = chosen(m_measure)](const Progress& progress) {
            const Contrast found =
                contrastsOf(source.load(progress.silent()), base, axis, measure, 1, progress).front();
            std::vector<GalleryItem> items;
            for (const Contrast::Side& side : found.sides)
                items.push_back(GalleryItem::of(
                    birdsGame().judge(side.level, progress),
                    {Tr::tr("Image %1, %2").arg(QString::number(found.image + 1), toQt(side.caption)).toStdString()}));
            return items;
        },
        [this](std::vector<GalleryItem> items) { m_levels->setFeed(feedOfItems(std::move(items))); });
}

} // namespace cairn::ui
