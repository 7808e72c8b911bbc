#include "doom/layout.h"

#include <algorithm>

namespace cairn::doom {

Pixel stepped(Pixel p, std::size_t heading, int along, int across) {
    const Pixel ahead = neighboursOf({})[heading % 4];
    return {p.x + along * ahead.x - across * ahead.y, p.y + along * ahead.y + across * ahead.x};
}

Gate Gate::flipped() const {
    return {tile(depth - 1, 1), (heading + 2) % 4, depth, kind, {rooms[1], rooms[0]}};
}

std::vector<Pixel> Gate::mouth(std::size_t end) const {
    const int first = end == 0 ? -2 : depth;
    return {tile(first, 0), tile(first, 1), tile(first + 1, 0), tile(first + 1, 1)};
}

std::vector<Pixel> Gate::tiles() const {
    std::vector<Pixel> all;
    for (int along = 0; along < depth; ++along)
        all.insert(all.end(), {tile(along, 0), tile(along, 1)});
    return all;
}

bool Layout::isClear(Pixel p, int reach) const {
    const int own = ownerAt(p);
    for (int y = p.y - reach; y < p.y + reach; ++y)
        for (int x = p.x - reach; x < p.x + reach; ++x)
            if (own < 0 || ownerAt({x, y}) != own || cuts.at(x, y) != 0)
                return false;
    return true;
}

bool Layout::isMouthClear(const Gate& gate, std::size_t end) const {
    return gate.rooms[end] >= 0 && std::ranges::all_of(gate.mouth(end), [&](Pixel p) {
               return ownerAt(p) == gate.rooms[end] && cuts.at(p.x, p.y) == 0;
           });
}

bool Layout::isWalkable(int room) const {
    for (const Gate& gate : gates)
        for (const std::size_t end : {0, 1})
            if (gate.rooms[end] == room && !isMouthClear(gate, end))
                return false;
    return regionsOf(gridLike<std::uint8_t>(owners, [&](int x, int y) {
               return owners.at(x, y) == room && isClear({x, y}, 1);
           })).areas.size() == 1;
}

bool Layout::isInRock(const Gate& gate) const {
    for (int along = 0; along < gate.depth; ++along)
        for (int across = -1; across <= 2; ++across)
            if (const Pixel p = gate.tile(along, across); !owners.contains(p.x, p.y) || ownerAt(p) != kRock)
                return false;
    return true;
}

void Layout::add(const Gate& gate) {
    gates.push_back(gate);
    for (const Pixel p : gate.tiles())
        owners.at(p.x, p.y) = kGate;
}

} // namespace cairn::doom
