#include "birds/families/draft.h"

#include <cmath>
#include <utility>

namespace cairn::families {

Draft::Draft(std::uint64_t seed, bool symmetric, bool leaning)
    : m_random{seed}, m_symmetric(symmetric), m_leaning(leaning) {}

int Draft::placeOf(double x) const {
    return static_cast<int>(std::lround((m_origin + m_direction * x) * kPlacesPerCell));
}

void Draft::drop(FormId form, int place, Use use) {
    m_spoiled = !m_survey.rests(place) || (!m_leaning && formOf(form).stance != Form::Stance::Flat) ||
                !m_site.add({form, place, Material::Wood});
    if (!m_spoiled)
        m_uses.push_back(use);
}

void Draft::put(FormId form, double x, Use use) {
    if (m_spoiled)
        return;
    m_site.survey(facing(form), m_survey);
    drop(facing(form), placeOf(x), use);
}

void Draft::pair(FormId form, double x, Use use) {
    put(formOf(form).mirror, -x, use);
    put(form, x, use);
}

void Draft::lean(FormId ramp, double edge, Use use) {
    constexpr int kFurthest = 5 * kPlacesPerCell;
    if (m_spoiled)
        return;
    m_site.survey(facing(ramp), m_survey);
    int place = placeOf(edge);
    for (int tried = 0; tried < kFurthest && !m_survey.rests(place); ++tried)
        place += m_direction;
    drop(facing(ramp), place, use);
}

void Draft::at(double x, const std::function<void()>& part) {
    const double before = std::exchange(m_origin, m_origin + m_direction * x);
    if (!m_spoiled)
        part();
    m_origin = before;
}

void Draft::flipped(const std::function<void()>& part) {
    m_direction = -m_direction;
    part();
    m_direction = -m_direction;
}

void Draft::twice(double x, const std::function<void()>& part) {
    const Random before = m_random;
    at(x, part);
    m_random = before;
    flipped([&] { at(x, part); });
}

void Draft::onBothSides(double x, const std::function<void()>& part) {
    if (m_symmetric)
        return twice(x, part);
    at(x, part);
    flipped([&] { at(x, part); });
}

int Draft::height() const {
    // A spoiled draft is as high as can be, which ends every loop that builds upward.
    return m_spoiled
               ? kTallest
               : static_cast<int>(std::lround((m_site.floorFor(FormId::Brick, placeOf(0)) - kGroundY) / kCellPitch));
}

Box Draft::bounds() const {
    Box all{0, 0, 0, 0};
    for (const Site::Entry& entry : m_site.entries())
        all.include(entry.box);
    return all;
}

int Draft::edge() const {
    constexpr double kOverhang = 0.1;
    return static_cast<int>(std::ceil((m_direction > 0 ? bounds().right : -bounds().left) / kCellPitch -
                                      m_direction * m_origin - kOverhang));
}

int Draft::width() const {
    return static_cast<int>(std::lround(bounds().width() / kCellPitch));
}

} // namespace cairn::families
