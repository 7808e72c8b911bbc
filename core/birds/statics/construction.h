#pragma once

#include "birds/level/level.h"
#include "birds/statics/balance.h"
#include "birds/statics/tolerances.h"

#include <span>

/// A structure under construction, with the static test that searches use in place of a simulation.
namespace cairn {

constexpr int kNoSource = -1;

/// A piece as the static test sees it.
struct Solid {
    Box box;
    /// Its flat underside and its flat top, from the left of the box. A round piece has short ones.
    Interval foot;
    Interval head;
    /// The piece's position from the lower left corner of the box, and its centre of mass from the left.
    Point anchor;
    double massOffset = 0;
    double weight = 0;
    double rotation = 0;
    /// The index of the piece that it stands for in a level under repair.
    int source = kNoSource;
    PieceType type = PieceType::RectSmall;
    Material material = Material::None;
    /// A triangle or a tilted piece, which leaves much of its box free.
    bool slanted = false;
    float scaleX = 1;
    float scaleY = 1;
    /// As a piece's.
    const Rules* fork = nullptr;

    [[nodiscard]] static Solid of(const Piece& piece, int source = kNoSource);
    /// The shape with that index in blockShapes(), with its lower left corner at `corner`.
    [[nodiscard]] static Solid block(std::size_t shape, Point corner);
    [[nodiscard]] static Solid block(std::size_t shape, Point corner, const Rules& rules, Material material);
    /// A tilted plank that something beside it keeps from falling over, which the caller must see to. Its weight is on
    /// its lowest corner, and it carries nothing.
    [[nodiscard]] static Solid leaning(const Piece& piece, int source = kNoSource);

    void move(double dx, double dy) { box = box.moved(dx, dy); }
    [[nodiscard]] Piece piece() const;
};

/// Where its flat underside and its flat top are.
[[nodiscard]] inline Interval footOf(const Solid& solid) {
    return {solid.box.left + solid.foot.left, solid.box.left + solid.foot.right};
}
[[nodiscard]] inline Interval headOf(const Solid& solid) {
    return {solid.box.left + solid.head.left, solid.box.left + solid.head.right};
}

/// How careful the static test is. Stricter rules stand more surely in Box2D, and allow fewer structures.
struct StaticRules {
    /// How far inside the ends of a contact its force must act, in game units.
    double margin = 0.03;
    /// The slope, in radians, by which a piece may tip to reach a support that is a little too low.
    double maxTilt = 0.03;
};

/// From the most lenient to the strictest; a search moves on to the next when Box2D rejects its result.
[[nodiscard]] std::span<const StaticRules> staticRuleLadder();

class Construction {
public:
    explicit Construction(const StaticRules& rules = {}) : m_rules(rules) {}

    /// Something that carries any load and never moves, such as a platform.
    void addFixed(const Solid& solid);
    /// Puts the solid where it is, on whatever it touches. Returns false and adds nothing if it is inside
    /// another solid, or nothing is under it. It may still topple: ask balanced().
    [[nodiscard]] bool add(const Solid& solid);
    /// Removes all but the first `count` solids.
    void truncate(std::size_t count);

    /// Whether upward forces at the contacts can balance the weight and torque of every solid under its load.
    /// It follows the loads down by the lever rule, so a yes is certain and a no is nearly so.
    [[nodiscard]] bool balanced() const;

    /// The height at which the box comes to rest if it may first rise by `lift`, and then drops.
    [[nodiscard]] double floorUnder(const Box& box, double lift) const;
    /// A solid that the box is inside of, or null.
    [[nodiscard]] const Solid* obstacle(const Box& box) const;
    /// The same by its true outline.
    [[nodiscard]] const Solid* obstacleOf(const Solid& solid) const;
    /// Whether anything is above the box.
    [[nodiscard]] bool shelters(const Box& box) const;
    /// The slope at which the last solid that was added lies, if it needs to tip onto its supports.
    [[nodiscard]] double lastTilt() const { return m_members.back().tilt; }

    [[nodiscard]] std::size_t size() const { return m_members.size(); }
    /// Those from index `first` on.
    [[nodiscard]] std::vector<Piece> pieces(std::size_t first = 0) const;
    [[nodiscard]] const Solid& operator[](std::size_t index) const { return m_members[index].solid; }

private:
    struct Member {
        Solid solid;
        /// How much higher than its box it settles.
        double lift = 0;
        double tilt = 0;
        /// Where it best takes a load.
        double strongest = 0;
        std::uint32_t firstContact = 0;
        std::uint32_t contactCount = 0;
        bool fixed = false;
    };

    void findContacts(Member& member);

    StaticRules m_rules;
    std::vector<Member> m_members;
    /// Their lower pieces are members, or -1 for the ground.
    std::vector<Bearing> m_contacts;
};

} // namespace cairn
