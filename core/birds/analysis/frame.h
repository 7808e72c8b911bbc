#pragma once

#include "birds/play/game.h"

class QPainter;

namespace cairn {

/// One moment of a simulation or a game.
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
    /// The flight of each bird so far, up to its first hit.
    std::vector<std::vector<Point>> arcs;

    /// `level` is what `world` was made from. Blasts in `previous` fade on, and its last arc grows.
    [[nodiscard]] static Frame of(const Level& level, const World& world, const Frame& previous,
                                  const std::vector<Flyer>& flyers = {});

    /// All but the platforms, which never move.
    void paint(QPainter& painter) const;
};

/// Every step of the level as it settles, and then of each shot.
[[nodiscard]] std::vector<Frame> framesOf(const Level& level, const std::vector<Shot>& shots, const Progress& progress);

/// A dotted flight, with the shot's number at its top unless that is 0. The painter is in game units.
void paintArc(QPainter& painter, const std::vector<Point>& arc, std::size_t number = 0);

} // namespace cairn
