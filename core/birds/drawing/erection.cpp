#include "birds/drawing/erection.h"

#include "birds/drawing/course_search.h"
#include "birds/drawing/posts.h"
#include "birds/drawing/rafters.h"
#include "birds/statics/contact.h"
#include "birds/statics/drop.h"
#include "birds/statics/workmanship.h"
#include "image/regions.h"

#include <cmath>

namespace cairn::drawing {
namespace {

/// Ink with a wider gap from top to bottom is planned apart, with courses of its own.
constexpr double kApart = 0.56;
/// A pig or TNT that is drawn this far over something is meant to sit on it.
constexpr double kOccupantDrop = 0.7;
constexpr double kOccupantSlack = 0.115;
/// About a pixel of the raster, which no one misses, while a post of tiny cubes is plain to see.
constexpr double kStoreyPlay = 0.08;
/// A piece that would drop further than this has lost its support.
constexpr double kFurthestDrop = 0.4;

/// Tops that are level and side by side, as those of a hill's platforms are, become one floor.
void addFloor(std::vector<Floor>& floors, Floor added) {
    std::erase_if(floors, [&](const Floor& other) {
        const bool joins =
            std::abs(other.top - added.top) < kStep / 2 && lengthOf(sharedBy(other.span, added.span)) > -kStep;
        if (joins)
            added.span = {std::min(added.span.left, other.span.left), std::max(added.span.right, other.span.right)};
        return joins;
    });
    floors.push_back(added);
}

DeadLoad deadLoadOf(const Piece& piece, double slack) {
    const Solid solid = Solid::of(piece);
    return {{piece}, {{footOf(solid), solid.weight, solid.box.left + solid.massOffset}}, solid.box.bottom, slack};
}

/// The occupant, lowered onto the ink or the floor under it if that is near, or lifted out of the ink that it is sunk
/// in.
Piece settled(Piece occupant, const Drawing& drawing, const std::vector<Floor>& floors) {
    const Box box = boundsOf(occupant);
    const auto isFirm = [&](double y) {
        return isSolid(drawing.inkAt({occupant.x, y})) || std::ranges::any_of(floors, [&](const Floor& floor) {
                   return occupant.x > floor.span.left && occupant.x < floor.span.right && y <= floor.top &&
                          y > floor.top - box.height();
               });
    };
    for (int step = 0; step * kStep < box.height() / 2 + kOccupantDrop; ++step) {
        if (const double y = occupant.y - step * kStep; isFirm(y)) {
            occupant.y += step == 0 ? 0 : y + kStep / 2 - box.bottom;
            break;
        }
    }
    return occupant;
}

/// The stretches of ink that are planned apart, each with its height.
std::vector<Box> partsOf(const Drawing& drawing) {
    std::vector<Box> parts;
    for (int x = 0; x < drawing.inks.width; ++x) {
        for (int y = 0; y < drawing.inks.height; ++y) {
            if (!isSolid(drawing.inks.at(x, y)))
                continue;
            const Point centre = drawing.centreOf(x, y);
            if (parts.empty() || centre.x - parts.back().right > kApart)
                parts.emplace_back();
            parts.back().include(Box{centre.x, centre.y, centre.x, centre.y}.grown(drawing.pixelSize / 2));
        }
    }
    return parts;
}

/// Lets pieces down, or up, onto what is under them. The lowest must come first.
class Crane {
public:
    Crane(const std::vector<Piece>& steady, double joint) : m_joint(joint) {
        for (const Piece& piece : steady)
            m_placed.push_back({boundsOf(piece), outlineOf(piece)});
    }

    /// All move as one. They are left out if nothing is near under them, and a platform stays where it is.
    void lower(const std::vector<Piece>& pieces) {
        const double bottom = boundsOf(pieces).bottom;
        double drop = bottom - kGroundY;
        for (const Piece& piece : pieces) {
            const Box box = boundsOf(piece);
            // Supports are found by their planned bounds, since placed pieces may have risen.
            const double landing = landingOf(
                box, m_placed, {.graze = kStep, .lift = bottom - box.bottom + kOccupantSlack + kStep}, &Placed::planned,
                [&](const Placed& lower) { return stopOn(outlineOf(piece), lower.outline); });
            drop = std::min(drop, box.bottom - landing);
        }
        for (Piece piece : pieces) {
            const Box planned = boundsOf(piece);
            if (piece.kind() == PieceKind::Block && drop > kFurthestDrop)
                return;
            piece.y = tidy(piece.kind() == PieceKind::Block ? piece.y - drop + m_joint : piece.y);
            m_placed.push_back({planned, outlineOf(piece)});
            m_lowered.push_back(piece);
        }
    }

    [[nodiscard]] const std::vector<Piece>& lowered() const { return m_lowered; }

private:
    struct Placed {
        Box planned;
        Polygon outline;
    };

