#include "doom/doom_pane.h"

#include "doom/demo.h"
#include "doom/engine.h"
#include "doom/pictures.h"
#include "doom/wad.h"
#include "doom/walk.h"
#include "doom/wish_panel.h"
#include "widgets/chance.h"
#include "widgets/tr.h"

namespace cairn::ui {
namespace {

/// Layer 0 is the plan.
QImage pictureOf(const doom::Map& map, int layer) {
    if (layer == 0 || map.lines.empty())
        return doom::planOf(map, PlanView::kPlanSize);
    const doom::NamedLayer shown = doom::layersOf(doom::featureMapsOf(map)).at(static_cast<std::size_t>(layer - 1));
    QImage image = doom::greyImageOf(shown.greys);
    if (shown.name == "floor" || shown.name == "wall" || shown.name == "height")
        return image;
    // Codes are names, not amounts, so neighbouring ones get unlike colours.
    image.reinterpretAsFormat(QImage::Format_Indexed8);
    QList<QRgb> colours{qRgb(0, 0, 0)};
    while (colours.size() < 256)
        colours << QColor::fromHsv(static_cast<int>(colours.size() * 137 % 360), 150, 240).rgb();
    image.setColorTable(colours);
    return image;
}

} // namespace

DoomPane::DoomPane(Workspace& workspace, GalleryPanel* gallery)
    : m_workspace(workspace), m_view(new PlanView(workspace)) {
    auto* things = new QComboBox;
    things->setObjectName("thing to add");
    things->setAccessibleName(Tr::tr("What a click adds"));
    things->setToolTip(Tr::tr(
        "Drag a thing to move it, and right-click to remove it.\nChoose one here, and a click on the floor adds it."));
    things->setMaxVisibleItems(20);
    things->addItem(Tr::tr("Add: nothing"), 0);
    for (const auto& [name, type] : thingChoices())
        things->addItem(Tr::tr("Add: %1").arg(name), type);
    connect(things, &QComboBox::currentIndexChanged, this,
            [this, things] { m_view->typeToAdd = things->currentData().toInt(); });
    m_layer->setAccessibleName(Tr::tr("What is shown"));
    setFocusProxy(m_view);
    m_layer->setObjectName("map layer");
    m_layer->addItem(Tr::tr("Plan"));
    for (const doom::NamedLayer& layer : doom::layersOf({}))
        m_layer->addItem(Tr::tr("%1 map").arg(captionOf(layer.name)));
    QStringList entries;
    for (const doom::LegendEntry& entry : doom::planLegend())
        entries << QString("<font color='%1'>%2</font>&nbsp;%3")
                       .arg(QColor(entry.colour).name(), toQt(entry.symbol),
                            toQt(entry.meaning).replace(' ', "&nbsp;"));
    m_legend->setTextFormat(Qt::RichText);
    m_legend->setText(entries.join("&nbsp;&nbsp; "));
    m_legend->setStyleSheet("background: #1c1d22; color: #d8d4cc; padding: 4px");
    m_demo->setToolTip(Tr::tr("The engine plays it without monsters, from the start by the keys to the exit"));
    QBoxLayout* top = row({m_layer, things, 1, m_demo, m_play});
    top->setContentsMargins(0, 0, 6, 0);

    addWidget(new WishPanel(workspace, gallery));
    addWidget(widgetOf(column({top, makeTaskBar(m_starting), makeTaskBar(m_generating), m_view, m_legend, m_verdict})));
    setSizes({3000, 7000});
    // The window has room for its widest editor beside the docks of any other.
    setMinimumWidth(380);
    connect(&m_drawing, &Task::failed, m_verdict, &QLabel::setText);
    connect(m_layer, &QComboBox::currentIndexChanged, this, &DoomPane::showMap);
    connect(&workspace, &Workspace::changed, this, [this] {
        const auto* own = std::get_if<SharedMap>(&m_workspace.current().project().work);
        if (const SharedMap map = own != nullptr ? *own : nullptr; std::exchange(m_shown, map) != map)
            showMap();
    });
}

void DoomPane::beginBlank() {
    m_generating.start(
        [seed = chance().generate()](const Progress& progress) {
            return feedOfSeed(LoadedModel::named(std::string(doomGame().about.defaultModel)), seed)
                .make(0, progress)
                .content;
        },
        [this, blank = DocumentHandle(&m_workspace.current())](Content map) {
            if (blank == &m_workspace.current() && blank->untouched())
                m_workspace.add(GameProject::of(std::move(map))).disposable = true;
        });
}

void DoomPane::showMap() {
    m_view->editable = m_layer->currentIndex() == 0;
    if (!m_shown)
        return;
    m_play->setEnabled(!m_shown->lines.empty());
    m_demo->setEnabled(!m_shown->lines.empty());
    m_legend->setVisible(m_layer->currentIndex() == 0);
    m_drawing.start(
        [map = m_shown, layer = m_layer->currentIndex()](const Progress&) {
            return std::pair(pictureOf(*map, layer),
                             map->lines.empty()
                                 ? Tr::tr("Double-click a map in the gallery, or open a WAD").toStdString()
                                 : doom::walkThrough(*map).explain());
        },
        [this](const std::pair<QImage, std::string>& drawn) {
            m_view->setImage(drawn.first);
            m_verdict->setText(toQt(drawn.second) + ".");
        });
}

void DoomPane::play(bool demo) {
    m_starting.start(
        [map = m_shown, demo](const Progress&) {
            const Path file = userFolder("play") / "cairn.wad";
            QStringList command;
            std::ranges::transform(doom::playCommand(file), std::back_inserter(command), toQt);
            doom::Map first = *map;
            first.name = "MAP01";
            doom::writeWad(file, first);
            if (demo) {
                const Path recording = Path(file).replace_extension(".lmp");
                writeFile(recording, doom::demoOf(first));
                command << "-playdemo" << toQt(utf8Of(recording));
            }
            if (!QProcess::startDetached(command.front(), command.mid(1)))
                throw FileError(toPath(command.front()), Tr::tr("cannot be started").toStdString());
            return true;
        },
        [](bool) {});
}

} // namespace cairn::ui
