#pragma once

#include "learn/model.h"
#include "zelda/dungeon.h"

#include <span>

/// Levels as a network sees them: a layer for each tile, padded with walls to the network's size.
namespace cairn::zelda {

constexpr const char* kGame = "zelda";

class TileCodec {
public:
    /// Throws an Error if the model's network does not fit its levels.
    explicit TileCodec(const Model& model);

    void encode(const Dungeon& dungeon, std::span<float> image) const;
    /// With the softmax output, each place gets its strongest tile. With the mixed one, closed rooms get doorways, and
    /// the player, the goal and the key each take the free floor where their layer is strongest, in the largest
    /// connected area.
    [[nodiscard]] Dungeon decode(std::span<const float> image) const;

private:
    [[nodiscard]] std::size_t offsetOf(int x, int y) const;
    void placeSpecialTiles(Dungeon& dungeon, std::span<const float> image) const;
    void placeEnemies(Dungeon& dungeon, std::span<const float> image) const;

    NetworkSpec m_network;
    Dungeon m_blank;
    std::size_t m_fewestEnemies = 0;
    std::size_t m_mostEnemies = 0;
};

} // namespace cairn::zelda
