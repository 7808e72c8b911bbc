#pragma once

#include "birds/repair/repair.h"
#include "document/document.h"
#include "widgets/task.h"

#include <set>

namespace cairn::ui {

/// Indices into the level's pieces.
using Selection = std::set<std::size_t>;

/// A Science Birds level. The blocks follow the sketch, and the verdict the blocks, in the background.
class LevelDocument : public Document {
public:
    struct LevelState : State {
        using State::State;
        [[nodiscard]] std::shared_ptr<State> next() const override;

        Selection selection;
        /// Not 0 while the blocks lag behind the sketch; each such change has its own number.
        std::uint64_t lag = 0;
        /// Whether the blocks were edited since they were last built from the sketch.
        bool edited = false;
        /// What the repair that led here did.
        std::vector<Change> repairs;
    };

    LevelDocument(Project project, Path file);

    [[nodiscard]] const LevelState& state() const { return static_cast<const LevelState&>(shown()); }
    [[nodiscard]] const Level& level() const { return project().level; }
    [[nodiscard]] const Selection& selection() const { return state().selection; }
    [[nodiscard]] std::vector<Piece> selectedPieces() const;
    /// Nothing while it is being worked out.
    [[nodiscard]] const std::optional<Outcome>& outcome() const { return m_outcome; }
    /// Why the sketch could not be decoded, if so.
    [[nodiscard]] const QString& problem() const { return m_problem; }
    [[nodiscard]] bool busy() const override { return m_decoding.busy() || m_judging.busy(); }

    void select(Selection selection);
    void previewLevel(Level level, Selection selection);
    void previewSketch(Labels sketch);
    void changeLevel(const QString& name, Level level, Selection selection = {});
    /// Adds the pieces, and selects them.
    void addPieces(const QString& name, const std::vector<Piece>& pieces);
    void changeDecoding(const DecodeOptions& options);
    void applyRepair(Repaired repaired);
    void sketchFromBlocks();
    void catchUp() override;

private:
    [[nodiscard]] LevelState& current() { return static_cast<LevelState&>(shown()); }
    [[nodiscard]] LevelState& edit() { return static_cast<LevelState&>(draft()); }
    void takeRebuilt(Level level, std::uint64_t lag);
    void refresh() final;

    std::uint64_t m_lastLag = 0;
    std::optional<Outcome> m_outcome;
    QString m_problem;
    Task m_decoding;
    Task m_judging;
};

} // namespace cairn::ui
