#include "birds/play/level_pane.h"

#include "birds/play/slingshot_tool.h"

namespace cairn::ui {
namespace {

QString summaryOf(const std::vector<Change>& changes) {
    QStringList counts;
    using enum Change::Kind;
    for (const auto& [kind, colour] :
         {std::pair{Moved, "purple"}, {Swapped, "purple"}, {Added, "green"}, {Removed, "dotted red"}})
        if (const auto count = std::ranges::count(changes, kind, &Change::kind); count > 0)
            counts << QString("%1 %2 (%3)").arg(count).arg(toQt(nameOf(kind)), colour);
    return "Repair: " + counts.join(", ");
}

} // namespace

LevelPane::LevelPane(LevelDesk& desk)
    : m_desk(desk), m_canvas(new LevelCanvas(desk)), m_timeline(new Timeline(desk, m_canvas)) {
    m_actions << makeAction(this, "level.repair", "Make it &stand", "repair", Qt::CTRL | Qt::Key_R, [this] {
        makeItStand();
    }) << makeAction(this, "level.play", "&Play", "slingshot", Qt::Key_P, [this] { play(); });
    QToolBar* bar = makeToolBar();
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    bar->addActions(m_actions);
    m_actions << m_timeline->actions().mid(0, 2);
    m_verdict->setWordWrap(false);
    m_verdict->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QBoxLayout* top = row({m_lamp, m_verdict, bar});
    top->setStretchFactor(m_verdict, 1);
    // Over the canvas, so that it keeps its size when they come and go.
    m_changes->setStyleSheet("color: #30343c");
    m_canvas->setLayout(column({m_changes, makeTaskBar(m_repair), 1}));
    setLayout(column({top, m_canvas, m_timeline}));
    layout()->setContentsMargins({});
    layout()->setSpacing(2);
    connect(&desk, &LevelDesk::changed, this, &LevelPane::showVerdict);
    connect(m_canvas, &LevelCanvas::toolChanged, this, [this] {
        if (!std::exchange(m_gameStatus, {}).isEmpty())
            m_canvas->fit(false);
        showVerdict();
    });
}

void LevelPane::makeItStand() {
    m_underRepair = m_desk.current().level();
    m_repair.start([level = m_underRepair](const Progress& progress) { return repair(level, {.progress = progress}); },
                   [this](Repaired repaired) {
                       const bool stands = repaired.outcome.standsClear();
                       m_desk.current().applyRepair(std::move(repaired));
                       if (!stands)
                           emit m_repair.failed("This level cannot be made to stand.");
                   });
}

void LevelPane::play() {
    auto tool = std::make_unique<SlingshotTool>(m_canvas, m_desk.current().level());
    connect(tool.get(), &SlingshotTool::statusChanged, this, [this](const QString& status) {
        m_gameStatus = status;
        showVerdict();
    });
    // An edit, or an undo, ends the game.
    connect(
        &m_desk.current().history(), &QUndoStack::indexChanged, tool.get(), [this] { m_canvas->returnToEditing(); },
        Qt::QueuedConnection);
    m_canvas->setTool(std::move(tool));
    m_canvas->fit(true);
    m_canvas->setFocus();
}

void LevelPane::showVerdict() {
    const LevelDocument& document = m_desk.current();
    if (m_repair.busy() && document.level() != m_underRepair)
        m_repair.cancel();
    const auto show = [&](const QString& text, const char* colour) {
        m_verdict->setText(text);
        m_verdict->setToolTip(plainTip(text));
        m_lamp->setText(QString("<span style='color: %1'>&nbsp;●&nbsp;</span>").arg(colour));
    };
    const std::optional<Outcome>& outcome = document.outcome();
    if (!m_gameStatus.isEmpty())
        show(m_gameStatus, "#2070e0");
    else if (!document.problem().isEmpty())
        show(document.problem(), "#e02030");
    else if (outcome)
        show(toQt(explain(*outcome)), outcome->poses.empty() ? "gray"
                                      : outcome->sound()     ? "#2ca048"
                                      : outcome->stands()    ? "#e89000"
                                                             : "#e02030");
    else
        show("Checking…", "gray");
    const std::vector<Change>& changes = document.state().repairs;
    QStringList lines;
    for (const Change& change : changes)
        lines << toQt(describe(change));
    m_changes->setText(summaryOf(changes));
    m_changes->setToolTip(lines.join('\n'));
    m_changes->setVisible(!changes.empty());
}

} // namespace cairn::ui
