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
    /// Whether the run was cut short at a calm start, so that standing and firmness are foreseen and not seen.
    bool predicted = false;
    /// The share of blocks that moved less than 0.1, under rules that score it.
    std::optional<double> stability;
    /// The name of the rules that it was judged by.
    std::string_view rules = "stock";

    /// No block or TNT was destroyed.
    [[nodiscard]] bool intact() const { return destroyed.allBlocks() + destroyed.tnt == 0; }
    [[nodiscard]] bool stands() const { return moved.empty() && lost.empty(); }
    /// Sound, but for the pig.
    [[nodiscard]] bool standsClear() const { return stands() && overlapping.empty(); }
    [[nodiscard]] bool sound() const { return standsClear() && pigs > 0; }
    /// Pieces drop, but nothing tips, slides off or is destroyed.
    [[nodiscard]] bool settles() const { return !moved.empty() && !tipped && lost.empty(); }
    [[nodiscard]] bool falls() const { return !stands() && !settles(); }
    /// It does not fall, but something overlaps, must first drop into place, or comes down in a shake.
    [[nodiscard]] bool isShaky() const {
        return !falls() && (!standsClear() || !hovering.empty() || standsShaken == false);
    }
    /// Nothing hovers, and it stands shaken. False unless the simulation had shakes.
    [[nodiscard]] bool firm() const { return hovering.empty() && standsShaken.value_or(false); }
    /// What Cairn asks of all that it builds.
    [[nodiscard]] bool firmAndClear() const { return firm() && standsClear(); }
    [[nodiscard]] Verdict verdict() const;
    bool operator==(const Outcome&) const = default;
};

/// How long a run is watched. All but the first end once a piece is clearly falling, which is far quicker on a
/// collapse; of a level that does not stand, they then say only that.
enum class Watch : std::uint8_t {
    /// Until everything sleeps.
    ToTheEnd,
    UntilAFall,
    /// Until the first steps show that nothing gains speed, and not half a second later, when all sleeps.
    UntilStill,
    /// For what a static test has passed: until the first steps show a sway that dies down. It spares the shakes if the
    /// pieces hardly stirred. Four times as quick, and wrong about one level in a few thousand.
    UntilCalm,
    /// As UntilCalm, and a piece that goes well over halfway to the limits, in any run, counts as shaky.
    ForAMargin
};

struct JudgeOptions {
    Watch watch = Watch::ToTheEnd;
    /// How many randomly shaken copies must stand too for Outcome::firm(). With any, each narrow margin is shaken too.
    int shakes = 0;
    Progress progress;
    /// Game time after which a level that has not come to rest is judged as it is.
    double maxSeconds = 10;
    /// Called before the first step and after each one.
    std::function<void(const World&)> onStep;
    /// The level was built with margins, so it needs no shake at all if it is calm at once.
    bool hasMargins = false;
};

/// Lets the level run, untouched.
[[nodiscard]] Outcome judge(const Level& level, const JudgeOptions& options);

/// To the end, without shakes.
[[nodiscard]] inline Outcome simulate(const Level& level) {
    return judge(level, {});
}

/// With the usual shakes, so that every verdict holds.
[[nodiscard]] Outcome judgeFully(const Level& level, const Progress& progress = {});
/// The same with every early stop, for searches. Of a level that does not stand, it says only that.
[[nodiscard]] Outcome judgeQuickly(const Level& level, const Progress& progress = {});
/// Firm only with room to spare, for a caller who can simply make another level. Of one that is not, it says only that.
[[nodiscard]] Outcome judgeWithMargin(const Level& level, const Progress& progress = {});

/// The one word that people are shown: "Falls", "Shaky" or "Firm". Without shakes, what is neither of the first two
/// "Stands".
[[nodiscard]] std::string_view wordFor(const Outcome& outcome);

/// One sentence with that word and its reason, such as "Firm, but has no pig".
[[nodiscard]] std::string explain(const Outcome& outcome);

} // namespace cairn
