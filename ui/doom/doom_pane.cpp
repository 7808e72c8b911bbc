#include "doom/doom_pane.h"

#include "doom/demo.h"
#include "doom/engine.h"
#include "doom/pictures.h"
#include "doom/wad.h"
#include "doom/walk.h"
#include "doom/wish_panel.h"

namespace cairn::ui {
namespace {

/// Layer 0 is the plan.
QImage pictureOf(const doom::Map& map, int layer) {
    if (layer == 0 || map.lines.empty())
        return doom::planOf(map, {1800, 1400});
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

DoomPane::DoomPane(Workspace& workspace, GalleryPanel* gallery) : m_workspace(workspace) {
    m_layer->setObjectName("map layer");
    m_layer->addItem("Plan");
    for (const doom::NamedLayer& layer : doom::layersOf({}))
        m_layer->addItem(captionOf(layer.name) + " map");
    QStringList entries;
    for (const doom::LegendEntry& entry : doom::planLegend())
        entries << QString("<font color='%1'>%2</font>&nbsp;%3")
                       .arg(QColor(entry.colour).name(), toQt(entry.symbol),
                            toQt(entry.meaning).replace(' ', "&nbsp;"));
    m_legend->setTextFormat(Qt::RichText);
    m_legend->setText(entries.join("&nbsp;&nbsp; "));
    m_legend->setStyleSheet("background: #1c1d22; color: #d8d4cc; padding: 4px");
    m_demo->setToolTip("The engine plays it without monsters, from the start by the keys to the exit");
    QBoxLayout* top = row({m_layer, 1, m_demo, m_play});
    top->setContentsMargins(0, 0, 6, 0);

    addWidget(new WishPanel(workspace, gallery));
    addWidget(widgetOf(column({top, makeTaskBar(m_starting), m_view, m_legend, m_verdict})));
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

void DoomPane::showMap() {
    if (!m_shown)
        return;
    m_play->setEnabled(!m_shown->lines.empty());
    m_demo->setEnabled(!m_shown->lines.empty());
    m_legend->setVisible(m_layer->currentIndex() == 0);
    m_drawing.start(
        [map = m_shown, layer = m_layer->currentIndex()](const Progress&) {
            return std::pair(pictureOf(*map, layer), map->lines.empty()
                                                         ? "Double-click a map in the gallery, or open a WAD"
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
                throw FileError(toPath(command.front()), "cannot be started");
            return true;
        },
        [](bool) {});
}

} // namespace cairn::ui
