#include "birds/level/rules.h"

#include <numbers>

namespace cairn {
namespace {

void setOutline(Rules& rules, PieceType type, Polygon outline) {
    PieceInfo& info = rules.pieces[static_cast<std::size_t>(type)];
    info.bounds = boundsOf(outline);
    info.outline = std::move(outline);
    for (BlockShape& shape : rules.shapes) {
        if (shape.type == type) {
            shape.width = shape.upright ? info.bounds.height() : info.bounds.width();
            shape.height = shape.upright ? info.bounds.width() : info.bounds.height();
        }
    }
}

void setSize(Rules& rules, PieceType type, double width, double height) {
    setOutline(rules, type, cornersOf({-width / 2, -height / 2, width / 2, height / 2}));
}

void setPhyQColliders(Rules& rules) {
    using enum PieceType;
    setSize(rules, SquareHole, 0.7636, 0.7636);
    setSize(rules, RectFat, 0.7636, 0.3772);
    setSize(rules, SquareSmall, 0.3772, 0.3772);
    setSize(rules, SquareTiny, 0.184, 0.184);
    setSize(rules, RectTiny, 0.3772, 0.184);
    setSize(rules, RectSmall, 0.7636, 0.184);
    setSize(rules, RectMedium, 1.5456, 0.184);
    setSize(rules, RectBig, 1.886, 0.184);
    setSize(rules, Tnt, 0.64, 0.64);
    // clang-format off
    setOutline(rules, Triangle, fromThousandths({-375,-375, 375,-375, -375,375}));
    setOutline(rules, TriangleHole, fromThousandths({-386,-382, 400,-384, -3,397}));
    setOutline(rules, Circle, fromThousandths({271,247, 169,328, 94,357, -84,359, -171,324, -266,249, -329,164, -352,96,
        -361,-33, -328,-155, -180,-375, 160,-375, 332,-158, 359,-71, 366,43, 309,199}));
    setOutline(rules, CircleSmall, fromThousandths({-50,191, -157,122, -196,28, -195,-45, -110,-210, 100,-210, 194,-80,
        191,29, 136,139, 61,196}));
    // The pigs have the width, the height and the flat foot of the source's, with fewer corners.
    setOutline(rules, BasicSmall, fromThousandths({-80,-220, 80,-220, 190,-150, 230,-20, 190,130, 70,226, -70,226,
        -190,130, -230,-20, -190,-150}));
    setOutline(rules, BasicMedium, fromThousandths({-200,-380, 200,-380, 340,-260, 390,-50, 320,220, 120,376, -120,376,
        -320,220, -390,-50, -340,-260}));
    setOutline(rules, BasicBig, fromThousandths({-240,-478, 240,-478, 430,-330, 495,-60, 400,280, 150,484, -150,484,
        -400,280, -495,-60, -430,-330}));
    // clang-format on
}

BirdInfo roundBird(BirdType type, double radius, double density, std::array<float, kMaterialCount> damageFactor) {
    return {type,       infoOf(type).name, static_cast<float>(density * std::numbers::pi * radius * radius),
            2 * radius, 2 * radius,        damageFactor};
}

Rules makePhyQ() {
    Rules rules{.name = "phy-q", .title = "Phy-Q"};
    setPhyQColliders(rules);
    for (PieceInfo& info : rules.pieces) {
        info.gravityScale = 0.48F;
        info.linearDamping = 0;
        info.mass = info.kind == PieceKind::Pig ? 0 : info.mass;
    }
    using enum PieceType;
    for (const auto& [type, life] : {std::pair(BasicSmall, 1.0F), {BasicMedium, 15.0F}, {BasicBig, 80.0F}, {Tnt, 3.0F}})
        rules.pieces[static_cast<std::size_t>(type)].life = life;
    rules.blockLives = {{120, 160, 70}, {80, 140, 53},  {60, 100, 40},   {20, 30, 13},    {40, 60, 26},  {50, 80, 33},
                        {70, 120, 47},  {100, 140, 65}, {200, 600, 125}, {150, 300, 100}, {80, 140, 53}, {70, 140, 48}};
    rules.materials = {{{1.5F, 2.5F, 4, 0}, {4, 15, 4, 0.1F}, {0.75F, 2, 0.7F, 0.2F}}};
    rules.pigs = {2, 1, 0.7F, 0.05F};

    rules.birds = {roundBird(BirdType::Red, 0.17, 6, {1, 1, 1}), roundBird(BirdType::Blue, 0.18, 4.5, {1, 1, 4}),
                   roundBird(BirdType::Yellow, 0.16, 6, {2.4F, 1, 1.2F}),
                   roundBird(BirdType::Black, 0.2, 6, {1, 2.5F, 1}),
                   roundBird(BirdType::White, 0.26, 4, {0.8F, 1, 0.8F})};
    rules.birdBounce = {0.43F, 0.25F, 0.16F, 0.03F, 0.23F};
    rules.roundBirds = true;

    rules.angularDamping = 2;
    rules.damagePerMomentum = 11.22F;
    rules.plainDamageFactor = 0.5F;
    rules.grace = 2;
    rules.tnt = {2.5, 100, 4, true};
    rules.blackBird = {3, 20, 4, true};
    rules.egg = {2, 200, 2, true};
    return rules;
}

Rules makeCompetition() {
    Rules rules{.name = "chatgpt4pcg", .title = "ChatGPT4PCG", .scoresStability = true};
    setSize(rules, PieceType::RectSmall, 0.70, 0.22);
    return rules;
}

} // namespace

const Substance& Rules::substanceOf(PieceType type, Material material) const {
    const PieceKind kind = info(type).kind;
    if (kind == PieceKind::Block && material != Material::None)
        return materials[static_cast<std::size_t>(material)];
    return kind == PieceKind::Pig ? pigs : others;
}

float Rules::lifeOf(PieceType type, Material material) const {
    const auto row = static_cast<std::size_t>(type);
    return row < blockLives.size() && material != Material::None ? blockLives[row][static_cast<std::size_t>(material)]
                                                                 : info(type).life;
}

double Rules::weightOf(PieceType type, Material material) const {
    return info(type).weight() * (info(type).mass > 0 ? 1 : substanceOf(type, material).density);
}

std::span<const Rules> rulesTable() {
    static const std::array<Rules, 3> table{Rules(), makePhyQ(), makeCompetition()};
    return table;
}

const Rules& stockRules() {
    return rulesTable()[0];
}

const Rules& phyQRules() {
    return rulesTable()[1];
}

const Rules& competitionRules() {
    return rulesTable()[2];
}

} // namespace cairn
