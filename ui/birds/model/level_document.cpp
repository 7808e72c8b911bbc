#include "birds/model/level_document.h"

namespace cairn::ui {

std::shared_ptr<Document::State> LevelDocument::LevelState::next() const {
    auto copy = std::make_shared<LevelState>(*this);
    copy->repairs.clear();
    return copy;
}

LevelDocument::LevelDocument(Project project, Path file)
    : Document(std::make_shared<LevelState>(std::move(project)), std::move(file)) {
    current().edited = extensionOf(this->file()) == ".xml";
    for (const Task* task : {&m_decoding, &m_judging}) {
        connect(task, &Task::failed, this, [this](const QString& message) {
            m_problem = message;
            emit changed();
        });
    }
    refresh();
}

std::vector<Piece> LevelDocument::selectedPieces() const {
    std::vector<Piece> pieces;
    for (const std::size_t index : selection())
        pieces.push_back(level().pieces[index]);
    return pieces;
}

void LevelDocument::select(Selection selection) {
    current().selection = std::move(selection);
    emit changed();
}

void LevelDocument::previewLevel(Level level, Selection selection) {
    LevelState& next = edit();
    if (next.project.level.pieces != level.pieces) {
        next.edited = true;
        next.lag = 0;
    }
    next.project.level = std::move(level);
    next.selection = std::move(selection);
    refresh();
}

void LevelDocument::previewSketch(Labels sketch) {
    if (sketch == project().sketch)
        return;
    LevelState& next = edit();
    next.project.sketch = std::move(sketch);
    next.project.raw = nullptr;
    next.lag = ++m_lastLag;
    refresh();
}

void LevelDocument::changeLevel(const QString& name, Level level, Selection selection) {
    previewLevel(std::move(level), std::move(selection));
    commit(name);
}

void LevelDocument::addPieces(const QString& name, const std::vector<Piece>& pieces) {
    Level next = level();
    Selection added;
    for (const Piece& piece : std::span(pieces).first(std::min(pieces.size(), kMaxPieces - next.pieces.size()))) {
        added.insert(next.pieces.size());
        next.pieces.push_back(piece);
    }
    changeLevel(name, std::move(next), std::move(added));
}

void LevelDocument::changeDecoding(const DecodeOptions& options) {
    edit().project.decoding = options;
    edit().lag = ++m_lastLag;
    commit("Change decoder");
}

void LevelDocument::applyRepair(Repaired repaired) {
    edit().repairs = std::move(repaired.changes);
    changeLevel("Make it stand", std::move(repaired.level));
}

void LevelDocument::sketchFromBlocks() {
    LevelState& next = edit();
    next.project.sketch = sketchOf(level(), project().decoding.pixelSize);
    next.project.raw = nullptr;
    commit("Sketch from blocks");
    current().edited = false;
    emit changed();
}

void LevelDocument::catchUp() {
    if (state().lag != 0 && m_problem.isEmpty())
        takeRebuilt(rebuiltLevel(project()), state().lag);
}

void LevelDocument::takeRebuilt(Level level, std::uint64_t lag) {
    LevelState& current = this->current();
    current.project.level.pieces = std::move(level.pieces);
    current.project.level.width = std::max(current.project.level.width, level.width);
    current.selection.clear();
    current.edited = false;
    if (current.lag == lag)
        current.lag = 0;
    refresh();
}

void LevelDocument::refresh() {
    m_outcome.reset();
    m_problem.clear();
    m_judging.cancel();
    if (state().lag == 0) {
        m_decoding.cancel();
        if (!previewing() || !state().edited)
            m_judging.start(
                [level = level()](const Progress& progress) { return simulate(level, {.progress = progress}); },
                [this](Outcome outcome) {
                    m_outcome = std::move(outcome);
                    emit changed();
                });
    } else if (!previewing() || !m_decoding.busy()) {
        // During a stroke a decode may finish, or a moving pen would never see a result.
        m_decoding.start([project = project()](const Progress& progress) { return rebuiltLevel(project, progress); },
                         [this, lag = state().lag](Level level) { takeRebuilt(std::move(level), lag); });
    }
    emit changed();
}

} // namespace cairn::ui
