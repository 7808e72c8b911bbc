#pragma once

#include "games/training_plan.h"
#include "widgets/controls.h"

namespace cairn::ui {

/// What to train on, and how.
class TrainingForm : public QWidget {
public:
    /// The short one asks only for levels and a name, and teaches a shipped model. The rest is one step away.
    TrainingForm(const Game& game, bool isShort);

    /// What the user calls the result.
    [[nodiscard]] QString name() const { return m_name->text().simplified(); }

    /// It resumes if the folder holds a checkpoint.
    [[nodiscard]] TrainingPlan plan() const;
    [[nodiscard]] RunOptions options() const;
    [[nodiscard]] Path levels() const { return toPath(m_levels->text()); }
    [[nodiscard]] bool usesOpenLevels() const { return m_openLevels->isChecked(); }
    /// Greys out what a base model, or a run in the folder, has fixed.
    void showWhatApplies();

private:
    void offerBases();
    void showPreset();
    [[nodiscard]] bool resumes() const;

    const Game& m_game;
    QCheckBox* m_openLevels = new QCheckBox(Tr::tr("Learn from the open levels"));
    QLineEdit* m_name = new QLineEdit(Tr::tr("My style"));
    QLineEdit* m_levels = new QLineEdit;
    QLineEdit* m_out = new QLineEdit;
    QComboBox* m_base = new QComboBox;
    QComboBox* m_preset = makeChoice("preset", m_game.presets());
    QComboBox* m_architecture = makeChoice("architecture", architectureTable());
    QComboBox* m_output = makeChoice("output", outputTable());
    QComboBox* m_loss = makeChoice("loss", lossTable());
    QComboBox* m_encoding = makeChoice("encoding", encodingTable());
    QComboBox* m_device = new QComboBox;
    QSpinBox* m_steps = makeSpin("steps", 1, 100000000, 1);
    QSpinBox* m_batch = makeSpin("batch size", 2, 4096, 2);
    QDoubleSpinBox* m_rate = makeRealSpin("learning rate", 0.000001, 1, 0.0001, 6);
    QLabel* m_summary = makeLabel();
};

} // namespace cairn::ui
