#pragma once

#include "birds/level/catalogue.h"
#include "birds/level/rules.h"

#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace cairn {

/// No coordinate, angle or scale in a level is larger than this, so Box2D only sees numbers that it can handle.
constexpr double kMaxMagnitude = 1e4;
constexpr std::size_t kMaxPieces = 20000;

/// Attributes that Cairn does not know, kept in order for the next save.
using Attributes = std::vector<std::pair<std::string, std::string>>;

/// What painting in the designer may do with a piece.
enum class Hold : std::uint8_t {
    /// Nothing: it was opened, placed or moved by hand.
    Pinned,
    /// It becomes ink, and is built anew, once a stroke touches its structure.
    Loose,
    /// As Loose, and other decoder settings decode the project's image anew.
    Decoded,
    /// It follows the strokes.
    Painted
};

struct Piece {
    PieceType type = PieceType::RectSmall;
    Material material = Material::None;
    /// The centre.
    double x = 0;
    double y = 0;
    /// Degrees, anticlockwise.
    double rotation = 0;
    /// The game scales platforms only.
    double scaleX = 1;
    double scaleY = 1;
    Attributes extra;
    /// Projects keep these two, and level files do not. Pieces with one number other than 0 are selected together.
    Hold hold = Hold::Pinned;
    int group = 0;
    /// A generator's own mark, by which it finds the piece again after a shot. No file keeps it.
    int tag = 0;
    /// Its level's rules, which give it its size. Null stands for the stock game's.
    const Rules* fork = nullptr;

    [[nodiscard]] const Rules& rules() const { return fork == nullptr ? stockRules() : *fork; }
    [[nodiscard]] const PieceInfo& info() const { return rules().info(type); }

    [[nodiscard]] PieceKind kind() const { return infoOf(type).kind; }
    /// As the game sees them, so whatever their holds and groups.
    [[nodiscard]] bool operator==(const Piece& other) const {
        return std::tie(type, material, x, y, rotation, scaleX, scaleY, extra) ==
               std::tie(other.type, other.material, other.x, other.y, other.rotation, other.scaleX, other.scaleY,
                        other.extra);
    }
};

struct Bird {
    BirdType type = BirdType::Red;
    Attributes extra;
    bool operator==(const Bird&) const = default;
};

struct Camera {
    double x = 0;
    double y = 2;
    double minWidth = 20;
    double maxWidth = 30;
    Attributes extra;
    bool operator==(const Camera&) const = default;
};

struct Slingshot {
    double x = -8;
    double y = -2.5;
    Attributes extra;
    bool operator==(const Slingshot&) const = default;
};

/// An element from another fork of the game, kept for the next save.
struct ForeignElement {
    enum class Place : std::uint8_t { First, AfterCamera, InBirds, AfterBirds, AfterSlingshot, InObjects, Last };
    Place place = Place::Last;
    std::string xml;
    /// In one of the two lists: the bird or the piece that it comes before; nothing at the end.
    std::optional<std::size_t> before;

    bool operator==(const ForeignElement&) const = default;
};

struct Level {
    /// In screens.
    int width = 2;
    Camera camera;
    std::vector<Bird> birds;
    Slingshot slingshot;
    std::vector<Piece> pieces;
    Attributes extra;
    Attributes birdsExtra;
    Attributes objectsExtra;
    std::vector<ForeignElement> foreign;
    /// Whatever judges or plays the level follows these. Never null. Set them with applyRules().
    const Rules* rules = &stockRules();

    bool operator==(const Level&) const = default;
};

/// A level around `pieces`, with the usual camera and slingshot, and enough red birds for its pigs.
[[nodiscard]] Level levelOf(std::vector<Piece> pieces);
/// Gives the level and each of its pieces those rules. Nothing moves, so blocks of another size may then hover.
void applyRules(Level& level, const Rules& rules);
[[nodiscard]] Piece makeBlock(const BlockShape& shape, Material material, Point centre);
[[nodiscard]] Piece makePig(Point centre);

/// The collider where the piece stands.
[[nodiscard]] Polygon outlineOf(const Piece& piece);
[[nodiscard]] Box boundsOf(const Piece& piece);
[[nodiscard]] Box boundsOf(const std::vector<Piece>& pieces);
/// The bounds of everything but platforms.
[[nodiscard]] Box structureBounds(const std::vector<Piece>& pieces);
/// More than a degree away from a quarter turn.
[[nodiscard]] bool isTilted(const Piece& piece);
/// The index in blockShapes(), unless the piece is tilted or not a rectangular block.
[[nodiscard]] std::optional<std::size_t> shapeIndexOf(const Piece& piece);
[[nodiscard]] std::size_t countOf(const std::vector<Piece>& pieces, PieceKind kind);
/// Such as "wood RectBig", "pig" or "TNT".
[[nodiscard]] std::string describe(const Piece& piece);

void translate(std::vector<Piece>& pieces, double dx, double dy);
/// Its mirror image about the vertical line at `axisX`, as far as a turn of the piece can give it.
[[nodiscard]] Piece mirrored(Piece piece, double axisX);

} // namespace cairn
