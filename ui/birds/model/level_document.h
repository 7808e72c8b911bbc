#pragma once

#include "birds/decode/repaint.h"
#include "birds/play/pitfalls.h"
#include "birds/repair/repair.h"
#include "document/document.h"
#include "widgets/task.h"

#include <set>

namespace cairn::ui {

/// Indices into the level's pieces.
using Selection = std::set<std::size_t>;

/// What a canvas shows of a level.
struct Viewpoint {
    Point centre;
    /// Pixels a game unit.
    double scale = 40;
    /// Whether it goes on fitting the level, which it does until the user moves it.
    bool fitting = true;
};

/// A Science Birds level. Its painted blocks follow the strokes, and the verdict all pieces, in the background.
class LevelDocument : public Document {
public:
    /// Blocks that have still to follow the strokes or the settings.
    struct Pending {
        /// What is rebuilt from, so that the result does not depend on which quick results came in between.
        std::vector<Piece> base;
        std::vector<Box> changed;
        bool everything = false;
        /// Each change has its own.
        std::uint64_t number = 0;
        /// Whether a quick result for it is shown, which a thorough one will replace.
        bool sketched = false;
    };

    struct LevelState : State {
        using State::State;
        [[nodiscard]] std::shared_ptr<State> next() const override;

        Selection selection;
        std::optional<Pending> pending;
        /// The parts of the strokes that could not be built.
        std::vector<LostPart> lost;
        /// What the repair that led here did.
        std::vector<Change> repairs;
        /// Something to know about the step that led here.
        QString remark;
    };

    LevelDocument(GameProject project, Path file);

    [[nodiscard]] const LevelState& state() const { return static_cast<const LevelState&>(shown()); }
    [[nodiscard]] const Level& level() const { return project().birds().level; }
    [[nodiscard]] const Selection& selection() const { return state().selection; }
    [[nodiscard]] std::vector<Piece> selectedPieces() const;
    /// Nothing while it is being worked out.
    [[nodiscard]] const std::optional<Outcome>& outcome() const { return m_outcome; }
    [[nodiscard]] const std::vector<Pitfall>& pitfalls() const { return m_pitfalls; }
    /// Why the strokes could not be built, if so.
    [[nodiscard]] const QString& problem() const { return m_problem; }
    [[nodiscard]] bool busy() const override { return m_building.busy() || m_judging.busy() || m_shaping.busy(); }
    [[nodiscard]] bool unfinished() const override {
        return m_shaping.busy() || (before().pending && m_problem.isEmpty());
    }

    void select(Selection selection);

    /// Keeps the pieces as they are until the edit is finished or abandoned.
    void beginEdit();
    void previewLevel(Level level, Selection selection);
    /// Makes one undo step of it, in which whatever is new or has moved is pinned.
    void finishEdit(const QString& name);
    void changeLevel(const QString& name, Level level, Selection selection = {});
    /// Adds the pieces, and selects them. Their groups get numbers of their own.
    void addPieces(const QString& name, std::vector<Piece> pieces);
    /// Marks parts of a picture that are left out, in the step that is committed next.
    void noteLost(const std::vector<LostPart>& parts);
    void applyRepair(Repaired repaired);

    /// All of the stroke so far. commit() ends it.
    void previewStroke(const Drawing& marks, bool erase);
    /// Sets the structures down again for the blocks of that fork.
    void changeRules(const Rules& rules);
    void addTerrain(std::vector<Polygon> outlines);
    /// In the step that is committed next.
    void eraseStrokesIn(const Box& box);
    /// The blocks stay, as unpinned ones.
    void clearStrokes();
    void changeDecoding(const DecodeOptions& options);

    [[nodiscard]] int freeGroup() const;

    Viewpoint viewpoint;

private:
    [[nodiscard]] LevelState& current() { return static_cast<LevelState&>(shown()); }
    [[nodiscard]] LevelState& edit() { return static_cast<LevelState&>(draft()); }
    [[nodiscard]] const LevelState& before() const { return static_cast<const LevelState&>(committed()); }
    /// The pending work of the draft, with a new number.
    Pending& morePending();
    void takeRebuilt(Repainted result, std::uint64_t number, bool quick);
    void refresh() final;
    [[nodiscard]] std::shared_ptr<State> freshState(GameProject project) const final {
        return std::make_shared<LevelState>(std::move(project));
    }

    std::uint64_t m_lastNumber = 0;
    bool m_stroking = false;
    std::optional<Outcome> m_outcome;
    std::vector<Pitfall> m_pitfalls;
    QString m_problem;
    Task m_building;
    Task m_judging;
    Task m_shaping;
};

} // namespace cairn::ui
