#pragma once

#include "games/project.h"
#include "repair/repair.h"
#include "widgets/task.h"

#include <QUndoStack>

#include <set>

namespace cairn::ui {

/// Indices into the level's pieces.
using Selection = std::set<std::size_t>;

/// One open level, with its history. The blocks follow the sketch, and the verdict the blocks, in the background.
class Document : public QObject {
    Q_OBJECT
public:
    /// All that one undo step brings back.
    struct State {
        Project project;
        Selection selection;
        /// Not 0 while the blocks lag behind the sketch; each such change has its own number.
        std::uint64_t lag = 0;
        /// Whether the blocks were edited since they were last built from the sketch.
        bool edited = false;
        /// What the repair that led here did.
        std::vector<Change> repairs;
    };

    explicit Document(Project project = {}, Path file = {});
    ~Document() override;

    [[nodiscard]] const State& state() const { return m_preview ? *m_preview : *m_state; }
    [[nodiscard]] const Project& project() const { return state().project; }
    [[nodiscard]] const Level& level() const { return project().level; }
    [[nodiscard]] const Selection& selection() const { return state().selection; }
    [[nodiscard]] std::vector<Piece> selectedPieces() const;
    /// Nothing while it is being worked out.
    [[nodiscard]] const std::optional<Outcome>& outcome() const { return m_outcome; }
    /// Why the sketch could not be decoded, if so.
    [[nodiscard]] const QString& problem() const { return m_problem; }
    [[nodiscard]] bool busy() const { return m_decoding.busy() || m_judging.busy(); }
    [[nodiscard]] QUndoStack& history() { return m_history; }
    [[nodiscard]] bool modified() const { return !m_history.isClean(); }
    [[nodiscard]] const Path& file() const { return m_file; }
    [[nodiscard]] QString title() const;

    void select(Selection selection);
    /// These show a change at once. commit() makes one undo step of all since the last, and abandon() drops them.
    void previewLevel(Level level, Selection selection);
    void previewSketch(Labels sketch);
    /// For what the other games keep in a project.
    void previewChange(const std::function<void(Project&)>& change);
    void commit(const QString& name);
    void abandon();

    void changeLevel(const QString& name, Level level, Selection selection = {});
    /// Adds the pieces, and selects them.
    void addPieces(const QString& name, const std::vector<Piece>& pieces);
    void changeDecoding(const DecodeOptions& options);
    void applyRepair(Repaired repaired);
    void sketchFromBlocks();

    /// Brings the blocks up to date with the sketch now, for a save or an export.
    void catchUp();
    /// As a project or as a level of its game, by the extension. If it throws, nothing has changed.
    void save(const Path& file);

signals:
    void changed();

private:
    class Step;
    State& draft();
    void adopt(std::shared_ptr<State> state);
    void takeRebuilt(Level level, std::uint64_t lag);
    void refresh();

    std::shared_ptr<State> m_state;
    std::shared_ptr<State> m_preview;
    std::uint64_t m_lastLag = 0;
    Path m_file;
    std::optional<Outcome> m_outcome;
    QString m_problem;
    QUndoStack m_history;
    Task m_decoding;
    Task m_judging;
};

} // namespace cairn::ui
