#include "birds/puzzle/landscape.h"

#include "birds/level/terrain.h"
#include "birds/play/aiming.h"
#include "common/rounding.h"

#include <algorithm>
#include <cmath>

// The sections stand in a row, and the ground is drawn to suit them. Plots for which the row has no room float over it.
namespace cairn {
namespace {

using Kind = Section::Kind;
using Relief = Landscape::Relief;

/// The stretch that the usual slingshot covers well.
constexpr double kNearest = -3.6;
constexpr double kFurthest = 10.2;
constexpr double kHighestRoof = 4.8;
constexpr double kPlotGap = 0.7;
constexpr double kVaultRoof = 0.3;
constexpr double kVaultHeight = 0.72;
/// The least rock under a floor that has a vault, and under any floor of an island.
constexpr double kVaultDepth = 1.25;
constexpr double kTunnelHeight = 1.05;

class Surveyor {
public:
    Surveyor(const Landscape& landscape, const Needs& needs, Random& random)
        : m_landscape(landscape), m_needs(needs), m_random(random), m_row(m_layout.sections),
          m_tunnels(std::ranges::count(needs.vaults, Needs::Vault::Tunnel) > 0) {}

    std::optional<SitePlan> run() {
        chooseSections();
        const int floating = addPlots();
        if (length() > kFurthest - kNearest)
            return std::nullopt;
        setFloors(floating > 0);
        setPlaces();
        std::vector<Polygon> outlines{profile()};
        for (const Needs::Vault wanted : m_needs.vaults) {
            m_layout.vaults.push_back(wanted == Needs::Vault::Tunnel ? m_tunnel : vaultAt(wanted));
            if (wanted != Needs::Vault::Tunnel && !m_layout.vaults.back().empty())
                outlines.push_back(cornersOf(m_layout.vaults.back()));
        }
        m_layout.terrain = platformsFilling(outlines);
        for (int island = 0; island < floating; ++island)
            if (!addIsland())
                return std::nullopt;
        return std::move(m_layout);
    }

private:
    static Section sized(Kind kind, double width, double height) { return {kind, {0, 0, width, height}}; }

    Section wing() {
        const double size = m_needs.size;
        const double height = std::max(m_needs.leastRoom.y, m_random.uniform(2.3, 3.3) + 2.6 * size);
        return sized(Kind::Wing, std::max(m_needs.leastRoom.x, m_random.uniform(2.4, 3.2) + 0.9 * size), height);
    }

    Section deck(Kind kind) {
        // A tall house on stilts holds itself up when a leg goes.
        const double size = kind == Kind::Stilts ? m_needs.size / 3 : m_needs.size;
        const int bays = size > m_random.uniform(kind == Kind::Stilts ? 0.15 : 0.6, 1.1) ? 3 : 2;
        Section section = sized(kind, bays * kBayWidth + 0.6, m_random.uniform(1.5, 2.3) + 2.2 * size);
        section.bays = bays;
        section.depth = kLegHeight;
        return section;
    }

    void insertAnywhere(const Section& section, std::size_t first) {
        const std::size_t place = first + m_random.index(m_row.size() + 1 - first);
        m_row.insert(m_row.begin() + static_cast<std::ptrdiff_t>(place), section);
    }

