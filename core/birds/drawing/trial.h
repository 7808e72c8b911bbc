#pragma once

#include "birds/drawing/erection.h"
#include "birds/physics/simulation.h"

/// Tests a plan in Box2D.
namespace cairn::drawing {

/// Those of the pieces that the drawings could meet, by whether they stand without them.
[[nodiscard]] Setting settingOf(const std::vector<Drawing>& drawings, const std::vector<Piece>& fixed,
                                const Progress& progress);

class Trial {
public:
    /// Seats the drawing's occupants among the blocks, and with `needsPig` a pig if it has none. The setting and the
    /// progress must outlive it.
    Trial(const Drawing& drawing, const Setting& setting, std::vector<Piece> blocks, bool needsPig,
          const Progress& progress);

    /// Where it begins to give way; nothing if it is firm.
    [[nodiscard]] std::vector<Box> weakPlaces() const;
    /// Takes blocks away until the rest is firm.
    void prune();

    /// The blocks, and then the occupants.
    [[nodiscard]] std::vector<Piece> pieces() const;
    [[nodiscard]] const std::vector<Piece>& unseated() const { return m_unseated; }

private:
    void seatOccupants();
    /// The new pieces, and then those of the setting that must stand with them.
    [[nodiscard]] Level level() const;
    /// Indices into level(), the one that gave way first in front.
    [[nodiscard]] std::vector<std::size_t> culprits(const Level& level) const;

    const Setting& m_setting;
    const Progress& m_progress;
    bool m_needsPig;
    std::vector<Piece> m_blocks;
    std::vector<Piece> m_wanted;
    std::vector<Piece> m_occupants;
    std::vector<Piece> m_unseated;
};

} // namespace cairn::drawing
