#pragma once

#include "common/error.h"
#include "common/text.h"

#include <string>
#include <string_view>
#include <vector>

/// Look-ups in the tables of pieces, encodings, decoders and measures, whose rows all have a `name`.
namespace cairn {

template <class Table>
[[nodiscard]] std::vector<std::string> namesOf(const Table& table) {
    std::vector<std::string> names;
    names.reserve(table.size());
    for (const auto& row : table)
        names.emplace_back(row.name);
    return names;
}

/// Null if there is no such row. Letter case and surrounding spaces do not matter.
template <class Table>
[[nodiscard]] const typename Table::value_type* findRow(const Table& table, std::string_view name) {
    for (const auto& row : table)
        if (equalIgnoringCase(row.name, trimmed(name)))
            return &row;
    return nullptr;
}

/// Throws a UsageError that lists the choices. `what` names the kind of row, such as "encoding".
template <class Table>
[[nodiscard]] const typename Table::value_type& rowNamed(const Table& table, std::string_view name, const char* what) {
    if (const auto* row = findRow(table, name))
        return *row;
    throw UsageError(std::string("unknown ") + what + " \"" + std::string(name) +
                     "\"; choose from: " + joined(namesOf(table), ", "));
}

/// Throws a UsageError unless `name` is spelled exactly as a row is.
template <class Table>
void requireChoice(const Table& table, std::string_view name, const char* what) {
    if (const auto& row = rowNamed(table, name, what); row.name != name)
        throw UsageError(std::string("write the ") + what + " as \"" + std::string(row.name) + "\"");
}

/// Throws a UsageError that names the setting, unless `value` is from `low` to `high`.
inline void requireRange(double value, double low, double high, const std::string& what) {
    if (!(value >= low && value <= high))
        throw UsageError(what + " must be from " + formatNumber(low) + " to " + formatNumber(high));
}

} // namespace cairn
