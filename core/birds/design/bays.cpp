#include "birds/design/bays.h"

namespace cairn::design {

namespace {

constexpr std::array kPlanks{10, 8, 4};
constexpr double kNoWay = -1e6;
/// Of standing on a column of the storey below, and of a deck that reads the same from both ends.
constexpr double kInLineWorth = 3;
constexpr double kEvenWorth = 4;

int widthOf(const std::vector<FormId>& column) {
    // A wheel stands on less than its width, and may stick out.
    return column.empty() ? 0 : cvRound(formOf(column.front()).box.width() / kCellPitch + 0.1);
}

} // namespace

BayPlanner::BayPlanner(const Worth& worth, const Manner& manner, const StoreyKind& kind, double y)
    : m_reach(worth.reach()), m_wallWidth(widthOf(kind.outer)), m_blockCost(manner.blockCost),
      m_spacing(widthOf(kind.inner) + 2.0), m_spans(2 * static_cast<std::size_t>(m_reach) + 1) {
    const double top = y + kind.height / kCellPitch - 1;
    for (int step = -2 * m_reach; step <= 2 * m_reach; ++step) {
        const double x = step / 2.0;
        const double shown = kind.outer.empty() ? 0
                             : kind.onWheels()  ? worth.ofWheel(x)
                                                : worth.ofLine({x, y}, {x, top});
        m_walls.push_back(shown - m_blockCost * static_cast<double>(kind.outer.size()));
        m_columns.push_back(shown - m_blockCost * static_cast<double>(kind.inner.size()));
    }
}

void BayPlanner::favour(const std::vector<double>& places) {
    for (const double x : places)
        if (const int step = cvRound(2 * (x + m_reach)); step >= 0 && step < std::ssize(m_columns))
            m_columns[static_cast<std::size_t>(step)] += kInLineWorth;
}

double BayPlanner::ofColumn(double x) const {
    return m_columns[static_cast<std::size_t>(cvRound(2 * (x + m_reach)))];
}

double BayPlanner::ofWall(int x, int inward) const {
    return m_walls[static_cast<std::size_t>(std::clamp(2 * (x + m_reach) + inward * m_wallWidth, 0, 4 * m_reach))];
}

std::optional<double> BayPlanner::extraBetween(double left, double right) const {
    std::optional<double> best;
    for (int step = cvCeil(2 * (left + m_spacing)); step <= 2 * (right - m_spacing); ++step)
        if (ofColumn(step / 2.0) > (best ? ofColumn(*best) : 1))
            best = step / 2.0;
    return best;
}

double BayPlanner::ofSpan(int left, int right) {
    std::vector<double>& upTo = m_spans[static_cast<std::size_t>(std::ptrdiff_t{left} + m_reach)];
    if (upTo.empty()) {
        upTo.assign(static_cast<std::size_t>(m_reach - left) + 1, kNoWay);
        upTo[0] = 0;
        for (int done = 0; left + done < m_reach; done += 2) {
            const int x = left + done;
            const double before = upTo[static_cast<std::size_t>(done)] + (done > 0 ? ofColumn(x) : 0) - m_blockCost;
            for (const int plank : kPlanks) {
                if (x + plank > m_reach)
                    continue;
                const std::optional<double> extra = extraBetween(x + 0.5, x + plank - 0.5);
                double& after = upTo[static_cast<std::size_t>(done) + plank];
                after = std::max(after, before + (extra ? ofColumn(*extra) : 0));
            }
        }
    }
    return upTo[static_cast<std::size_t>(right - left)];
}

Bays BayPlanner::best(int left, int right, int leftInset, int rightInset) const {
    // Decks are a few planks long, so every way is tried. The rare long one may have few short planks.
    constexpr int kMostShortPlanks = 2;
    const double leftWall = left + leftInset + m_wallWidth / 2.0;
    const double rightWall = right - rightInset - m_wallWidth / 2.0;
    Bays winner;
    Bays way{.worth = 0};
    const std::function<void(int)> goOn = [&](int x) {
        if (x == right) {
            const bool even = std::equal(way.planks.begin(), way.planks.end(), way.planks.rbegin());
            if (const double worth = way.worth + (even ? kEvenWorth : 0); worth > winner.worth)
                winner = {way.planks, way.columns, worth};
            return;
        }
        for (const int plank : kPlanks) {
            const double from = x == left ? leftWall : x;
            const double to = x + plank == right ? rightWall : x + plank;
            // Its middle lies between its columns, which stand apart.
            const bool carried = from < x + plank / 2.0 - 0.6 && to > x + plank / 2.0 + 0.6 && to - from >= m_wallWidth;
            if (x + plank > right || (!carried && m_wallWidth > 0) ||
                (plank == 4 && std::ranges::count(way.planks, 4) >= kMostShortPlanks))
                continue;
            const auto [worth, columns] = std::pair(way.worth, way.columns.size());
            way.planks.push_back(plank);
            way.worth -= m_blockCost;
            for (const std::optional<double> column :
                 {extraBetween(from, to), x + plank < right ? std::optional(to) : std::nullopt}) {
                if (column && m_wallWidth > 0) {
                    way.columns.push_back(*column);
                    way.worth += ofColumn(*column);
                }
            }
            goOn(x + plank);
            way.planks.pop_back();
            way.columns.resize(columns);
            way.worth = worth;
        }
    };
    goOn(left);
    return winner;
}

} // namespace cairn::design
