#pragma once

#include "birds/decode/confidences.h"
#include "birds/decode/open_pixels.h"
#include "birds/repair/target.h"
#include "birds/statics/construction.h"

namespace cairn {

/// A picture prepared for building from: cropped, standing on the ground, with row 0 at the bottom.
class Elevation {
public:
    Elevation(const Confidences& picture, double pixelSize);

    [[nodiscard]] double pixelSize() const { return m_pixelSize; }
    /// Its lower left corner in the level.
    [[nodiscard]] Point origin() const { return m_origin; }
    /// How far the picture was lowered to meet the ground.
    [[nodiscard]] double drop() const { return m_drop; }
    [[nodiscard]] double layerGap() const { return m_layerGap; }
    [[nodiscard]] const Target& target() const { return m_target; }
    [[nodiscard]] const OpenPixels& solidPixels() const { return m_solidPixels; }
    /// The column, perhaps halfway through a pixel, about which it is most like its mirror image; and how like.
    [[nodiscard]] double axis() const { return m_axis; }
    [[nodiscard]] double symmetry() const { return m_symmetry; }

    /// The triangles and round blocks that it shows, where they are drawn.
    [[nodiscard]] const std::vector<Solid>& fixtures() const { return m_fixtures; }
    /// The whole pixels that a box in the level covers.
    [[nodiscard]] Span spanOf(const Box& box) const;
    /// The number of pixels of each material.
    [[nodiscard]] std::array<int, kMaterialCount> materialsIn(const Span& span) const;
    /// The commonest material there, or else of what is nearest.
    [[nodiscard]] Material materialNear(const Box& box) const;
    /// How many pixels along the sides of `span` are alike on both sides, so that a block there would split a shape.
    [[nodiscard]] int seamsAt(const Span& span) const;
    /// How many sides of a block at `span` end where an open beam begins, and so take the bearing that it needs.
    [[nodiscard]] int bearingsTaken(const Span& span, const OpenPixels& open) const;

private:
    void findAxis();
    [[nodiscard]] bool solidAt(int column, int row) const {
        return m_inks.contains(column, row) && isSolid(m_inks.at(column, row));
    }

    double m_pixelSize;
    double m_layerGap;
    Point m_origin;
    double m_drop = 0;
    double m_axis = 0;
    double m_symmetry = 0;
    Labels m_inks;
    Target m_target;
    std::vector<Solid> m_fixtures;
    OpenPixels m_solidPixels{0, 0};
    std::array<Integral<int>, kMaterialCount> m_materials;
    /// Solid pixels with air under them.
    Integral<int> m_undersides;
    /// Pixels in the midst of one material, from two to their left to one to their right.
    Integral<int> m_interiors;
};

} // namespace cairn
