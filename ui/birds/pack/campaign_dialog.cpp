#include "birds/pack/campaign_dialog.h"

#include "birds/canvas/piece_icon.h"
#include "birds/model/level_words.h"
#include "birds/puzzle/ideas.h"
#include "widgets/controls.h"

#include <QCheckBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>

namespace cairn::ui {
namespace {

template <class Table>
QComboBox* choiceOrAll(const QString& name, const Table& table) {
    QComboBox* box = makeChoice(name, table);
    box->insertItem(0, Tr::tr("All in turn"), QString());
    box->setCurrentIndex(0);
    return box;
}

} // namespace

std::optional<CampaignOptions> askForCampaign(QWidget* parent, std::size_t mostLevels) {
    QDialog dialog(parent);
    dialog.setWindowTitle(Tr::tr("Make a campaign"));
    QSpinBox* count = makeSpin("campaign levels", 1, static_cast<int>(mostLevels), 20);
    QComboBox* idea = choiceOrAll("campaign idea", ideaTable());
    QComboBox* landscape = choiceOrAll("campaign landscape", landscapeTable());
    QDoubleSpinBox* from = makeRealSpin("campaign from", 0, 1, 0.1, 1);
    QDoubleSpinBox* to = makeRealSpin("campaign to", 0, 1, 0.1, 1);
    from->setPrefix(Tr::tr("from "));
    to->setPrefix(Tr::tr("to "));
    to->setValue(1);
    QObject::connect(from, &QDoubleSpinBox::valueChanged, to, &QDoubleSpinBox::setMinimum);
    QBoxLayout* flock = row({});
    std::vector<QCheckBox*> birds;
    for (const BirdInfo& bird : birdTable()) {
        QCheckBox* box = birds.emplace_back(new QCheckBox);
        box->setIcon(birdIcon(bird.type));
        box->setAccessibleName(plainNameOf(bird.type));
        box->setToolTip(plainNameOf(bird.type));
        box->setChecked(true);
        flock->addWidget(box);
    }
    const auto wishes = [&] {
        CampaignWishes wished{chosen(idea), chosen(landscape), {}, from->value(), to->value()};
        for (std::size_t i = 0; i < birds.size(); ++i)
            if (birds[i]->isChecked())
                wished.birds.push_back(birdTable().at(i).type);
        return wished;
    };

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, [&] {
        if (wishes().birds.empty())
            showMessage(&dialog, QMessageBox::Warning, Tr::tr("Allow one bird at least."));
        else if (attempt(&dialog, [&] { static_cast<void>(campaignLevel(0, 0, 1, wishes())); }))
            dialog.accept();
    });
    auto* form = new QFormLayout(&dialog);
    form->addRow(Tr::tr("Levels to add"), count);
    form->addRow(Tr::tr("Idea"), idea);
    form->addRow(Tr::tr("Landscape"), landscape);
    form->addRow(Tr::tr("Birds"), flock);
    form->addRow(Tr::tr("Difficulty"), row({from, to}));
    form->addRow(
        makeLabel(Tr::tr("At 0 a novice wins, and at 1 practised hands mostly lose. A level takes about 15 seconds.")));
    form->addRow(buttons);
    if (dialog.exec() != QDialog::Accepted)
        return std::nullopt;
    return CampaignOptions{.count = static_cast<std::size_t>(count->value()), .wishes = wishes()};
}

} // namespace cairn::ui
