#include "birds/play/level_pane.h"

#include "birds/canvas/select_tool.h"
#include "birds/model/level_words.h"
#include "birds/offers/building_offers.h"
#include "birds/pack/open_pack.h"
#include "birds/play/play_screen.h"
#include "birds/play/shot_tool.h"
#include "common/outputs.h"
#include "document/saving.h"
#include "widgets/tr.h"

namespace cairn::ui {
namespace {

QString summaryOf(const std::vector<Change>& changes) {
    QStringList counts;
    using enum Change::Kind;
    for (const auto& [kind, colour] :
         {std::pair{Moved, "purple"}, {Swapped, "purple"}, {Added, "green"}, {Removed, "dotted red"}})
        if (const auto count = std::ranges::count(changes, kind, &Change::kind); count > 0)
            counts << QString("%1 %2 (%3)").arg(count).arg(toQt(nameOf(kind)), colour);
    return Tr::tr("Repair: %1").arg(counts.join(", "));
}

/// After and before, for a repair that would make another level of it.
Offer offerOf(const Repaired& repaired, const Level& before) {
    const std::vector<Way> ways{
        {repaired.level, Tr::tr("After: it stands, but %1. Accept it?").arg(toQt(remarkOn(repaired)))},
        {before, Tr::tr("Before: your level as it is.")}};
    return {
        .name = Tr::tr("Make it stand"),
        .make = [ways](const WayOrder& order, const Progress&) { return std::optional(ways.at(order.earlier.size())); },
        .count = ways.size(),
        .takesWishes = false};
}

} // namespace

LevelPane::LevelPane(LevelDesk& desk, const GalleryPanel* gallery)
    : m_desk(desk), m_canvas(new LevelCanvas(desk)), m_timeline(new Timeline(desk, m_canvas)),
      m_offers(new OfferPanel(desk, m_canvas)) {
    const auto designThis = [this] {
        offer([this](const LevelDocument& document) { return designThisOffer(document, placeOfInterest()); },
              Tr::tr("Paint something first, or sketch a building with the Design tool (D)."));
    };
    const auto finish = [this, gallery] {
        offer([&](const LevelDocument& document) {
            return finishOffer(document, placeOfInterest(), gallery->model().sampler);
        });
    };
    const auto rollAgain = [this, gallery] {
        const auto* selecting = dynamic_cast<const SelectTool*>(&m_canvas->tool());
        const Box region =
            selecting != nullptr ? selecting->region() : structureBounds(m_desk.current().selectedPieces());
        offer(
            [&](const LevelDocument& document) {
                return region.empty() ? std::nullopt
                                      : std::optional(rerollOffer(document, region, gallery->model().sampler));
            },
            Tr::tr("Drag a band around the part to roll again first."));
    };
    QAction* redo = makeAction(this, "level.redo-part", Tr::tr("&Roll this part again"), "dice",
                               Qt::CTRL | Qt::SHIFT | Qt::Key_F, rollAgain);
    m_actions << makeAction(this, "level.design", Tr::tr("&Design this"), "design", Qt::CTRL | Qt::Key_B, designThis);
    m_actions << makeAction(this, "level.finish", Tr::tr("&Finish this"), "finish", Qt::CTRL | Qt::Key_F, finish)
              << redo
              << makeAction(this, "level.repair", Tr::tr("Make it &stand"), "repair", Qt::CTRL | Qt::Key_R,
                            [this] { makeItStand(); })
              << makeAction(this, "level.play", Tr::tr("&Play"), "slingshot", Qt::Key_P, [this] { play(); });
    m_bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    m_bar->addActions(m_actions);
    m_bar->removeAction(redo);
    m_actions << m_timeline->actions().mid(0, 2);
    QBoxLayout* bottom = row({m_lamp, m_verdict, m_bar, m_timeline});
    bottom->setStretchFactor(m_verdict, 1);
    // Over the canvas, so that it keeps its size when they come and go.
    m_changes->setStyleSheet(
        "color: #30343c; background: rgba(255, 246, 220, 225); padding: 3px 6px; border-radius: 4px");
    m_changes->setAttribute(Qt::WA_TransparentForMouseEvents);
    m_canvas->setLayout(column({m_changes, makeTaskBar(m_repair), 1}));
    setLayout(column({m_canvas, bottom}));
    layout()->setContentsMargins({});
    layout()->setSpacing(0);
    setFocusProxy(m_canvas);
    connect(&desk, &LevelDesk::changed, this, &LevelPane::showVerdict);
    connect(m_canvas, &LevelCanvas::toolChanged, this, [this] {
        m_gameStatus.clear();
        showVerdict();
    });
}

void LevelPane::offer(const std::function<std::optional<Offer>(const LevelDocument&)>& make, const QString& otherwise) {
    if (const DocumentHandle document = &m_desk.current();
        !waitUntilFinished(this, document.data()) || document != &m_desk.current())
        return;
    if (std::optional<Offer> made = make(m_desk.current()))
        m_offers->begin(std::move(*made));
    else
        emit m_desk.workspace().announced(otherwise);
}

Point LevelPane::placeOfInterest() const {
    const Box selected = structureBounds(m_desk.current().selectedPieces());
    return selected.empty() ? m_canvas->pointerOrMiddle().at : selected.centre();
}

void LevelPane::makeItStand() {
    m_underRepair = m_desk.current().level();
    m_repair.start([level = m_underRepair](const Progress& progress) { return repair(level, {.progress = progress}); },
                   [this](Repaired repaired) {
                       const bool stands = repaired.outcome.standsClear();
                       if (stands && repaired.inPlace < kLeastInPlace) {
                           m_offers->begin(offerOf(repaired, m_underRepair));
                           return;
                       }
                       m_desk.current().applyRepair(std::move(repaired));
                       if (!stands)
                           emit m_repair.failed(Tr::tr("This level cannot be made to stand."));
                   });
}

void LevelPane::play() {
    const DocumentHandle document = &m_desk.current();
    if (!waitUntilFinished(this, document.data()) || document != &m_desk.current())
        return;
    const auto* pack = dynamic_cast<const OpenPack*>(document->home());
    const std::optional<std::size_t> place = pack != nullptr ? pack->placeOf(*document) : std::nullopt;
    const PackLevel entry =
        place ? pack->at(*place) : PackLevel{document->title().toStdString(), m_desk.current().level()};
    new PlayScreen(window(),
                   {.levels = {entry}, .keep = [this, document, entry](std::size_t, const std::vector<Shot>& shots) {
                        return keepSolution(document, entry.level, shots);
                    }});
}

QString LevelPane::keepSolution(const DocumentHandle& document, const Level& level, const std::vector<Shot>& shots) {
    if (!document || document->project().birds().level != level)
        throw Error(Tr::tr("The level has been changed since it was played.").toStdString());
    if (auto* pack = dynamic_cast<OpenPack*>(document->home()))
        return pack->keepSolution(level, shots);
    // A solution lies beside its level's file, so that must hold the level as it is.
    if ((document->file().empty() || document->modified()) && !save(this, document.data()))
        throw Error(Tr::tr("A solution is kept beside its level, so the level must be saved.").toStdString());
    const Outputs outputs({.within = document->file().parent_path()});
    writeSolution(solutionFileOf(document->file()), shots);
    return Tr::tr("Kept as %1.").arg(toQt(utf8Of(solutionFileOf(document->file()).filename()))) + ' ' +
           sentenceOf(outputs.remark());
}

ShotTool& LevelPane::game() {
    if (auto* playing = dynamic_cast<ShotTool*>(&m_canvas->tool()))
        return *playing;
    auto tool = std::make_unique<ShotTool>(m_canvas, m_desk.current().level());
    connect(tool.get(), &ShotTool::statusChanged, this, [this](const QString& status) {
        m_gameStatus = status;
        showVerdict();
    });
    // An edit, or an undo, ends the game.
    connect(
        &m_desk.current().history(), &QUndoStack::indexChanged, tool.get(), [this] { m_canvas->returnToEditing(); },
        Qt::QueuedConnection);
    m_canvas->setTool(std::move(tool));
    m_canvas->setFocus();
    return dynamic_cast<ShotTool&>(m_canvas->tool());
}

void LevelPane::showVerdict() {
    const LevelDocument& document = m_desk.current();
    if (m_repair.busy() && document.level() != m_underRepair)
        m_repair.cancel();
    const auto show = [&](const QString& text, const char* colour) {
        m_verdict->setText(text);

        m_lamp->setText(QString("<span style='color: %1'>&nbsp;●&nbsp;</span>").arg(colour));
    };
    const std::optional<Outcome>& outcome = document.outcome();
    if (!m_gameStatus.isEmpty())
        show(m_gameStatus, "#2070e0");
    else if (!document.problem().isEmpty())
        show(document.problem(), "#e02030");
    else if (outcome)
        show(outcome->poses.empty()
                 ? m_canvas->tool().id() == "paint.design"      ? Tr::tr("Sketch a building with the mouse")
                   : m_canvas->tool().id().startsWith("paint.") ? Tr::tr("Paint, or drag from the gallery")
                                                                : Tr::tr("Press D to sketch a building")
                 : toQt(explain(*outcome)),
             outcome->poses.empty()                    ? "gray"
             : outcome->sound()                        ? "#2ca048"
             : outcome->stands() || outcome->settles() ? "#e89000"
                                                       : "#e02030");
    else
        show(document.state().pending ? Tr::tr("Building…") : Tr::tr("Checking…"), "gray");
    QStringList notes;
    if (!document.state().repairs.empty())
        notes << summaryOf(document.state().repairs);
    if (!document.state().remark.isEmpty())
        notes << document.state().remark;
    for (const Pitfall& pitfall : document.pitfalls())
        notes << Tr::tr("In the game, %1").arg(toQt(pitfall.message));
    m_changes->setText(notes.join('\n'));
    m_changes->setVisible(!notes.empty() && m_gameStatus.isEmpty() && m_offers->isHidden());
}

} // namespace cairn::ui
