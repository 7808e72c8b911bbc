#pragma once

#include "birds/puzzle/whole_level.h"

namespace cairn {

/// Gives firm structures of a model's for the plots of one level, with the pieces that the options
/// allow. A builder builds to fit; of any other model, the largest of some samples that fits is taken, or else one
/// is cut down.
class Fitter {
public:
    /// The first two must outlive it.
    Fitter(const Generator& generator, const WholeLevelOptions& options, std::uint64_t seed)
        : m_generator(generator), m_options(options), m_seed(seed) {}

    /// On the ground, and without pigs. Empty if the model gives none.
    [[nodiscard]] std::vector<Piece> fit(const Box& plot, Random& random);
    [[nodiscard]] bool builds() const { return m_generator.conditionPool() != nullptr; }
    /// Gives each block that is not allowed another material, and returns whether that was enough.
    [[nodiscard]] bool keepToAllowed(std::vector<Piece>& pieces) const;
    /// The size of its smaller structures, which a plot should have at least, as far as the level has room.
    [[nodiscard]] Point leastSize();

private:
    const std::vector<Sample>& samples();
    /// Decoded again from the lower middle of its image.
    [[nodiscard]] std::vector<Piece> cutToFit(const Sample& sample, const Box& plot) const;

    const Generator& m_generator;
    const WholeLevelOptions& m_options;
    std::uint64_t m_seed;
    /// The largest first.
    std::vector<Sample> m_samples;
};

} // namespace cairn
