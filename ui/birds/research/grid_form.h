#pragma once

#include "birds/study/tuning.h"
#include "widgets/controls.h"

namespace cairn::ui {

/// Chooses a decoder, and the values to try for each of its parameters.
class GridForm : public QWidget {
public:
    GridForm();

    [[nodiscard]] std::string decoder() const { return chosen(m_decoder); }
    [[nodiscard]] SearchGrid grid() const;

private:
    struct Axis {
        const Parameter* parameter;
        QWidget* line;
        QCheckBox* varied;
        /// Null for a switch, which is tried both ways.
        QDoubleSpinBox* from = nullptr;
        QDoubleSpinBox* to = nullptr;
        QSpinBox* count = nullptr;
    };

    void addAxis(const Parameter& parameter);
    void showAxes();

    QComboBox* m_decoder = makeChoice("tuning decoder", decoderTable());
    QCheckBox* m_thesis = new QCheckBox(Tr::tr("The thesis's sets"));
    QLabel* m_size = makeLabel({}, "tuning size");
    QGridLayout* m_lines = new QGridLayout;
    std::vector<Axis> m_axes;
};

} // namespace cairn::ui
