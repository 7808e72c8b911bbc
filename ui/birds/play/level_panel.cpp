#include "birds/play/level_panel.h"

#include "birds/canvas/piece_icon.h"
#include "birds/model/level_words.h"
#include "birds/puzzle/whole_level.h"
#include "common/text.h"

namespace cairn::ui {

LevelPanel::LevelPanel(LevelDesk& desk) : m_desk(desk) {
    m_birds->setObjectName("birds");
    m_birds->setFlow(QListView::LeftToRight);
    m_birds->setIconSize({24, 24});
    m_birds->setFixedHeight(48);
    auto* form = new QFormLayout;
    m_rules->setObjectName("rules");
    m_rules->setToolTip("The fork of the game whose block sizes and physics count");
    for (const Rules& rules : rulesTable())
        m_rules->addItem(toQt(rules.title), toQt(rules.name));
    connect(m_rules, &QComboBox::activated, this,
            [this](int index) { m_desk.current().changeRules(rulesTable()[static_cast<std::size_t>(index)]); });
    form->addRow("Rules", m_rules);
    form->addRow("Slingshot",
                 row({makeNumber("slingshot x", "X ", [](Level& l) -> double& { return l.slingshot.x; }),
                      makeNumber("slingshot y", "Y ", [](Level& l) -> double& { return l.slingshot.y; })}));
    form->addRow("Camera", row({makeNumber("camera x", "X ", [](Level& l) -> double& { return l.camera.x; }),
                                makeNumber("camera y", "Y ", [](Level& l) -> double& { return l.camera.y; })}));
    form->addRow("View width",
                 row({makeNumber("camera least width", "from ", [](Level& l) -> double& { return l.camera.minWidth; }),
                      makeNumber("camera most width", "to ", [](Level& l) -> double& { return l.camera.maxWidth; })}));
    m_width->setToolTip("The level's width. What leaves it is destroyed.");
    form->addRow("Screens", row({m_width, makeButton("Fit camera", [this] {
                                     edit("Fit camera", [](Level& level) { level.camera = cameraFor(level); });
                                 })}));
    setLayout(column({new QLabel("Birds, in the order of their shots"), m_birds, makeBirdBar(), form, 1}));
    connect(m_width, &QSpinBox::valueChanged, this,
            [this](int width) { edit("Change width", [&](Level& level) { level.width = width; }); });
    connect(&desk, &LevelDesk::changed, this, &LevelPanel::showLevel);
}

QWidget* LevelPanel::makeBirdBar() {
    QToolBar* bar = makeToolBar();
    for (const BirdInfo& bird : birdTable()) {
        QAction* add = makeAction(this, "birds.add-" + toQt(bird.name.substr(4)).toLower(),
                                  "Add a " + toQt(bird.name.substr(4)).toLower() + " bird", {}, {}, [this, &bird] {
                                      edit("Add bird", [&](Level& level) { level.birds.push_back({bird.type}); });
                                  });
        add->setIcon(birdIcon(bird.type));
        bar->addAction(add);
    }
    bar->addAction(makeAction(this, "birds.earlier", "Shoot this bird earlier", "back", {}, [this] { moveBird(-1); }));
    bar->addAction(makeAction(this, "birds.later", "Shoot this bird later", "forward", {}, [this] { moveBird(1); }));
    bar->addAction(makeAction(this, "birds.remove", "Remove this bird", "minus", QKeySequence::Delete, [this] {
        if (const int index = m_birds->currentRow() < 0 ? m_birds->count() - 1 : m_birds->currentRow(); index >= 0)
            edit("Remove bird", [&](Level& level) { level.birds.erase(level.birds.begin() + index); });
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
        edit("Change " + name, [&](Level& level) { number(level) = value; });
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
    edit("Reorder birds",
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
