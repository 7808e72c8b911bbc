#pragma once

#include "birds/drawing/needs.h"

namespace cairn::drawing {

struct LaidCourse {
    Course course;
    /// Its ink, less its air, its blocks and the needs that it leaves unmet.
    double worth = 0;
};

/// Lays the best course of one kind under given loads, by dynamic programming from left to right.
class CourseLayer {
public:
    /// All arguments must outlive it.
    CourseLayer(const InkField& field, const Approach& approach, const CourseKind& kind, double top,
                std::span<const Load> above, std::span<const Need> needs, const PropCosts& costsBelow);

    /// `foresight` weighs the props that each piece will probably need in turn; at 1 they count in full.
    [[nodiscard]] LaidCourse lay(float foresight) const;

private:
    /// A unit, with its figures by the column of its left side.
    struct Choice {
        const Unit* unit = nullptr;
        std::vector<float> worths;
        std::vector<float> propCosts;
        /// The columns of its head, from its left side.
        int headLeft = 0;
        int headRight = 0;
    };
    struct Entry;

    void offer(const Unit& unit, std::span<const Load> above, const PropCosts& costsBelow);
    /// Nothing unless a triangle or a round block fits the ink there as one that was meant.
    [[nodiscard]] std::optional<float> bonusForShape(const Unit& unit, int column) const;
    /// The first need that is neither met nor missed once the choice is made at that column, and how many it misses.
    [[nodiscard]] std::pair<int, int> needsAfter(const Choice& choice, int column, int need) const;
    void place(const Choice& choice, int column, LaidCourse& laid) const;

    const InkField& m_field;
    const Approach& m_approach;
    double m_top;
    double m_bottom;
    int m_needCount;
    Unit m_ledge;
    std::vector<Choice> m_choices;
    /// By column: the first need that a top beginning there can meet, and the first that one ending there cannot.
    std::vector<int> m_firstLive;
    std::vector<int> m_firstOpen;
    /// Sums up to each column: the weight from above, its moment, and the joints in the course above.
    std::vector<float> m_weights;
    std::vector<float> m_moments;
    std::vector<float> m_joints;
};

} // namespace cairn::drawing
