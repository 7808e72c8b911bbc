#include "birds/play/level_panel.h"

#include "birds/canvas/piece_icon.h"
#include "birds/model/level_words.h"
#include "birds/puzzle/whole_level.h"
#include "common/text.h"
#include "widgets/tr.h"

namespace cairn::ui {

LevelPanel::LevelPanel(LevelDesk& desk) : m_desk(desk) {
    nameControl(m_birds, "birds");
    m_birds->setFlow(QListView::LeftToRight);
    m_birds->setIconSize({24, 24});
    m_birds->setFixedHeight(48);
    auto* form = new QFormLayout;
    m_rules->setObjectName("rules");
    m_rules->setToolTip(Tr::tr("The fork of the game whose block sizes and physics count"));
    for (const Rules& rules : rulesTable())
        m_rules->addItem(toQt(rules.title), toQt(rules.name));
    connect(m_rules, &QComboBox::activated, this,
            [this](int index) { m_desk.current().changeRules(rulesTable()[static_cast<std::size_t>(index)]); });
    form->addRow(Tr::tr("Rules"), m_rules);
    form->addRow(Tr::tr("Slingshot"),
                 row({makeNumber("slingshot x", "X ", [](Level& l) -> double& { return l.slingshot.x; }),
                      makeNumber("slingshot y", "Y ", [](Level& l) -> double& { return l.slingshot.y; })}));
    form->addRow(Tr::tr("Camera"), row({makeNumber("camera x", "X ", [](Level& l) -> double& { return l.camera.x; }),
                                        makeNumber("camera y", "Y ", [](Level& l) -> double& { return l.camera.y; })}));
    form->addRow(
        Tr::tr("View width"),
        row({makeNumber("camera least width", Tr::tr("from "), [](Level& l) -> double& { return l.camera.minWidth; }),
             makeNumber("camera most width", Tr::tr("to "), [](Level& l) -> double& { return l.camera.maxWidth; })}));
    m_width->setToolTip(Tr::tr("The level's width. What leaves it is destroyed."));
    form->addRow(Tr::tr("Screens"), row({m_width, makeButton("fit camera", Tr::tr("Fit camera"), [this] {
                                             edit(Tr::tr("Fit camera"),
                                                  [](Level& level) { level.camera = cameraFor(level); });
                                         })}));
    setLayout(column({new QLabel(Tr::tr("Birds, in the order of their shots")), m_birds, makeBirdBar(), form, 1}));
    connect(m_width, &QSpinBox::valueChanged, this,
            [this](int width) { edit(Tr::tr("Change width"), [&](Level& level) { level.width = width; }); });
    connect(&desk, &LevelDesk::changed, this, &LevelPanel::showLevel);
}

QWidget* LevelPanel::makeBirdBar() {
    QToolBar* bar = makeToolBar();
    for (const BirdInfo& bird : birdTable()) {
        QAction* add =
            makeAction(this, "birds.add-" + toQt(bird.name.substr(4)).toLower(),
                       Tr::tr("Add a %1 bird").arg(toQt(bird.name.substr(4)).toLower()), {}, {}, [this, &bird] {
                           edit(Tr::tr("Add bird"), [&](Level& level) { level.birds.push_back({bird.type}); });
                       });
        add->setIcon(birdIcon(bird.type));
        bar->addAction(add);
    }
    bar->addAction(
        makeAction(this, "birds.earlier", Tr::tr("Shoot this bird earlier"), "back", {}, [this] { moveBird(-1); }));
    bar->addAction(
        makeAction(this, "birds.later", Tr::tr("Shoot this bird later"), "forward", {}, [this] { moveBird(1); }));
    bar->addAction(makeAction(this, "birds.remove", Tr::tr("Remove this bird"), "minus", QKeySequence::Delete, [this] {
        if (const int index = m_birds->currentRow() < 0 ? m_birds->count() - 1 : m_birds->currentRow(); index >= 0)
            edit(Tr::tr("Remove bird"), [&](Level& level) { level.birds.erase(level.birds.begin() + index); });
    }));
    bar->actions().back()->setShortcutContext(Qt::WidgetShortcut);
    m_birds->addAction(bar->actions().back());
    return bar;
}

QWidget* LevelPanel::makeNumber(const QString& name, const QString& prefix, Number number) {
    QDoubleSpinBox* spin = makeRealSpin(name, -1000, 1000, 0.5, 1);
    spin->setPrefix(prefix);
    spin->setToolTip(name);
    connect(spin, &QDoubleSpinBox::valueChanged, this, [this, name, number](double value) {
        edit(Tr::tr("Change %1").arg(name), [&](Level& level) { number(level) = value; });
    });
    m_numbers.emplace_back(spin, std::move(number));
    return spin;
}

void LevelPanel::edit(const QString& name, const std::function<void(Level&)>& change) {
    LevelDocument& document = m_desk.current();
    Level level = document.level();
    change(level);
    document.changeLevel(name, std::move(level), document.selection());
}

void LevelPanel::moveBird(int by) {
    const int from = m_birds->currentRow();
    if (from < 0 || from + by < 0 || from + by >= m_birds->count())
        return;
    edit(Tr::tr("Reorder birds"),
         [&](Level& level) { std::iter_swap(level.birds.begin() + from, level.birds.begin() + from + by); });
    m_birds->setCurrentRow(from + by);
}

void LevelPanel::showLevel() {
    Level level = m_desk.current().level();

    if (std::exchange(m_shownBirds, level.birds) != level.birds) {
        m_birds->clear();
        for (const Bird& bird : level.birds)
            (new QListWidgetItem(birdIcon(bird.type), {}, m_birds))->setToolTip(plainNameOf(bird.type));
    }
    choose(m_rules, level.rules->name);
    const QSignalBlocker quietWidth(m_width);
    m_width->setValue(level.width);
    for (const auto& [spin, number] : m_numbers) {
        const QSignalBlocker quiet(spin);
        spin->setValue(number(level));
    }
}

} // namespace cairn::ui