    void chooseSections() {
        if (m_needs.tower || m_needs.loft) {
            Section& yard = m_row.emplace_back(
                sized(Kind::Yard, m_needs.tower ? m_random.uniform(2.2, 3.2) : m_random.uniform(1.7, 2.4), 1));
            yard.bays = yard.room.width() > 2.7 ? 3 : 2;
            yard.depth = m_random.uniform(kPitDepth, m_needs.tower ? 0.9 : 1.3);
            const double height = m_needs.tower ? m_random.uniform(4.4, 5.6) + m_needs.size : m_random.pick({2.2, 4.1});
            const double width = m_needs.tower ? m_random.uniform(1.6, 1.9) : m_random.uniform(1.7, 2.3);
            m_row.push_back(sized(Kind::Tower, width, height));
            m_row.back().flatRoof = m_needs.loft;
        }
        // Birds must get at the legs, so nothing stands before them.
        if (m_needs.stilts)
            m_row.insert(m_row.begin(), deck(Kind::Stilts));
        if (constexpr double kOverATunnel = 3; m_tunnels) {
            Box& room = m_row.insert(m_row.begin(), wing())->room;
            room.right = std::max(room.right, kOverATunnel);
        }
        // A lob comes down steeply only near the slingshot, and only over a low roof.
        if (m_needs.court) {
            if (m_row.empty())
                m_row.push_back(wing());
            if (Box& room = m_row.back().room; m_row.back().kind == Kind::Wing)
                room.top = std::max(m_needs.leastRoom.y, m_random.uniform(2.1, 2.9));
            m_row.push_back(sized(Kind::Court, m_random.uniform(2, 2.5), 1));
        }
        const std::size_t first = m_row.size();
        if (m_landscape.relief == Relief::Gorge && !m_needs.stilts)
            insertAnywhere(deck(Kind::Bridge), first);
        const double wanted =
            std::min(kFurthest - kNearest - 2, std::lerp(2.0, 11.5, m_needs.size) + (first > 1 ? 2.5 : 0));
        const auto fewest = static_cast<std::size_t>(m_needs.loft                                               ? 3
                                                     : m_landscape.relief == Relief::Ramp && m_needs.size > 0.2 ? 2
                                                                                                                : 1);
        while (m_row.size() < fewest || length() + 2 < wanted) {
            Section more = wing();
            if (!m_row.empty() && m_random.chance(0.3) && m_needs.leastRoom.x == 0)
                more.room = {0, 0, m_random.uniform(1.5, 2), more.room.top + 0.9};
            insertAnywhere(more, first);
        }
        if (m_row.front().kind == Kind::Wing && !m_tunnels && m_random.chance(0.6))
            m_row.front().verge = 1.1;
    }

    /// Returns how many are left for islands.
    int addPlots() {
        for (int left = m_needs.plots; left > 0; --left) {
            const double height = std::max(m_needs.leastRoom.y, m_random.uniform(2.2, 3.6));
            Section plot = sized(Kind::Plot, std::max(m_needs.leastRoom.x, m_random.uniform(2.3, 3.2)), height);
            if (length() + plot.room.width() + 2 * kPlotGap > kFurthest - kNearest)
                return left;
            const bool before = m_row.front().depth == 0 && !m_tunnels && m_random.chance(0.35);
            m_row.insert(before ? m_row.begin() : m_row.end(), plot);
        }
        return 0;
    }

    [[nodiscard]] double gapBefore(std::size_t i) const {
        if (i == 0)
            return m_row[i].verge;
        if (m_row[i].kind == Kind::Plot || m_row[i - 1].kind == Kind::Plot)
            return kPlotGap + m_row[i].verge;
        // A pit's rim needs some rock.
        return m_row[i].verge + (m_row[i].depth > 0 && m_row[i - 1].depth > 0 ? 0.5 : 0.1);
    }

    [[nodiscard]] double length() const {
        double sum = m_landscape.relief == Relief::Cave ? 1 : 0;
        for (std::size_t i = 0; i < m_row.size(); ++i)
            sum += gapBefore(i) + m_row[i].room.width();
        return sum;
    }

