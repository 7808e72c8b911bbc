#pragma once

#include "common/json.h"

#include <QTableWidget>

namespace cairn::ui {

/// Read-only, with whole rows selected, and sorted by a click on a heading.
[[nodiscard]] QTableWidget* makeTable(const QString& name);
/// The keys of the first row are the headings.
void fillTable(QTableWidget* table, const std::vector<Json>& rows);
/// The index into those rows of the selected one, however the table is sorted.
[[nodiscard]] std::optional<std::size_t> selectedRowOf(const QTableWidget* table);

} // namespace cairn::ui
