#include "birds/puzzle/ideas.h"

#include "birds/statics/construction.h"

#include <numbers>

// Two facts of the game shape every scene. A bird at full speed destroys any block that it hits, so a piece is set
// going by taking away what holds it. And a small pig dies of a knock at 2 units a second, which a block reaches after
// falling one unit.
namespace cairn {
namespace {

using enum PieceType;
using enum Material;

constexpr double kPigRoom = 0.56;

void putPigs(Scene& scene, double left, double floor, int count) {
    for (int i = 0; i < count; ++i)
        scene.putPig(left + (i + 0.5) * kPigRoom, floor);
}

/// A post holds a boulder at a cliff's edge. Bumps damage it, so its slope is one short platform.
void boulder(Scene& scene, Random& random) {
    constexpr double kCradle = 1.5;
    constexpr double kSlab = 0.6;
    constexpr double kProud = 0.12;
    constexpr double kLedge = 0.27;
    const double degrees = random.uniform(27, 33);
    const double slope = std::tan(degrees * std::numbers::pi / 180);
    const double step = random.uniform(0.15, 0.3);
    const double drop = random.uniform(1.4, 1.9);
    scene.ground(random.uniform(0.9, 1.6), drop + step + slope * kCradle);
    scene.ground(0.3);
    const Point brink = scene.ground(kCradle, -slope * kCradle);
    scene.ground(0, -step);
    const Point edge = scene.ground(kLedge);
    scene.ground(0, -drop);
    const Point lip{brink.x, brink.y + kProud};
    const double side = infoOf(Platform).bounds.width();
    const double length = kCradle * std::hypot(1, slope);
    const Point middle = rotated({-length / 2, -kSlab / 2}, -degrees);
    scene.pieces.push_back(
        {Platform, None, lip.x + middle.x, lip.y + middle.y, tidy(-degrees), tidy(length / side), kSlab / side});
    scene.target = {lip.x, scene.put(RectBig, Wood, lip.x + kLedge / 2, drop, 90)};
    scene.put(Circle, Stone, 0, 0, -degrees, kKeyTag);
    Piece& round = scene.pieces.back();
    round.x = lip.x + kLedge / 2 - 0.11 - kSkin - boundsOf(round).right;
    round.y = lip.y + slope * (lip.x - round.x) + (0.375 + kSkin) * std::hypot(1, slope);
    putPigs(scene, edge.x + 0.3, 0, 3);
    scene.ground(2.1);
    if (scene.sheltered)
        scene.cover(edge.x + 0.5, edge.x + 3, drop + 0.7);
}

void topple(Scene& scene, Random& random) {
    constexpr double kMiddle = 0.7;
    const Material material = random.pick({Wood, Wood, Stone});
    const double floor = scene.sheltered ? scene.ground(0.15, 0.7).y : 0;
    double top = floor;
    for (const PieceType post : {random.pick({RectMedium, RectSmall}), random.pick({RectBig, RectMedium})}) {
        scene.target = {kMiddle - 0.3, top + infoOf(post).bounds.width() * 0.8};
        scene.put(post, material, kMiddle - 0.118, top, 90, kKeyTag);
        top = scene.put(post, material, kMiddle + 0.118, top, 90, kKeyTag);
        top = scene.put(RectSmall, Stone, kMiddle, top, 0, kKeyTag);
    }
    scene.put(random.pick({TriangleHole, SquareHole, Circle}), Stone, kMiddle, top, 0, kKeyTag);
    scene.ground(1.1);
    scene.ground(0.15, -floor);
    const double hut = random.uniform(2.6, 3.2);
    scene.put(RectSmall, Ice, hut - 0.7, 0, 90);
    const double roof = scene.put(RectMedium, Wood, hut, scene.put(RectSmall, Ice, hut + 0.7, 0, 90));
    putPigs(scene, hut - kPigRoom, roof, 2);
    scene.putPig(hut, 0);
    scene.ground(hut + 1.2 - scene.width());
    if (scene.sheltered)
        scene.cover(hut - 1.5, hut + 1.1, top + 1.5);
}

/// A blast sets off TNT up to 1.5 units away, also through rock.
void tntChain(Scene& scene, Random& random) {
    const int links = random.between(3, 4);
    const double rise = random.uniform(0.5, 0.7);
    const bool climbs = !scene.sheltered && random.chance(0.6);
    scene.ground(climbs ? 0.01 : random.uniform(0.7, 1.3), climbs ? 0 : rise * links);
    for (int link = 0; link < links; ++link) {
        const Point step = scene.ground(0.86);
        const double top = scene.put(Tnt, None, step.x - 0.43, step.y, 0, link == 1 ? kKeyTag : 0);
        if (link == 0)
            scene.target = {step.x - 0.5, top - 0.2};
        if (link == 1 && scene.sheltered)
            scene.cover(step.x - 0.3, step.x + links * 0.98 - 0.3, top + 0.25);
        scene.ground(0.12, climbs ? rise : -rise);
    }
    const Point end = scene.profile.back();
    putPigs(scene, end.x + 0.05, end.y, 2);
    scene.ground(1.35);
    scene.ground(0.35 * end.y + 0.01, -end.y);
}

/// Its load comes down on the pigs in the pit under it.
void weakLeg(Scene& scene, Random& random) {
    const double depth = scene.sheltered ? random.uniform(0.9, 1.2) : random.uniform(0.25, 0.4);
    scene.ground(depth, depth);
    const double left = scene.ground(0.4).x;
    scene.ground(0, -depth);
    const double right = scene.ground(1.5).x;
    scene.ground(0, depth);
    scene.ground(0.6);
    scene.ground(depth, -depth);
    const double middle = (left + right) / 2;
    putPigs(scene, middle - kPigRoom, 0, 2);
    double top = scene.put(RectMedium, Ice, left - 0.15, depth, 90);
    scene.target = {left - 0.15, top - 0.6};
    top = scene.put(RectMedium, Stone, right + 0.15, depth, 90);
    scene.put(RectMedium, Stone, right + 0.39, depth, 90);
    top = scene.put(RectBig, Wood, middle, top, 0, kKeyTag);
    const PieceType weight = random.pick({SquareHole, RectFat, Circle});
    double highest = top;
    for (const double side : {-0.45, 0.45})
        highest = scene.put(weight, Stone, middle + side, top, 0, kKeyTag);
    if (scene.sheltered)
        scene.cover(left - 0.5, right + 0.7, highest + 0.9);
    else
        scene.put(RectMedium, Stone, middle, highest, 0, kKeyTag);
}

void highArc(Scene& scene, Random& random) {
    const double height = scene.sheltered ? random.uniform(3, 3.8) : random.uniform(1.8, 2.4);
    scene.ground(0.4, height * 0.6);
    scene.ground(0.35, height * 0.4);
    scene.ground(0.3);
    const Point foot = scene.ground(0.45, -height);
    const double end = scene.ground(scene.sheltered ? 3.1 : 1.9).x;
    scene.ground(0.25, 1.3);
    scene.ground(0.35);
    scene.ground(0.6, -1.3);
    putPigs(scene, end - 2 * kPigRoom - 0.1, 0, 2);
    scene.target = {end - 0.8, 0.3};
    if (!scene.sheltered)
        return;
    // Under a lip they are safe even from lobs, but not from the TNT beside them.
    scene.rocks.push_back({{end - 1.3, 1}, {end + 0.3, 0.75}, {end + 0.3, 1.3}, {end - 1.3, 1.3}});
    scene.target = {end - 1.65, scene.put(Tnt, None, std::max(foot.x + 0.4, end - 1.62), 0, 0, kKeyTag)};
}

void split(Scene& scene, Random& random) {
    const double rise = random.uniform(0.6, 0.85);
    scene.ground(0.5, 0.5);
    for (int step = 0; step < 3; ++step) {
        const Point end = scene.ground(0.7);
        const double top = scene.put(RectTiny, Ice, end.x - 0.35, end.y);
        scene.putPig(end.x - 0.35, top);
        scene.target = step == 1 ? Point{end.x - 0.35, top} : scene.target;
        scene.ground(0.08, rise);
    }
    const Point peak = scene.ground(0.4);
    if (scene.sheltered) {
        scene.ground(0, 1);
        scene.ground(0.4);
        scene.cover(0.3, peak.x + 0.4, peak.y + 0.7);
    }
    scene.ground(0.8, -scene.profile.back().y);
}

/// A tunnel, boarded up more thickly than a bird can break at its own speed.
void dash(Scene& scene, Random& random) {
    const int boards = random.between(3, 4) + (scene.sheltered ? 1 : 0);
    const double floor = random.uniform(0.3, 1);
    const double mouth = scene.ground(floor, floor).x;
    double top = floor;
    for (int board = 0; board < boards; ++board)
        top = scene.put(RectMedium, Wood, mouth + 0.25 + 0.36 * board, floor, 90);
    const double end = scene.ground(0.36 * boards + 1.45).x;
    putPigs(scene, end - 2 * kPigRoom - 0.05, floor, 2);
    scene.target = {mouth + 0.5, floor + 0.9};
    scene.ground(0, top - floor + 0.4);
    scene.ground(0.4);
    scene.ground(0.6, -top - 0.4);
    if (scene.sheltered)
        scene.cover(mouth - 0.2, end + 0.5, top + 0.08);
}

/// A cave with no way in.
void blast(Scene& scene, Random& random) {
    const double wall = scene.sheltered ? 0.45 : 0.3;
    const double height = scene.sheltered ? random.uniform(1.5, 2) : 0.85;
    const double left = scene.ground(0.05, height).x;
    scene.ground(wall);
    scene.ground(0, -height);
    const double right = scene.ground(scene.sheltered ? 2.1 : 1.3).x;
    scene.ground(0, height);
    scene.ground(0.4);
    scene.ground(height * 0.6, -height);
    putPigs(scene, left + wall + 0.05, 0, 2);
    if (scene.sheltered)
        scene.put(Tnt, None, right - 0.45, 0);
    const double top = height + (scene.sheltered ? 0.5 : 0.28);
    scene.rocks.push_back({{left, height - 0.05}, {right + 0.4, height - 0.05}, {right + 0.3, top}, {left + 0.1, top}});
    scene.terrace = scene.sheltered ? Box{left + 0.1, top, right + 0.3, top} : Box();
    scene.target = {0, 0.45};
}

/// A well, which only what falls straight down gets into.
void egg(Scene& scene, Random& random) {
    const double depth = scene.sheltered ? random.uniform(2.3, 2.8) : random.uniform(1, 1.4);
    scene.ground(random.uniform(0.5, 0.8) * depth, depth);
    const double left = scene.ground(0.3).x;
    scene.ground(0, -depth);
    scene.ground(2 * kPigRoom + 0.15);
    scene.ground(0, depth);
    scene.ground(0.3);
    scene.ground(0.5 * depth, -depth);
    putPigs(scene, left + 0.07, 0, 2);
    scene.target = {left + kPigRoom, depth - 0.7};
}

} // namespace

const std::vector<Idea>& ideaTable() {
    using enum Idea::Proof;
    static const std::vector<Idea> table = {
        {"topple", "A tower falls on its neighbour", topple},
        {"tnt-chain", "One box of TNT sets off the next", tntChain},
        {"weak-leg", "A load comes down once its leg is gone", weakLeg},
        {"split", "The blue bird takes several pigs at once", split, WithRedBird, BirdType::Blue, 2},
        {"high-arc", "Only a lob gets behind the rock", highArc, WithFlatShot},
        {"dash", "The yellow bird breaks through a row of boards", dash, WithRedBird, BirdType::Yellow},
        {"boulder", "A boulder rolls down on the pigs", boulder},
        {"blast", "The black bird reaches pigs through a wall", blast, WithRedBird, BirdType::Black},
        {"egg", "The white bird drops its egg down a well", egg, WithRedBird, BirdType::White}};
    return table;
}

} // namespace cairn
