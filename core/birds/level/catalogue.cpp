#include "birds/level/catalogue.h"

#include <cmath>

namespace cairn {
namespace {

Polygon rectangle(double width, double height) {
    return {{-width / 2, -height / 2}, {width / 2, -height / 2}, {width / 2, height / 2}, {-width / 2, height / 2}};
}

} // namespace

const std::vector<PieceInfo>& pieceTable() {
    using Type = PieceType;
    using Kind = PieceKind;
    // clang-format off
    static const std::vector<PieceInfo> table = {
        {Type::SquareHole, "SquareHole", Kind::Block, rectangle(0.84, 0.84)},
        {Type::RectFat, "RectFat", Kind::Block, rectangle(0.85, 0.43)},
        {Type::SquareSmall, "SquareSmall", Kind::Block, rectangle(0.43, 0.43)},
        {Type::SquareTiny, "SquareTiny", Kind::Block, rectangle(0.22, 0.21)},
        {Type::RectTiny, "RectTiny", Kind::Block, rectangle(0.43, 0.22)},
        {Type::RectSmall, "RectSmall", Kind::Block, rectangle(0.85, 0.22)},
        {Type::RectMedium, "RectMedium", Kind::Block, rectangle(1.68, 0.22)},
        {Type::RectBig, "RectBig", Kind::Block, rectangle(2.06, 0.22)},
        {Type::Circle, "Circle", Kind::Block,
         fromThousandths({190,375, -170,375, -210,345, -350,195, -380,145, -380,-75, -350,-235, -180,-375, 160,-375,
                      380,-205, 380,145, 330,235})},
        {Type::CircleSmall, "CircleSmall", Kind::Block,
         fromThousandths({-91,204, -210,59, -198,-76, -110,-210, 63,-207, 201,-90, 201,99, 60,204})},
        {Type::Triangle, "Triangle", Kind::Block,
         fromThousandths({-390,410, -410,390, -410,-400, -400,-410, 410,-410, 424,-392, -360,410})},
        {Type::TriangleHole, "TriangleHole", Kind::Block,
         fromThousandths({-40,420, -420,-260, -420,-420, 420,-420, 420,-270, 40,420})},
        {Type::BasicSmall, "BasicSmall", Kind::Pig,
         fromThousandths({-165,225, -235,105, -235,-175, -165,-225, 215,-225, 235,-175, 235,115, 115,225}),
         0.1F, 0.5F, 0, 2},
        {Type::BasicMedium, "BasicMedium", Kind::Pig,
         fromThousandths({270,190, 300,260, 260,370, 100,350, 10,380, -130,380, -260,220, -390,50, -390,-210, -330,-330,
                      -200,-380, 200,-380, 300,-350, 390,-230, 390,70}),
         1, 1, 0, 4},
        {Type::BasicBig, "BasicBig", Kind::Pig,
         fromThousandths({345,245, 395,305, 315,455, 175,435, 65,375, -25,485, -195,485, -495,95, -495,-295, -345,-445,
                      -245,-485, 245,-485, 365,-435, 495,-265, 495,65}),
         1, 1, 0, 6},
        {Type::Tnt, "TNT", Kind::Tnt, rectangle(0.66, 0.66), 1, 1, 0, 2},
        {Type::Platform, "Platform", Kind::Platform, rectangle(0.64, 0.64)},
    };
    // clang-format on
    return table;
}

const std::array<MaterialInfo, kMaterialCount>& materialTable() {
    static constexpr std::array<MaterialInfo, kMaterialCount> table = {
        {{Material::Wood, "wood", 4}, {Material::Stone, "stone", 4}, {Material::Ice, "ice", 0.74F}}};
    return table;
}

const std::array<BirdInfo, 5>& birdTable() {
    static constexpr std::array<BirdInfo, 5> table = {{
        {BirdType::Red, "BirdRed", 0.5F, 0.46, 0.45, {1, 1, 1}},
        {BirdType::Blue, "BirdBlue", 0.5F, 0.45, 0.44, {0.25F, 0, 2}},
        {BirdType::Yellow, "BirdYellow", 0.5F, 0.56, 0.53, {1, 1, 1}},
        {BirdType::Black, "BirdBlack", 1, 0.64, 0.86, {1, 1, 1}},
        {BirdType::White, "BirdWhite", 1, 0.80, 0.94, {1, 1, 1}},
    }};
    return table;
}

const std::array<BlockShape, kBlockShapeCount>& blockShapes() {
    static const auto shapes = [] {
        std::array<BlockShape, kBlockShapeCount> result{};
        std::size_t next = 0;
        // Encodings and trained models number exactly these, so a new rectangle does not join them.
        using enum PieceType;
        for (const PieceType type :
             {SquareHole, RectFat, SquareSmall, SquareTiny, RectTiny, RectSmall, RectMedium, RectBig}) {
            const PieceInfo& info = infoOf(type);
            const double width = info.bounds.width();
            const double height = info.bounds.height();
            result.at(next++) = {info.type, false, width, height};
            if (std::abs(width - height) > 0.1)
                result.at(next++) = {info.type, true, height, width};
        }
        return result;
    }();
    return shapes;
}

const PieceInfo& infoOf(PieceType type) {
    return pieceTable()[static_cast<std::size_t>(type)];
}

const BirdInfo& infoOf(BirdType type) {
    return birdTable()[static_cast<std::size_t>(type)];
}

std::string_view nameOf(Material material) {
    return material == Material::None ? "" : materialTable()[static_cast<std::size_t>(material)].name;
}

std::string_view nameOf(PieceKind kind) {
    constexpr std::array<std::string_view, 4> names = {"Block", "Pig", "TNT", "Platform"};
    return names[static_cast<std::size_t>(kind)];
}

std::string nameOf(const BlockShape& shape) {
    return std::string(infoOf(shape.type).name) + (shape.upright ? " upright" : "");
}

} // namespace cairn
