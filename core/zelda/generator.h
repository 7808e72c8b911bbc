#pragma once

#include "learn/loaded_network.h"
#include "zelda/rules.h"
#include "zelda/tile_image.h"

namespace cairn::zelda {

constexpr const char* kDefaultModel = "zelda-gan";

class Generator : public LoadedNetwork {
public:
    explicit Generator(Model model, const std::string& device = "cpu")
        : LoadedNetwork(std::move(model), device), m_codec(this->model()) {}

    [[nodiscard]] Dungeon dungeonOf(const std::vector<float>& output) const { return m_codec.decode(output); }
    /// Level `index` of a seed, which is playable unless `retry` is off.
    [[nodiscard]] Dungeon generate(std::uint64_t seed, std::uint64_t index, bool retry = true) const {
        return retryUntilGood(
            index, [&](std::uint64_t attempt) { return dungeonOf(outputOf(noiseOf(seed, index, attempt))); },
            [&](const Dungeon& level) { return !retry || check(level).winnable(); });
    }

private:
    TileCodec m_codec;
};

} // namespace cairn::zelda
