#pragma once

#include "games/project.h"

#include <QUndoStack>

namespace cairn::ui {

/// One open project of any game, with its history. An undo step is a whole state.
class Document : public QObject {
    Q_OBJECT

public:
    /// All that one undo step brings back. A game's own document may keep more.
    struct State {
        explicit State(Project first) : project(std::move(first)) {}
        virtual ~State() = default;
        /// What the next edit starts from.
        [[nodiscard]] virtual std::shared_ptr<State> next() const { return std::make_shared<State>(project); }

        Project project;
    };

    Document(Project project, Path file) : Document(std::make_shared<State>(std::move(project)), std::move(file)) {}
    ~Document() override;

    [[nodiscard]] const Project& project() const { return shown().project; }
    /// Whether anything is being worked out in the background.
    [[nodiscard]] virtual bool busy() const { return false; }
    [[nodiscard]] QUndoStack& history() { return m_history; }
    [[nodiscard]] bool modified() const { return !m_history.isClean(); }
    [[nodiscard]] const Path& file() const { return m_file; }
    [[nodiscard]] QString title() const;

    /// Shows a change at once. commit() makes one undo step of all since the last, and abandon() drops them.
    void previewChange(const std::function<void(Project&)>& change);
    void commit(const QString& name);
    void abandon();

    /// Finishes now whatever background work the project waits for, for a save or an export.
    virtual void catchUp() {}
    /// As a project or as a level of its game, by the extension. If it throws, nothing has changed.
    void save(const Path& file);

    /// Whether the next file that is opened may take its place while it is unedited: an empty one, or the example.
    bool disposable = false;
    /// Whether the user has chosen a level file although that holds no strokes or groups.
    bool levelFileSuffices = false;

signals:
    void changed();

protected:
    Document(std::shared_ptr<State> first, Path file);

    [[nodiscard]] bool previewing() const { return m_preview != nullptr; }
    /// A change to this is no undo step of its own, but joins the last one.
    [[nodiscard]] State& shown() const { return m_preview ? *m_preview : *m_state; }
    [[nodiscard]] State& draft();
    /// As it was before the preview.
    [[nodiscard]] State& committed() const { return *m_state; }
    /// Called whenever shown() has changed.
    virtual void refresh() { emit changed(); }

private:
    class Step;

    void adopt(std::shared_ptr<State> state);

    std::shared_ptr<State> m_state;
    std::shared_ptr<State> m_preview;
    Path m_file;
    QUndoStack m_history;
};

} // namespace cairn::ui
