#pragma once

#include "birds/design/worth.h"

namespace cairn::design {

/// What may stand on a floor other than a storey: a roof, a mast, a merlon or a solid block.
struct Ornament {
    /// Around x = 0 and on y = 0, from the lowest up.
    std::vector<Solid> solids;
    /// Half of its width, and of what it needs of a floor, in cells.
    int reach = 1;
    int footing = 1;
    /// Of its flat top, if more may stand there.
    std::optional<double> height;
    /// In blocks.
    double cost = 1;
    /// In cells: slices of its outline, and the lines that it shows.
    std::vector<Box> slices;
    std::vector<std::pair<Point, Point>> lines;

    [[nodiscard]] bool isRafters() const { return solids.size() == 2 && solids.front().slanted; }
    [[nodiscard]] bool isRoof() const { return solids.back().slanted; }
    /// A post or a cross.
    [[nodiscard]] bool isMast() const { return footing == 1 && !height && !isRoof() && !isCircle(solids.front().type); }
    /// With its middle at that place, in cells, and without its cost.
    [[nodiscard]] double worthAt(Point foot, const Worth& worth) const;
};

[[nodiscard]] const std::vector<Ornament>& ornamentTable();

} // namespace cairn::design
