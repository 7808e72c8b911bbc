#pragma once

#include "birds/canvas/level_canvas.h"
#include "widgets/controls.h"

namespace cairn::ui {

/// The palette of pieces to place, and the properties of those that are selected.
class PiecesPanel : public QWidget {
public:
    PiecesPanel(LevelDesk& desk, LevelCanvas* canvas);
    /// For the palette.
    void setMaterial(Material material);

protected:
    /// Of the palette's buttons.
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    [[nodiscard]] Piece paletteItem(int index) const;
    [[nodiscard]] QLayout* makePalette();
    [[nodiscard]] QWidget* makeProperties();
    void addNumber(QGridLayout* grid, const QString& label, double Piece::* member, double low, double high,
                   double step);
    void showSelection();

    LevelDesk& m_desk;
    LevelCanvas* m_canvas;
    QButtonGroup m_palette;
    QComboBox* m_paletteMaterial;
    QGroupBox* m_properties = new QGroupBox;
    QComboBox* m_type;
    QComboBox* m_material;
    std::vector<std::pair<QDoubleSpinBox*, double Piece::*>> m_numbers;
};

} // namespace cairn::ui
