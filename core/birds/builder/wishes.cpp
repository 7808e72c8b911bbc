#include "birds/builder/wishes.h"

#include "birds/raster/likeness.h"
#include "common/table.h"

#include <cmath>

namespace cairn {
namespace {

/// How far a result may be from a wish: in game units, as a share of the blocks wished, and in a material's share.
constexpr double kSizeTolerance = 0.35;
constexpr double kBlocksTolerance = 0.12;
constexpr double kShareTolerance = 0.12;
/// The likeness to its mirror image from which a structure looks symmetric.
constexpr double kSymmetric = 0.92;

} // namespace

void Wishes::parse(std::string_view text) {
    const std::size_t sign = text.find('=');
    if (sign == std::string_view::npos)
        throw UsageError("write \"" + std::string(text) + "\" as NAME=VALUE");
    const std::string name = lowerCase(trimmed(text.substr(0, sign)));
    const std::string_view value = trimmed(text.substr(sign + 1));
    const auto number = [&](double least, double most) {
        const double parsed = parseNumber(value).value_or(std::nan(""));
        requireRange(parsed, least, most, "the target " + name);
        return parsed;
    };
    const auto count = [&](int least, int most) {
        if (std::fmod(number(least, most), 1) != 0)
            throw UsageError("the target " + name + " must be a whole number");
        return static_cast<int>(number(least, most));
    };
    if (name == "width")
        width = number(1, 8.5);
    else if (name == "height")
        height = number(1, 10);
    else if (name == "blocks")
        blocks = count(3, 100);
    else if (name == "pigs")
        pigs = count(1, 12);
    else if (name == "tnt")
        tnt = count(0, 8);
    else if (name == "symmetry")
        symmetric = number(0, 1) > 0.5;
    else if (name == "material")
        material = rowNamed(materialTable(), value, "material").material;
    else if (name == "family")
        family = value;
    else if (const MaterialInfo* row = findRow(materialTable(), name))
        shares.at(static_cast<std::size_t>(row->material)) = number(0, 1);
    else
        throw UsageError(
            "unknown target \"" + name +
            "\"; choose from: width, height, blocks, pigs, tnt, symmetry, material, wood, stone, ice, family");
}

std::vector<std::string> Wishes::missedBy(const std::vector<Piece>& pieces) const {
    std::vector<std::string> missed;
    const auto compare = [&](std::string_view name, const auto& wish, double value, double tolerance) {
        if (wish && std::abs(value - *wish) > tolerance)
            missed.push_back(std::string(name) + " is " + formatNumber(std::round(100 * value) / 100) + ", not " +
                             formatNumber(*wish));
    };
    const auto numberOf = [&](PieceKind kind) { return static_cast<double>(countOf(pieces, kind)); };
    compare("width", width, structureBounds(pieces).width(), kSizeTolerance);
    compare("height", height, structureBounds(pieces).height(), kSizeTolerance);
    compare("blocks", blocks, numberOf(PieceKind::Block), kBlocksTolerance * blocks.value_or(0));
    compare("pigs", pigs, numberOf(PieceKind::Pig), 0);
    compare("tnt", tnt, numberOf(PieceKind::Tnt), 0);
    std::array<double, kMaterialCount> own{};
    for (std::size_t i = 0; i < kMaterialCount; ++i) {
        own[i] = static_cast<double>(std::ranges::count(pieces, static_cast<Material>(i), &Piece::material)) /
                 std::max(1.0, numberOf(PieceKind::Block));
        compare(materialTable()[i].name, shares[i], own[i], kShareTolerance);
    }
    if (material && own.at(static_cast<std::size_t>(*material)) < std::ranges::max(own))
        missed.push_back("it is not mostly " + std::string(nameOf(*material)));
    if (symmetric && *symmetric != (symmetryOf(silhouetteOf(pieces)) >= kSymmetric))
        missed.emplace_back(*symmetric ? "it is not symmetric" : "it is symmetric");
    return missed;
}

} // namespace cairn