    void setFloors(bool underIslands) {
        constexpr double kUnderAnIsland = 2.4;
        const bool vaulted =
            std::ranges::any_of(m_needs.vaults, [](auto vault) { return vault != Needs::Vault::None; });
        double floor = m_random.uniform(m_landscape.lowest, m_landscape.highest);
        double lift = 0;
        for (std::size_t i = 0; i < m_row.size(); ++i) {
            if (i > 0 && m_row[i].kind != Kind::Tower && m_row[i].kind != Kind::Court &&
                m_landscape.relief == Relief::Ramp)
                floor += m_random.uniform(0.6, 1.1);
            else if (i > 0 && m_row[i].kind == Kind::Wing && m_landscape.relief == Relief::Hill && m_random.chance(0.3))
                floor += m_random.uniform(0.4, 0.8) * (2 * i < m_row.size() + 1 ? 1 : -1);
            m_banks.push_back(floor);
            Section& section = m_row[i];
            section.room = section.room.moved(0, floor + (section.kind == Kind::Stilts ? kLegHeight : 0));

            const double hollow = i == 0 && m_tunnels             ? kVaultRoof + kTunnelHeight + 0.9
                                  : section.kind == Kind::Stilts  ? kPitDepth
                                  : vaulted && section.depth == 0 ? kVaultDepth
                                                                  : 0;
            const double rock =
                m_landscape.relief == Relief::Island ? std::max(hollow + 1.1, section.depth > 0 ? 1.4 : 2.2) : hollow;
            lift = std::max(lift, rock - section.ground());
        }
        for (std::size_t i = 0; i < m_row.size(); ++i) {
            m_banks[i] = tidy(m_banks[i] + lift + kGroundY);
            Box& room = m_row[i].room;
            room = room.moved(0, tidy(room.bottom + lift + kGroundY) - room.bottom);
            const double least = room.bottom + std::max(m_needs.leastRoom.y, m_row[i].kind == Kind::Tower ? 4.1 : 2.1);
            room.top = std::min(room.top, std::max(least, underIslands ? room.bottom + kUnderAnIsland : kHighestRoof));
        }
    }

    void setPlaces() {
        const double slope = m_landscape.run * (m_banks.front() - kGroundY);
        const double furthest = kFurthest - length();
        double x = std::lerp(std::min(furthest, kNearest + 0.6 * slope), furthest,
                             m_random.uniform(0.1, m_needs.court ? 0.4 : 0.7));
        for (std::size_t i = 0; i < m_row.size(); ++i) {
            m_row[i].room = m_row[i].room.moved(tidy(x + gapBefore(i)), 0);
            x = m_row[i].room.right;
        }
    }

    /// From the foot of the first slope to that of the last, or all around an island.
    Polygon profile() {
        constexpr double kRim = 0.3;
        constexpr double kFirstFoot = -5.8;
        Polygon line{{m_row.front().room.left - m_row.front().verge - kRim, m_banks.front()}};
        const auto stepTo = [&](double x, double y) {
            if (std::abs(y - line.back().y) > 0.01)
                line.insert(line.end(), {{x, line.back().y}, {x, y}});
        };
        for (std::size_t i = 0; i < m_row.size(); ++i) {
            const Section& section = m_row[i];
            const double edge = section.room.left - section.verge - 0.05;
            if (section.depth == 0 || section.verge > 0)
                stepTo(edge, m_banks[i]);
            stepTo(section.room.left - 0.05, section.ground());
            const double next = i + 1 < m_row.size() ? m_banks[i + 1] : m_banks[i];
            // A parapet keeps rubble out of the court.
            if (section.kind == Kind::Court) {
                stepTo(section.room.left, section.ground() + m_random.uniform(0.9, 1.4));
                stepTo(section.room.left + 0.4, section.ground());
            }
            for (int bay = 0; bay < section.bays; ++bay) {
                const Box& room = section.room;
                if (section.kind == Kind::Stilts) {
                    const double leg = room.centre().x + (bay - section.bays / 2.0) * kBayWidth;
                    stepTo(leg + (bay == 0 ? 0.3 : 0.18), section.ground() - kPitDepth);
                    stepTo(leg + kBayWidth - (bay + 1 == section.bays ? 0.3 : 0.18), section.ground());
                } else if (section.kind == Kind::Yard && bay > 0) {
                    const double rib = room.left + room.width() * bay / section.bays;
                    stepTo(rib - 0.12, section.ground() + 0.35);
                    stepTo(rib + 0.12, section.ground());
                }
            }
            if (section.depth > 0)
                stepTo(section.room.right + 0.05, next);
        }
        line.push_back({m_row.back().room.right + kRim + (m_row.back().depth > 0 ? kRim : 0), line.back().y});
        if (m_tunnels)
            addTunnel(line);
        if (m_landscape.relief == Relief::Island)
            return withKeel(std::move(line));
        if (m_landscape.relief == Relief::Cave)
            addCave(line);
        else if (m_landscape.relief == Relief::Ramp)
            line.insert(line.end(),
                        {{line.back().x + 0.5, line.back().y + 1.1}, {line.back().x + 1.2, line.back().y + 1.1}});

        const Point first = line.front();
        const double foot =
            std::min(first.x - 0.1, std::max(kFirstFoot, first.x - m_landscape.run * (first.y - kGroundY)));
        if (first.x - foot > 1.2)
            line.insert(line.begin(),
                        {std::lerp(foot, first.x, m_random.uniform(0.5, 0.7)), std::lerp(kGroundY, first.y, 0.78)});
        line.insert(line.begin(), {foot, kGroundY});
        line.push_back({line.back().x + 0.1 + std::min(0.6, m_landscape.run) * (line.back().y - kGroundY), kGroundY});
        return line;
    }

