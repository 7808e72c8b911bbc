#include "birds/whole_level.h"

#include "birds/repair/seats.h"
#include "common/table.h"

#include <cmath>

namespace cairn {
namespace {

/// The stretch of ground that a full pull from the usual slingshot covers well.
constexpr double kNearest = -4;
constexpr double kFurthest = 11;
constexpr double kPlatformThickness = 0.32;
constexpr std::size_t kMostBirds = 8;

struct Plot {
    double left;
    double width;
    double floor;
    double height;
};

/// Up to three side by side, and the rest on platforms above them.
std::vector<Plot> plotsFor(int structures, Random& random) {
    const int below = structures <= 3 ? structures : (structures + 1) / 2;
    const double width = structures == 1 ? 9 : (kFurthest - kNearest) / below;
    std::vector<Plot> plots;
    for (int i = 0; i < below; ++i) {
        const double left = structures == 1 ? -2 : kNearest + i * width;
        const bool roofed = i < structures - below;
        const double rise = !roofed && i > 0 && random.chance(0.5) ? random.uniform(0.8, 2) : 0;
        plots.push_back({left, width, kGroundY + rise, roofed ? 3.4 : 7 - rise});
        if (roofed)
            plots.push_back({left, width, kGroundY + 5, 3.2});
    }
    return plots;
}

/// Adds the piece at the seat nearest to where it is, if the structure is then still sound.
void tryToSeat(std::vector<Piece>& pieces, const Piece& wanted, double reach) {
    Construction site;
    for (const Piece& piece : pieces) {
        Solid solid = Solid::of(piece);
        if (!shapeIndexOf(piece))
            solid.head = {};
        site.addFixed(solid);
    }
    if (!seatNear(site, Solid::of(wanted), reach))
        return;
    pieces.push_back(site[site.size() - 1].piece());
    if (!simulate(levelOf(pieces), {.stopAtFirstFall = true}).sound())
        pieces.pop_back();
}

void furnish(std::vector<Piece>& pieces, const WholeLevelOptions& options, Random& random) {
    const Box bounds = boundsOf(pieces);
    if (options.tnt)
        tryToSeat(pieces,
                  {PieceType::Tnt, Material::None, bounds.centre().x, random.uniform(bounds.bottom, bounds.centre().y)},
                  4);
    if (!options.ornaments)
        return;
    const auto topOf = [](const Piece& piece) { return shapeIndexOf(piece) ? boundsOf(piece).top : kGroundY; };
    const double roof = topOf(*std::ranges::max_element(pieces, {}, topOf));
    const PieceType type = random.pick({PieceType::TriangleHole, PieceType::TriangleHole, PieceType::CircleSmall,
                                        PieceType::Circle, PieceType::Triangle});
    for (const Piece& piece : std::vector(pieces))
        if (topOf(piece) > roof - 0.05)
            tryToSeat(pieces, {type, piece.material, piece.x, roof - infoOf(type).bounds.bottom}, 0.15);
}

std::vector<Piece> structureFor(const Plot& plot, const Generator& generator, const WholeLevelOptions& options,
                                Random& random) {
    constexpr int kTries = 400;
    for (int tried = 0; tried < kTries; ++tried) {
        Sample sample = generator.sampleOf(generator.latentOf(random.next(), 0), options.decoding, options.progress);
        std::vector<Piece>& pieces = sample.level.pieces;
        const auto fits = [&] {
            return boundsOf(pieces).width() <= plot.width - 0.6 && boundsOf(pieces).height() <= plot.height;
        };
        if (!sample.outcome.sound() || !fits())
            continue;
        furnish(pieces, options, random);
        if (!fits())
            continue;
        const Box bounds = boundsOf(pieces);
        const double left = plot.left + 0.3 + random.uniform(0, plot.width - 0.6 - bounds.width());
        translate(pieces, left - bounds.left, plot.floor - kGroundY);
        if (plot.floor > kGroundY) {
            // A low platform reaches down to the ground, as a hill.
            const double thickness = plot.floor < kGroundY + 3 ? plot.floor - kGroundY : kPlatformThickness;
            const double side = infoOf(PieceType::Platform).bounds.width();
            pieces.push_back({PieceType::Platform, Material::None, tidy(left + bounds.width() / 2),
                              tidy(plot.floor - thickness / 2), 0, tidy((bounds.width() + 0.5) / side),
                              tidy(thickness / side)});
        }
        return std::move(pieces);
    }
    throw Error("the model gives no sound structure small enough for a level of " + std::to_string(options.structures));
}

/// Each bird is the answer to a block drawn at random: blue for ice, black for stone, and the others for wood.
std::vector<Bird> birdsFor(std::vector<Piece> pieces, Random& random) {
    std::erase_if(pieces, [](const Piece& piece) { return piece.kind() != PieceKind::Block; });
    std::vector<Bird> birds;
    while (birds.size() < kMostBirds + difficultyTable().front().spareBirds) {
        const Material material = pieces.empty() ? Material::Wood : random.pick(pieces).material;
        if (material == Material::Ice)
            birds.push_back({BirdType::Blue});
        else if (material == Material::Stone)
            birds.push_back({random.pick({BirdType::Black, BirdType::Black, BirdType::White})});
        else
            birds.push_back({random.pick({BirdType::Yellow, BirdType::Red})});
    }
    return birds;
}

} // namespace

const std::vector<Difficulty>& difficultyTable() {
    static const std::vector<Difficulty> table = {{"easy", 2}, {"medium", 1}, {"hard", 0}};
    return table;
}

Camera cameraFor(const Level& level) {
    Box box = boundsOf(level.pieces);
    box.include(Box{level.slingshot.x - 2, kGroundY - 1, level.slingshot.x + 1, level.slingshot.y + 2});
    constexpr double kScreenShape = 16.0 / 9;
    const double width = std::ceil(std::max({20.0, box.width() + 3, (box.height() + 2) * kScreenShape}));
    Camera camera = level.camera;
    camera.x = tidy(box.centre().x);
    camera.y = tidy(box.bottom + width / kScreenShape / 2);
    camera.minWidth = width;
    camera.maxWidth = std::max(width + 10, std::ceil(2 * box.right));
    return camera;
}

WholeLevel generateWholeLevel(const Generator& generator, std::uint64_t seed, std::uint64_t index,
                              const WholeLevelOptions& options) {
    constexpr std::uint64_t kMostAttempts = 30;
    requireRange(options.structures, 1, kMostStructures, "the number of structures");
    const std::size_t spare = rowNamed(difficultyTable(), options.difficulty, "difficulty").spareBirds;
    for (std::uint64_t attempt = 0; attempt < kMostAttempts; ++attempt) {
        Random random{seed, index, attempt, 1};
        std::vector<Piece> pieces;
        for (const Plot& plot : plotsFor(options.structures, random))
            std::ranges::move(structureFor(plot, generator, options, random), std::back_inserter(pieces));
        WholeLevel whole{levelOf(pieces)};
        whole.level.camera = cameraFor(whole.level);
        if (!judgeQuickly(whole.level, options.progress).firmAndClear())
            continue;
        const std::vector<Bird> flock = birdsFor(pieces, random);
        std::size_t needed = std::min(kMostBirds, countOf(pieces, PieceKind::Pig));
        if (options.solvable) {
            whole.level.birds.assign(flock.begin(), flock.begin() + kMostBirds);
            const Playthrough game = playPlanned(whole.level, {.effort = 1, .progress = options.progress});
            if (game.tolerance < kSteadyHand)
                continue;
            whole.solution = game.shots;
            needed = game.shots.size();
        }
        whole.level.birds.assign(flock.begin(), flock.begin() + static_cast<long>(needed + spare));
        return whole;
    }
    throw Error("level " + std::to_string(index) + ": no try could be won with " + std::to_string(kMostBirds) +
                " birds; ask for fewer structures");
}

} // namespace cairn
