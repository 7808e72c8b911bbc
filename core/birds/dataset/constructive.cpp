#include "birds/dataset/constructive.h"

#include "birds/dataset/level_matrix.h"
#include "birds/dataset/styles.h"
#include "birds/families/families.h"
#include "birds/level/workmanship.h"
#include "birds/physics/simulation.h"
#include "birds/raster/rasterize.h"
#include "common/table.h"

namespace cairn {
namespace {

constexpr int kTallest = 31;
constexpr std::size_t kFewestParts = 20;
constexpr std::size_t kMostParts = 70;

void chooseMaterials(Blueprint& plan, Random& random) {
    std::vector<Material> palette = {Material::Wood, Material::Stone, Material::Ice};
    random.shuffle(palette);
    int storeys = 1;
    for (const Part& part : plan.parts())
        storeys = std::max(storeys, part.storey + 1);
    const int scheme = random.between(0, 9);
    const std::size_t trim = random.pick({1, 2, 2});
    for (Part& part : plan.parts()) {
        const bool post = part.role == Role::Post || part.role == Role::InnerPost;
        std::size_t choice = 0;
        if (scheme < 2) // Bands by height.
            choice = static_cast<std::size_t>(part.storey * 3 / std::max(storeys, 3));
        else if (scheme < 4) // One material for the planks; the posts change halfway up.
            choice = post ? 1 + static_cast<std::size_t>(part.storey * 2 / storeys) : 0;
        else if (scheme < 5 && part.role == Role::InnerPost) // Mirrored: inner posts differ from outer ones.
            choice = 2;
        else // By role.
            choice = part.role == Role::Trim ? trim : static_cast<std::size_t>(!post);
        part.material = palette[choice];
    }
}

/// The middle of each stretch of floor that has room for a pig. Sheltered ones are listed three times.
std::vector<Span> findSeats(const Blueprint& plan) {
    const Span extent = plan.extent();
    std::vector<Span> seats;
    for (int row = 0; row + 2 <= kTallest; ++row) {
        int start = extent.column;
        for (int column = extent.column; column <= extent.right(); ++column) {
            if (column < extent.right() && plan.carries(column, row) && plan.isFree({column, row, 1, 3}))
                continue;
            const int length = column - start;
            const Span seat{start + (length - 1 - (start < 0 ? 1 : 0)) / 2, row, 2, 2};
            const bool sheltered = !plan.isFree({seat.column, row, 2, kTallest});
            if (length >= 4 && (sheltered || row > 0))
                seats.insert(seats.end(), sheltered ? 3 : 1, seat);
            start = column + 1;
        }
    }
    return seats;
}

void seatPigs(Blueprint& plan, Random& random, bool symmetric) {
    std::vector<Span> seats = findSeats(plan);
    random.shuffle(seats);
    int wanted = random.pick({1, 2, 2, 3, 3, 4, 4, 5});
    for (const Span& seat : seats) {
        if (wanted <= 0 || !plan.isFree({seat.column - 1, seat.row, 4, 2}))
            continue;
        plan.add(seat, Role::Pig, 0);
        --wanted;
        if (symmetric && seat.column != -1) {
            plan.mirrorFrom(plan.parts().size() - 1);
            --wanted;
        }
    }
}

bool hasGoodSize(Blueprint& plan, int height) {
    const Span extent = plan.extent();
    return !plan.spoiled() && extent.width <= kCellCount - 2 && extent.height <= kTallest &&
           extent.height >= height - 3 && plan.parts().size() >= kFewestParts && plan.parts().size() <= kMostParts;
}

/// The level as its matrix gives it back, with TNT for some pigs; empty if that does not keep its height.
Level onTheDropGrid(std::vector<Piece> pieces, Random& random) {
    const double tntShare = random.pick({0.0, 0.0, 0.4, 0.7});
    const double height = boundsOf(pieces).height();
    for (Piece& piece : pieces) {
        if (piece.kind() == PieceKind::Pig && countOf(pieces, PieceKind::Pig) > 1 && random.chance(tntShare)) {
            const double seat = boundsOf(piece).bottom;
            piece.type = PieceType::Tnt;
            piece.y += seat - boundsOf(piece).bottom;
        }
    }
    const LevelMatrix matrix = matrixOf(pieces);
    pieces = piecesOf(matrix);
    const bool kept = matrixOf(pieces) == matrix && std::abs(boundsOf(pieces).height() - height) < 0.25;
    return levelOf(kept ? pieces : std::vector<Piece>());
}

std::vector<Piece> tryStyle(const Style& style, int height, bool symmetric, const ConstructiveOptions& options,
                            Random& random) {
    Blueprint plan;
    style.lay(plan, random, height, symmetric);
    if (!hasGoodSize(plan, height))
        return {};
    chooseMaterials(plan, random);
    if (options.woodOnly)
        for (Part& part : plan.parts())
            part.material = Material::Wood;
    seatPigs(plan, random, symmetric);
    if (!hasGoodSize(plan, height))
        return {};
    const Span extent = plan.extent();
    std::vector<Piece> pieces = plan.build(kStructureX - (extent.column + extent.width / 2.0) * kCellSize);
    if (!symmetric && random.chance(0.5))
        for (Piece& piece : pieces)
            piece = mirrored(piece, kStructureX);
    return pieces;
}

std::string chooseFamily(const ConstructiveOptions& options, Random& random) {
    // The plain styles have few enough kinds of row for a sequence VAE's words, and are too dull to be common
    // otherwise.
    constexpr double kPlainShare = 0.1;
    constexpr int kHeaviest = 10;
    if (!options.styles.empty()) {
        const std::string name = random.pick(options.styles);
        if (const Style* style = findRow(styleTable(), name))
            return std::string(style->name);
        const families::Family& family = rowNamed(families::familyTable(), name, "family");
        if (family.leans && (!options.leaning || options.dropGrid))
            throw UsageError("the family " + name + " needs leaning planks");
        return std::string(family.name);
    }
    if (options.dropGrid || random.chance(kPlainShare))
        return std::string(random.pick(styleTable()).name);
    while (true)
        if (const families::Family family = random.pick(families::familyTable());
            (options.leaning || !family.leans) && random.between(1, kHeaviest) <= family.weight)
            return std::string(family.name);
}

} // namespace

std::vector<std::string> familyNames() {
    std::vector<std::string> names = namesOf(families::familyTable());
    std::ranges::copy(namesOf(styleTable()), std::back_inserter(names));
    return names;
}

Level constructStructure(std::uint64_t seed, std::uint64_t index, const ConstructiveOptions& options) {
    constexpr int kMostAttempts = 20000;
    // Low structures often have too few parts. Trying a height several times keeps them from becoming rare.
    constexpr int kTriesPerHeight = 25;
    Random random{seed, index};
    const std::string name = chooseFamily(options, random);
    const Style* style = findRow(styleTable(), name);
    const bool symmetric = random.chance(options.symmetricShare);
    int height = 0;
    for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
        if (style != nullptr && attempt % kTriesPerHeight == 0)
            height = random.between(style->lowest, style->tallest);
        std::vector<Piece> pieces =
            style != nullptr
                ? tryStyle(*style, height, symmetric, options, random)
                : families::tryFamily(*findRow(families::familyTable(), name),
                                      {symmetric, options.leaning && !options.dropGrid, options.woodOnly}, random);
        if (pieces.empty())
            continue;
        if (style == nullptr)
            translate(pieces, tidy(kStructureX - boundsOf(pieces).centre().x), 0);
        Level level = options.dropGrid ? onTheDropGrid(pieces, random) : levelOf(pieces);
        if (!options.dropGrid && !workmanshipOf(level.pieces).clean())
            continue;
        if (const Outcome outcome =
                simulate(level, {.stopAtFirstFall = true, .stopWhenStill = true, .shakes = 2 * kUsualShakes});
            outcome.sound() && outcome.firm()) {
            level.extra.emplace_back(kFamilyAttribute, name);
            return level;
        }
    }
    throw Error("no " + name + " can be built with these options");
}

} // namespace cairn
