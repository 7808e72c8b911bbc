#include "doom/tracing.h"

#include <algorithm>

namespace cairn::doom {

void Tracer::add(const std::vector<Vertex>& corners, int sector) {
    for (std::size_t i = 0; i < corners.size(); ++i)
        m_edges[{corners[i], corners[(i + 1) % corners.size()]}] = sector;
}

std::vector<Border> Tracer::borders() const {
    std::vector<Border> pieces;
    std::map<Vertex, std::vector<std::size_t>> meeting;
    for (const auto& [ends, sector] : m_edges) {
        const auto other = m_edges.find({ends.second, ends.first});
        const int back = other == m_edges.end() ? -1 : other->second;
        if (sector <= back)
            continue;
        meeting[ends.first].push_back(pieces.size());
        meeting[ends.second].push_back(pieces.size());
        pieces.push_back({ends.first, ends.second, sector, back});
    }
    // The piece that goes straight on through that end of another, if nothing else meets there.
    const auto sequelOf = [&](const Border& piece, Vertex end) -> const Border* {
        const std::vector<std::size_t>& here = meeting.at(end);
        if (here.size() != 2)
            return nullptr;
        const Border& other = &pieces[here[0]] == &piece ? pieces[here[1]] : pieces[here[0]];
        const bool straight = (piece.to.x - piece.from.x) * (other.to.y - other.from.y) ==
                              (piece.to.y - piece.from.y) * (other.to.x - other.from.x);
        return straight && other.front == piece.front && other.back == piece.back ? &other : nullptr;
    };
    std::vector<Border> all;
    for (const Border& piece : pieces) {
        if (sequelOf(piece, piece.from) != nullptr)
            continue;
        all.push_back(piece);
        for (const Border* next = &piece; next != nullptr; next = sequelOf(*next, next->to))
            all.back().to = next->to;
    }
    return all;
}

} // namespace cairn::doom
