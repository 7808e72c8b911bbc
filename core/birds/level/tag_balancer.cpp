#include "birds/level/tag_balancer.h"

#include "common/error.h"
#include "common/text.h"

#include <algorithm>
#include <array>

namespace cairn {
namespace {

constexpr std::size_t kMaxNesting = 256;
constexpr std::size_t kNone = std::string::npos;

struct OpenTag {
    std::string_view name;
    /// The offset of its ">".
    std::size_t end;
};

/// The offset of the ">" that ends the markup at `start`.
std::size_t endOfMarkup(std::string_view text, std::size_t start) {
    using Pair = std::pair<std::string_view, std::string_view>;
    for (const auto& [open, close] : {Pair{"<!--", "-->"}, Pair{"<![CDATA[", "]]>"}, Pair{"<?", ">"}}) {
        if (text.substr(start).starts_with(open)) {
            const std::size_t at = text.find(close, start);
            return at == kNone ? kNone : at + close.size() - 1;
        }
    }
    for (std::size_t at = start; at < text.size(); ++at) {
        if (text[at] == '>')
            return at;
        if (text[at] == '"' || text[at] == '\'')
            at = text.find(text[at], at + 1);
        if (at == kNone)
            break;
    }
    return kNone;
}

/// These hold nothing that the game reads, so one that is still open ends where the next begins.
bool isObject(std::string_view name) {
    constexpr std::array<std::string_view, 5> names = {"Block", "Pig", "TNT", "Platform", "Bird"};
    return std::ranges::any_of(names, [&](std::string_view known) { return equalIgnoringCase(known, name); });
}

} // namespace

long lineAt(const std::string& text, std::size_t offset) {
    const std::string_view before = std::string_view(text).substr(0, offset);
    return 1 + std::ranges::count(before, text.find('\n') == kNone ? '\r' : '\n');
}

std::string balanceTags(const std::string& text, const Path& file) {
    std::string result = text;
    std::vector<OpenTag> open;
    std::vector<std::size_t> unclosed;
    const auto abandonInnermost = [&] {
        unclosed.push_back(open.back().end);
        open.pop_back();
    };
    for (std::size_t start = text.find('<'); start != kNone; start = text.find('<', start)) {
        const std::size_t end = endOfMarkup(text, start);
        if (end == kNone)
            throw FileError(file, lineAt(text, start), "a tag is never finished; a quote or the file's end is missing");
        const bool closing = text[start + 1] == '/';
        const std::size_t nameAt = start + (closing ? 2 : 1);
        const auto name = std::string_view(text).substr(nameAt, text.find_first_of(" \t\r\n/>", nameAt) - nameAt);
        const auto sameName = [&](const OpenTag& tag) { return equalIgnoringCase(tag.name, name); };
        if (closing && std::ranges::any_of(open, sameName)) {
            while (!sameName(open.back()))
                abandonInnermost();
            result.replace(nameAt, name.size(), open.back().name);
            open.pop_back();
        } else if (closing) {
            // It closes an element that has already ended, as in <Camera><Slingshot></Camera></Slingshot>.
            for (std::size_t at = start; at <= end; ++at)
                result[at] = text[at] == '\n' ? '\n' : ' ';
        } else if (text[nameAt] != '?' && text[nameAt] != '!' && text[end - 1] != '/') {
            if (isObject(name) && !open.empty() && isObject(open.back().name))
                abandonInnermost();
            open.push_back({name, end});
            if (open.size() > kMaxNesting)
                throw FileError(file, lineAt(text, start),
                                "elements nest deeper than the limit of " + std::to_string(kMaxNesting));
        }
        start = end;
    }
    if (!open.empty())
        throw FileError(file, lineAt(text, text.size() - 1),
                        "the file ends before </" + std::string(open.front().name) + ">; it may be cut off");

    std::ranges::sort(unclosed);
    std::string balanced;
    std::size_t copied = 0;
    for (const std::size_t end : unclosed) {
        balanced.append(result, copied, end - copied).append("/");
        copied = end;
    }
    return balanced.append(result, copied);
}

} // namespace cairn
