#include "birds/puzzle/landscape.h"

#include "birds/level/terrain.h"
#include "birds/play/game.h"
#include "birds/statics/construction.h"

#include <numeric>
#include <span>

// The scene and as many structures as fit stand in a row, each on a level floor, with slopes between the floors. The
// other structures go on the rocks over the row, and then on islands wherever the sky is low enough to be reached.
namespace cairn {
namespace {

/// The stretch of ground that the usual slingshot covers.
constexpr double kNearest = -5.2;
constexpr double kFurthest = 12.2;
constexpr double kHighest = 7.5;
/// Level ground on each side of a structure.
constexpr double kVerge = 0.25;
constexpr double kNarrowest = 2.2;
constexpr double kLowest = 1.6;
constexpr double kSteepestRun = 0.15;
/// Open sky under an island, and its depth.
constexpr double kClearance = 0.8;
constexpr double kIslandDepth = 0.9;
constexpr double kCaveWall = 0.7;

/// The highest point that a bird can reach there.
double ceilingAt(double x) {
    constexpr double kRange = kLaunchSpeed * kLaunchSpeed / (kGravity * kBirdGravityScale);
    const Point start = flightPosition({}, {}, 0);
    return start.y + kRange / 2 - (x - start.x) * (x - start.x) / (2 * kRange);
}

struct Slot {
    enum class Kind : std::uint8_t { Open, Cave, Scene };

    Kind kind = Kind::Open;
    double width = 0;
    double floor = 0;
};

class Stager {
public:
    Stager(const Landscape& landscape, const Scene& scene, int structures, Random& random, Point leastPlot)
        : m_landscape(landscape), m_scene(scene), m_wanted(structures), m_random(random),
          m_narrowest(std::max(kNarrowest, leastPlot.x) + 2 * kVerge), m_lowest(std::max(kLowest, leastPlot.y)) {}

    std::optional<Staged> run(double distance) {
        const std::vector<Slot> row = rowOfSlots();
        const double spare = kFurthest - kNearest - lengthOf(row, 0);
        const double rise = lengthOf(row, 1) - lengthOf(row, 0);
        const double run = std::min(m_landscape.run, spare / std::max(rise, 0.01));
        const double slack = spare - rise * run;
        const double gap = std::min(1.5, slack * 0.5 / static_cast<double>(row.size()));
        m_profile = {
            {kNearest + (slack - gap * static_cast<double>(row.size())) * std::lerp(0.25, 0.9, distance), kGroundY}};
        for (const Slot& slot : row) {
            const double x =
                m_profile.back().x + slot.width + std::abs(kGroundY + slot.floor - m_profile.back().y) * run;
            const double headroom = slot.kind == Slot::Kind::Scene ? std::max(1.0, m_scene.target.y) : 1;
            slopeTo(std::clamp(ceilingAt(x - slot.width / 2) - headroom - 0.6, kGroundY, kGroundY + slot.floor), run,
                    gap);
            if (!fill(slot))
                return std::nullopt;
        }
        slopeTo(kGroundY, std::min(m_landscape.run, 0.7), 0);
        closeCracks();
        m_rocks.push_back(m_profile);
        for (const Box& terrace : m_terraces)
            if (missing() && terrace.width() >= m_narrowest - (m_narrowest > kNarrowest + 2 * kVerge ? 0 : 2 * kVerge))
                static_cast<void>(addPlot(terrace.left, terrace.width(), terrace.top, kHighest));
        while (missing())
            if (!addIsland())
                return std::nullopt;
        for (const Polygon& rock : m_rocks)
            std::ranges::move(platformsFilling({rock}), std::back_inserter(m_staged.terrain));
        std::ranges::sort(m_staged.plots, {}, &Box::left);
        return std::move(m_staged);
    }

private:
    [[nodiscard]] bool missing() const { return std::ssize(m_staged.plots) < m_wanted; }

    static double lengthOf(const std::vector<Slot>& row, double run) {
        double length = 0;
        double floor = 0;
        for (const Slot& slot : row)
            length += slot.width + (slot.kind == Slot::Kind::Cave ? kCaveWall : 0) +
                      run * std::abs(slot.floor - std::exchange(floor, slot.floor));
        return length;
    }

