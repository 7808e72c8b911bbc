#pragma once

#include "common/random.h"

#include <array>
#include <functional>
#include <optional>

/// MAP-Elites over a latent space, after Mouret and Clune, "Illuminating search spaces by mapping elites".
namespace cairn {

/// One side of a map. The outer cells take all that lies beyond them.
struct MapAxis {
    double low = 0;
    double high = 1;
    int cells = 12;

    /// In cells from the low end.
    [[nodiscard]] double placeOf(double value) const { return (value - low) / (high - low) * cells; }
    [[nodiscard]] int cellOf(double value) const;
    [[nodiscard]] double edgeOf(int cell) const { return low + (high - low) * cell / cells; }
};

/// What a latent turned out to be.
struct Finding {
    std::array<double, 2> values{};
    /// Of two in one cell, the higher stays.
    double quality = 0;
};

/// Proposes latents, and keeps the best that it is told of in each cell.
class MapElites {
public:
    MapElites(std::array<MapAxis, 2> axes, std::uint64_t seed);

    /// Row by row, from the low ends.
    [[nodiscard]] std::size_t cellOf(const std::array<double, 2>& values) const;
    /// Returns whether it is now its cell's elite.
    bool tell(const std::vector<float>& latent, const Finding& finding);
    /// Variations of the findings, aimed at the empty cells beside the elites. None while there is no elite.
    [[nodiscard]] std::vector<std::vector<float>> ask(std::size_t count);

private:
    struct Trial {
        std::vector<float> latent;
        Finding finding;
        /// As a parent.
        int uses = 0;
    };

    /// For each axis, the change of the latent that moves a finding by one cell along it and not along the other.
    [[nodiscard]] std::array<std::vector<double>, 2> directions() const;
    /// In cells, to that one's middle.
    [[nodiscard]] std::array<double, 2> wayFrom(const Finding& finding, std::size_t cell) const;
    [[nodiscard]] std::size_t chooseTarget();
    [[nodiscard]] const Trial& chooseParent(std::size_t target);

    std::array<MapAxis, 2> m_axes;
    Random m_random;
    std::vector<std::optional<Trial>> m_elites;
    /// For each cell, how often it has been aimed at.
    std::vector<int> m_attempts;
    std::vector<Trial> m_recent;
    std::size_t m_told = 0;
};

} // namespace cairn
