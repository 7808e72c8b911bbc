#include "document/workspace.h"

#include "document/game_kit.h"

namespace cairn::ui {

Workspace::Workspace() {
    add({}, {}, false).disposable = true;
}

Document& Workspace::add(Project project, const Path& file, bool replaceUntouched) {
    const int before = m_current;
    const bool replace = replaceUntouched && current().disposable && current().file().empty() &&
                         current().history().count() == 0 && !current().modified();
    const GameKit& kit = kitOf(project.game());
    Document& document = *m_documents.emplace_back(kit.makeDocument(std::move(project), file));
    m_histories.addStack(&document.history());
    connect(&document, &Document::changed, this, &Workspace::changed);
    setCurrent(static_cast<int>(m_documents.size()) - 1);
    if (replace)
        close(before);
    return document;
}

void Workspace::setCurrent(int index) {
    if (static_cast<std::size_t>(m_current) < m_documents.size())
        current().abandon();
    m_current = index;
    m_histories.setActiveStack(&current().history());
    emit switched();
    emit changed();
}

void Workspace::close(int index) {
    if (m_documents.size() == 1)
        add({}, {}, false).disposable = true;
    const std::unique_ptr<Document> closed = std::move(m_documents[static_cast<std::size_t>(index)]);
    m_documents.erase(m_documents.begin() + index);
    setCurrent(std::min(index < m_current ? m_current - 1 : m_current, static_cast<int>(m_documents.size()) - 1));
    emit closing(closed.get());
}

} // namespace cairn::ui