    Polygon withKeel(Polygon line) {
        const Box top = boundsOf(line);
        const double belly = std::min(top.bottom - 0.5, std::ranges::min(m_banks) - kVaultDepth - 0.1);
        const double keel = std::lerp(top.left, top.right, m_random.uniform(0.35, 0.65));
        line.insert(line.end(), {{top.right, line.back().y - 0.5},
                                 {top.right - 0.35, belly},
                                 {keel, std::max(kGroundY + 0.5, belly - 0.6)},
                                 {top.left + 0.35, belly},
                                 {top.left, line.front().y - 0.5}});
        return line;
    }

    /// Into the face of the rock, under the first wing.
    void addTunnel(Polygon& line) {
        const Point brow = line.front();
        const double floor = brow.y - kVaultRoof - kTunnelHeight;
        m_tunnel = {brow.x, floor, std::min(m_row.front().room.right - 0.3, brow.x + m_random.uniform(2.4, 3.2)),
                    brow.y - kVaultRoof};
        line.insert(
            line.begin(),
            {{brow.x - 0.2, floor}, {m_tunnel.right, floor}, {m_tunnel.right, m_tunnel.top}, {brow.x, m_tunnel.top}});
    }

    /// It opens towards the building, which guards it.
    void addCave(Polygon& line) {
        const Point mouth = line.back();
        const double back = mouth.x + m_random.uniform(1.1, 1.7);
        const double ceiling = mouth.y + m_random.uniform(1.2, 1.8);
        const double peak = ceiling + m_random.uniform(0.9, 1.8);
        m_layout.cave = {mouth.x - 0.2, mouth.y, back, ceiling};
        line.insert(line.end(), {{back, mouth.y},
                                 {back, ceiling - 0.4},
                                 {back - 0.4, ceiling},
                                 {mouth.x - 0.1, ceiling},
                                 {mouth.x - 0.1, ceiling + 0.45},
                                 {std::lerp(mouth.x, back, 0.7), peak},
                                 {back + 0.6, peak}});
    }

