#include "window/preferences_dialog.h"

#include "document/game_kit.h"
#include "widgets/controls.h"
#include "widgets/theme.h"

#include <QCheckBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>

namespace cairn::ui {

void editPreferences(QWidget* parent) {
    const Preferences before = Preferences::read();
    QDialog dialog(parent);
    dialog.setWindowTitle(Tr::tr("Preferences"));
    auto* theme = new QComboBox;
    theme->setObjectName("theme");
    theme->addItems({Tr::tr("As the system"), Tr::tr("Light"), Tr::tr("Dark")});
    theme->setCurrentIndex(static_cast<int>(before.theme));
    auto* sound = new QCheckBox(Tr::tr("Sound"));
    sound->setChecked(before.sound);
    auto* longAim = new QCheckBox(Tr::tr("Start with a long aiming line"));
    longAim->setChecked(before.longAim);
    auto* game = new QLineEdit(before.game);
    game->setAccessibleName(Tr::tr("The game's folder"));
    game->setMinimumWidth(dialog.fontMetrics().averageCharWidth() * 40);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);

    auto* form = new QFormLayout(&dialog);
    form->addRow(Tr::tr("Look"), theme);
    form->addRow(Tr::tr("Playing"), column({sound, longAim}));
    form->addRow(toQt(gameKits().front()->game.about.title), folderField(game));
    form->addRow(QString(), makeLabel(Tr::tr("The game's folder, or its program. Levels that you send go there.")));
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    QObject::connect(theme, &QComboBox::currentIndexChanged, &dialog,
                     [](int index) { applyTheme(static_cast<Theme>(index)); });
    dialog.exec();
    Preferences{static_cast<Theme>(theme->currentIndex()), sound->isChecked(), longAim->isChecked(), game->text()}
        .write();
}

} // namespace cairn::ui
