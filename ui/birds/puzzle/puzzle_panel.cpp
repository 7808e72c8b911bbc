#include "birds/puzzle/puzzle_panel.h"

#include "birds/offers/balance_offers.h"
#include "document/saving.h"
#include "widgets/tr.h"

#include <QDockWidget>
#include <QGridLayout>
#include <QPainter>
#include <QToolButton>

namespace cairn::ui {
namespace {

QPixmap swatchOf(const QColor& colour, QSize size) {
    QPixmap swatch(size);
    // As on the sky of the map, whatever the window's look.
    swatch.fill(Qt::white);
    QPainter(&swatch).fillRect(swatch.rect(), colour);
    return swatch;
}

QWidget* makeFanLegend() {
    constexpr int kColumns = 3;
    auto* grid = new QGridLayout;
    grid->setContentsMargins({});
    grid->setSpacing(3);
    for (int place = 0; const auto& [colour, meaning] : fanLegend()) {
        auto* swatch = new QLabel;
        swatch->setPixmap(swatchOf(colour, {10, 10}));
        swatch->setFixedSize(12, 12);
        swatch->setFrameShape(QFrame::Box);
        grid->addWidget(swatch, place / kColumns, place % kColumns * 2);
        grid->addWidget(new QLabel(toQt(meaning)), place / kColumns, place % kColumns * 2 + 1);
        ++place;
    }
    QWidget* legend = widgetOf(grid);
    legend->setToolTip(
        Tr::tr("The map at the slingshot has every angle and pull of the next bird.\nPoint at a shot to see "
               "it, and click to play it."));
    return legend;
}

QToolButton* buttonFor(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setToolButtonStyle(action->icon().isNull() ? Qt::ToolButtonTextOnly : Qt::ToolButtonTextBesideIcon);
    button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    return button;
}

} // namespace

PuzzlePanel::PuzzlePanel(LevelDesk& desk, LevelPane& pane)
    : m_desk(desk), m_pane(pane), m_study(desk), m_overlay(m_study, desk, pane), m_legend(makeFanLegend()),
      m_replay(makeButton("replay", Tr::tr("Replay"), [this] { replay(); })) {
    QAction* analyse = makeAction(&pane, "level.analyse", Tr::tr("&Analyse"), "fan", Qt::Key_A, [] {});
    analyse->setCheckable(true);
    connect(analyse, &QAction::toggled, this, &PuzzlePanel::activate);
    pane.addToBar(analyse);
    m_actions << analyse
              << makeAction(&pane, "level.easier", Tr::tr("&Easier"), {}, Qt::CTRL | Qt::Key_BracketLeft,
                            [this] { offerEdits(Direction::Easier); })
              << makeAction(&pane, "level.harder", Tr::tr("&Harder"), {}, Qt::CTRL | Qt::Key_BracketRight,
                            [this] { offerEdits(Direction::Harder); })
              << makeAction(&pane, "level.choose-birds", Tr::tr("&Choose birds"), {}, {}, [this] {
                     if (isReadyToBalance())
                         m_pane.offers().begin(birdsOffer(m_desk.current().level()));
                 });

    auto* showsMap = new QCheckBox(Tr::tr("Shot map"));
    showsMap->setChecked(true);
    connect(showsMap, &QCheckBox::toggled, &m_overlay, &StudyOverlay::showMap);
    m_changesPinned->setObjectName("change pinned");
    m_changesPinned->setToolTip(
        Tr::tr("Whatever you opened, placed or moved is pinned. Otherwise Easier and Harder only add "
               "pieces to it, and change birds."));
    m_findings->setObjectName("findings");
    m_findings->setAccessibleName(Tr::tr("Findings"));
    m_findings->setWordWrap(true);
    m_findings->setTextElideMode(Qt::ElideNone);
    m_findings->setSpacing(2);
    m_findings->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_findings->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    m_findings->setResizeMode(QListView::Adjust);
    m_findings->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
    m_findings->setMinimumHeight(6 * fontMetrics().height());
    QBoxLayout* all =
        column({row({buttonFor(analyse), showsMap, 1, m_replay}), m_legend, m_findings, m_rating, m_history,
                row({buttonFor(m_actions[1]), buttonFor(m_actions[2]), buttonFor(m_actions[3])}), m_changesPinned});
    all->setStretchFactor(m_findings, 1);
    all->setSpacing(4);
    setLayout(all);

    connect(&m_study, &LevelStudy::findingsChanged, this, &PuzzlePanel::showFindings);
    connect(m_findings, &QListWidget::currentRowChanged, this, &PuzzlePanel::showChosen);
    connect(m_findings, &QListWidget::activated, this, &PuzzlePanel::replay);
    showFindings();
}

void PuzzlePanel::activate(bool active) {
    m_study.setActive(active);
    // Under a brush, the map could not be pointed at.
    if (active && m_pane.canvas()->tool().id().startsWith("paint."))
        actionWithId(*m_pane.canvas(), "tool.select")->trigger();
    if (auto* dock = window()->findChild<QDockWidget*>("dock.puzzle"); active && dock != nullptr) {
        dock->show();
        dock->raise();
    }
}

bool PuzzlePanel::isReadyToBalance() {
    if (const DocumentHandle document = &m_desk.current();
        !waitUntilFinished(this, document.data()) || document != &m_desk.current())
        return false;
    const LevelDocument& document = m_desk.current();
    const Outcome outcome = document.outcome().value_or(Outcome());
    const QString fault = countOf(document.level().pieces, PieceKind::Pig) == 0 ? Tr::tr("Give the level a pig first.")
                          : outcome.falls() || outcome.isShaky() ? Tr::tr("Make the level stand first (Ctrl+R).")
                                                                 : "";
    if (!fault.isEmpty())
        emit m_desk.workspace().announced(fault);
    return fault.isEmpty();
}

void PuzzlePanel::offerEdits(Direction direction) {
    if (isReadyToBalance())
        m_pane.offers().begin(editsOffer(m_desk.current().level(), direction,
                                         m_changesPinned->isChecked() ? Pins::Ignore : Pins::Keep, m_study.estimate()));
}

const LevelFinding* PuzzlePanel::chosenFinding() const {
    const std::optional<Analysis>& analysis = m_study.analysis();
    const int row = m_findings->currentRow();
    return analysis && row >= 0 && row < std::ssize(analysis->findings)
               ? &analysis->findings[static_cast<std::size_t>(row)]
               : nullptr;
}

void PuzzlePanel::showChosen() {
    const LevelFinding* finding = chosenFinding();
    m_overlay.showFinding(finding != nullptr ? std::optional(*finding) : std::nullopt);
    m_replay->setEnabled(finding != nullptr && !finding->win.empty());
}

void PuzzlePanel::replay() {
    if (const LevelFinding* finding = chosenFinding(); finding != nullptr && !finding->win.empty()) {
        m_pane.canvas()->fit();
        m_pane.timeline()->showShots(shotsOf(finding->win));
    }
}

void PuzzlePanel::showFindings() {
    const std::optional<Analysis>& analysis = m_study.analysis();
    if (!analysis) {
        m_findings->clear();
    } else if (m_findings->count() == 0) {
        for (const LevelFinding& finding : analysis->findings)
            new QListWidgetItem(swatchOf(colourOf(finding.kind), {4, 14}), toQt(finding.text), m_findings);
        m_findings->setCurrentRow(0);
    }
    showChosen();
    const Estimate estimate = m_study.estimate();
    m_rating->setText(
        !m_study.active() ? Tr::tr("Analyse shows every shot of the next bird, says why the level is easy or "
                                   "hard, and follows each edit.")
        : !m_study.status().isEmpty() ? m_study.status()
        : estimate.plans.empty()      ? ""
                                      : Tr::tr("Rating %1, %2: %3% of plays lose.")
                                       .arg(toQt(describe(estimate)), toQt(wordForRating(estimate.rating())))
                                       .arg(qRound(100 * estimate.rating())));
    m_history->showSteps(m_study.active() ? m_study.history() : std::vector<RatedStep>());
}

} // namespace cairn::ui
