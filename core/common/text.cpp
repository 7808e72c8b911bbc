#include "common/text.h"

#include "common/error.h"
#include "common/qt_services.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <sstream>

namespace cairn {
namespace {

char lowerAscii(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

const char* detectEncoding(std::string_view bytes) {
    const bool twoBytes = bytes.size() >= 2;
    if (bytes.starts_with("\xFF\xFE") || (twoBytes && bytes[0] != 0 && bytes[1] == 0))
        return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF") || (twoBytes && bytes[0] == 0 && bytes[1] != 0))
        return "UTF-16BE";
    return "UTF-8";
}

using NumberBuffer = std::array<char, 400>;

} // namespace

std::string lowerCase(std::string_view text) {
    std::string result(text);
    std::ranges::transform(result, result.begin(), lowerAscii);
    return result;
}

std::string capitalised(std::string text) {
    if (!text.empty() && text.front() >= 'a' && text.front() <= 'z')
        text.front() = static_cast<char>(text.front() - 'a' + 'A');
    return text;
}

std::string_view trimmed(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(" \t\r\n") - first + 1);
}

std::string_view takeLine(std::string_view& text) {
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    const std::string_view line = trimmed(text.substr(0, end));
    text.remove_prefix(std::min(text.size(), end + (text.substr(end, 2) == "\r\n" ? 2 : 1)));
    return line;
}

bool equalIgnoringCase(std::string_view a, std::string_view b) {
    return std::ranges::equal(a, b, {}, lowerAscii, lowerAscii);
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    std::string result;
    for (std::size_t i = 0; i < parts.size(); ++i)
        result.append(i == 0 ? "" : separator).append(parts[i]);
    return result;
}

std::optional<double> parseNumber(std::string_view text) {
    std::string digits(trimmed(text));
    if (digits.starts_with('+') && !digits.starts_with("+-"))
        digits.erase(0, 1);
    std::ranges::replace(digits, ',', '.');
    double value = 0;
    const char* end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, value);
    if (error != std::errc() || stop != end || !std::isfinite(value))
        return std::nullopt;
    return value;
}

std::string formatNumber(double value) {
    NumberBuffer buffer;
    // Adding zero turns -0 into 0.
    return {buffer.data(),
            std::to_chars(buffer.data(), buffer.data() + buffer.size(), value + 0.0, std::chars_format::fixed).ptr};
}

std::string formatFixed(double value, int decimals) {
    NumberBuffer buffer;
    return {buffer.data(),
            std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, std::chars_format::fixed, decimals).ptr};
}

std::string zeroPadded(std::size_t value, std::size_t digits) {
    const std::string text = std::to_string(value);
    return std::string(digits - std::min(digits, text.size()), '0') + text;
}

std::string counted(std::size_t count, const std::string& noun) {
    return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string decodeText(std::string_view bytes, const Path& file, bool allowLegacy) {
    if (std::ranges::all_of(bytes, [](char c) { return static_cast<signed char>(c) > 0; }))
        return std::string(bytes);
    std::optional<std::string> text = toUtf8(bytes, detectEncoding(bytes));
    if (!text && allowLegacy)
        text = toUtf8(bytes, "WINDOWS-1252");
    if (!text || text->find('\0') != std::string::npos)
        throw FileError(file, "is not UTF-8 or UTF-16 text; save it as UTF-8");
    return text->substr(text->starts_with("\xEF\xBB\xBF") ? 3 : 0);
}

std::string csvLine(const std::vector<std::string>& fields) {
    std::vector<std::string> cells;
    for (std::string field : fields) {
        if (field.find_first_of("=+-@\t\r") == 0 && !parseNumber(field))
            field.insert(0, "'");
        if (field.find_first_of(",\"\r\n") != std::string::npos) {
            std::string quoted = "\"";
            for (const char c : field)
                quoted.append(c == '"' ? 2 : 1, c);
            field = quoted + '"';
        }
        cells.push_back(field);
    }
    return joined(cells, ",") + "\n";
}

std::vector<std::vector<double>> readNumberRows(const Path& file) {
    std::vector<std::vector<double>> rows;
    std::istringstream lines(std::filesystem::exists(file) ? readFile(file, 512 * kMegabyte) : "");
    for (std::string line; std::getline(lines, line);) {
        std::vector<double>& cells = rows.emplace_back();
        std::istringstream fields(line);
        for (std::string field; std::getline(fields, field, ',');)
            if (const std::optional<double> number = parseNumber(field))
                cells.push_back(*number);
            else if (field.empty() && !cells.empty())
                cells.push_back(std::numeric_limits<double>::quiet_NaN());
    }
    return rows;
}

} // namespace cairn