    double m_joint;
    std::vector<Placed> m_placed;
    std::vector<Piece> m_lowered;
};

/// Never ice, which would pass for a painted window and breaks at a touch.
Material propMaterialOf(const Labels& inks) {
    return std::ranges::count(inks.values, WoodInk) > std::ranges::count(inks.values, StoneInk) ? Material::Stone
                                                                                                : Material::Wood;
}

std::vector<Planned> plannedPart(const Drawing& drawing, const Box& part, const Surroundings& around,
                                 const Approach& approach, const Progress& progress) {
    std::vector<DeadLoad> deadLoads;
    std::ranges::copy_if(around.deadLoads, std::back_inserter(deadLoads),
                         [&](const DeadLoad& deadLoad) { return boundsOf(deadLoad.pieces).overlapX(part) > 0; });
    const InkField field(drawing, part, around, approach);
    // Steps in the floor, and pieces that have their place, do not follow a storey that changes its height.
    double play = field.stepped() ? 0 : kStoreyPlay;
    for (const DeadLoad& deadLoad : deadLoads)
        play = std::min(play, deadLoad.slack);
    return withLongPosts(withPlainStoreys(planCourses(field, deadLoads, approach, progress), approach, play), approach);
}

} // namespace

Surroundings surroundingsOf(const Drawing& drawing, const Setting& setting) {
    Surroundings around;
    for (const Piece& piece : setting.steady) {
        around.obstacles.push_back(outlineOf(piece));
        const bool carries =
            piece.kind() == PieceKind::Platform || (piece.kind() == PieceKind::Block && !isTriangle(piece.type));
        if (const Solid solid = Solid::of(piece); carries && !isTilted(piece))
            addFloor(around.floors, {headOf(solid), solid.box.top});
    }
    for (const Piece& piece : setting.unsteady) {
        around.obstacles.push_back(outlineOf(piece));
        const Box box = boundsOf(piece);
        const bool onAnother = std::ranges::any_of(
            setting.unsteady, [&](const Piece& other) { return &other != &piece && restsOn(piece, other); });
        if (!onAnother && settled(piece, drawing, {}).y != piece.y && !isTilted(piece))
            around.deadLoads.push_back(deadLoadOf(piece, kSkin));
        if (!around.deadLoads.empty() && around.deadLoads.back().pieces.front() == piece)
            around.deadLoads.back().bottom = box.bottom - kSkin;
    }
    for (const Piece& drawn : drawing.guests) {
        const Piece occupant = settled(drawn, drawing, around.floors);
        const Box box = boundsOf(occupant);
        around.obstacles.push_back(
            cornersOf({box.left - kStep, box.bottom + kOccupantSlack, box.right + kStep, box.top + kOccupantSlack}));
        around.deadLoads.push_back(deadLoadOf(occupant, kOccupantSlack));
    }
    return around;
}

std::vector<Piece> erect(const Drawing& drawing, const Setting& setting, const Approach& approach,
                         const std::vector<DeadLoad>& roofs, const Progress& progress) {
    Surroundings around = surroundingsOf(drawing, setting);
    for (const DeadLoad& roof : roofs) {
        const Box box = boundsOf(roof.pieces);
        const double shoulder = box.bottom + kPropWidth + roof.slack + roof.pieces.back().y - roof.pieces.front().y;
        around.obstacles.push_back({{box.left - roof.slack, box.bottom + roof.slack},
                                    {box.right + roof.slack, box.bottom + roof.slack},
                                    {box.right + roof.slack, shoulder},
                                    {box.centre().x + kPropWidth, box.top + roof.slack},
                                    {box.centre().x - kPropWidth, box.top + roof.slack},
                                    {box.left - roof.slack, shoulder}});
        around.deadLoads.push_back(roof);
    }
    std::vector<Planned> planned;
    for (const Box& part : partsOf(drawing))
        std::ranges::move(plannedPart(drawing, part, around, approach, progress), std::back_inserter(planned));
    for (const DeadLoad& roof : roofs)
        std::ranges::move(tiesUnder(roof, planned), std::back_inserter(planned));
    std::ranges::stable_sort(planned, {}, [](const Planned& piece) { return piece.solid.box.bottom; });
    const Material propMaterial =
        approach.propMaterial != Material::None ? approach.propMaterial : propMaterialOf(drawing.inks);
    Crane crane(setting.steady, approach.joint);
    for (Planned& piece : planned) {
        piece.solid.material =
            piece.prop && piece.solid.type != PieceType::Platform ? propMaterial : piece.solid.material;
        crane.lower({piece.solid.piece()});
    }
    for (const DeadLoad& roof : roofs)
        crane.lower(roof.pieces);
    return crane.lowered();
}

} // namespace cairn::drawing
