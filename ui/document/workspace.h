#pragma once

#include "document/collection.h"
#include "document/document.h"
#include "widgets/jobs.h"

#include <QUndoGroup>

namespace cairn::ui {

/// The open documents. There is always a current one, and every panel follows it.
class Workspace : public QObject {
    Q_OBJECT
public:
    Workspace();

    [[nodiscard]] Document& current() const { return *m_documents[static_cast<std::size_t>(m_current)]; }
    [[nodiscard]] int currentIndex() const { return m_current; }
    [[nodiscard]] const std::vector<std::unique_ptr<Document>>& documents() const { return m_documents; }
    [[nodiscard]] QUndoGroup& histories() { return m_histories; }

    /// Exports and other work that nothing else may cancel.
    [[nodiscard]] Jobs& jobs() { return m_jobs; }

    /// It becomes the current one, unless the user is in the middle of a gesture or a question. It then takes the place
    /// of an untouched() one, if `replaceUntouched`.
    Document& add(GameProject project, const Path& file = {}, bool replaceUntouched = true);
    void setCurrent(int index);
    void show(const Document& document) { setCurrent(indexOf(document)); }
    /// Without asking.
    void close(const Document& document);
    [[nodiscard]] int indexOf(const Document& document) const;
    /// Null if no tab has that file.
    [[nodiscard]] Document* documentOf(const Path& file) const;

    /// Null if no game has one.
    [[nodiscard]] Collection* collection() const { return m_collection; }
    void setCollection(Collection* collection);
    /// While its panel has the keyboard, Undo, Redo and Save mean the collection.
    void focusCollection(bool focused);
    [[nodiscard]] bool collectionFocused() const { return m_collectionFocused; }

    /// The documents that are saved by themselves, and the collection.
    [[nodiscard]] std::vector<QPointer<Saveable>> saveables() const;

signals:
    /// Another document is the current one. changed() follows.
    void switched();
    void changed();
    /// News for the status bar.
    void announced(const QString& news);
    /// What goes on in the background for a long time; empty once it has ended.
    void working(const QString& progress);

private:
    QUndoGroup m_histories;
    std::vector<std::unique_ptr<Document>> m_documents;
    int m_current = 0;
    QPointer<Collection> m_collection;
    bool m_collectionFocused = false;
    Jobs m_jobs;
};

} // namespace cairn::ui
