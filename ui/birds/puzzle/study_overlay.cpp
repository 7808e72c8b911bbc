#include "birds/puzzle/study_overlay.h"

#include "birds/analysis/wording.h"
#include "birds/canvas/select_tool.h"
#include "birds/render/marks.h"
#include "common/text.h"
#include "widgets/qt_text.h"

#include <QPainter>

namespace cairn::ui {
namespace {

QString captionFor(const Effect& effect) {
    QStringList results;
    if (effect.wins())
        results << Tr::tr("wins");
    else if (effect.kills() > 0)
        results
            << (effect.clears() ? Tr::tr("may kill %1") : Tr::tr("kills %1")).arg(toQt(counted(effect.kills(), "pig")));
    else if (!effect.pigs.empty())
        results << Tr::tr("hurts a pig");
    if (!effect.felled.empty())
        results << Tr::tr("brings down %1").arg(toQt(counted(effect.felled.size(), "piece")));
    return toQt(describe(effect.shot)) + ": " + (results.empty() ? Tr::tr("nothing") : results.join(", "));
}

} // namespace

StudyOverlay::StudyOverlay(LevelStudy& study, LevelDesk& desk, LevelPane& pane)
    : m_study(study), m_desk(desk), m_pane(pane) {
    LevelCanvas* canvas = pane.canvas();
    canvas->setOverlay(this);
    connect(&study, &LevelStudy::mapChanged, canvas, qOverload<>(&QWidget::update));
    connect(canvas, &LevelCanvas::toolChanged, this, [this] {
        m_study.endGame();
        if (playing())
            connect(&m_pane.game(), &ShotTool::awaitsShot, &m_study, &LevelStudy::followGame);
    });
}

void StudyOverlay::showMap(bool shown) {
    m_mapShown = shown;
    m_pane.canvas()->update();
}

void StudyOverlay::showFinding(std::optional<LevelFinding> finding) {
    m_finding = std::move(finding);
    m_pane.canvas()->update();
}

bool StudyOverlay::playing() const {
    return dynamic_cast<const ShotTool*>(&m_pane.canvas()->tool()) != nullptr;
}

const Fan* StudyOverlay::shownFan() const {
    return m_mapShown && (playing() || !m_pane.canvas()->frame()) ? m_study.fan() : nullptr;
}

const Effect* StudyOverlay::shotAt(const Pointer& pointer) const {
    const Fan* fan = shownFan();
    if (fan == nullptr || !m_study.upToDate())
        return nullptr;
    // A piece that lies under the map can still be picked.
    const bool free = dynamic_cast<const SelectTool*>(&m_pane.canvas()->tool()) != nullptr &&
                      std::ranges::none_of(m_desk.current().level().pieces,
                                           [&](const Piece& piece) { return contains(outlineOf(piece), pointer.at); });
    return playing() || free ? fan->at(pointer.at) : nullptr;
}

void StudyOverlay::paintOver(QPainter& painter) const {
    const std::optional<Pointer>& pointer = m_pane.canvas()->pointer();
    const Effect* hovered = pointer ? shotAt(*pointer) : nullptr;
    if (const Fan* fan = shownFan()) {
        painter.setOpacity(m_study.upToDate() ? 0.9 : 0.3);
        fan->paint(painter);
        painter.setOpacity(1);
        if (pointer && hovered != nullptr) {
            paintEffect(painter, *hovered, fan->map().position().level.pieces);
            paintLabel(painter, {pointer->at.x, pointer->at.y + 14 * pointer->pixel}, captionFor(*hovered),
                       QColor(0x28, 0x30, 0x44));
        }
    }
    if (m_finding && hovered == nullptr && !m_pane.canvas()->frame())
        paintFinding(painter, *m_finding, m_study.pieces());
}

bool StudyOverlay::click(const Pointer& pointer) {
    const Effect* effect = shotAt(pointer);
    if (effect == nullptr)
        return false;
    // A copy, since the game brings another map.
    const Shot shot = effect->shot;
    m_pane.game().shoot(shot);
    return true;
}

} // namespace cairn::ui
