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

Document::Document(std::shared_ptr<State> first, Path file) : m_state(std::move(first)) {
    setFile(std::move(file), {});
    connect(&m_history, &QUndoStack::cleanChanged, this, &Document::changed);
}

Document::~Document() {
    m_history.disconnect(this);
}

QString Document::title() const {
    const std::string& label = project().provenance.label;
    if (m_home != nullptr)
        return m_titleAtHome;
    return !file().empty()  ? toQt(utf8Of(file().filename()))
           : !label.empty() ? toQt(label)
                            : Tr::tr("Untitled %1").arg(untitledNumber);
}

bool Document::untouched() const {
    return disposable && file().empty() && m_history.count() == 0 && !modified() && !previewing();
}

void Document::setHome(Collection* home, const QString& title) {
    if (std::exchange(m_home, home) != home || m_titleAtHome != title) {
        m_titleAtHome = title;
        emit changed();
    }
}

Document::State& Document::draft() {
    if (!m_preview)
        m_preview = m_state->next();
    return *m_preview;
}

void Document::previewChange(const std::function<void(GameProject&)>& change) {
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

void Document::replace(const QString& name, GameProject project) {
    abandon();
    m_history.push(new Step(*this, name, freshState(std::move(project))));
}

Saveable::Snapshot Document::snapshot() {
    const auto copy = std::make_shared<const GameProject>(m_state->project);
    return {[copy](const Path& file) {
                if (extensionOf(file) == kProjectExtension)
                    copy->write(file);
                else
                    copy->game().write(file, copy->content());
            },
            [this, copy] { m_state->project == *copy ? m_history.setClean() : m_history.resetClean(); }};
}

Saveable::Reader Document::reloader() {
    return [this, game = &project().game()](const Path& file, const Progress& progress) -> std::function<void()> {
        GameProject fresh = openProject(file, {}, progress).project;
        if (&fresh.game() != game)
            throw FileError(file, Tr::tr("now holds a level of another game").toStdString());
        return [this, fresh = std::move(fresh)] {
            replace(Tr::tr("Reload"), fresh);
            m_history.setClean();
        };
    };
}

void Document::adopt(std::shared_ptr<State> state) {
    m_state = std::move(state);
    m_preview = nullptr;
    refresh();
}

} // namespace cairn::ui
