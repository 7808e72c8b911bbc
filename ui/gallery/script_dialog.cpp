#include "gallery/script_dialog.h"

#include "games/game.h"
#include "widgets/controls.h"
#include "widgets/tr.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>

namespace cairn::ui {

std::optional<ScriptChoice> askToRunScript(QWidget* parent, const Path& file) {
    QDialog dialog(parent);
    dialog.setObjectName("script dialog");
    dialog.setWindowTitle(Tr::tr("Run this generator?"));
    QComboBox* encoding = makeChoice("script encoding", encodingTable());
    choose(encoding, defaultEncoding().name);
    QSpinBox* latentSize = makeSpin("latent size", 1, 4096, 128);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(makeButton("run script", Tr::tr("I trust it: run it"), [&] { dialog.accept(); }),
                       QDialogButtonBox::ActionRole);
    buttons->button(QDialogButtonBox::Cancel)->setDefault(true);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* form = new QFormLayout(&dialog);
    form->addRow(
        makeLabel(Tr::tr("%1 is TorchScript. Such a file is a program: it can do anything that you can on this "
                         "computer. Run it only if you trust whoever made it.")
                      .arg(toQt(utf8Of(file.filename())))));
    form->addRow(Tr::tr("Its images' encoding"), encoding);
    form->addRow(Tr::tr("Its latent size"), latentSize);
    form->addRow(buttons);
    dialog.resize(440, dialog.sizeHint().height());
    return dialog.exec() == QDialog::Accepted ? std::optional(ScriptChoice{chosen(encoding), latentSize->value()})
                                              : std::nullopt;
}

} // namespace cairn::ui
