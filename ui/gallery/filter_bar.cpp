#include "gallery/filter_bar.h"

namespace cairn::ui {
namespace {

QComboBox* makeKeyChoice(const QString& name, const QString& none, const QString& prefix) {
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->setMaxVisibleItems(24);
    box->addItem(none, GalleryFilter::kNothing);
    for (const Measure& measure : measureTable())
        if (measure.cost <= Measure::Cost::Simulation)
            box->addItem(prefix + toQt(measure.name), static_cast<int>(measureIndex(measure.name)));
    box->addItem(prefix + "critic", GalleryFilter::kCritic);
    return box;
}

} // namespace

QLayout* makeFilterBar(GalleryView* view) {
    auto* verdicts = new QComboBox;
    verdicts->setObjectName("verdict filter");
    verdicts->addItems({"Any verdict", "Stands", "Sound", "Falls"});
    QComboBox* limited = makeKeyChoice("limit", "No limit", "Limit ");
    QDoubleSpinBox* low = makeRealSpin("limit low", -999, 9999, 1, 1);
    QDoubleSpinBox* high = makeRealSpin("limit high", -999, 9999, 1, 1);
    QComboBox* sorted = makeKeyChoice("sort", "Unsorted", "By ");
    auto* reversed = new QCheckBox("Lowest first");
    const auto apply = [=] {
        const int choice = verdicts->currentIndex();
        const GalleryFilter filter{choice == 1   ? Verdict::Stands
                                   : choice == 2 ? Verdict::Sound
                                                 : Verdict::Collapses,
                                   choice == 3 ? Verdict::Intact : Verdict::Sound,
                                   limited->currentData().toInt(),
                                   low->value(),
                                   high->value(),
                                   sorted->currentData().toInt(),
                                   !reversed->isChecked()};
        low->setVisible(limited->currentIndex() > 0);
        high->setVisible(limited->currentIndex() > 0);
        reversed->setVisible(sorted->currentIndex() > 0);
        view->setFilter(filter);
    };
    QObject::connect(limited, &QComboBox::currentIndexChanged, view, [=] {
        const int key = limited->currentData().toInt();
        const double most = key >= 0 ? measureTable()[static_cast<std::size_t>(key)].usualMost : 99;
        low->setValue(key >= 0 ? 0 : -most);
        high->setValue(most);
        for (QDoubleSpinBox* spin : {low, high})
            spin->setSingleStep(most > 1 ? 1 : 0.1);
    });
    for (QComboBox* box : {verdicts, limited, sorted})
        QObject::connect(box, &QComboBox::currentIndexChanged, view, apply);
    for (QDoubleSpinBox* spin : {low, high})
        QObject::connect(spin, &QDoubleSpinBox::valueChanged, view, apply);
    QObject::connect(reversed, &QCheckBox::toggled, view, apply);
    for (QWidget* hidden : std::initializer_list<QWidget*>{low, high, reversed})
        hidden->hide();
    return row({verdicts, limited, low, high, sorted, reversed});
}

} // namespace cairn::ui
