#pragma once

#include "birds/analysis/frame.h"
#include "common/random.h"
#include "widgets/sounds.h"

#include <QColor>

namespace cairn::ui {

/// One step, or several once nothing is left to watch, so that the player does not wait for rubble to settle.
void stepBriskly(Turn& turn);

/// One play of a level, with what is seen and heard of it. That never changes the game.
class Attempt {
public:
    /// `opening` must be a numberedOpening().
    explicit Attempt(Position opening);

    void shoot(const Shot& shot);
    /// Uses the ability of the bird that flies.
    void tap();
    /// By kTimeStep. Returns what is to be heard.
    std::vector<Sound> advance();

    [[nodiscard]] bool awaitsShot() const { return !m_turn && !m_position.over(); }
    [[nodiscard]] bool over() const { return !m_turn && m_position.over(); }
    /// As it was before the bird that flies.
    [[nodiscard]] const Position& position() const { return m_position; }
    /// As they were played, so that they replay.
    [[nodiscard]] const std::vector<Shot>& shots() const { return m_shots; }
    [[nodiscard]] int score() const { return m_score; }
    /// Where the bird flies, or where it hit; nothing between two shots.
    [[nodiscard]] std::optional<Point> action() const;
    [[nodiscard]] const Frame& frame() const { return m_frame; }

    /// All but the platforms and the waiting birds. The painter is in game units.
    void paint(QPainter& painter) const;

private:
    struct Shard {
        Point at;
        Point velocity;
        QColor colour;
        double size = 0;
        double spin = 0;
        double age = 0;
    };
    struct Points {
        Point at;
        int worth = 0;
        double age = 0;
    };

    void noteHarm(const Frame& before, std::vector<Sound>& sounds);
    void shatter(const Piece& piece);

    Position m_position;
    std::unique_ptr<Turn> m_turn;
    std::vector<Shot> m_shots;
    Frame m_frame;
    /// By the pieces' numbers: the share of its life that each has lost.
    std::map<std::size_t, double> m_wear;
    std::vector<Shard> m_shards;
    std::vector<Points> m_points;
    int m_score = 0;
    bool m_hasHit = false;
    Random m_random{1};
};

} // namespace cairn::ui
