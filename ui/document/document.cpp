#include "document/document.h"

#include "widgets/qt_text.h"

namespace cairn::ui {

/// Neighbouring steps share a state, so what background work adds after an edit becomes part of both.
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

Document::Document(std::shared_ptr<State> first, Path file) : m_state(std::move(first)), m_file(std::move(file)) {
    connect(&m_history, &QUndoStack::cleanChanged, this, &Document::changed);
}

Document::~Document() {
    m_history.disconnect(this);
}

QString Document::title() const {
    const std::string& label = project().provenance.label;
    return toQt(!m_file.empty() ? m_file.filename().string() : !label.empty() ? label : "Untitled");
}

Document::State& Document::draft() {
    if (!m_preview)
        m_preview = m_state->next();
    return *m_preview;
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

} // namespace cairn::ui
