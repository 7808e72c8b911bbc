#include "birds/statics/construction.h"

#include "birds/statics/contact.h"
#include "birds/statics/drop.h"
#include "birds/statics/workmanship.h"

#include <cmath>

// Each solid knows the flat contacts under it, narrowed by a margin, and the point of each where a force does the solid
// below least harm. Going from the last solid to the first, each load is split between the two nearest such points by
// the lever rule. If all that lies to one side of the contacts, the solid tips.
namespace cairn {
namespace {

/// The corners within a hair of height `y`, from the left of the box.
Interval flatAt(const Polygon& outline, const Box& box, double y) {
    Box flat;
    for (const Point corner : outline)
        if (std::abs(corner.y - y) < 0.02)
            flat.include(corner);
    return {flat.left - box.left, flat.right - box.left};
}

double centreOfMassX(const Polygon& outline) {
    double moment = 0;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const Point a = outline[i];
        const Point b = outline[(i + 1) % outline.size()];
        moment += (a.x + b.x) * (a.x * b.y - b.x * a.y);
    }
    return moment / (6 * areaOf(outline));
}

Polygon hullOf(const Solid& solid) {
    return solid.slanted && infoOf(solid.type).kind != PieceKind::Pig ? outlineOf(solid.piece()) : cornersOf(solid.box);
}

struct Load {
    double force = 0;
    double moment = 0;

    void add(double amount, double x) {
        force += amount;
        moment += amount * x;
    }
};

} // namespace

Solid Solid::of(const Piece& piece, int source) {
    const Polygon outline = outlineOf(piece);
    const Box box = boundsOf(outline);
    return {box,
            flatAt(outline, box, box.bottom),
            flatAt(outline, box, box.top),
            {piece.x - box.left, piece.y - box.bottom},
            box.area() > 0 ? centreOfMassX(outline) - box.left : 0,
            piece.rules().weightOf(piece.type, piece.material),
            piece.rotation,
            source,
            piece.type,
            piece.material,
            isTilted(piece) || isTriangle(piece.type),
            static_cast<float>(piece.scaleX),
            static_cast<float>(piece.scaleY),
            piece.fork};
}

Solid Solid::block(std::size_t shape, Point corner) {
    static const auto prototypes = [] {
        std::array<Solid, kBlockShapeCount> all;
        for (std::size_t i = 0; i < all.size(); ++i)
            all[i] = of(makeBlock(blockShapes()[i], Material::Wood, {}));
        return all;
    }();
    Solid solid = prototypes[shape];
    solid.move(corner.x - solid.box.left, corner.y - solid.box.bottom);
    return solid;
}

Solid Solid::block(std::size_t shape, Point corner, const Rules& rules, Material material) {
    Solid solid = block(shape, corner);
    solid.material = material;
    if (&rules == &stockRules())
        return solid;
    Piece piece = solid.piece();
    piece.fork = &rules;
    solid = of(piece);
    solid.move(corner.x - solid.box.left, corner.y - solid.box.bottom);
    return solid;
}

Solid Solid::leaning(const Piece& piece, int source) {
    constexpr double kHalfFoot = 0.03;
    Solid solid = of(piece, source);
    solid.massOffset = (solid.foot.left + solid.foot.right) / 2;
    solid.foot = {solid.massOffset - kHalfFoot, solid.massOffset + kHalfFoot};
    solid.head = {};
    return solid;
}

Piece Solid::piece() const {
    return {.type = type,
            .material = material,
            .x = tidy(box.left + anchor.x),
            .y = tidy(box.bottom + anchor.y),
            .rotation = rotation,
            .scaleX = scaleX,
            .scaleY = scaleY,
            .fork = fork};
}

std::span<const StaticRules> staticRuleLadder() {
    static constexpr std::array<StaticRules, 4> ladder = {{{0.03, 0.03}, {0.05, 0.012}, {0.075, 0.005}, {0.1, 0}}};
    return ladder;
}

void Construction::addFixed(const Solid& solid) {
    m_members.push_back({.solid = solid, .firstContact = static_cast<std::uint32_t>(m_contacts.size()), .fixed = true});
}

bool Construction::add(const Solid& solid) {
    if (solid.box.bottom < kGroundY - kFlush || obstacleOf(solid) != nullptr)
        return false;
    Member member{.solid = solid, .firstContact = static_cast<std::uint32_t>(m_contacts.size())};
    findContacts(member);
    member.contactCount = static_cast<std::uint32_t>(m_contacts.size()) - member.firstContact;
    if (member.contactCount == 0)
        return false;
    m_members.push_back(member);
    return true;
}

