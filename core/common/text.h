#pragma once

#include "common/files.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Text and numbers, the same in every system language.
namespace cairn {

[[nodiscard]] std::string lowerCase(std::string_view text);
/// With its first letter in upper case.
[[nodiscard]] std::string capitalised(std::string text);
[[nodiscard]] std::string_view trimmed(std::string_view text);
/// Removes the first line from `text`, and gives it trimmed. A line ends in LF, CR LF or CR.
[[nodiscard]] std::string_view takeLine(std::string_view& text);
[[nodiscard]] bool equalIgnoringCase(std::string_view a, std::string_view b);
[[nodiscard]] std::string joined(const std::vector<std::string>& parts, std::string_view separator);

/// A finite number, with a point or a comma as its decimal mark.
[[nodiscard]] std::optional<double> parseNumber(std::string_view text);
/// The shortest digits that read back as the same value, with no exponent.
[[nodiscard]] std::string formatNumber(double value);
[[nodiscard]] std::string formatFixed(double value, int decimals);
[[nodiscard]] std::string zeroPadded(std::size_t value, std::size_t digits);
/// "1 pig", "2 pigs".
[[nodiscard]] std::string counted(std::size_t count, const std::string& noun);

/// UTF-8 from UTF-8 or UTF-16, with or without a byte-order mark. Bytes that are neither are read as
/// Windows-1252 if `allowLegacy`; otherwise they are a FileError.
[[nodiscard]] std::string decodeText(std::string_view bytes, const Path& file, bool allowLegacy = false);

/// One CSV line with its line end. Text that a spreadsheet would run as a formula gets a leading apostrophe.
[[nodiscard]] std::string csvLine(const std::vector<std::string>& fields);

/// The numbers in each line of a CSV log of ours, with NaN for an empty field between two. Nothing if there is no such
/// file.
[[nodiscard]] std::vector<std::vector<double>> readNumberRows(const Path& file);

} // namespace cairn
