#pragma once

#include "doom/map.h"

#include <map>

namespace cairn::doom {

/// A border between two sectors, with the front one on its right.
struct Border {
    Vertex from;
    Vertex to;
    int front = 0;
    /// -1 for rock.
    int back = -1;
};

/// Collects small polygons, and gives the borders of the sectors that they add up to.
class Tracer {
public:
    /// Clockwise. Where two polygons touch, they must share a whole edge.
    void add(const std::vector<Vertex>& corners, int sector);

    /// Each as long as it runs straight between the same sectors.
    [[nodiscard]] std::vector<Border> borders() const;

private:
    std::map<std::pair<Vertex, Vertex>, int> m_edges;
};

} // namespace cairn::doom
