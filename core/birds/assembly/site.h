#pragma once

#include "birds/assembly/forms.h"
#include "birds/statics/workmanship.h"

#include <cmath>

/// A structure that grows by dropping forms on it, at evenly spaced places around an axis.
namespace cairn {

/// The pitch at which blocks of 1, 2, 4, 8 and 10 cells lie side by side, in game units.
constexpr double kCellPitch = 0.215;
constexpr int kPlacesPerCell = 10;
constexpr double kPlaceStep = kCellPitch / kPlacesPerCell;
/// Places run from -kPlaceReach to kPlaceReach: 4.4 units each way.
constexpr int kPlaceReach = 205;
constexpr std::size_t kPlaceCount = 2 * kPlaceReach + 1;

/// How many moves in a row may leave a structure unbalanced, until their counterweights come.
constexpr int kMostUnbalancedMoves = 3;

struct Move {
    FormId form = FormId::Frame;
    int place = 0;
    Material material = Material::None;

    bool operator==(const Move&) const = default;
};

/// What a builder would notice of a place. Builders store their weights by these bits.
enum Cue : std::uint16_t {
    /// The form would rest there, with its weight over its supports.
    RestsCue = 1U << 0U,
    MirrorsLastCue = 1U << 1U,
    MirrorsAnyCue = 1U << 2U,
    LevelWithLastCue = 1U << 3U,
    BelowLastCue = 1U << 4U,
    /// No resting place that is higher than the last form's is lower.
    NextCourseCue = 1U << 5U,
    OnGroundCue = 1U << 6U,
    CentredCue = 1U << 7U,
    /// An end is over a support's end, by whole cells or by their true edges.
    FlushCellsCue = 1U << 8U,
    FlushEdgesCue = 1U << 9U,
    AbutsCue = 1U << 10U,
    SpansCue = 1U << 11U,
    /// It reaches equally far past its outermost supports.
    EvenCue = 1U << 12U,
    EndsCarriedCue = 1U << 13U,
    /// The same form stands lower down at that place.
    InColumnCue = 1U << 14U,
    /// It is a whole number of half cells from a support.
    OnGridCue = 1U << 15U
};

/// Where one form would land at each place, from the leftmost.
struct Survey {
    std::array<float, kPlaceCount> floors{};
    std::array<std::uint16_t, kPlaceCount> cues{};

    [[nodiscard]] static std::size_t indexOf(int place) {
        return static_cast<std::size_t>(std::ptrdiff_t{place} + kPlaceReach);
    }
    [[nodiscard]] bool rests(int place) const {
        return std::abs(place) <= kPlaceReach && (cues[indexOf(place)] & RestsCue) != 0;
    }
};

class Site {
public:
    struct Entry {
        /// Of a given piece, the nearest.
        Move move;
        Box box;
        /// Its flat top; empty if it carries nothing.
        Interval head;
        PieceKind kind = PieceKind::Block;
        /// Where its solids begin in the construction.
        std::size_t firstSolid = 0;
    };

    /// Nothing lands lower than `base`, which is the ground or the top of a platform.
    explicit Site(double axis, double base = kGroundY, const StaticRules& rules = {});

    /// A platform or a neighbour. It carries anything, and is no entry. Add these first.
    void addScenery(const Piece& piece);
    /// Exactly where it is, whether or not it stands.
    void addGiven(const FoundForm& found);
    /// Drops it. Returns false and adds nothing if it lands inside something, or on nothing.
    [[nodiscard]] bool add(const Move& move);
    void truncate(std::size_t count);

    [[nodiscard]] double floorFor(FormId form, int place) const;
    void survey(FormId form, Survey& into) const;
    [[nodiscard]] bool balanced() const { return m_construction.balanced(); }
    /// Whether the last entry is free of the slips that workmanshipOf() finds.
    [[nodiscard]] bool lastIsNeat() const { return addsNoSlip(m_construction, m_below.back().firstSolid); }
    /// Whether some entry is the mirror image of that one. One on the axis is its own.
    [[nodiscard]] bool hasTwin(const Entry& entry) const;

    [[nodiscard]] double axis() const { return m_axis; }
    [[nodiscard]] double base() const { return m_base; }
    [[nodiscard]] double xOf(int place) const { return m_axis + place * kPlaceStep; }
    [[nodiscard]] int placeOf(double x) const { return static_cast<int>(std::lround((x - m_axis) / kPlaceStep)); }
    [[nodiscard]] std::span<const Entry> entries() const { return std::span(m_below).subspan(m_sceneryCount); }
    [[nodiscard]] const Construction& construction() const { return m_construction; }
    /// Those of the entries from `first` on.
    [[nodiscard]] std::vector<Piece> pieces(std::size_t first = 0) const;

private:
    void note(const Move& move, Point foot, std::size_t firstSolid);
    void addCuesFromEntries(const Form& form, Survey& survey) const;

    double m_axis;
    double m_base;
    Construction m_construction;
    /// The scenery that something may land on, and then the entries.
    std::vector<Entry> m_below;
    std::size_t m_sceneryCount = 0;
};

} // namespace cairn
