#pragma once

#include "document/saveable.h"
#include "games/game_project.h"

#include <QPointer>
#include <QUndoStack>

namespace cairn::ui {

class Collection;

/// One open project of any game, with its history. An undo step is a whole state.
class Document : public Saveable {
    Q_OBJECT

public:
    /// All that one undo step brings back. A game's own document may keep more.
    struct State {
        explicit State(GameProject first) : project(std::move(first)) {}
        virtual ~State() = default;
        /// What the next edit starts from.
        [[nodiscard]] virtual std::shared_ptr<State> next() const { return std::make_shared<State>(project); }

        GameProject project;
    };

    Document(GameProject project, Path file) : Document(std::make_shared<State>(std::move(project)), std::move(file)) {}
    ~Document() override;

    [[nodiscard]] const GameProject& project() const { return shown().project; }
    /// Without a gesture that is under way.
    [[nodiscard]] const GameProject& committedProject() const { return m_state->project; }
    /// Whether anything is being worked out in the background.
    [[nodiscard]] virtual bool busy() const { return false; }
    [[nodiscard]] QUndoStack& history() { return m_history; }
    [[nodiscard]] bool modified() const override { return !m_history.isClean(); }
    /// None while a collection holds it.
    [[nodiscard]] Path file() const override { return m_home == nullptr ? Saveable::file() : Path(); }
    [[nodiscard]] QString title() const override;
    /// Whether a gesture is under way.
    [[nodiscard]] bool previewing() const { return m_preview != nullptr; }
    /// Whether it is disposable, and still as it came.
    [[nodiscard]] bool untouched() const;

    /// The collection that it is a level of, and is saved with; or null.
    [[nodiscard]] Collection* home() const { return m_home; }
    void setHome(Collection* home, const QString& title = {});

    /// Shows a change at once. commit() makes one undo step of all since the last, and abandon() drops them.
    void previewChange(const std::function<void(GameProject&)>& change);
    void commit(const QString& name);
    void abandon();

    /// As one undo step.
    void replace(const QString& name, GameProject project);

    /// It writes a project or a level of its game, by the extension.
    [[nodiscard]] Snapshot snapshot() override;
    [[nodiscard]] Reader reloader() override;
    void markUnsaved() override { m_history.resetClean(); }

    /// Whether the next file that is opened may take its place while it is unedited: an empty one, or the example.
    bool disposable = false;
    /// Tells it from other documents that have no name yet.
    int untitledNumber = 1;
    /// Whether the user has chosen a level file although that holds no strokes or groups.
    bool levelFileSuffices = false;

protected:
    Document(std::shared_ptr<State> first, Path file);

    /// A change to this is no undo step of its own, but joins the last one.
    [[nodiscard]] State& shown() const { return m_preview ? *m_preview : *m_state; }
    [[nodiscard]] State& draft();
    /// As it was before the preview.
    [[nodiscard]] State& committed() const { return *m_state; }
    [[nodiscard]] virtual std::shared_ptr<State> freshState(GameProject project) const {
        return std::make_shared<State>(std::move(project));
    }
    /// Called whenever shown() has changed.
    virtual void refresh() { emit changed(); }

private:
    class Step;

    void adopt(std::shared_ptr<State> state);

    std::shared_ptr<State> m_state;
    std::shared_ptr<State> m_preview;
    Collection* m_home = nullptr;
    QString m_titleAtHome;
    QUndoStack m_history;
};

/// Null once the document is closed. Hold one across a dialog or a wait, since background work may close or switch
/// tabs.
using DocumentHandle = QPointer<Document>;

} // namespace cairn::ui
