#include "widgets/table.h"

#include "widgets/controls.h"

namespace cairn::ui {

QTableWidget* makeTable(const QString& name) {
    auto* table = new QTableWidget;
    nameControl(table, name);
    table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table->setSelectionBehavior(QAbstractItemView::SelectRows);
    table->setSelectionMode(QAbstractItemView::SingleSelection);
    table->verticalHeader()->hide();
    table->verticalHeader()->setDefaultSectionSize(table->fontMetrics().height() + 6);
    return table;
}

void fillTable(QTableWidget* table, const std::vector<Json>& rows) {
    table->setSortingEnabled(false);
    table->clear();
    table->setRowCount(static_cast<int>(rows.size()));
    table->setColumnCount(rows.empty() ? 0 : static_cast<int>(rows.front().size()));
    for (int line = 0; line < table->rowCount(); ++line) {
        int place = 0;
        for (const auto& [key, value] : rows[static_cast<std::size_t>(line)].items()) {
            auto* item = new QTableWidgetItem;
            item->setData(Qt::DisplayRole, value.is_number()
                                               ? QVariant(value.get<double>())
                                               : toQt(value.is_string() ? value.get<std::string>() : jsonLine(value)));
            item->setData(Qt::UserRole, line);
            if (line == 0)
                table->setHorizontalHeaderItem(place, new QTableWidgetItem(captionOf(key).replace('_', ' ')));
            table->setItem(line, place++, item);
        }
    }
    table->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    table->setSortingEnabled(true);
    table->resizeColumnsToContents();
}

std::optional<std::size_t> selectedRowOf(const QTableWidget* table) {
    const QList<QTableWidgetItem*> items = table->selectedItems();
    return items.empty() ? std::nullopt : std::optional<std::size_t>(items.front()->data(Qt::UserRole).toUInt());
}

} // namespace cairn::ui