    /// Empty if no section has room for one.
    Box vaultAt(Needs::Vault wanted) {
        constexpr double kWall = 0.35;
        std::vector<Box> floors;
        for (const Section& section : m_row) {
            const bool suits = wanted == Needs::Vault::UnderTheCourt
                                   ? section.kind == Kind::Court
                                   : section.depth == 0 && section.kind != Kind::Plot && section.kind != Kind::Court;
            const auto isUnderIt = [&](const Box& vault) { return vault.overlapX(section.room) > 0; };
            if (wanted != Needs::Vault::None && suits && m_tunnel.overlapX(section.room) <= 0 &&
                std::ranges::none_of(m_layout.vaults, isUnderIt))
                floors.push_back(section.room);
        }
        if (floors.empty())
            return {};
        const Box floor = wanted == Needs::Vault::AtTheFront ? floors.front() : m_random.pick(floors);
        const double width = std::min(std::max(0.7, floor.width() - 2 * kWall), m_random.uniform(1.2, 2));
        const double slack = std::max(0.0, floor.width() - width - 2 * kWall);
        const double left = tidy(floor.centre().x - width / 2 +
                                 slack * (wanted == Needs::Vault::AtTheFront ? -0.5 : m_random.uniform(-0.5, 0.5)));
        return {left, floor.bottom - kVaultRoof - kVaultHeight, left + width, floor.bottom - kVaultRoof};
    }

    /// Where it has the most sky within reach over it.
    bool addIsland() {
        constexpr int kPlacesTried = 12;
        constexpr double kSkyUnder = 1.5;
        constexpr double kKeel = 0.8;
        const double width = std::max(m_needs.leastRoom.x, m_random.uniform(2.2, 2.8));
        const auto skyOver = [](const Box& room) { return reachAt({}, room.centre().x) - room.bottom; };
        std::optional<Box> best;
        for (int tried = 0; tried < kPlacesTried; ++tried) {
            const double left = m_random.uniform(kNearest - 1, kFurthest - width - 2);
            const Box stretch = Box{left, 0, left + width, 0}.grown(0.5);
            double skyline = kGroundY + 2;
            for (const Section& section : m_row)
                skyline = section.room.overlapX(stretch) > 0 ? std::max(skyline, section.room.top) : skyline;
            for (const Piece& rock : m_layout.terrain)
                skyline = boundsOf(rock).overlapX(stretch) > 0 ? std::max(skyline, boundsOf(rock).top) : skyline;
            const double floor = tidy(skyline + kSkyUnder);
            if (const Box room{left, floor, left + width, floor + std::max(1.8, m_needs.leastRoom.y)};
                !best || skyOver(room) > skyOver(*best))
                best = room;
        }
        if (!best || skyOver(*best) < 0.5)
            return false;
        m_row.push_back({Kind::Plot, *best});
        const Box top = best->grown(0.2);
        const double floor = best->bottom;
        const double keel = std::lerp(top.left, top.right, m_random.uniform(0.35, 0.65));
        std::ranges::move(platformsFilling({{{top.left, floor},
                                             {top.left, floor - 0.3},
                                             {keel - 0.3, floor - kKeel},
                                             {keel + 0.3, floor - kKeel},
                                             {top.right, floor - 0.3},
                                             {top.right, floor}}}),
                          std::back_inserter(m_layout.terrain));
        return true;
    }

    const Landscape& m_landscape;
    const Needs& m_needs;
    Random& m_random;
    SitePlan m_layout;
    std::vector<Section>& m_row;
    bool m_tunnels;
    Box m_tunnel;
    /// For each section of the row, the height of the ground beside it.
    std::vector<double> m_banks;
};

} // namespace

const std::vector<Landscape>& landscapeTable() {
    static const std::vector<Landscape> table = {
        {"hills", Relief::Hill, 0.9, 1.9, 1.5},   {"ramp", Relief::Ramp, 0, 0.6, 2.2},
        {"valley", Relief::Gorge, 1.2, 1.8, 1.1}, {"cliffs", Relief::Hill, 2, 2.9, 0.12},
        {"cave", Relief::Cave, 0, 0.7, 1.4},      {"islands", Relief::Island, 1.6, 2.6, 0}};
    return table;
}

const Section* SitePlan::find(Section::Kind kind) const {
    const auto found = std::ranges::find(sections, kind, &Section::kind);
    return found == sections.end() ? nullptr : &*found;
}

std::optional<SitePlan> layOut(const Landscape& landscape, const Needs& needs, Random& random) {
    return Surveyor(landscape, needs, random).run();
}

} // namespace cairn