    std::vector<Slot> rowOfSlots() {
        const int above =
            m_landscape.islands + (m_wanted > 2 && (m_landscape.cave || !m_scene.terrace.empty()) ? 1 : 0);
        for (int count = std::clamp(m_wanted - above, m_landscape.islands > 0 ? 0 : 1, 4);; --count) {
            for (const double widest : {6.0, 4.8, 4.0, 3.4}) {
                std::vector<Slot> row;
                for (int i = 0; i < count; ++i)
                    row.push_back(
                        {Slot::Kind::Open,
                         std::max(m_narrowest,
                                  m_random.uniform(count == 1 ? 0.75 * widest : kNarrowest + 2 * kVerge, widest))});
                if (m_landscape.cave && count > 0)
                    row[m_random.index(row.size())].kind = Slot::Kind::Cave;
                row.insert(row.begin() + m_random.between(0, count), {Slot::Kind::Scene, m_scene.width()});
                for (int i = 0; i <= count; ++i)
                    row[i].floor =
                        m_landscape.floorOf(i, count + 1, m_random) * (row[i].kind == Slot::Kind::Open ? 1 : 0.5);
                if (count == 0 || lengthOf(row, std::max(kSteepestRun, 0.55 * m_landscape.run)) < kFurthest - kNearest)
                    return row;
            }
        }
    }

    /// A long slope gets a shoulder, and level ground with room to spare a knoll.
    void slopeTo(double floor, double run, double gap) {
        const Point from = m_profile.back();
        const double rise = floor - from.y;
        const double length = std::abs(rise) * run + gap;
        if (length < 0.01)
            return;
        if (std::abs(rise) > 1 && length > 1.2)
            m_profile.push_back({from.x + length * (rise > 0 ? 0.6 : 0.4), from.y + rise * (rise > 0 ? 0.75 : 0.25)});
        else if (std::abs(rise) < 0.05 && gap > 1 && m_profile.size() > 1 && m_random.chance(0.6))
            m_profile.insert(m_profile.end(),
                             {{from.x + 0.35 * gap, floor + 0.4 * gap}, {from.x + 0.6 * gap, floor + 0.4 * gap}});
        m_profile.push_back({from.x + length, tidy(floor)});
    }

    /// Where one slope ends at the foot of the next, they become a saddle.
    void closeCracks() {
        constexpr double kWidestCrack = 2.2;
        for (std::size_t i = 1; i + 1 < m_profile.size(); ++i) {
            const Point left = m_profile[i - 1];
            const Point right = m_profile[i + 1];
            if (std::min(left.y, right.y) > m_profile[i].y + 0.1 && right.x - left.x < kWidestCrack)
                m_profile.erase(m_profile.begin() + static_cast<long>(i--));
        }
    }

    bool fill(const Slot& slot) {
        const Point corner = m_profile.back();
        if (slot.kind == Slot::Kind::Scene) {
            placeScene(corner);
            return true;
        }
        m_profile.push_back({corner.x + slot.width, corner.y});
        const bool roofed = slot.kind == Slot::Kind::Cave;
        const bool crowded = m_wanted > 3 || (m_wanted == 3 && corner.x < 3 && m_random.chance(0.6));
        if (!addPlot(corner.x, slot.width, corner.y, roofed || crowded ? corner.y + 3 : kHighest))
            return false;
        if (roofed)
            addCave(corner, slot.width, m_staged.plots.back().top + 0.5);
        return true;
    }

    void placeScene(Point corner) {
        const auto moved = [&](Point point) { return Point{corner.x + point.x, corner.y + point.y}; };
        std::ranges::transform(std::span(m_scene.profile).subspan(1), std::back_inserter(m_profile), moved);
        for (Polygon rock : m_scene.rocks) {
            std::ranges::transform(rock, rock.begin(), moved);
            m_rocks.push_back(std::move(rock));
        }
        m_staged.scene = m_scene.pieces;
        translate(m_staged.scene, corner.x, corner.y);
        m_staged.target = moved(m_scene.target);
        if (!m_scene.terrace.empty())
            m_terraces.push_back(m_scene.terrace.moved(corner.x, corner.y));
    }

    /// It opens towards the slingshot.
    void addCave(Point corner, double width, double ceiling) {
        const double back = corner.x + width;
        const double top = ceiling + 0.6;
        m_rocks.push_back({{back, corner.y},
                           {back + kCaveWall, corner.y},
                           {back + kCaveWall, top - 0.5},
                           {back + kCaveWall - 0.4, top},
                           {corner.x + 0.3, top},
                           {corner.x + 0.3, top - 0.25},
                           {corner.x + 1.2, ceiling},
                           {back - 0.5, ceiling},
                           {back, ceiling - 0.6}});
        m_profile.push_back({back + kCaveWall, corner.y});
        m_terraces.push_back({corner.x + 0.3, top, back + kCaveWall - 0.4, top});
    }

