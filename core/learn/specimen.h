#pragma once

#include "common/progress.h"
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

/// A level of any game, as far as comparing sets of them needs it.
namespace cairn {

/// Two levels that overlap by more are near copies.
constexpr double kNearCopy = 0.9;

/// A shape as bits, centred from side to side, and standing on row 0.
class Outline {
public:
    Outline() = default;
    Outline(int width, int height, const std::function<bool(int column, int row)>& isSet);

    /// Intersection over union.
    [[nodiscard]] double overlap(const Outline& other) const;
    /// The highest overlap with any of `others` but this one itself, if it is above `least`.
    [[nodiscard]] double nearestIn(std::span<const Outline> others, double least = 0) const;

    [[nodiscard]] std::size_t area() const { return m_area; }

private:
    /// On each side of the middle.
    std::size_t m_halfWords = 0;
    std::size_t m_rows = 0;
    std::size_t m_area = 0;
    std::vector<std::uint64_t> m_bits;
};

struct Specimen {
    Outline outline;
    /// Sizes and counts, the same ones for each specimen of a game.
    std::vector<double> measures;
    /// Whether it stands, or can be played, as the network made it.
    bool good = true;
    /// How much of it is the network's own work, from 0 to 1, where a decoder has a hand in it.
    double fidelity = 1;
};

/// Each one's overlap with its nearest other, averaged. Lower is more varied.
[[nodiscard]] double nearestTwinOf(std::span<const Outline> outlines);
/// A number from 0 for each outline, which near copies share, as do the near copies of those.
[[nodiscard]] std::vector<std::size_t> twinGroupsOf(std::span<const Outline> outlines, const Progress& progress = {});

/// The share of `outlines` that are near copies of one of `sources`.
[[nodiscard]] double copyShareOf(std::span<const Outline> outlines, std::span<const Outline> sources);

} // namespace cairn
