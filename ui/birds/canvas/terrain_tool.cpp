#include "birds/canvas/terrain_tool.h"

#include "birds/canvas/marks.h"
#include "birds/render/art.h"
#include "common/rounding.h"
#include "widgets/qt_text.h"

#include <QPainter>

namespace cairn::ui {
namespace {

/// In pixels.
constexpr double kGripReach = 8;
/// Filling more takes seconds, and no bird flies that far.
constexpr double kLargestHill = 60;

Point middleOf(const Polygon& outline, std::size_t edge) {
    const Point to = outline[(edge + 1) % outline.size()];
    return {std::midpoint(outline[edge].x, to.x), std::midpoint(outline[edge].y, to.y)};
}

bool liesOnTheGround(const Polygon& outline, std::size_t edge) {
    return middleOf(outline, edge).y < kGroundY + 0.02;
}

} // namespace

TerrainTool::TerrainTool(LevelDesk& desk) : m_desk(desk), m_level(desk.current().level()) {
    m_hills = hillsOf(m_level.pieces);
    desk.current().select({});
    connect(&desk, &LevelDesk::changed, this, &TerrainTool::follow);
    connect(&m_filling, &Task::failed, this, [this](const QString& message) {
        m_hills = hillsOf(m_level.pieces);
        m_grip = m_hovered = std::nullopt;
        emit m_desk.workspace().announced(message);
    });
    emit desk.workspace().announced(
        m_hills.empty()
            ? Tr::tr("There is no hill yet. Press T, and drag its outline.")
            : Tr::tr("Drag a point or an edge. A small dot adds a point, and the right button removes one."));
}

void TerrainTool::follow() {
    if (m_desk.current().level() == m_level)
        return;
    m_filling.cancel();
    m_level = m_desk.current().level();
    m_hills = hillsOf(m_level.pieces);
    m_grip = m_hovered = std::nullopt;
    m_dragStart.reset();
}

std::optional<TerrainTool::Grip> TerrainTool::gripAt(const Pointer& pointer) const {
    const double reach = kGripReach * pointer.pixel;
    const auto isAt = [&](Point point) { return std::hypot(point.x - pointer.at.x, point.y - pointer.at.y) < reach; };
    std::optional<Grip> best;
    for (std::size_t hill = 0; hill < m_hills.size(); ++hill)
        for (std::size_t index = 0; index < m_hills[hill].outlines.size(); ++index) {
            const Polygon& line = m_hills[hill].outlines[index];
            for (std::size_t i = 0; i < line.size(); ++i) {
                using enum Grip::Part;
                const bool onEdge = !liesOnTheGround(line, i) &&
                                    distanceToLine(pointer.at, line[i], line[(i + 1) % line.size()]) < reach;
                const Grip grip{hill, index, i, isAt(line[i]) ? Corner : isAt(middleOf(line, i)) ? Middle : Edge};
                if ((onEdge || grip.part == Corner) && (!best || grip.part < best->part))
                    best = grip;
            }
        }
    return best;
}

void TerrainTool::press(const Pointer& pointer) {
    m_grip = gripAt(pointer);
    if (!m_grip || pointer.secondary) {
        static_cast<void>(remove());
        return;
    }
    Polygon& line = outlineOf(*m_grip);
    m_before = line;
    if (m_grip->part == Grip::Part::Middle) {
        const Point middle = middleOf(line, m_grip->corner);
        line.insert(line.begin() + static_cast<std::ptrdiff_t>(++m_grip->corner), middle);
        m_grip->part = Grip::Part::Corner;
        m_before = line;
    }
    m_hovered = m_grip;
    m_dragStart = pointer.at;
}

void TerrainTool::move(const Pointer& pointer) {
    if (!m_grip || !m_dragStart) {
        m_hovered = gripAt(pointer);
        return;
    }
    Polygon& line = outlineOf(*m_grip) = m_before;
    const std::size_t count = line.size();
    for (std::size_t i = m_grip->corner; i <= m_grip->corner + (m_grip->part == Grip::Part::Edge ? 1 : 0); ++i) {
        Point& point = line[i % count];
        point = {tidy(point.x + pointer.at.x - m_dragStart->x),
                 tidy(std::max(kGroundY, point.y + pointer.at.y - m_dragStart->y))};
        // Level ground and upright cliffs are what structures need.
        for (const Point other : {line[(i + 1) % count], line[(i + count - 1) % count], Point{kMaxMagnitude, kGroundY}})
            for (double Point::* axis : {&Point::x, &Point::y})
                if (m_grip->part == Grip::Part::Corner && std::abs(point.*axis - other.*axis) < pointer.reach())
                    point.*axis = other.*axis;
    }
}

void TerrainTool::release(const Pointer& pointer) {
    if (const std::optional<Point> start = std::exchange(m_dragStart, std::nullopt);
        start && m_grip && outlineOf(*m_grip) != m_before)
        apply(m_grip->hill, std::hypot(pointer.at.x - start->x, pointer.at.y - start->y));
}

bool TerrainTool::nudge(Point by) {
    if (m_grip) {
        Point& point = outlineOf(*m_grip)[m_grip->corner];
        point = {tidy(point.x + by.x), tidy(std::max(kGroundY, point.y + by.y))};
        apply(m_grip->hill, 1);
    }
    return true;
}

void TerrainTool::confirm(const Pointer& /*pointer*/) {
    std::vector<Grip> corners;
    for (std::size_t hill = 0; hill < m_hills.size(); ++hill)
        for (std::size_t index = 0; index < m_hills[hill].outlines.size(); ++index)
            for (std::size_t i = 0; i < m_hills[hill].outlines[index].size(); ++i)
                corners.push_back({hill, index, i});
    const auto now = std::ranges::find(corners, m_grip);
    if (!corners.empty())
        m_grip = now == corners.end() || now + 1 == corners.end() ? corners.front() : now[1];
}

bool TerrainTool::remove() {
    const std::optional<Grip> grip = std::exchange(m_grip, std::nullopt);
    m_hovered.reset();
    if (!grip || grip->part != Grip::Part::Corner)
        return true;
    Polygon& line = outlineOf(*grip);
    const double height = boundsOf(line).height();
    line.erase(line.begin() + static_cast<std::ptrdiff_t>(grip->corner));
    std::erase_if(m_hills[grip->hill].outlines, [](const Polygon& left) { return left.size() < 3; });
    apply(grip->hill, height);
    return true;
}

void TerrainTool::apply(std::size_t hill, double lift) {
    m_filling.start(
        [level = m_level, own = m_hills[hill], lift](const Progress&) {
            for (const Polygon& line : own.outlines)
                if (std::max(boundsOf(line).width(), boundsOf(line).height()) > kLargestHill)
                    throw Error(Tr::tr("A hill is at most %1 units wide and high.").arg(kLargestHill).toStdString());
            return reshaped(level, own, lift + 0.1);
        },
        [this, hill](Level level) {
            // Its platforms have gone to the end, and all that followed them have moved up.
            const Selection old = m_hills[hill].platforms;
            for (Hill& other : m_hills) {
                Selection moved;
                for (const std::size_t i : other.platforms)
                    if (!old.contains(i))
                        moved.insert(i - static_cast<std::size_t>(std::distance(old.begin(), old.lower_bound(i))));
                other.platforms = std::move(moved);
            }
            for (std::size_t i = m_level.pieces.size() - old.size(); i < level.pieces.size(); ++i)
                m_hills[hill].platforms.insert(i);
            if (std::erase_if(m_hills, [](const Hill& one) { return one.platforms.empty(); }) > 0)
                m_grip = m_hovered = std::nullopt;
            m_level = level;
            m_desk.current().changeLevel(Tr::tr("Shape the ground"), std::move(level));
        });
}

void TerrainTool::paintOver(QPainter& painter) const {
    const double pixel = 1 / painter.transform().m11();
    for (std::size_t hill = 0; hill < m_hills.size(); ++hill)
        for (std::size_t index = 0; index < m_hills[hill].outlines.size(); ++index) {
            const Polygon& line = m_hills[hill].outlines[index];
            painter.setPen(screenPen(kChosenColour, 2));
            painter.setBrush(Qt::NoBrush);
            painter.drawPolygon(toQPolygon(line));
            for (std::size_t i = 0; i < line.size(); ++i) {
                const auto isLit = [&](Grip::Part part) {
                    return m_hovered == Grip{hill, index, i, part} || m_grip == Grip{hill, index, i, part};
                };
                const Point next = line[(i + 1) % line.size()];
                painter.setPen(screenPen(kChosenColour, 5));
                if (isLit(Grip::Part::Edge))
                    painter.drawLine(QLineF(line[i].x, line[i].y, next.x, next.y));
                painter.setPen(screenPen(kChosenColour, 1.5));
                painter.setBrush(isLit(Grip::Part::Middle) ? kChosenColour : QColor(Qt::white));
                if (!liesOnTheGround(line, i) &&
                    std::hypot(next.x - line[i].x, next.y - line[i].y) > 4 * kGripReach * pixel)
                    painter.drawEllipse(QPointF(middleOf(line, i).x, middleOf(line, i).y), 2.5 * pixel, 2.5 * pixel);
                painter.setBrush(isLit(Grip::Part::Corner) ? kChosenColour : QColor(Qt::white));
                painter.drawEllipse(QPointF(line[i].x, line[i].y), 5 * pixel, 5 * pixel);
            }
        }
}

} // namespace cairn::ui
