#include "gallery/range_dialog.h"

#include "common/outputs.h"
#include "document/game_kit.h"
#include "games/companions.h"
#include "widgets/tr.h"

#include <QCheckBox>
#include <QFileDialog>

namespace cairn::ui {

RangeDialog::RangeDialog(Workspace& workspace, GalleryPanel* gallery, QWidget* parent)
    : QDialog(parent), m_workspace(workspace), m_game(workspace.current().project().game()), m_gallery(gallery) {
    setWindowTitle(Tr::tr("Map the %1 model").arg(toQt(m_game.about.title)));
    resize(1000, 680);
    for (int side = 0; QComboBox * box : m_measures) {
        nameControl(box, side == 0 ? "range x" : "range y");
        for (const Scale& scale : m_game.scales())
            if (scale.steers)
                box->addItem(kitOf(m_game).captionOfMeasure(scale.name), toQt(scale.name));
        box->setCurrentIndex(side++);
    }
    m_evaluations->setSuffix(Tr::tr(" tries"));
    auto* thumbnails = new QCheckBox(Tr::tr("Show levels"));
    thumbnails->setChecked(true);
    connect(thumbnails, &QCheckBox::toggled, m_view, &RangeView::setThumbnailsShown);
    m_view->onClick = [this](const Judged& level) { m_gallery->open({itemOf(level)}, true); };
    setLayout(
        column({row({new QLabel(Tr::tr("Across")), m_measures[0], new QLabel(Tr::tr("Up")), m_measures[1],
                     m_evaluations, makeButton("explore", Tr::tr("Explore"), [this] { start(); }), 1, thumbnails,
                     makeButton("list in the gallery", Tr::tr("List in the gallery"), [this] { listInGallery(); }),
                     makeButton("save", Tr::tr("Save…"), [this] { save(); })}),
                m_view, makeTaskBar(m_task)}));
    connect(this, &QDialog::finished, &m_task, &Task::cancel);
}

GalleryItem RangeDialog::itemOf(const Judged& level) const {
    return GalleryItem::of(
        level, {.label = Tr::tr("From the map").toStdString(), .model = m_model.name, .weights = m_model.weights},
        m_model.sampler);
}

void RangeDialog::start() {
    const ExploreOptions wanted{.measures = {chosen(m_measures[0]), chosen(m_measures[1])},
                                .evaluations = static_cast<std::size_t>(m_evaluations->value())};
    const std::string name = m_gallery->modelNameFor(m_game);
    setWindowTitle(Tr::tr("Map of %1").arg(toQt(name)));
    m_task.start(
        [this, wanted, name, loaded = m_gallery->model()](const Progress& progress) {
            const LoadedModel model = loaded.name == name ? loaded : LoadedModel::named(name);
            RangeMap before;
            std::vector<QImage> thumbnails;
            ExploreOptions options = wanted;
            options.progress = progress;
            options.onBatch = [&](const RangeMap& map) {
                before.cells.resize(map.cells.size());
                thumbnails.resize(map.cells.size());
                for (std::size_t i = 0; i < map.cells.size(); ++i)
                    if (map.cells[i].level != before.cells[i].level)
                        thumbnails[i] = m_game.picture(map.cells[i].level->content, {240, 180});
                before = map;
                QMetaObject::invokeMethod(this, [this, model, map, thumbnails, cancelled = progress.isCancelled] {
                    if (cancelled())
                        return;
                    m_model = model;
                    m_view->showMap(map, thumbnails);
                });
            };
            if (explore(*model.sampler, options).filled() == 0)
                throw Error("The model gave no level that can be played.");
            return true;
        },
        [](bool) {});
}

void RangeDialog::listInGallery() {
    std::vector<GalleryItem> items;
    for (const RangeMap::Cell& cell : m_view->map().cells)
        if (cell.level)
            items.push_back(itemOf(*cell.level));
    if (!items.empty())
        m_gallery->showFeed(Tr::tr("From the map"), feedOfItems(std::move(items)));
}

void RangeDialog::save() {
    if (m_view->map().cells.empty())
        return;
    const QString folder =
        QFileDialog::getExistingDirectory(this, Tr::tr("Save the picture, the table and the levels in"));
    if (!folder.isEmpty())
        m_workspace.jobs().start(
            Tr::tr("Saving the map"),
            [folder = toPath(folder), map = m_view->map()](const Progress&) {
                Outputs outputs({.within = folder, .outdatedBy = companionsOutdatedBy});
                writeRangeMap(folder, map);
                for (const Path& file : cellFilesIn(folder))
                    outputs.retire(file);
                return outputs.remark();
            },
            [this, folder](const std::string& remark) {
                emit m_workspace.announced(Tr::tr("Saved the map in %1. %2").arg(folder, sentenceOf(remark)));
            });
}

} // namespace cairn::ui
