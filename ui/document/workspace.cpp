#include "document/workspace.h"

#include "document/game_kit.h"

#include <QApplication>

namespace cairn::ui {

Workspace::Workspace() {
    add({}, {}, false).disposable = true;
}

Document& Workspace::add(GameProject project, const Path& file, bool replaceUntouched) {
    const DocumentHandle before = m_documents.empty() ? nullptr : &current();
    const GameKit& kit = kitOf(project.game());
    Document& document = *m_documents.emplace_back(kit.makeDocument(std::move(project), file));
    const auto hasItsName = [&](const std::unique_ptr<Document>& other) {
        const bool goes = replaceUntouched && other.get() == before && other->untouched();
        return other.get() != &document && !goes && other->title() == document.title();
    };
    while (file.empty() && document.project().provenance.label.empty() && std::ranges::any_of(m_documents, hasItsName))
        ++document.untitledNumber;
    m_histories.addStack(&document.history());
    connect(&document, &Document::changed, this, &Workspace::changed);
    if (before && (before->previewing() || QApplication::activeModalWidget() != nullptr)) {
        emit changed();
        return document;
    }
    show(document);
    if (replaceUntouched && before && before->untouched())
        close(*before);
    return document;
}

void Workspace::setCurrent(int index) {
    if (static_cast<std::size_t>(m_current) < m_documents.size())
        current().abandon();
    m_current = index;
    focusCollection(m_collectionFocused);
    emit switched();
    emit changed();
}

int Workspace::indexOf(const Document& document) const {
    return static_cast<int>(std::ranges::find(m_documents, &document, &std::unique_ptr<Document>::get) -
                            m_documents.begin());
}

Document* Workspace::documentOf(const Path& file) const {
    std::error_code ignored;
    const auto found = std::ranges::find_if(m_documents, [&](const auto& document) {
        return std::filesystem::equivalent(document->file(), file, ignored);
    });
    return found == m_documents.end() ? nullptr : found->get();
}

void Workspace::setCollection(Collection* collection) {
    m_collection = collection;
    m_histories.addStack(&collection->history());
    connect(collection, &Collection::changed, this, &Workspace::changed);
}

void Workspace::focusCollection(bool focused) {
    m_collectionFocused = focused && m_collection;
    m_histories.setActiveStack(m_collectionFocused ? &m_collection->history() : &current().history());
}

std::vector<QPointer<Saveable>> Workspace::saveables() const {
    std::vector<QPointer<Saveable>> all;
    for (const std::unique_ptr<Document>& document : m_documents)
        if (document->home() == nullptr)
            all.emplace_back(document.get());
    if (m_collection)
        all.emplace_back(m_collection.data());
    return all;
}

void Workspace::close(const Document& document) {
    if (m_documents.size() == 1)
        add({}, {}, false).disposable = true;
    const int index = indexOf(document);
    const bool wasShown = index == m_current;
    const std::unique_ptr<Document> closed = std::move(m_documents[static_cast<std::size_t>(index)]);
    m_documents.erase(m_documents.begin() + index);
    m_current = std::min(index < m_current ? m_current - 1 : m_current, static_cast<int>(m_documents.size()) - 1);
    if (wasShown)
        setCurrent(m_current);
    else
        emit changed();
}

} // namespace cairn::ui