    bool addPlot(double left, double width, double floor, double top) {
        const double height =
            std::min(top + m_lowest - kLowest,
                     std::min(kHighest + m_lowest - kLowest, ceilingAt(left + width / 2) + 0.6 + m_lowest)) -
            floor;
        if (height < m_lowest - kSkin)
            return false;
        m_staged.plots.push_back({left + kVerge, floor, left + width - kVerge,
                                  floor + std::max(m_lowest, std::min(height, m_random.uniform(2.4, 6)))});
        return true;
    }

    [[nodiscard]] double skylineOver(const Box& stretch) const {
        double top = kGroundY + 1;
        const auto include = [&](const Box& box) {
            top = box.overlapX(stretch) > -kVerge ? std::max(top, box.top) : top;
        };
        for (const Polygon& rock : m_rocks)
            for (std::size_t i = 1; i < rock.size(); ++i)
                include(boundsOf(Polygon{rock[i - 1], rock[i]}));
        std::ranges::for_each(m_staged.plots, include);
        include(boundsOf(m_staged.scene));
        return top;
    }

    bool addIsland() {
        constexpr int kPlacesTried = 12;
        const double width = std::max(m_narrowest, m_random.uniform(kNarrowest + 2 * kVerge, m_wanted > 3 ? 3.4 : 4.4));
        // Where it has the most sky within reach over it.
        Box best{0, kHighest, width, kHighest};
        const auto skyOver = [](const Box& top) {
            return std::min(kHighest - kLowest, ceilingAt(top.centre().x)) - top.top;
        };
        for (int tried = 0; tried < kPlacesTried; ++tried) {
            const double left = m_random.uniform(kNearest + 1.5, kFurthest - width - 2);
            const double floor = tidy(skylineOver({left, 0, left + width, 0}) + kClearance + kIslandDepth);
            if (const Box top{left, floor, left + width, floor}; skyOver(top) > skyOver(best))
                best = top;
        }
        if (skyOver(best) < 0.6 || !addPlot(best.left, width, best.top, kHighest))
            return false;
        const double keel = best.left + width * m_random.uniform(0.35, 0.65);
        m_rocks.push_back({{best.left, best.top},
                           {best.left, best.top - 0.3},
                           {keel - 0.3, best.top - kIslandDepth},
                           {keel + 0.3, best.top - kIslandDepth},
                           {best.right, best.top - 0.3},
                           {best.right, best.top}});
        return true;
    }

    const Landscape& m_landscape;
    const Scene& m_scene;
    int m_wanted;

    Random& m_random;
    /// Of a plot with its verges.
    double m_narrowest;
    double m_lowest;
    Polygon m_profile;
    std::vector<Polygon> m_rocks;
    std::vector<Box> m_terraces;
    Staged m_staged;
};

} // namespace

const std::vector<Landscape>& landscapeTable() {
    static const std::vector<Landscape> table = {
        {"hills",
         [](int place, int count, Random& random) {
             return (count - place) % 2 == 0 || count == 1 ? random.uniform(1.2, 2.4) : 0;
         },
         1.4},
        {"ramp", [](int place, int count, Random& random) { return (place + 0.4) / count * random.uniform(3.2, 3.8); },
         2.2},
        {"valley",
         [](int place, int count, Random& random) {
             return place == 0 || place == count - 1 ? random.uniform(1.6, 2.6) : 0;
         },
         1.2},
        {"cliffs", [](int place, int, Random& random) { return place == 0 ? 0 : random.uniform(2, 4); }, kSteepestRun},
        {"cave", [](int place, int, Random& random) { return place == 0 ? 0 : random.uniform(0.4, 1.4); }, 1, true},
        {"islands", [](int, int, Random&) { return 0.0; }, 1, false, 2}};
    return table;
}

std::optional<Staged> stage(const Landscape& landscape, const Scene& scene, int structures, double distance,
                            Random& random, Point leastPlot) {
    return Stager(landscape, scene, structures, random, leastPlot).run(distance);
}

} // namespace cairn
