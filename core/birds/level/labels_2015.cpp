#include "birds/level/labels_2015.h"

#include "common/rounding.h"

#include <cmath>

namespace cairn {
namespace {

constexpr double kGroundIn2015 = -2.91;

/// Blocks of one kind, by their offsets from the label's place.
struct LabelPart {
    PieceType type;
    bool upright;
    std::vector<Point> offsets{{0, 0}};
};

const std::vector<std::vector<LabelPart>>& labelTable() {
    using enum PieceType;
    constexpr bool kLying = false;
    constexpr bool kUpright = true;
    static const std::vector<std::vector<LabelPart>> table = {
        {{RectBig, kLying, {{0, .45}}},
         {RectSmall, kUpright, {{.9, -.1}}},
         {SquareSmall, kLying, {{-.85, .12}, {-.85, -.3}}}},
        {{RectMedium, kLying, {{0, .45}}}, {RectFat, kUpright, {{.65, -.1}, {-.6, -.1}}}},
        {{RectMedium, kLying, {{0, .83}}}, {RectMedium, kUpright, {{.79, -.15}, {-.79, -.15}}}},
        {{RectMedium, kLying, {{0, .4}}}, {SquareSmall, kLying, {{.5, .1}, {-.5, .1}, {.5, -.3}, {-.5, -.3}}}},
        {{Circle, kLying}}, // 4
        {{Circle, kLying}},
        {{SquareHole, kLying}},
        {{RectFat, kLying}},
        {{RectFat, kLying}},
        {{SquareSmall, kLying}},
        {{RectBig, kLying}}, // 10
        {{RectMedium, kLying}},
        {{RectSmall, kLying}},
        {{RectTiny, kLying}},
        {{SquareSmall, kLying}},
        {{SquareHole, kLying}}, // 15
        {{RectSmall, kLying, {{0, .87}}}, {RectMedium, kUpright, {{0, -.1}}}},
        {{RectMedium, kLying, {{0, .95}, {0, -.95}}}, {RectMedium, kUpright, {{0, 0}, {.7, 0}, {-.7, 0}}}},
        {{RectFat, kLying, {{0, -.4}}}, {RectFat, kUpright, {{.2, .2}, {-.2, .2}}}},
        {{RectFat, kLying, {{-.2, -.2}, {.2, .2}}}, {SquareSmall, kLying, {{.4, -.2}, {-.4, .2}}}},
        {{RectFat, kLying, {{.42, -.2}, {-.42, -.2}, {0, .2}}}, {SquareSmall, kLying, {{.61, .2}, {-.61, .2}}}}, // 20
        {{RectMedium, kLying, {{0, .5}, {0, -.5}}}, {RectFat, kUpright}, {RectSmall, kUpright, {{-.75, 0}, {.73, 0}}}},
        {{RectBig, kLying, {{0, .4}}}, {RectFat, kUpright, {{0, -.12}}}},
        {{SquareHole, kLying, {{0, 1.12}}},
         {RectBig, kUpright, {{.28, -.35}, {-.28, -.35}}},
         {RectSmall, kLying, {{0, -1.49}}}},
        {{RectFat, kUpright}},
        {{RectFat, kUpright}}, // 25
        {{RectSmall, kLying, {{0, .51}, {0, -.51}}}, {RectSmall, kUpright, {{.3, 0}, {-.3, 0}}}},
        {{RectSmall, kLying, {{0, .95}}}, {RectMedium, kUpright, {{.43, 0}, {-.43, 0}}}},
        {{RectTiny, kUpright}},
        {{RectSmall, kUpright}},
        {{RectFat, kLying, {{0, .42}, {0, -.42}}}, {RectTiny, kUpright, {{.1, 0}, {-.1, 0}, {.3, 0}, {-.3, 0}}}}}; // 30
    return table;
}

} // namespace

std::vector<Piece> piecesOfLabel(double label, Point at, double rotation) {
    at.y += kGroundY - kGroundIn2015;
    if (label < 0 || label != std::floor(label))
        return {};
    if (label >= static_cast<double>(labelTable().size()))
        return {makePig(at)};
    std::vector<Piece> pieces;
    for (const LabelPart& part : labelTable()[static_cast<std::size_t>(label)])
        for (const Point offset : part.offsets)
            pieces.push_back({part.type, Material::Wood, tidy(at.x + rotated(offset, rotation).x),
                              tidy(at.y + rotated(offset, rotation).y),
                              std::remainder(rotation, 360) + (part.upright ? 90 : 0)});
    return pieces;
}

} // namespace cairn
