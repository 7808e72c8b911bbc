#pragma once

#include "document/document.h"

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

    /// It takes the place of a current document that is disposable and unedited, if `replaceUntouched`.
    Document& add(Project project, const Path& file = {}, bool replaceUntouched = true);
    void setCurrent(int index);
    /// Without asking.
    void close(int index);

signals:
    /// Another document is the current one. changed() follows.
    void switched();
    void changed();
    void closing(const cairn::ui::Document* document);
    /// News for the status bar.
    void announced(const QString& news);

private:
    QUndoGroup m_histories;
    std::vector<std::unique_ptr<Document>> m_documents;
    int m_current = 0;
};

} // namespace cairn::ui
