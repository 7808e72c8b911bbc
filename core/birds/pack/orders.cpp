#include "birds/pack/orders.h"

#include "common/table.h"

#include <sstream>

namespace cairn {
namespace {

constexpr std::size_t kMostOrdered = 10000;
/// A sure win is seldom found with more.
constexpr std::size_t kMostProvedPigs = 10;

std::vector<std::string> linesOf(std::string_view text) {
    std::vector<std::string> lines;
    while (!text.empty())
        lines.emplace_back(takeLine(text));
    return lines;
}

std::vector<std::string> fieldsOf(const std::string& line) {
    std::vector<std::string> fields;
    std::istringstream stream(line);
    for (std::string field; std::getline(stream, field, ',');)
        fields.emplace_back(trimmed(field));
    return fields;
}

std::size_t wholeNumberOf(const std::string& text, std::size_t least, std::size_t most, const std::string& what) {
    const std::optional<double> value = parseNumber(text);
    if (!value || *value != std::floor(*value))
        throw UsageError(what + " must be a whole number, not \"" + text + "\"");
    requireRange(*value, static_cast<double>(least), static_cast<double>(most), what);
    return static_cast<std::size_t>(*value);
}

bool isAllowed(const Order& order, PieceType type, Material material) {
    return std::ranges::count(order.forbidden, std::pair(type, material)) == 0;
}

void readForbidden(const std::string& line, Order& order) {
    for (const std::string& pair : fieldsOf(line)) {
        if (pair.empty())
            continue;
        const std::size_t space = pair.find_first_of(" \t");
        if (space == std::string::npos)
            throw UsageError("\"" + pair + "\" is no pair of a material and a block, such as \"wood RectMedium\"");
        const Material material = rowNamed(materialTable(), pair.substr(0, space), "material").material;
        const PieceInfo& block = rowNamed(pieceTable(), pair.substr(space), "block");
        if (block.kind != PieceKind::Block)
            throw UsageError(std::string(block.name) + " is not a block");
        order.forbidden.emplace_back(block.type, material);
    }
    if (std::ranges::none_of(blockShapes(), [&](const BlockShape& shape) {
            return std::ranges::any_of(
                materialTable(), [&](const MaterialInfo& row) { return isAllowed(order, shape.type, row.material); });
        }))
        throw UsageError("every rectangular block is forbidden, so nothing can be built");
}

void readPigs(const std::string& line, Order& order) {
    const std::vector<std::string> range = fieldsOf(line);
    if (range.size() != 2)
        throw UsageError("the pigs must be given as least,most, not \"" + line + "\"");
    order.leastPigs =
        std::max<std::size_t>(1, wholeNumberOf(range[0], 0, kMostPigsInALevel, "the least number of pigs"));
    order.mostPigs = wholeNumberOf(range[1], order.leastPigs, kMaxPieces, "the most pigs");
}

} // namespace

std::vector<Order> parseOrders(std::string_view bytes, const Path& file) {
    const std::vector<std::string> lines = linesOf(decodeText(bytes, file, true));
    std::vector<Order> orders;
    std::size_t read = 0;
    const auto next = [&](const char* what) -> const std::string& {
        if (read == lines.size())
            throw FileError(file, static_cast<long>(read) + 1, std::string("ends before ") + what);
        return lines[read++];
    };
    try {
        while (read < lines.size()) {
            if (lines[read].empty()) {
                ++read;
                continue;
            }
            Order& order = orders.emplace_back(Order{static_cast<long>(read) + 1});
            order.count = wholeNumberOf(next("the number of levels"), 0, kMostOrdered, "the number of levels");
            readForbidden(next("the forbidden pairs"), order);
            readPigs(next("the number of pigs"), order);
            order.minutes = parseNumber(next("the minutes allowed")).value_or(0);
            if (order.minutes <= 0)
                throw UsageError("the minutes allowed must be a number above 0");
        }
    } catch (const UsageError& error) {
        throw FileError(file, static_cast<long>(read), error.what());
    }
    if (orders.empty())
        throw FileError(file, "orders no levels");
    return orders;
}

WholeLevel levelToOrder(const Generator& generator, const Order& order, std::uint64_t seed, std::uint64_t index,
                        bool hurried, const Progress& progress) {
    constexpr std::size_t kPigsInAStructure = 3;
    WholeLevelOptions options{
        .structures = static_cast<int>(std::clamp<std::size_t>(
            (order.leastPigs + 1) / kPigsInAStructure, order.mostPigs > 3 ? 2 + index % 2 : 1, kMostStructures - 1)),
        .solvable = !hurried && order.leastPigs <= kMostProvedPigs,
        .progress = progress,
        .leastPigs = order.leastPigs,
        .mostPigs = order.mostPigs,
        .allows = [&](PieceType type, Material material) { return isAllowed(order, type, material); }};
    WholeLevel whole = generateWholeLevel(generator, seed, index, options);
    // The order names no difficulty.
    whole.warnings.clear();
    if (!options.solvable)
        whole.warnings.push_back(std::string("only its idea is proved, not that it can be won: ") +
                                 (hurried ? "time is short" : "it has too many pigs"));
    return whole;
}

} // namespace cairn
