#include "birds/decode/elevation.h"

#include "birds/raster/rasterize.h"
#include "birds/statics/workmanship.h"

#include <cmath>

namespace cairn {
namespace {

/// The solid pixels' bounds, with rows counted from the bottom. Lone specks do not count.
Span solidBounds(const Labels& inks) {
    Box box;
    for (int y = 1; y < inks.height; ++y)
        for (int x = 1; x < inks.width; ++x)
            if (isSolid(inks.at(x, y)) && isSolid(inks.at(x - 1, y)) && isSolid(inks.at(x, y - 1)) &&
                isSolid(inks.at(x - 1, y - 1)))
                box.include(Box{x - 1.0, inks.height - y - 1.0, x + 1.0, inks.height - y + 1.0});
    if (box.empty())
        return {inks.width / 2, 0, 1, 1};
    return {static_cast<int>(box.left), static_cast<int>(box.bottom), static_cast<int>(box.width()),
            static_cast<int>(box.height())};
}

} // namespace

Elevation::Elevation(const Confidences& picture, double pixelSize)
    : m_pixelSize(pixelSize), m_layerGap(picture.layerGap) {
    Span crop = solidBounds(picture.inks);
    m_drop = crop.row * pixelSize;
    m_origin = {decodingOrigin(picture.inks.width, pixelSize).x + crop.column * pixelSize, kGroundY};
    const auto rowInPicture = [&](int row) { return picture.inks.height - 1 - crop.row - row; };
    m_inks = Labels(crop.width, crop.height);
    m_solidPixels = OpenPixels(crop.width, crop.height);
    for (int row = 0; row < crop.height; ++row) {
        for (int column = 0; column < crop.width; ++column) {
            m_inks.at(column, row) = picture.inks.at(crop.column + column, rowInPicture(row));
            if (solidAt(column, row))
                m_solidPixels.open(column, row);
        }
    }
    m_target = {m_origin, pixelSize, crop.width, crop.height, [&](int column, int row) {
                    // Mostly the verdict on the pixel, and partly how sure it is.
                    const float confidence = picture.solid.at(crop.column + column, rowInPicture(row));
                    return 0.3F * confidence + (solidAt(column, row) ? 0.7F : 0.0F);
                }};
    for (std::size_t material = 0; material < kMaterialCount; ++material)
        m_materials[material] = {crop.width, crop.height,
                                 [&](int x, int y) { return m_inks.at(x, y) == material + WoodInk ? 1 : 0; }};
    m_undersides = {crop.width, crop.height, [&](int x, int y) {
                        return y >= 2 && solidAt(x, y) && solidAt(x, y + 1) && !solidAt(x, y - 1) && !solidAt(x, y - 2)
                                   ? 1
                                   : 0;
                    }};
    m_interiors = {crop.width, crop.height, [&](int x, int y) {
                       return solidAt(x - 2, y) && solidAt(x + 1, y) && solidAt(x, y) &&
                                      m_inks.at(x - 2, y) == m_inks.at(x + 1, y) &&
                                      m_inks.at(x - 1, y) == m_inks.at(x, y)
                                  ? 1
                                  : 0;
                   }};
    findAxis();
    for (const Piece& piece : picture.stamped.value_or(std::vector<Piece>())) {
        if (piece.kind() != PieceKind::Block)
            continue;
        Solid& solid = m_fixtures.emplace_back(Solid::of(piece));
        solid.move(0, -m_drop);
        solid.head = isTriangle(piece.type) ? Interval() : solid.head;
    }
}

void Elevation::findAxis() {
    for (const int shift : {0, -1, 1, -2, 2}) {
        int shared = 0;
        for (int row = 0; row < m_inks.height; ++row)
            for (int column = 0; column < m_inks.width; ++column)
                shared += solidAt(column, row) && solidAt(m_inks.width - 1 + shift - column, row) ? 1 : 0;
        const double symmetry = shared / std::max(1.0, 2.0 * m_solidPixels.count() - shared);
        if (symmetry > m_symmetry) {
            m_symmetry = symmetry;
            m_axis = (m_inks.width + shift) / 2.0;
        }
    }
}

Span Elevation::spanOf(const Box& box) const {
    // Half pixels round outward, so that a block and its mirror image cover the same number.
    const auto low = [&](double length) { return static_cast<int>(std::floor(length / m_pixelSize + 0.4)); };
    const auto high = [&](double length) { return static_cast<int>(std::floor(length / m_pixelSize + 0.6)); };
    const int column = low(box.left - m_origin.x);
    const int row = low(box.bottom - m_origin.y);
    return {column, row, high(box.right - m_origin.x) - column, high(box.top - m_origin.y) - row};
}

std::array<int, kMaterialCount> Elevation::materialsIn(const Span& span) const {
    std::array<int, kMaterialCount> counts{};
    for (std::size_t material = 0; material < kMaterialCount; ++material)
        counts[material] = m_materials[material].clippedSum(span.column, span.row, span.right(), span.top());
    return counts;
}

Material Elevation::materialNear(const Box& box) const {
    constexpr std::array kReaches{0.0, 0.25, 1.0, 2.5};
    for (const double reach : kReaches) {
        const std::array<int, kMaterialCount> counts = materialsIn(spanOf(box.grown(reach)));
        if (const auto* most = std::ranges::max_element(counts); *most > 0)
            return static_cast<Material>(most - counts.begin());
    }
    return Material::Wood;
}

int Elevation::seamsAt(const Span& span) const {
    return m_interiors.clippedSum(span.column, span.row, span.column + 1, span.top()) +
           m_interiors.clippedSum(span.right(), span.row, span.right() + 1, span.top());
}

int Elevation::bearingsTaken(const Span& span, const OpenPixels& open) const {
    const int reach = pixelsOf(0.28, m_pixelSize);
    int taken = 0;
    for (const int left : {span.column - reach, span.right()}) {
        if (m_undersides.clippedSum(left, span.row - 1, left + reach, span.top() - 1) < reach - 1)
            continue;
        for (int row = span.row - 1; row < span.top() - 1; ++row) {
            if (m_undersides.clippedSum(left, row, left + reach, row + 2) >= reach - 1 &&
                open.countIn({left, row + 1, reach, 2}) >= 2 * reach - 2) {
                ++taken;
                break;
            }
        }
    }
    return taken;
}

} // namespace cairn
