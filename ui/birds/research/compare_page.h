#pragma once

#include "birds/dataset/statistics.h"
#include "widgets/controls.h"
#include "widgets/plot.h"

namespace cairn::ui {

/// The statistics of one or two sets of levels, as a table and charts, with their expressive range.
class ComparePage : public QWidget {
public:
    ComparePage();

private:
    void measure();
    void showTable();
    void draw();

    std::array<QLineEdit*, 2> m_folders{new QLineEdit, new QLineEdit};
    QComboBox* m_across;
    QComboBox* m_up;
    QTableWidget* m_table;
    Plot* m_range = new Plot("expressive range");
    Plot* m_histogram = new Plot("histogram");
    Plot* m_shapes = new Plot("block frequencies");
    std::vector<Statistics> m_sets;
    Task m_task;
};

} // namespace cairn::ui
