#pragma once

#include "birds/model/level_desk.h"
#include "birds/pack/open_pack.h"
#include "gallery/gallery_panel.h"
#include "widgets/controls.h"

namespace cairn::ui {

/// Exports levels to a Science Birds build, and asks the running game about them. It listens only during a request.
class GameDialog : public QDialog {
public:
    GameDialog(LevelDesk& desk, GalleryPanel* gallery, OpenPack& pack, QWidget* parent);

protected:
    void showEvent(QShowEvent* event) override;

private:
    [[nodiscard]] std::vector<Level> chosenLevels();
    /// Of the game that is named, with what a killed test left there undone.
    [[nodiscard]] Path levelFolder();
    void exportLevels();
    void askGame();

    LevelDesk& m_desk;
    GalleryPanel* m_gallery;
    OpenPack& m_pack;
    QLineEdit* m_game = new QLineEdit;
    QComboBox* m_which = new QComboBox;
    QSpinBox* m_first = makeSpin("first number", 3, 9999, 3);
    QSpinBox* m_port;
    QCheckBox* m_keepForeign = new QCheckBox(Tr::tr("Keep objects of other forks, which the usual game cannot load"));
    QPlainTextEdit* m_log = new QPlainTextEdit;
    QLabel* m_screenshot = new QLabel;
    Task m_task;
};

} // namespace cairn::ui
