#include "zelda/zelda_pane.h"

#include "widgets/tr.h"
#include "zelda/dungeon_game.h"
#include "zelda/picture.h"
#include "zelda/rules.h"

namespace cairn::ui {
namespace {

/// A player, key or goal moves rather than doubles.
void setTile(zelda::Dungeon& dungeon, Pixel place, zelda::Tile tile) {
    if (!dungeon.contains(place.x, place.y))
        return;
    if (tile >= zelda::Player)
        std::ranges::replace(dungeon.values, tile, zelda::Floor);
    dungeon.at(place.x, place.y) = tile;
}

} // namespace

ZeldaPane::ZeldaPane(Workspace& workspace) : m_workspace(workspace) {
    m_canvas->dab = [this](GameProject& project, Pixel place, bool erasing) {
        setTile(std::get<zelda::Dungeon>(project.work), place, erasing ? zelda::Floor : m_tile);
    };
    m_canvas->draw = [this](QPainter& painter) {
        if (const auto* dungeon = std::get_if<zelda::Dungeon>(&m_workspace.current().project().work))
            zelda::paintDungeon(painter, *dungeon, m_path);
    };
    setLayout(column({makeTools(), m_canvas, m_verdict}));
    layout()->setContentsMargins(6, 0, 6, 4);
    setFocusProxy(m_canvas);
    m_verdict->setAlignment(Qt::AlignCenter);
    connect(&workspace, &Workspace::changed, this, &ZeldaPane::showDocument);
}

QToolBar* ZeldaPane::makeTools() {
    QToolBar* bar = makeToolBar();
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    auto* group = new QActionGroup(this);
    for (const zelda::TileInfo& info : zelda::tileTable()) {
        QAction* action = group->addAction(makeAction(this, "tile." + toQt(info.name), captionOf(info.name), {},
                                                      QString::number(info.tile + 1), [this, tile = info.tile] {
                                                          m_tile = tile;
                                                          m_canvas->single = tile >= zelda::Player;
                                                      }));
        action->setIcon(QPixmap::fromImage(zelda::pictureOf({1, 1, info.tile}, {48, 48})));
        action->setCheckable(true);
        action->setChecked(info.tile == m_tile);
    }
    bar->addActions(group->actions());
    bar->addSeparator();
    bar->addAction(makeAction(this, "tile.rectangles", Tr::tr("Rectangles"), "rectangle", Qt::Key_U,
                              [this] { m_canvas->rectangles = !m_canvas->rectangles; }));
    bar->actions().back()->setCheckable(true);
    bar->addSeparator();
    m_width->setAccessibleName(Tr::tr("Width"));
    m_height->setAccessibleName(Tr::tr("Height"));
    m_canvas->setAccessibleName(Tr::tr("The level"));
    m_width->setSuffix(Tr::tr(" wide"));
    m_height->setSuffix(Tr::tr(" high"));
    for (QSpinBox* spin : {m_width, m_height}) {
        spin->setKeyboardTracking(false);

        bar->addWidget(spin);
        connect(spin, &QSpinBox::valueChanged, this, [this] {
            m_workspace.current().previewChange([&](GameProject& project) {
                project.work =
                    zelda::resized(std::get<zelda::Dungeon>(project.work), m_width->value(), m_height->value());
            });
            m_workspace.current().commit(Tr::tr("Resize"));
            // A spin box would keep the tile keys and Undo for itself.
            m_canvas->setFocus();
        });
    }
    bar->addSeparator();
    bar->addAction(makeAction(this, "dungeon.play", Tr::tr("&Play"), "sword", Qt::Key_P, [this] {
        const auto& dungeon = std::get<zelda::Dungeon>(m_workspace.current().project().work);
        if (zelda::placesOf(dungeon, zelda::Player).size() == 1)
            new DungeonGame(window(), dungeon);
        else
            emit m_workspace.announced(Tr::tr("Place the player first (6)."));
    }));
    return bar;
}

void ZeldaPane::showDocument() {
    const auto* dungeon = std::get_if<zelda::Dungeon>(&m_workspace.current().project().work);
    if (dungeon == nullptr)
        return;
    const zelda::Playability result = zelda::check(*dungeon);
    m_path = result.path;
    m_verdict->setText(
        Tr::tr("%1%2").arg(toQt(result.explain()), Tr::tr(". Walls: %1, enemies: %2.")
                                                       .arg(zelda::placesOf(*dungeon, zelda::Wall).size())
                                                       .arg(zelda::countEnemies(*dungeon))));
    m_verdict->setStyleSheet(QString("color: white; padding: 4px; background: ") +
                             (result.winnable() ? "#1c7834" : "#b02030"));
    const QSignalBlocker quietWidth(m_width);
    const QSignalBlocker quietHeight(m_height);
    m_width->setValue(dungeon->width);
    m_height->setValue(dungeon->height);
    QImage blank(dungeon->width, dungeon->height, QImage::Format_RGB32);
    blank.fill(Qt::black);
    m_canvas->setImage(blank);
}

} // namespace cairn::ui
