#pragma once

#include "birds/design/planner.h"

namespace cairn::design {

/// What a block does in its building, which decides its material.
enum class Role : std::uint8_t { Wall, DrawnPost, Post, DrawnDeck, Deck, Roof, Window, Wheel, Trim, Door };
constexpr std::size_t kRoleCount = 10;

/// A building as it is put up, among the pieces that were there.
class Shell {
public:
    explicit Shell(const std::vector<Piece>& fixed);

    /// All or none: none if one is inside something, if anything would then topple, or if they look careless.
    bool add(const std::vector<Solid>& solids, const std::vector<Role>& roles);
    /// Gives the jambs and the lintel around the opening their own role.
    void frameDoor(const Box& door);
    [[nodiscard]] const Construction& construction() const { return m_construction; }
    /// The new ones.
    [[nodiscard]] std::vector<Piece> pieces() const { return m_construction.pieces(m_fixed); }
    [[nodiscard]] const std::vector<Role>& roles() const { return m_roles; }

    /// The free space in each bay, and under each pair of rafters.
    std::vector<Box> rooms;
    /// How many planned parts would not stand, so that lesser ones took their places.
    int failures = 0;

private:
    Construction m_construction;
    std::size_t m_fixed;
    std::vector<Role> m_roles;
};

/// A flat top in the level.
struct Footing {
    Interval span;
    double height = kGroundY;
};

/// Builds what the planner chooses on each footing. A part that does not fit or would topple is left out.
[[nodiscard]] Shell putUp(const Worth& worth, const Manner& manner, const std::vector<Footing>& footings,
                          const std::vector<Piece>& fixed);

} // namespace cairn::design
