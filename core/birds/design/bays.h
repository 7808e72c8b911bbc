#pragma once

#include "birds/design/worth.h"

/// How a storey's deck is divided into planks, with a column under each joint.
namespace cairn::design {

/// The furthest that a deck reaches past its outer column, in cells.
constexpr int kMostInset = 3;

struct Bays {
    /// In cells, from the left.
    std::vector<int> planks;
    /// The inner columns.
    std::vector<double> columns;
    double worth = -std::numeric_limits<double>::infinity();
};

/// For one kind of storey on one floor. Places are in cells.
class BayPlanner {
public:
    BayPlanner(const Worth& worth, const Manner& manner, const StoreyKind& kind, double y);

    /// Makes a column at each of these places worth more, since one stands under it.
    void favour(const std::vector<double>& places);
    /// Of the outer column whose outer face is at `x`. `inward` is 1 at a left end, and -1 at a right one.
    [[nodiscard]] double ofWall(int x, int inward) const;
    /// Of the planks and the inner columns from `left` to `right`; far below 0 if no planks add up to that.
    [[nodiscard]] double ofSpan(int left, int right);
    /// The insets are those of the outer columns. Its worth is below any other's if there is no way.
    [[nodiscard]] Bays best(int left, int right, int leftInset, int rightInset) const;
    [[nodiscard]] int wallWidth() const { return m_wallWidth; }

private:
    [[nodiscard]] double ofColumn(double x) const;
    /// The best place for one more column between two, if any is worth its cost.
    [[nodiscard]] std::optional<double> extraBetween(double left, double right) const;

    int m_reach;
    int m_wallWidth = 0;
    double m_blockCost;
    double m_spacing = 3;
    /// For each half cell.
    std::vector<double> m_walls;
    std::vector<double> m_columns;
    /// For each left end, the worth up to each right end. Filled when first asked for.
    std::vector<std::vector<double>> m_spans;
};

} // namespace cairn::design
