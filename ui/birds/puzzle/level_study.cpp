#include "birds/puzzle/level_study.h"

#include "widgets/qt_text.h"

namespace cairn::ui {
namespace {

/// One seed for all, so that a level that is come back to has the findings that it had.
constexpr std::uint64_t kStudySeed = 1;

std::shared_ptr<const Fan> finer(ShotMap map, const Progress& progress) {
    map.refine(progress);
    return std::make_shared<const Fan>(std::move(map));
}

} // namespace

LevelStudy::LevelStudy(LevelDesk& desk) : m_desk(desk) {
    connect(&desk, &LevelDesk::changed, this, &LevelStudy::follow);
    connect(&m_work, &Task::failed, this,
            [this](const QString& message) { report(sentenceOf(message.toStdString())); });
}

void LevelStudy::setActive(bool active) {
    m_active = active;
    if (!active)
        endGame();
    follow();
}

void LevelStudy::follow() {
    LevelDocument& document = m_desk.current();
    const bool same = m_active && m_document == &document;
    if (same && m_level == document.level())
        return;
    if (!m_active && !m_document)
        return;
    m_work.cancel();
    m_level.reset();
    m_analysis.reset();
    m_fanIsFresh = false;
    if (!same)
        m_fan.reset();
    m_document = m_active ? &document : nullptr;
    if (m_active && !document.previewing() && !document.state().pending) {
        m_level = document.level();
        m_work.start(
            [level = document.level()](const Progress& progress) {
                return finer(ShotMap(numberedOpening(level, progress)), progress);
            },
            [this](FanHandle fan) { takeFan(std::move(fan)); });
    }
    report(m_active ? Tr::tr("Trying shots…") : "");
    emit mapChanged();
}

void LevelStudy::takeFan(FanHandle fan) {
    m_fan = std::move(fan);
    m_fanIsFresh = true;
    emit mapChanged();
    if (!m_fan->map().complete()) {
        m_work.start([fan = m_fan](const Progress& progress) { return finer(fan->map(), progress); },
                     [this](FanHandle next) { takeFan(std::move(next)); });
        return;
    }
    report(Tr::tr("Looking for wins…"));
    m_work.start(
        [fan = m_fan](const Progress& progress) {
            return analyse(fan->map(), {.seed = kStudySeed, .progress = progress});
        },
        [this](Analysis analysis) {
            m_analysis = std::move(analysis);
            rate();
        });
}

void LevelStudy::rate() {
    if (m_fan->map().position().over()) {
        report({});
        return;
    }
    const Level& level = m_desk.current().level();
    for (const RatedStep& step : history())
        if (step.level == level) {
            record(step.estimate);
            return;
        }
    report(Tr::tr("Rating…"));
    m_work.start([level](const Progress& progress) { return estimateOf(level, kStudySeed, progress); },
                 [this](Estimate estimate) { record(std::move(estimate)); });
}

void LevelStudy::record(Estimate estimate) {
    constexpr std::size_t kLongestHistory = 6;
    LevelDocument& document = m_desk.current();
    if (!m_histories.contains(&document))
        connect(&document, &QObject::destroyed, this, [this, key = &document] { m_histories.erase(key); });
    std::vector<RatedStep>& steps = m_histories[&document];
    if (steps.empty() || steps.back().level != document.level()) {
        const int index = document.history().index();
        const int edits = steps.empty() ? 0 : index - steps.back().index;
        const QString name = steps.empty() ? Tr::tr("At first")
                             : edits < 0   ? Tr::tr("Undo")
                             : edits > 1   ? Tr::tr("%1 edits").arg(edits)
                                           : document.history().undoText();
        steps.push_back({name, document.level(), std::move(estimate), index});
    }
    if (steps.size() > kLongestHistory)
        steps.erase(steps.begin());
    report({});
}

void LevelStudy::report(const QString& status) {
    m_status = status;
    emit findingsChanged();
}

void LevelStudy::followGame(const Position* position) {
    m_playing = true;
    m_gameFan.reset();
    m_gameWork.cancel();
    if (m_active && position != nullptr && !position->over())
        m_gameWork.start([from = *position](const Progress& progress) { return finer(ShotMap(from), progress); },
                         [this](FanHandle fan) { takeGameFan(std::move(fan)); });
    emit mapChanged();
}

void LevelStudy::takeGameFan(FanHandle fan) {
    m_gameFan = std::move(fan);
    emit mapChanged();
    if (!m_gameFan->map().complete())
        m_gameWork.start([fan = m_gameFan](const Progress& progress) { return finer(fan->map(), progress); },
                         [this](FanHandle next) { takeGameFan(std::move(next)); });
}

void LevelStudy::endGame() {
    followGame(nullptr);
    m_playing = false;
}

const std::vector<Piece>& LevelStudy::pieces() const {
    static const std::vector<Piece> none;
    return m_fan ? m_fan->map().position().level.pieces : none;
}

std::vector<RatedStep> LevelStudy::history() const {
    const auto found = m_histories.find(&m_desk.current());
    return found == m_histories.end() ? std::vector<RatedStep>() : found->second;
}

Estimate LevelStudy::estimate() const {
    const std::vector<RatedStep> steps = history();
    return !steps.empty() && steps.back().level == m_desk.current().level() ? steps.back().estimate : Estimate();
}

} // namespace cairn::ui
