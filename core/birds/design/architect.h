#pragma once

#include "birds/builder/wishes.h"
#include "birds/drawing/fidelity.h"
#include "common/effort.h"
#include "common/progress.h"

#include <memory>

/// Designs a building for a drawing, instead of tracing it: storeys, rooms, a roof, doors, windows and wheels.
namespace cairn {

enum class Siting : std::uint8_t {
    /// On the ground, at the size that suits the drawing best.
    Free,
    /// At the drawing's place and size, set down on what is under it.
    AsDrawn,
    /// The same, but the drawing is not moved at all.
    Exact
};

struct DesignOptions {
    /// The family is not read. A width or a height scales the drawing.
    Wishes wishes;
    Siting siting = Siting::Free;
    /// Whether walls and roofs take the materials that they are drawn in. A pen's drawing has none.
    bool keepColours = false;
    /// The chance of thick walls.
    double heaviness = 0.35;
    /// The pieces of earlier ways, which this one should differ from.
    std::vector<std::vector<Piece>> unlike;
    /// Quick compares fewer plans.
    Effort effort = Effort::Thorough;
    Progress progress;
};

struct Design {
    /// The new ones, with any platforms that level the ground. Box2D has found them firm.
    std::vector<Piece> pieces;
    /// Against the drawing's lines: `kept` is the share that an edge of a block follows, and `likeness` the overlap of
    /// the outlines.
    Fidelity fidelity;
    /// Where the drawing came to lie.
    Box place;
    /// A phrase for each wish that it misses.
    std::vector<std::string> misses;
};

/// Any number of threads may share one.
class Architect {
public:
    /// `fixed` pieces stay, and may be built on. Throws an Error if nothing is drawn.
    explicit Architect(const Drawing& drawing, std::vector<Piece> fixed = {});

    /// Way number `way` of a seed. It has no pieces if nothing fits the drawing.
    [[nodiscard]] Design design(std::uint64_t seed, std::uint64_t way, const DesignOptions& options = {}) const;
    /// How other blocks show the drawing, if it lies at `place`.
    [[nodiscard]] Fidelity fidelityOf(const std::vector<Piece>& pieces, const Box& place) const;

    struct Reading;

private:
    std::shared_ptr<const Reading> m_reading;
};

} // namespace cairn
