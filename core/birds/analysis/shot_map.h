#pragma once

#include "birds/analysis/effect.h"

namespace cairn {

/// What the next bird does at every angle and pull. It fills in from coarse to fine.
class ShotMap {
public:
    static constexpr int kAngles = 80;
    static constexpr int kPulls = 25;
    static constexpr double kLeastPull = 0.28;

    /// `from` must descend from a numberedOpening(). If its game is over, the map is complete and empty.
    explicit ShotMap(Position from);

    /// One more pass. The last one lets the game's solver confirm the wins.
    void refine(const Progress& progress = {});
    void refineToTheEnd(const Progress& progress = {});
    [[nodiscard]] bool complete() const { return m_confirmed; }
    /// Whether it has all the shots that it will get. A level of hundreds of pieces gets fewer.
    [[nodiscard]] bool filled() const { return m_stride == m_finestStride; }

    [[nodiscard]] const Position& position() const { return m_from; }
    [[nodiscard]] const std::vector<Effect>& effects() const { return m_effects; }
    /// The nearest shot that has been played; null outside the map.
    [[nodiscard]] const Effect* near(double angle, double pull) const;
    /// In degrees.
    [[nodiscard]] double lowestAngle() const { return m_lowest; }
    [[nodiscard]] double highestAngle() const { return m_lowest + (kAngles - 1) * m_step; }
    [[nodiscard]] double angleStep() const { return m_step * m_stride; }

    [[nodiscard]] double shareThatWins() const;
    /// Neighbouring angles that all win at one pull.
    struct Band {
        const Effect* middle = nullptr;
        double degrees = 0;
    };
    /// The widest first.
    [[nodiscard]] std::vector<Band> winningBands() const;

private:
    [[nodiscard]] const Effect* cell(int angle, int pull) const;
    void fill(const Progress& progress);
    void confirm(const Progress& progress);

    Position m_from;
    double m_lowest = 0;
    double m_step = 0;
    /// Every so-manyth angle and pull has been played.
    int m_stride;
    int m_finestStride;
    bool m_confirmed = false;
    std::vector<Effect> m_effects;
    /// For each cell, its index in m_effects.
    std::vector<std::optional<std::size_t>> m_cells;
};

/// The shot with the tap that a player would give the next bird: just before it arrives, or over a pig.
[[nodiscard]] Shot withUsualTap(const Position& position, Shot shot);

} // namespace cairn
