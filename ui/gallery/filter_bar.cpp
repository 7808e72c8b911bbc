#include "gallery/filter_bar.h"

#include "document/game_kit.h"
#include "widgets/tr.h"

namespace cairn::ui {
namespace {

QComboBox* makeKeyChoice(const QString& name) {
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->setMaxVisibleItems(24);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(9);
    box->view()->setMinimumWidth(box->fontMetrics().averageCharWidth() * 32);
    return box;
}

void listKeys(QComboBox* box, const Game& game, const QString& none, const QString& prefix) {
    const QSignalBlocker quiet(box);
    box->clear();
    box->addItem(none, GalleryFilter::kNothing);
    for (const Scale& scale : game.scales())
        if (!scale.slow)
            box->addItem(prefix + kitOf(game).captionOfMeasure(scale.name).toLower().replace("tnt", "TNT"),
                         box->count() - 1);
    box->addItem(prefix + "the critic's score", GalleryFilter::kCritic);
}

void listVerdicts(QComboBox* box, const Game& game) {
    const QSignalBlocker quiet(box);
    box->clear();
    box->addItem(Tr::tr("Any verdict"));
    for (const auto& [caption, grade] : kitOf(game).words.grades)
        box->addItem(caption, static_cast<int>(grade));
}

} // namespace

QLayout* makeFilterBar(GalleryView* view) {
    auto* verdicts = new QComboBox;
    verdicts->setObjectName("verdict filter");
    verdicts->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    const auto game = std::make_shared<const Game*>();
    QComboBox* limited = makeKeyChoice("limit");
    QDoubleSpinBox* low = makeRealSpin("limit low", -999, 9999, 1, 1);
    QDoubleSpinBox* high = makeRealSpin("limit high", -999, 9999, 1, 1);
    QComboBox* sorted = makeKeyChoice("sort");
    auto* reversed = new QCheckBox(Tr::tr("Lowest first"));
    for (const auto& [control, name] :
         std::initializer_list<std::pair<QWidget*, QString>>{{verdicts, Tr::tr("Verdict to show")},
                                                             {limited, Tr::tr("Measure to limit")},
                                                             {low, Tr::tr("Least")},
                                                             {high, Tr::tr("Most")},
                                                             {sorted, Tr::tr("Order")}})
        control->setAccessibleName(name);
    const auto apply = [=] {
        const QVariant grade = verdicts->currentData();
        const GalleryFilter filter{grade.isValid() ? std::optional(static_cast<Grade>(grade.toInt())) : std::nullopt,
                                   limited->currentData().toInt(),
                                   low->value(),
                                   high->value(),
                                   sorted->currentData().toInt(),
                                   !reversed->isChecked(),
                                   *game};
        low->setVisible(limited->currentIndex() > 0);
        high->setVisible(limited->currentIndex() > 0);
        reversed->setVisible(sorted->currentIndex() > 0);
        view->setFilter(filter);
    };
    QObject::connect(limited, &QComboBox::currentIndexChanged, view, [=] {
        const int key = limited->currentData().toInt();
        const double most = key >= 0 ? (*game)->scales()[static_cast<std::size_t>(key)].usualMost : 99;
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
    const auto showGame = [=](const Game* shown) {
        if (std::exchange(*game, shown) == shown)
            return;
        listVerdicts(verdicts, *shown);
        listKeys(limited, *shown, Tr::tr("No limit"), Tr::tr("Limit "));
        listKeys(sorted, *shown, Tr::tr("Unsorted"), Tr::tr("By "));
        apply();
    };
    // Queued, because a new filter asks for more items, and the view is about to add some.
    QObject::connect(view, &GalleryView::gameShown, view, showGame, Qt::QueuedConnection);
    showGame(gameTable().front());
    return row({verdicts, limited, low, high, sorted, reversed});
}

} // namespace cairn::ui
