#pragma once

#include "birds/physics/world.h"
#include "common/progress.h"

#include <optional>
#include <string_view>

namespace cairn {

/// The limits behind the verdicts, in game units and degrees.
constexpr double kMaxSlide = 0.1;
constexpr double kMaxDrop = 0.1;
constexpr double kMaxTurn = 5;
constexpr double kMaxOverlap = 0.03;
/// The shakes behind the verdict "firm".
constexpr int kUsualShakes = 2;

/// What became of the pieces of a level.
struct Destruction {
    /// Wood, stone and ice blocks.
    std::array<int, kMaterialCount> blocks{};
    int tnt = 0;
    int pigs = 0;

    [[nodiscard]] int allBlocks() const { return blocks[0] + blocks[1] + blocks[2]; }
    void add(const Piece& piece);
    bool operator==(const Destruction&) const = default;
};

/// Each implies the one before.
enum class Verdict : std::uint8_t { Collapses, Intact, Stands, Sound };
[[nodiscard]] std::string_view nameOf(Verdict verdict);

struct Outcome {
    int blocks = 0;
    int pigs = 0;
    Destruction destroyed;
    /// The life that all pieces together lost.
    double damage = 0;
    /// Whether anything became faster than Box2D's sleep threshold, 0.01 units a second.
    bool gainedSpeed = false;
    /// How deep the two things that overlap most start inside each other.
    double overlap = 0;
    double seconds = 0;
    /// Indices into the level's pieces: those that slid, dropped or turned too far; those that were destroyed;
    /// and those that start too deep inside another.
    std::vector<std::size_t> moved;
    std::vector<std::size_t> lost;
    std::vector<std::size_t> overlapping;
    /// Where each piece ended.
    std::vector<Pose> poses;
    /// Those that start above their support.
    std::vector<std::size_t> hovering;
    /// Whether any that moved did more than drop into its place.
    bool tipped = false;
    /// Whether it also stands with its pieces in another order and each a little aside; nothing if that was not tried.
    std::optional<bool> standsShaken;
    /// Those that a shake moved.
    std::vector<std::size_t> shaky;
    /// Objects of another fork, which the simulation had to leave out.
    int unknown = 0;

    /// No block or TNT was destroyed.
    [[nodiscard]] bool intact() const { return destroyed.allBlocks() + destroyed.tnt == 0; }
    [[nodiscard]] bool stands() const { return moved.empty() && lost.empty(); }
    /// Sound, but for the pig.
    [[nodiscard]] bool standsClear() const { return stands() && overlapping.empty(); }
    [[nodiscard]] bool sound() const { return standsClear() && pigs > 0; }
    /// Pieces drop, but nothing tips, slides off or is destroyed.
    [[nodiscard]] bool settles() const { return !moved.empty() && !tipped && lost.empty(); }
    /// Nothing hovers, and it stands shaken. False unless the simulation had shakes.
    [[nodiscard]] bool firm() const { return hovering.empty() && standsShaken.value_or(false); }
    /// What Cairn asks of all that it builds.
    [[nodiscard]] bool firmAndClear() const { return firm() && standsClear(); }
    [[nodiscard]] Verdict verdict() const;
    bool operator==(const Outcome&) const = default;
};

struct SimulationOptions {
    /// Game time after which a level that has not come to rest is judged as it is.
    double maxSeconds = 10;
    /// Ends the run once a piece is clearly falling. Far quicker on a collapse, but only stands() and sound()
    /// then hold; the counts are those of that moment.
    bool stopAtFirstFall = false;
    /// Called before the first step and after each one.
    std::function<void(const World&)> onStep;
    Progress progress;
    /// Ends the run once the first steps show that nothing gains speed, and not half a second later, when all sleeps.
    bool stopWhenStill = false;
    /// How many shaken copies must stand too for Outcome::firm().
    int shakes = 0;
    /// For what a static test has passed. Ends the run once the first steps show a sway that dies down, and spares the
    /// shakes if the pieces hardly stirred. Four times as quick, and wrong about one level in a few thousand.
    bool trustCalmStart = false;
    /// A piece that goes well over halfway to the limits, in any run, counts as shaky.
    bool wantsMargin = false;
};

/// Lets the level run, untouched, until everything sleeps.
[[nodiscard]] Outcome simulate(const Level& level, const SimulationOptions& options = {});

/// With the usual shakes, so that every verdict holds.
[[nodiscard]] Outcome judgeFully(const Level& level, const Progress& progress = {});
/// The same with every early stop, for searches. Of a level that does not stand, it says only that.
[[nodiscard]] Outcome judgeQuickly(const Level& level, const Progress& progress = {});
/// Firm only with room to spare, for a caller who can simply make another level. Of one that is not, it says only that.
[[nodiscard]] Outcome judgeWithMargin(const Level& level, const Progress& progress = {});

/// One sentence on the verdict and its reason, such as "Stands, but has no pig".
[[nodiscard]] std::string explain(const Outcome& outcome);

} // namespace cairn
