#include "birds/analysis/cover.h"

#include "birds/level/terrain.h"
#include "birds/repair/seats.h"
#include "birds/statics/drop.h"

#include <algorithm>
#include <cmath>

namespace cairn {
namespace {

/// A shield stays this far from the slingshot, so that birds can rise over it.
constexpr double kClearOfSlingshot = 4;

bool hasRoom(const Level& level, const std::vector<Piece>& more) {
    return std::ranges::all_of(more, [&](const Piece& piece) {
        return boundsOf(piece).left > level.slingshot.x + kClearOfSlingshot &&
               std::ranges::none_of(level.pieces, [&](const Piece& other) {
                   return (other.kind() != PieceKind::Platform || piece.kind() != PieceKind::Platform) &&
                          overlapDepth(outlineOf(piece), outlineOf(other)) > kSideTolerance;
               });
    });
}

Piece stone(const Level& level, PieceType type, double x, double bottom, double rotation = 0) {
    Piece piece{type, Material::Stone, x, 0, rotation};
    piece.fork = level.rules;
    piece.y = bottom - boundsOf(piece).bottom;
    return piece;
}

/// The loose pieces that stand together with the pig.
Box structureAround(const Level& level, const Piece& pig) {
    constexpr double kTogether = 0.9;
    std::vector<Box> boxes;
    boxes.reserve(level.pieces.size());
    for (const Piece& piece : level.pieces)
        boxes.push_back(piece.kind() == PieceKind::Platform ? Box() : boundsOf(piece));
    Box around = boundsOf(pig);
    for (const std::vector<std::size_t>& group : connectedGroups(boxes, kTogether))
        if (std::ranges::any_of(group, [&](std::size_t i) { return level.pieces[i] == pig; }))
            for (const std::size_t i : group)
                around.include(boxes[i]);
    return around;
}

/// The highest top under that stretch, up to `ceiling`.
double floorOf(const Level& level, double left, double right, double ceiling) {
    return landingOf({left, ceiling, right, ceiling}, level.pieces, {.lift = 0},
                     [](const Piece& piece) { return boundsOf(piece); });
}

} // namespace

double coverOf(const Piece& piece, const std::vector<Piece>& pieces) {
    constexpr double kMostOfOnePiece = 0.8;
    constexpr double kMostOfOneSide = 3;
    constexpr double kBeam = 0.1;
    const Box own = boundsOf(piece);
    const Box over{piece.x - kBeam, own.top, piece.x + kBeam, kMaxMagnitude};
    const Box before{piece.x - kClearOfSlingshot, piece.y, own.left, piece.y + kBeam};
    double roof = 0;
    double front = 0;
    for (const Piece& other : pieces) {
        if (other.kind() != PieceKind::Block && other.kind() != PieceKind::Platform)
            continue;
        const Box box = boundsOf(other);
        // Even the thinnest block stops a direct hit.
        roof += box.overlaps(over) ? std::min(kMostOfOnePiece, box.height() + 0.4) : 0;
        front += box.overlaps(before) ? std::min(kMostOfOnePiece, box.width() + 0.4) : 0;
    }
    return std::min(roof, kMostOfOneSide) + std::min(front, kMostOfOneSide);
}

std::vector<Piece> seatsAmong(const std::vector<Piece>& others, const Piece& piece, const Box& within) {
    constexpr double kSpacing = 0.45;
    constexpr std::size_t kMostPlaces = 400;
    if (within.empty())
        return {};
    Construction site;
    std::vector<Point> places;
    const auto addPlaces = [&](const Box& floor) {
        if (floor.top < within.bottom - kTouch || floor.top > within.top - kSpacing / 2)
            return;
        const double left = std::max(floor.left, within.left);
        const double width = std::min(floor.right, within.right) - left;
        const int count = width > 0 ? static_cast<int>(std::ceil(width / kSpacing)) : 0;
        for (int i = 0; i < count; ++i)
            places.push_back({left + width * (i + 0.5) / count, floor.top});
    };
    addPlaces({within.left, kGroundY, within.right, kGroundY});
    for (const Piece& other : others) {
        if (!boundsOf(other).overlaps(within, -2))
            continue;
        Solid solid = Solid::of(other);
        if (other.kind() == PieceKind::Pig || other.kind() == PieceKind::Tnt)
            solid.head = {};
        else if (!solid.slanted && !isCircle(other.type))
            addPlaces(solid.box);
        site.addFixed(solid);
    }

    std::vector<Piece> seats;
    const std::size_t fixed = site.size();
    const std::size_t step = places.size() / kMostPlaces + 1;
    for (std::size_t i = 0; i < places.size(); i += step) {
        Solid wanted = Solid::of(piece);
        wanted.move(places[i].x - wanted.box.centre().x, places[i].y - wanted.box.bottom);
        if (!seatNear(site, wanted, kSpacing / 2))
            continue;
        const Piece seated = site[fixed].piece();
        site.truncate(fixed);
        seats.push_back(piece);
        std::tie(seats.back().x, seats.back().y) = std::tie(seated.x, seated.y);
    }
    return seats;
}

std::vector<Piece> hutOver(const Level& level, const Piece& pig) {
    const Box box = boundsOf(pig);
    for (const PieceType roof : {PieceType::RectMedium, PieceType::RectBig}) {
        const double reach = level.rules->info(roof).bounds.width() / 2 - 0.15;
        for (const double half : {box.width() / 2 + 0.2, reach}) {
            std::vector<Piece> hut;
            for (const double x : {pig.x - half, pig.x + half})
                if (floorOf(level, x - 0.05, x + 0.05, box.bottom + kTouch) > box.bottom - kTouch)
                    hut.push_back(stone(level, PieceType::RectSmall, x, box.bottom, 90));
            if (hut.size() < 2)
                continue;
            hut.push_back(stone(level, half < 0.5 ? PieceType::RectSmall : roof, pig.x, boundsOf(hut.front()).top));
            if (hasRoom(level, hut))
                return hut;
        }
    }
    return {};
}

std::vector<Piece> wallBefore(const Level& level, const Piece& pig, Random& random) {
    constexpr std::size_t kMostCourses = 5;
    const double half = level.rules->info(PieceType::SquareHole).bounds.width() / 2;
    const double x = structureAround(level, pig).left - half - random.uniform(0.2, 0.8);
    double top = floorOf(level, x - half, x + half, pig.y);
    std::vector<Piece> wall;
    while (wall.size() < 2 || (wall.size() < kMostCourses && top < pig.y + 1)) {
        wall.push_back(stone(level, PieceType::SquareHole, x, top));
        top = boundsOf(wall.back()).top;
    }
    return hasRoom(level, wall) ? wall : std::vector<Piece>();
}

std::vector<Piece> rockBefore(const Level& level, const Piece& pig, Random& random) {
    const double right = structureAround(level, pig).left - random.uniform(0.3, 0.9);
    const double top = pig.y + random.uniform(0.8, 2.2);
    const double width = std::clamp((top - kGroundY) / 2.5, 0.8, 1.6);
    const std::vector<Piece> rock = platformsFilling(Box{right - width, kGroundY, right, top});
    return hasRoom(level, rock) ? rock : std::vector<Piece>();
}

std::vector<Piece> rockOver(const Level& level, const Piece& pig, Random& random) {
    constexpr double kThickness = 0.6;
    const double left = pig.x - random.uniform(1, 2.2);
    const double right = pig.x + 0.8;
    const double bottom =
        floorOf(level, left, right, structureAround(level, pig).top + kTouch) + random.uniform(0.5, 1);
    const std::vector<Piece> rock = platformsFilling(Box{left, bottom, right, bottom + kThickness});
    const Box sky{left, pig.y, right, kMaxMagnitude};
    const bool covered = std::ranges::any_of(level.pieces, [&](const Piece& piece) {
        return piece.kind() == PieceKind::Platform && boundsOf(piece).bottom > pig.y && boundsOf(piece).overlaps(sky);
    });
    return !covered && hasRoom(level, rock) ? rock : std::vector<Piece>();
}

} // namespace cairn
