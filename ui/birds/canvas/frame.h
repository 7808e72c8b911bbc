#pragma once

#include "birds/play/game.h"

class QPainter;

namespace cairn::ui {

/// One moment of a simulation or a game, which the canvas shows in place of the document.
struct Frame {
    struct Projectile {
        /// Nothing for an egg.
        std::optional<BirdType> bird;
        Pose pose;
    };
    struct Blast {
        Point centre;
        /// In steps.
        int age = 0;
    };

    std::vector<Piece> pieces;
    std::vector<Projectile> projectiles;
    std::vector<Blast> blasts;
    std::size_t birdsUsed = 0;

    /// `level` is what `world` was made from. Blasts in `previous` fade on.
    [[nodiscard]] static Frame of(const Level& level, const World& world, const Frame& previous,
                                  const std::vector<Flyer>& flyers = {});
    /// All but the platforms, which never move.
    void paint(QPainter& painter) const;
};

} // namespace cairn::ui
