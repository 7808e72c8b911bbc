#include "birds/puzzle/bracing.h"

#include "birds/puzzle/works.h"
#include "birds/statics/tolerances.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace cairn {
namespace {

constexpr double kPlay = 0.015;

/// The empty space between two upright blocks on one floor, as high as the lower of them.
struct Room {
    Box box;
    Material material;
};

std::vector<Room> roomsIn(const std::vector<Piece>& pieces) {
    constexpr double kNarrowest = 0.46;
    constexpr double kWidest = 1.9;
    constexpr double kLowest = 0.6;
    std::vector<Box> boxes;
    std::ranges::transform(pieces, std::back_inserter(boxes), [](const Piece& piece) { return boundsOf(piece); });
    const auto isFree = [&](const Box& room) {
        return std::ranges::none_of(boxes, [&](const Box& box) { return box.overlaps(room, kUnseenGap); });
    };
    const auto hasFloor = [&](const Box& room) {
        return room.bottom < kGroundY + kTouch ||
               std::ranges::all_of(
                   std::array{0.1, 0.5, 0.9},
                   [&](double share) {
                       const double x = std::lerp(room.left, room.right, share);
                       return std::ranges::any_of(boxes, [&](const Box& box) {
                           return box.left < x && x < box.right && std::abs(box.top - room.bottom) < kTouch;
                       });
                   });
    };
    std::vector<Room> rooms;
    for (std::size_t left = 0; left < pieces.size(); ++left)
        for (std::size_t right = 0; right < pieces.size(); ++right) {
            const Box room{boxes[left].right, boxes[left].bottom, boxes[right].left,
                           std::min(boxes[left].top, boxes[right].top)};
            if (room.width() >= kNarrowest && room.width() <= kWidest && room.height() >= kLowest &&
                std::abs(boxes[right].bottom - room.bottom) < kTouch && shapeIndexOf(pieces[left]) &&
                shapeIndexOf(pieces[right]) && isFree(room) && hasFloor(room))
                rooms.push_back({room, pieces[left].material});
        }
    std::ranges::stable_sort(rooms, {}, [](const Room& room) { return room.box.left; });
    return rooms;
}

/// The longest plank that fits, from the floor to the right wall, or to the left one.
std::vector<Piece> braceIn(const Box& room, bool risesToTheRight, Material material) {
    constexpr int kFlattest = 24;
    constexpr int kSteepest = 66;
    for (const PieceType type : {PieceType::RectBig, PieceType::RectMedium, PieceType::RectSmall})
        for (int degrees = kFlattest; degrees <= kSteepest; ++degrees) {
            Piece brace = pieceOn(room.bottom - kPlay / 2, 0, type, material, risesToTheRight ? degrees : -degrees);
            const Box box = boundsOf(brace);
            // One that is far too short would look like litter.
            if (box.width() > room.width() - kPlay || box.height() > room.height() - kPlay ||
                box.width() < 0.6 * room.width() || box.height() < 0.7 * room.height())
                continue;
            brace.x = risesToTheRight ? room.right - kPlay / 2 - box.right : room.left + kPlay / 2 - box.left;
            return {brace};
        }
    return {};
}

/// A cell within the room, for a pig.
std::vector<Piece> shellIn(const Box& room) {
    if (room.width() < 1.05 || room.height() < 1.15)
        return {};
    const bool wide = room.width() > 1.72;
    const double half = wide ? 0.55 : 0.39;
    std::vector<Piece> shell;
    for (const double side : {-half, half})
        shell.push_back(
            pieceOn(room.bottom - kPlay / 2, room.centre().x + side, PieceType::RectSmall, Material::Stone, 90));
    shell.push_back(pieceOn(boundsOf(shell.back()).top, room.centre().x,
                            wide ? PieceType::RectMedium : PieceType::RectSmall, Material::Stone));
    return shell;
}

std::vector<Piece> masonryIn(const Box& room, Material material) {
    const auto [type, rotation] = room.width() > 0.88 && room.height() > 0.845 ? std::pair(PieceType::SquareHole, 0.0)
                                  : room.height() > 0.845                      ? std::pair(PieceType::RectFat, 90.0)
                                                                               : std::pair(PieceType::SquareSmall, 0.0);
    std::vector<Piece> blocks;
    const Box size = boundsOf(pieceOn(0, 0, type, material, rotation));
    const int columns = std::min(2, static_cast<int>((room.width() - kPlay) / (size.width() + kPlay)));
    for (int column = 0; column < columns; ++column) {
        const double x = room.centre().x + (column - (columns - 1) / 2.0) * (size.width() + kPlay);
        for (int course = 0; (course + 1) * (size.height() + kPlay / 2) < room.height() + kPlay; ++course)
            blocks.push_back(
                pieceOn(room.bottom - kPlay / 2 + course * (size.height() + kPlay / 2), x, type, material, rotation));
    }
    return blocks;
}

} // namespace

std::vector<Piece> bracingFor(const std::vector<Piece>& pieces, const Box& solid, Random& random) {
    enum class Storey : std::uint8_t { Open, Truss, Solid };
    std::map<long, Storey> storeys;
    std::vector<Piece> added;
    bool risesToTheRight = random.chance(0.5);
    const std::vector<Room> rooms = roomsIn(pieces);
    // Pigs need rooms too.
    std::size_t left = rooms.size() * 2 / 3;
    for (const auto& [box, material] : rooms) {
        const Storey storey = storeys
                                  .try_emplace(std::lround(box.bottom * 4),
                                               random.pick({Storey::Open, Storey::Truss, Storey::Truss, Storey::Solid}))
                                  .first->second;
        std::vector<Piece> own = box.overlaps(solid)  ? masonryIn(box, material)
                                 : random.chance(0.3) ? shellIn(box)
                                                      : std::vector<Piece>();
        if (own.empty() && left > 0 && storey != Storey::Open) {
            if (storey == Storey::Truss)
                own = braceIn(box, risesToTheRight = !risesToTheRight, Material::Wood);
            if (own.empty() && random.chance(0.7))
                own = masonryIn(box, material);
            left -= own.empty() ? 0 : 1;
        }
        std::ranges::move(own, std::back_inserter(added));
    }
    return added;
}

std::vector<Piece> buttressFor(const Section& section, const std::vector<Piece>& pieces, Random& random) {
    const double floor = section.room.bottom;
    const Box front{section.room.left - section.verge, floor + kTouch, section.room.centre().x, floor + 1.6};
    double wall = section.room.centre().x;
    for (const Piece& piece : pieces)
        if (const Box box = boundsOf(piece); piece.kind() != PieceKind::Platform && box.overlaps(front))
            wall = std::min(wall, box.left);
    const double room = std::min(wall - front.left, 1.1);
    if (room < 0.9)
        return {};
    switch (random.index(3)) {
    case 0:
        return braceIn({wall - room, floor, wall, floor + 1.7}, true, Material::Stone);
    case 1:
        return {pieceOn(floor, wall - 0.23, PieceType::RectFat, Material::Stone, 90),
                pieceOn(floor + 0.858, wall - 0.23, PieceType::SquareSmall, Material::Stone),
                pieceOn(floor, wall - 0.675, PieceType::SquareSmall, Material::Stone)};
    default:
        return {pieceOn(floor, wall - 0.125, PieceType::RectMedium, Material::Stone, 90),
                pieceOn(floor, wall - 0.66, PieceType::Triangle, Material::Stone, 90)};
    }
}

} // namespace cairn