void Construction::findContacts(Member& member) {
    const Box& box = member.solid.box;
    const Interval foot = footOf(member.solid);
    struct Touch {
        int lower;
        Interval span;
        double settledTop;
    };
    thread_local std::vector<Touch> touches;
    touches.clear();
    if (box.bottom < kGroundY + kFurthestSupport)
        touches.push_back({-1, foot, kGroundY});
    for (std::size_t i = 0; i < m_members.size(); ++i) {
        const Solid& lower = m_members[i].solid;
        if (lower.box.top > box.bottom + kFlush || lower.box.top < box.bottom - 2 * kFurthestSupport)
            continue;
        if (const Interval span = sharedBy(foot, headOf(lower)); lengthOf(span) > kSideTolerance)
            touches.push_back({static_cast<int>(i), span, lower.box.top + m_members[i].lift});
    }
    if (touches.empty())
        return;
    const Touch highest = *std::ranges::max_element(touches, {}, &Touch::settledTop);
    if (highest.settledTop < box.bottom - kFurthestSupport / 2)
        return;
    member.lift = highest.settledTop + kSkin - box.bottom;
    Box hull;
    for (const Touch& touch : touches) {
        const double gap = highest.settledTop - touch.settledTop;
        const double lever =
            std::max({touch.span.left - highest.span.right, highest.span.left - touch.span.right, 0.05});
        if (lengthOf(touch.span) < kNarrowestContact || gap > kFurthestSupport || gap > 0.004 + m_rules.maxTilt * lever)
            continue;
        const bool firm = touch.lower < 0 || m_members[static_cast<std::size_t>(touch.lower)].fixed;
        m_contacts.emplace_back(touch.span, m_rules.margin,
                                firm ? (touch.span.left + touch.span.right) / 2
                                     : m_members[static_cast<std::size_t>(touch.lower)].strongest,
                                touch.lower);
        hull.include(Point{m_contacts.back().best, 0});
        member.tilt = std::max(member.tilt, gap / lever);
    }
    member.strongest = hull.centre().x;
}

void Construction::truncate(std::size_t count) {
    if (count < m_members.size()) {
        m_contacts.erase(m_contacts.begin() + m_members[count].firstContact, m_contacts.end());
        m_members.resize(count);
    }
}

bool Construction::balanced() const {
    thread_local std::vector<Load> loads;
    // The last entry takes the loads on the ground.
    loads.assign(m_members.size() + 1, {});
    // A solid is added after all that carries it, so going backwards meets each with its load complete.
    for (std::size_t i = m_members.size(); i-- > 0;) {
        const Member& member = m_members[i];
        if (member.fixed)
            continue;
        Load load = loads[i];
        load.add(member.solid.weight, member.solid.box.left + member.solid.massOffset);
        const auto press = [&](const Bearing& bearing, double share, double x) {
            loads[bearing.lower < 0 ? m_members.size() : static_cast<std::size_t>(bearing.lower)].add(
                load.force * share, x);
        };
        if (!shareLoad(load.moment / load.force,
                       std::span(m_contacts).subspan(member.firstContact, member.contactCount), Sharing::NearestTwo,
                       press))
            return false;
    }
    return true;
}

double Construction::floorUnder(const Box& box, double lift) const {
    return landingOf(box, m_members, {.lift = lift},
                     [](const Member& member) -> const Box& { return member.solid.box; });
}

const Solid* Construction::obstacle(const Box& box) const {
    for (const Member& member : m_members)
        if (const Solid& other = member.solid;
            other.box.overlaps(box, kSideTolerance) &&
            (!other.slanted || overlapDepth(hullOf(other), cornersOf(box)) > kSideTolerance))
            return &other;
    return nullptr;
}

const Solid* Construction::obstacleOf(const Solid& solid) const {
    if (!solid.slanted)
        return obstacle(solid.box);
    const Polygon hull = hullOf(solid);
    for (const Member& member : m_members)
        if (member.solid.box.overlaps(solid.box, kSideTolerance) &&
            overlapDepth(hullOf(member.solid), hull) > kSideTolerance)
            return &member.solid;
    return nullptr;
}

bool Construction::shelters(const Box& box) const {
    return std::ranges::any_of(m_members, [&](const Member& member) {
        return member.solid.box.bottom >= box.top - kFlush && member.solid.box.overlapX(box) > box.width() / 2;
    });
}

std::vector<Piece> Construction::pieces(std::size_t first) const {
    std::vector<Piece> all;
    for (std::size_t i = first; i < size(); ++i)
        all.push_back(m_members[i].solid.piece());
    return all;
}

} // namespace cairn
