#include "document/document.h"

#include "widgets/controls.h"

namespace cairn::ui {

/// Neighbouring steps share a state, so blocks that arrive after a stroke become part of both.
class Document::Step : public QUndoCommand {
public:
    Step(Document& document, const QString& name, std::shared_ptr<State> after)
        : QUndoCommand(name), m_document(document), m_before(document.m_state), m_after(std::move(after)) {}
    void undo() override { m_document.adopt(m_before); }
    void redo() override { m_document.adopt(m_after); }

private:
    Document& m_document;
    std::shared_ptr<State> m_before;
    std::shared_ptr<State> m_after;
};

Document::Document(Project project, Path file)
    : m_state(std::make_shared<State>(State{std::move(project)})), m_file(std::move(file)) {
    m_state->edited = extensionOf(m_file) == ".xml";
    // A WAD holds more than Cairn reads of it, so it must never be saved over.
    if (this->project().map && extensionOf(m_file) != kProjectExtension && !m_file.empty()) {
        m_state->project.provenance.label = m_file.stem().string() + " " + this->project().map->name;
        m_file.clear();
    }
    connect(&m_history, &QUndoStack::cleanChanged, this, &Document::changed);
    for (const Task* task : {&m_decoding, &m_judging}) {
        connect(task, &Task::failed, this, [this](const QString& message) {
            m_problem = message;
            emit changed();
        });
    }
    refresh();
}

Document::~Document() {
    m_history.disconnect(this);
}

std::vector<Piece> Document::selectedPieces() const {
    std::vector<Piece> pieces;
    for (const std::size_t index : selection())
        pieces.push_back(level().pieces[index]);
    return pieces;
}

QString Document::title() const {
    const std::string& label = project().provenance.label;
    return toQt(!m_file.empty() ? m_file.filename().string() : !label.empty() ? label : "Untitled");
}

void Document::select(Selection selection) {
    (m_preview ? m_preview : m_state)->selection = std::move(selection);
    emit changed();
}

Document::State& Document::draft() {
    if (!m_preview) {
        m_preview = std::make_shared<State>(*m_state);
        m_preview->repairs.clear();
    }
    return *m_preview;
}

void Document::previewLevel(Level level, Selection selection) {
    State& next = draft();
    if (next.project.level.pieces != level.pieces) {
        next.edited = true;
        next.lag = 0;
    }
    next.project.level = std::move(level);
    next.selection = std::move(selection);
    refresh();
}

void Document::previewSketch(Labels sketch) {
    if (sketch == project().sketch)
        return;
    State& next = draft();
    next.project.sketch = std::move(sketch);
    next.project.raw = nullptr;
    next.lag = ++m_lastLag;
    refresh();
}

void Document::previewChange(const std::function<void(Project&)>& change) {
    change(draft().project);
    refresh();
}

void Document::commit(const QString& name) {
    if (m_preview && m_preview->project != m_state->project)
        m_history.push(new Step(*this, name, m_preview));
    else
        abandon();
}

void Document::abandon() {
    if (m_preview)
        adopt(m_state);
}

void Document::changeLevel(const QString& name, Level level, Selection selection) {
    previewLevel(std::move(level), std::move(selection));
    commit(name);
}

void Document::addPieces(const QString& name, const std::vector<Piece>& pieces) {
    Level next = level();
    Selection added;
    for (const Piece& piece : std::span(pieces).first(std::min(pieces.size(), kMaxPieces - next.pieces.size()))) {
        added.insert(next.pieces.size());
        next.pieces.push_back(piece);
    }
    changeLevel(name, std::move(next), std::move(added));
}

void Document::changeDecoding(const DecodeOptions& options) {
    draft().project.decoding = options;
    draft().lag = ++m_lastLag;
    commit("Change decoder");
}

void Document::applyRepair(Repaired repaired) {
    draft().repairs = std::move(repaired.changes);
    changeLevel("Make it stand", std::move(repaired.level));
}

void Document::sketchFromBlocks() {
    State& next = draft();
    next.project.sketch = sketchOf(level(), project().decoding.pixelSize);
    next.project.raw = nullptr;
    commit("Sketch from blocks");
    m_state->edited = false;
    emit changed();
}

void Document::catchUp() {
    if (state().lag != 0 && m_problem.isEmpty())
        takeRebuilt(rebuiltLevel(project()), state().lag);
}

void Document::save(const Path& file) {
    catchUp();
    if (extensionOf(file) == kProjectExtension)
        writeProject(file, project());
    else
        project().game().write(file, project().content());
    m_file = file;
    m_history.setClean();
    emit changed();
}

void Document::adopt(std::shared_ptr<State> state) {
    m_state = std::move(state);
    m_preview = nullptr;
    refresh();
}

void Document::takeRebuilt(Level level, std::uint64_t lag) {
    State& current = m_preview ? *m_preview : *m_state;
    current.project.level.pieces = std::move(level.pieces);
    current.project.level.width = std::max(current.project.level.width, level.width);
    current.selection.clear();
    current.edited = false;
    if (current.lag == lag)
        current.lag = 0;
    refresh();
}

void Document::refresh() {
    m_outcome.reset();
    m_problem.clear();
    m_judging.cancel();
    if (&project().game() != &birdsGame()) {
        m_decoding.cancel();
    } else if (state().lag == 0) {
        m_decoding.cancel();
        if (!m_preview || !state().edited)
            m_judging.start(
                [level = level()](const Progress& progress) { return simulate(level, {.progress = progress}); },
                [this](Outcome outcome) {
                    m_outcome = std::move(outcome);
                    emit changed();
                });
    } else if (!m_preview || !m_decoding.busy()) {
        // During a stroke a decode may finish, or a moving pen would never see a result.
        m_decoding.start([project = project()](const Progress& progress) { return rebuiltLevel(project, progress); },
                         [this, lag = state().lag](Level level) { takeRebuilt(std::move(level), lag); });
    }
    emit changed();
}

} // namespace cairn::ui
