#include "doom/plan_view.h"

#include "doom/catalogue.h"
#include "doom/pictures.h"
#include "widgets/qt_text.h"

#include <QApplication>
#include <QKeyEvent>
#include <QPainter>

namespace cairn::ui {
namespace {

/// The plan shows no others.
bool isEditable(const doom::Thing& thing) {
    using enum doom::ThingKind;
    const doom::ThingKind kind = doom::groupOf(thing.type).kind;
    return doom::isStart(thing.type) || (kind != Other && kind != Decoration && kind != Obstacle);
}

QString nameOfThing(int type) {
    const std::vector<ThingChoice> choices = thingChoices();
    const auto found = std::ranges::find(choices, type, &ThingChoice::type);
    return found != choices.end() ? found->name : Tr::tr("Thing %1 (%2)").arg(type).arg(toQt(doom::groupOf(type).name));
}

} // namespace

std::vector<ThingChoice> thingChoices() {
    return {{Tr::tr("Start"), doom::kPlayerStart},
            {Tr::tr("Start of player 2"), 2},
            {Tr::tr("Start of player 3"), 3},
            {Tr::tr("Start of player 4"), 4},
            {Tr::tr("Deathmatch start"), doom::kDeathmatchStart},
            {Tr::tr("Blue key"), 5},
            {Tr::tr("Yellow key"), 6},
            {Tr::tr("Red key"), 13},
            {Tr::tr("Zombie"), 3004},
            {Tr::tr("Shotgun guy"), 9},
            {Tr::tr("Chaingunner"), 65},
            {Tr::tr("Imp"), 3001},
            {Tr::tr("Demon"), 3002},
            {Tr::tr("Lost soul"), 3006},
            {Tr::tr("Cacodemon"), 3005},
            {Tr::tr("Hell knight"), 69},
            {Tr::tr("Revenant"), 66},
            {Tr::tr("Baron"), 3003},
            {Tr::tr("Shotgun"), 2001},
            {Tr::tr("Super shotgun"), 82},
            {Tr::tr("Chaingun"), 2002},
            {Tr::tr("Rocket launcher"), 2003},
            {Tr::tr("Plasma gun"), 2004},
            {Tr::tr("Bullets"), 2048},
            {Tr::tr("Shells"), 2008},
            {Tr::tr("Box of shells"), 2049},
            {Tr::tr("Rockets"), 2046},
            {Tr::tr("Cells"), 2047},
            {Tr::tr("Stimpack"), 2011},
            {Tr::tr("Medikit"), 2012},
            {Tr::tr("Soulsphere"), 2013},
            {Tr::tr("Armour bonus"), 2015},
            {Tr::tr("Armour"), 2018},
            {Tr::tr("Mega armour"), 2019}};
}

PlanView::PlanView(Workspace& workspace) : RasterView("map"), m_workspace(workspace) {
    setAccessibleName(Tr::tr("The map's plan"));
    setFocusPolicy(Qt::StrongFocus);
    connect(&workspace, &Workspace::switched, this, [this] { m_chosen.reset(); });
    connect(&workspace, &Workspace::changed, this, [this] {
        if (map() == nullptr || m_chosen >= map()->things.size())
            m_chosen.reset();
        m_hovered.reset();
        m_pressed.reset();
        m_dragged.reset();
        update();
    });
}

const doom::Map* PlanView::map() const {
    const auto* own = std::get_if<SharedMap>(&m_workspace.current().project().work);
    return editable && own != nullptr && !(*own)->lines.empty() ? own->get() : nullptr;
}

QTransform PlanView::view() const {
    return doom::planPlacementOf(*map(), kPlanSize) * placement();
}

std::optional<std::size_t> PlanView::thingAt(QPointF position) const {
    double nearest = 9;
    std::optional<std::size_t> found;
    const QTransform toScreen = view();
    for (std::size_t i = 0; const doom::Thing& thing : map()->things) {
        if (const double distance = QLineF(toScreen.map(QPointF(thing.x, thing.y)), position).length();
            distance < nearest && isEditable(thing)) {
            nearest = distance;
            found = i;
        }
        ++i;
    }
    return found;
}

bool PlanView::hasFloorAt(QPoint place) const {
    // A ray from inside a map leaves it through an odd number of its outer walls.
    int crossings = 0;
    for (const doom::Line& line : map()->lines) {
        const doom::Vertex a = map()->vertex(line.from);
        const doom::Vertex b = map()->vertex(line.to);
        if ((line.front == doom::kNoSide) != (line.back == doom::kNoSide) && (a.y > place.y()) != (b.y > place.y()) &&
            place.x() < std::lerp(a.x, b.x, 1.0 * (place.y() - a.y) / (b.y - a.y)))
            ++crossings;
    }
    if (crossings % 2 == 0)
        emit m_workspace.announced(Tr::tr("There is no floor there."));
    return crossings % 2 == 1;
}

void PlanView::edit(const QString& name, const std::function<void(std::vector<doom::Thing>&)>& change) {
    doom::Map changed = *map();
    change(changed.things);
    m_workspace.current().previewChange(
        [&](GameProject& project) { project.work = std::make_shared<const doom::Map>(std::move(changed)); });
    m_workspace.current().commit(name);
}

void PlanView::add(QPoint place) {
    if (typeToAdd == 0 || !hasFloorAt(place))
        return;
    edit(Tr::tr("Add: %1").arg(nameOfThing(typeToAdd)), [&](std::vector<doom::Thing>& things) {
        // A player has one start, which moves.
        if (typeToAdd <= doom::kLastPlayerStart)
            std::erase_if(things, [&](const doom::Thing& thing) { return thing.type == typeToAdd; });
        things.push_back({place.x(), place.y(), 0, typeToAdd});
    });
    m_chosen = map()->things.size() - 1;
}

void PlanView::moveChosen(QPoint place) {
    if (m_chosen && hasFloorAt(place))
        edit(Tr::tr("Move"), [&, i = *m_chosen](std::vector<doom::Thing>& things) {
            std::tie(things[i].x, things[i].y) = std::pair(place.x(), place.y());
        });
}

void PlanView::removeChosen() {
    if (const std::optional<std::size_t> chosen = std::exchange(m_chosen, std::nullopt))
        edit(Tr::tr("Remove"), [&](std::vector<doom::Thing>& things) {
            things.erase(things.begin() + static_cast<std::ptrdiff_t>(*chosen));
        });
}

void PlanView::mousePressEvent(QMouseEvent* event) {
    if (map() == nullptr || event->button() == Qt::MiddleButton)
        return;
    m_chosen = thingAt(event->position());
    if (event->button() == Qt::RightButton)
        removeChosen();
    else if (m_chosen)
        m_pressed = event->position();
    else
        add(view().inverted().map(event->position()).toPoint());
    update();
}

void PlanView::mouseMoveEvent(QMouseEvent* event) {
    RasterView::mouseMoveEvent(event);
    if (map() == nullptr)
        return;
    if (m_pressed && (m_dragged || (event->position() - *m_pressed).manhattanLength() > 3))
        m_dragged = view().inverted().map(event->position()).toPoint();
    m_hovered = m_pressed ? std::nullopt : thingAt(event->position());
    update();
}

void PlanView::mouseReleaseEvent(QMouseEvent* /*event*/) {
    m_pressed.reset();
    if (const std::optional<QPoint> place = std::exchange(m_dragged, std::nullopt))
        moveChosen(*place);
    update();
}

void PlanView::keyPressEvent(QKeyEvent* event) {
    constexpr int kStep = 16;
    const int key = event->key();
    if (map() == nullptr || map()->things.empty()) {
        event->ignore();
        return;
    }
    const std::vector<doom::Thing>& things = map()->things;
    const QPoint place(things[m_chosen.value_or(0)].x, things[m_chosen.value_or(0)].y);
    if (key == Qt::Key_PageDown || key == Qt::Key_PageUp) {
        std::size_t next = m_chosen.value_or(things.size() - 1);
        for (std::size_t tried = 0; tried == 0 || (tried < things.size() && !isEditable(things[next])); ++tried)
            next = (next + (key == Qt::Key_PageDown ? 1 : things.size() - 1)) % things.size();
        m_chosen = next;
    } else if (key >= Qt::Key_Left && key <= Qt::Key_Down) {
        moveChosen(place + kStep * (key == Qt::Key_Left    ? QPoint(-1, 0)
                                    : key == Qt::Key_Right ? QPoint(1, 0)
                                                           : QPoint(0, key == Qt::Key_Up ? 1 : -1)));
    } else if (key == Qt::Key_Insert) {
        add(place + QPoint(kStep, 0));
    } else if (key == Qt::Key_Delete) {
        removeChosen();
    } else {
        event->ignore();
    }
    update();
}

void PlanView::paintOver(QPainter& painter) {
    if (map() == nullptr)
        return;
    painter.resetTransform();
    painter.setRenderHint(QPainter::Antialiasing);
    for (const std::optional<std::size_t>& index : {m_chosen, m_hovered}) {
        if (!index)
            continue;
        const doom::Thing& thing = map()->things[*index];
        const QPointF at = view().map(
            QPointF(index == m_chosen ? m_dragged.value_or(QPoint(thing.x, thing.y)) : QPoint(thing.x, thing.y)));
        const QString name = nameOfThing(thing.type);
        const QRectF plate(at + QPointF(12, -10), QSizeF(fontMetrics().horizontalAdvance(name) + 10, 20));
        painter.fillRect(plate, QColor(0, 0, 0, 190));
        painter.setPen(QPen(Qt::white, index == m_chosen ? 2 : 1));
        painter.drawEllipse(at, 8, 8);
        painter.drawText(plate, Qt::AlignCenter, name);
    }
}

} // namespace cairn::ui
