#pragma once

#include "birds/drawing/ink_field.h"

#include <span>

/// What loads ask of the course under them.
namespace cairn::drawing {

/// Some top must begin at column `beginBy` at the latest, and end at `reach` at the earliest. A load has one need on
/// each side of its centre.
struct Need {
    int reach = 0;
    int beginBy = 0;
};

/// Those that no floor at that height meets, in order. Of a symmetric field, those of its left half.
[[nodiscard]] std::vector<Need> needsOf(std::span<const Load> loads, double y, const InkField& field,
                                        const Approach& approach);

/// What props cost at one height.
class PropCosts {
public:
    PropCosts(const InkField& field, double y);

    /// Of the cheapest one that meets the need.
    [[nodiscard]] float toMeet(Need need) const;
    /// Of the cheapest set that meets them all.
    [[nodiscard]] float toMeet(std::span<const Need> needs) const;

private:
    /// Row n has the least of each 2^n columns.
    Grid<float> m_least;
};

/// The loads of a course's own pieces, with what they take of `above`.
[[nodiscard]] std::vector<Load> loadsUnder(const Course& course, std::span<const Load> above, const InkField& field,
                                           const Approach& approach);

} // namespace cairn::drawing
