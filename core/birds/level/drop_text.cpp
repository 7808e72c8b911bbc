#include "birds/level/drop_text.h"

#include "common/error.h"
#include "common/rounding.h"
#include "common/text.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <set>
#include <span>

namespace cairn {
namespace {

constexpr std::string_view kCall = "drop_block";
constexpr int kGridColumns = 20;
constexpr double kGridCell = 0.2401;
/// The competition's plank fits three of its cells, and the stock game's needs three of these.
constexpr double kStockCell = 0.287;
constexpr double kGridMiddleX = 2;

struct DropCall {
    long line = 0;
    /// Empty if the call needs a program to work it out.
    std::string block;
    double column = 0;
    /// What the user is told was not read, if it has no block.
    std::string_view what = kCall;
};

/// From between its brackets. Quotes of any kind and the names of the arguments are passed over.
DropCall callOf(std::string_view arguments, long line) {
    DropCall call{line};
    std::optional<double> column;
    for (std::size_t start = 0; start <= arguments.size();) {
        const std::size_t end = std::min(arguments.find(',', start), arguments.size());
        std::string value(arguments.substr(start, end - start));
        value.erase(0, value.find('=') + 1);
        std::erase_if(value, [](char letter) {
            return letter == '\'' || letter == '"' || letter == '\\' || static_cast<unsigned char>(letter) <= ' ' ||
                   static_cast<unsigned char>(letter) > 127;
        });
        if (value.size() == 3 && value[0] == 'b' && parseNumber(value.substr(1)))
            call.block = value;
        else if (!value.empty())
            column = parseNumber(value);
        start = end + 1;
    }
    return {line, column ? call.block : "", column.value_or(0)};
}

/// In lower case, and with the plain forms of the wide brackets and commas that East Asian keyboards type.
std::string plainOf(std::string_view row) {
    const std::string lower = lowerCase(row);
    std::string plain;
    for (std::string_view rest = lower; !rest.empty();) {
        const char wide = rest.starts_with("\uFF08")   ? '('
                          : rest.starts_with("\uFF09") ? ')'
                          : rest.starts_with("\uFF0C") ? ','
                                                       : '\0';
        plain += wide != '\0' ? wide : rest.front();
        rest.remove_prefix(wide != '\0' ? 3 : 1);
    }
    // Chat answers escape the underscore, and the competition of 2023 had another name for the call.
    for (const auto& [from, to] : {std::pair<std::string_view, std::string_view>("\\_", "_"), {"ab_drop", kCall}}) {
        std::string changed;
        std::size_t done = 0;
        for (std::size_t at = plain.find(from); at != std::string::npos; at = plain.find(from, done = at + from.size()))
            changed.append(plain, done, at - done).append(to);
        plain = changed.append(plain, done);
    }
    return plain;
}

/// `inCode`: every call counts. In prose, only a line that begins with one does, after any bullet or number.
std::vector<DropCall> callsIn(std::string_view row, long line, bool inCode) {
    std::vector<DropCall> calls;
    row = row.substr(0, std::min(row.find('#'), row.find("//")));
    if ((row.starts_with("for ") || row.starts_with("while ")) && row.find_first_of(":{") != std::string_view::npos &&
        (inCode || row.find("range(") != std::string_view::npos))
        calls.push_back({.line = line, .what = "loop"});
    const std::string_view lead = row.substr(0, row.find(kCall));
    if (lead.ends_with("def ") ||
        (!inCode && std::ranges::any_of(lead, [](unsigned char letter) { return std::isalpha(letter) != 0; })))
        return calls;
    for (std::size_t at = row.find(kCall); at != std::string_view::npos; at = row.find(kCall, at + 1)) {
        // No call is longer, and a line of nothing but the word would take long otherwise.
        const std::string_view rest = trimmed(row.substr(at + kCall.size(), 100));
        if (rest.starts_with('('))
            calls.push_back(rest.find(')') == std::string_view::npos
                                ? DropCall{line}
                                : callOf(rest.substr(1, rest.find(')') - 1), line));
    }
    return calls;
}

/// A note for each earlier block with a call that the last one does not repeat.
std::vector<DropCall> notesOnEarlier(const std::vector<std::vector<DropCall>>& blocks) {
    std::set<std::pair<std::string, double>> last;
    for (const DropCall& call : blocks.back())
        last.emplace(call.block, call.column);
    std::vector<DropCall> notes;
    for (const std::vector<DropCall>& block : std::span(blocks).first(blocks.size() - 1))
        if (const auto lost = std::ranges::find_if(
                block, [&](const DropCall& call) { return !last.contains({call.block, call.column}); });
            lost != block.end())
            notes.push_back({.line = lost->line, .what = "earlier block of code"});
    return notes;
}

std::vector<DropCall> callsOf(std::string_view text) {
    std::vector<DropCall> prose;
    std::vector<std::vector<DropCall>> blocks;
    std::vector<DropCall> open;
    bool inCode = false;
    const auto isPlain = [](const DropCall& call) { return !call.block.empty(); };
    for (long line = 1; !text.empty(); ++line) {
        std::string_view row = takeLine(text);
        const bool opens = !inCode && (row.starts_with("```") || row.starts_with("~~~"));
        row.remove_prefix(opens ? 3 : 0);
        inCode = inCode || opens;
        std::ranges::copy(callsIn(plainOf(row), line, inCode), std::back_inserter(inCode ? open : prose));
        if (inCode && (row.ends_with("```") || row.ends_with("~~~") || text.empty())) {
            inCode = false;
            if (std::ranges::any_of(open, isPlain))
                blocks.push_back(open);
            open.clear();
        }
    }
    if (blocks.empty())
        return std::ranges::any_of(prose, isPlain) ? prose : std::vector<DropCall>();
    std::vector<DropCall> calls = notesOnEarlier(blocks);
    calls.insert(calls.end(), blocks.back().begin(), blocks.back().end());
    return calls;
}

std::vector<Piece> dropped(const std::vector<DropCall>& calls, double cell, const Path& file, const Rules& rules) {
    const bool onGrid = &rules == &competitionRules();
    // With a column to spare at each side, for a plank that reaches over the edge.
    std::array<double, kGridColumns + 2> tops{};
    std::vector<Piece> pieces;
    for (const DropCall& call : calls) {
        if (call.block != "b11" && call.block != "b31" && call.block != "b13")
            throw FileError(file, call.line, "has the unknown block " + call.block + "; there are b11, b31 and b13");
        if (call.column < 0 || call.column >= kGridColumns || call.column != std::floor(call.column))
            throw FileError(file, call.line,
                            "drops a block in column " + formatNumber(call.column) + "; they go from 0 to 19");
        Piece piece{call.block == "b11" ? PieceType::SquareTiny : PieceType::RectSmall, Material::Wood,
                    tidy(kGridMiddleX + (call.column - (kGridColumns - 1) / 2.0) * cell), 0,
                    call.block == "b13" ? 90.0 : 0.0};
        piece.fork = &rules;
        const std::size_t reach = call.block == "b31" ? 1 : 0;
        const std::span under =
            std::span(tops).subspan(static_cast<std::size_t>(call.column) + 1 - reach, 2 * reach + 1);
        const Box box = boundsOf(piece);
        const double floor = std::ranges::max(under);
        if (floor > kMaxMagnitude / 2)
            throw FileError(file, call.line, "piles its blocks higher than the limit");
        const double height = onGrid ? (call.block == "b13" ? 3 : 1) * kGridCell : box.height();
        piece.y = tidy(kGroundY + floor + height / 2);
        std::ranges::fill(under, floor + height);
        pieces.push_back(piece);
    }
    return pieces;
}

} // namespace

std::optional<Level> parseDrops(std::string_view text, const Path& file, const Rules& rules) {
    /// Six times what the grid holds.
    constexpr std::size_t kMostDrops = 2000;
    std::vector<DropCall> calls = callsOf(text);
    if (calls.empty())
        return std::nullopt;
    if (calls.size() > kMostDrops)
        throw FileError(file, "has more drops than the limit of 2,000");
    std::vector<ForeignElement> unread;
    for (const DropCall& call : calls)
        if (call.block.empty())
            unread.push_back({ForeignElement::Place::Last, "<Unread type=\"" + std::string(call.what) + " in line " +
                                                               std::to_string(call.line) + "\"/>"});
    std::erase_if(calls, [](const DropCall& call) { return call.block.empty(); });
    std::vector<Piece> pieces = dropped(calls, kGridCell, file, rules);
    std::vector<Box> boxes;
    for (const Piece& piece : pieces)
        boxes.push_back(boundsOf(piece));
    const bool crowded = std::ranges::any_of(boxes, [&](const Box& box) {
        return std::ranges::count_if(boxes, [&](const Box& other) { return box.overlaps(other, 0.01); }) > 1;
    });
    Level level = levelOf(crowded ? dropped(calls, kStockCell, file, rules) : pieces);
    level.foreign = std::move(unread);
    return level;
}

bool wantsCompetitionRules(const Level& level) {
    std::vector<double> columns;
    for (const Piece& piece : level.pieces) {
        if (piece.kind() != PieceKind::Block)
            continue;
        if ((piece.type != PieceType::SquareTiny && piece.type != PieceType::RectSmall) || isTilted(piece))
            return false;
        columns.push_back(piece.x);
    }
    // Two blocks, or one column, fit any grid.
    if (level.rules == &competitionRules() || columns.size() < 3 ||
        std::ranges::max(columns) - std::ranges::min(columns) < kGridCell / 2)
        return false;
    return std::ranges::any_of(std::array{kGridCell, kStockCell}, [&](double cell) {
        return std::ranges::all_of(
            columns, [&](double x) { return std::abs(std::remainder(x - columns.front(), cell)) < 0.003; });
    });
}

bool holdsDrops(const Path& file) {
    try {
        return !callsOf(decodeText(readFile(file, 16 * kMegabyte), file, true)).empty();
    } catch (const Error&) {
        return false;
    }
}

} // namespace cairn
