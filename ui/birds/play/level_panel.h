#pragma once

#include "birds/play/timeline.h"

namespace cairn::ui {

/// The birds, the slingshot and the camera, and an agent's test of the level.
class LevelPanel : public QWidget {
public:
    LevelPanel(LevelDesk& desk, Timeline* timeline, LevelCanvas* canvas);

private:
    using Number = std::function<double&(Level&)>;

    [[nodiscard]] QWidget* makeBirdBar();
    [[nodiscard]] QWidget* makeNumber(const QString& name, const QString& prefix, Number number);
    void edit(const QString& name, const std::function<void(Level&)>& change);
    void moveBird(int by);
    void test();
    void showLevel();

    LevelDesk& m_desk;
    QListWidget* m_birds = new QListWidget;
    QSpinBox* m_width = makeSpin("level width", 1, 100, 2);
    QComboBox* m_rules = new QComboBox;
    QLabel* m_result = makeLabel({}, "test result");
    QPushButton* m_replay;
    std::vector<std::pair<QDoubleSpinBox*, Number>> m_numbers;
    std::vector<Bird> m_shownBirds;
    Level m_tested;
    std::vector<Shot> m_solution;
    Task m_testing;
};

} // namespace cairn::ui
