#pragma once

#include "birds/model/level_desk.h"

namespace cairn::ui {

/// The birds, the slingshot and the camera.
class LevelPanel : public QWidget {
public:
    explicit LevelPanel(LevelDesk& desk);

private:
    using Number = std::function<double&(Level&)>;

    [[nodiscard]] QWidget* makeBirdBar();
    [[nodiscard]] QWidget* makeNumber(const QString& name, const QString& prefix, Number number);
    void edit(const QString& name, const std::function<void(Level&)>& change);
    void moveBird(int by);

    void showLevel();

    LevelDesk& m_desk;
    QListWidget* m_birds = new QListWidget;
    QSpinBox* m_width = makeSpin("level width", 1, 100, 2);
    QComboBox* m_rules = new QComboBox;

    std::vector<std::pair<QDoubleSpinBox*, Number>> m_numbers;
    std::vector<Bird> m_shownBirds;
};

} // namespace cairn::ui
