#include "birds/dataset/constructive.h"

#include "birds/dataset/level_matrix.h"
#include "birds/families/families.h"
#include "birds/physics/simulation.h"
#include "birds/raster/rasterize.h"
#include "birds/statics/workmanship.h"
#include "common/table.h"

namespace cairn {
namespace {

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

const families::Family& chooseFamily(const ConstructiveOptions& options, Random& random) {
    // The plain ones are too dull to be common, but have few enough kinds of row for a sequence VAE's words.
    constexpr double kPlainShare = 0.1;
    constexpr int kHeaviest = 10;
    const std::vector<families::Family>& table = families::familyTable();
    if (!options.styles.empty()) {
        const families::Family& family = rowNamed(table, random.pick(options.styles), "family");
        if (family.leans && (!options.leaning || options.dropGrid))
            throw UsageError("the family " + std::string(family.name) + " needs leaning planks");
        return family;
    }
    const auto firstPlain =
        static_cast<std::size_t>(std::ranges::find(table, true, &families::Family::plain) - table.begin());
    if (options.dropGrid || random.chance(kPlainShare))
        return table[firstPlain + random.index(table.size() - firstPlain)];
    while (true)
        if (const families::Family& family = table[random.index(firstPlain)];
            (options.leaning || !family.leans) && random.between(1, kHeaviest) <= family.weight)
            return family;
}

} // namespace

std::vector<std::string> familyNames() {
    return namesOf(families::familyTable());
}

Level constructStructure(std::uint64_t seed, std::uint64_t index, const ConstructiveOptions& options) {
    constexpr int kMostAttempts = 20000;
    Random random{seed, index};
    const families::Family& family = chooseFamily(options, random);
    const bool symmetric = random.chance(options.symmetricShare);
    for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
        std::vector<Piece> pieces =
            families::tryFamily(family, {symmetric, options.leaning && !options.dropGrid, options.woodOnly}, random);
        if (pieces.empty())
            continue;
        translate(pieces, tidy(kStructureX - boundsOf(pieces).centre().x), 0);
        Level level = options.dropGrid ? onTheDropGrid(pieces, random) : levelOf(pieces);
        if (!options.dropGrid && !workmanshipOf(level.pieces).clean())
            continue;
        if (const Outcome outcome = judge(level, {Watch::UntilStill, 2 * kUsualShakes});
            outcome.sound() && outcome.firm()) {
            level.extra.emplace_back(kFamilyAttribute, family.name);
            return level;
        }
    }
    throw Error("no " + std::string(family.name) + " can be built with these options");
}

} // namespace cairn
