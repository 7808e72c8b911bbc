#include "birds/model/level_document.h"

#include "birds/drawing/strokes.h"
#include "birds/level/stage.h"
#include "birds/level/terrain.h"
#include "birds/repair/refit.h"
#include "birds/statics/contact.h"
#include "common/text.h"
#include "widgets/qt_text.h"

namespace cairn::ui {
namespace {

/// The pieces of the project's image in place of those that were decoded from it, unless a pinned piece touches them.
std::vector<Piece> decodedAfresh(const GameProject& project, std::vector<Piece> pieces, const Progress& progress) {
    const auto isDecoded = [](const Piece& piece) { return piece.hold == Hold::Decoded; };
    if (!project.birds().raw || std::ranges::none_of(pieces, isDecoded))
        return pieces;
    std::vector<Piece> fresh =
        decode(project.birds().raw->image, *project.birds().raw->encoding, project.birds().decoding, progress)
            .level.pieces;
    std::vector<bool> stays(pieces.size());
    std::transform(pieces.begin(), pieces.end(), stays.begin(), std::not_fn(isDecoded));
    stays = withWhatCarries(pieces, stays);
    const bool carries = std::ranges::any_of(
        pieces, [&](const Piece& piece) { return isDecoded(piece) && stays[&piece - pieces.data()]; });
    const bool collides = std::ranges::any_of(pieces, [&](const Piece& other) {
        return !isDecoded(other) && std::ranges::any_of(fresh, [&](const Piece& piece) {
            return overlapDepth(outlineOf(piece), outlineOf(other)) > kMaxOverlap;
        });
    });
    if (carries || collides)
        return pieces;
    std::erase_if(pieces, isDecoded);
    for (Piece& piece : fresh)
        piece.hold = Hold::Decoded;
    pieces.insert(pieces.begin(), fresh.begin(), fresh.end());
    return pieces;
}

Repainted rebuilt(const GameProject& project, const LevelDocument::Pending& pending, bool quick,
                  const Progress& progress) {
    if (pending.everything)
        return repaintAll(decodedAfresh(project, pending.base, progress), project.birds().strokes,
                          project.birds().decoding, progress);
    return repaint(pending.base, project.birds().strokes, pending.changed, project.birds().decoding,
                   quick ? Effort::Quick : Effort::Thorough, progress);
}

bool touchesPinned(const std::vector<Piece>& pieces, const Drawing& marks) {
    return std::ranges::any_of(pieces, [&](const Piece& piece) {
        return piece.hold == Hold::Pinned && piece.kind() != PieceKind::Platform &&
               marks.inkAt({piece.x, piece.y}) != AirInk;
    });
}

} // namespace

std::shared_ptr<Document::State> LevelDocument::LevelState::next() const {
    auto copy = std::make_shared<LevelState>(*this);
    copy->repairs.clear();
    copy->remark.clear();
    return copy;
}

LevelDocument::LevelDocument(GameProject project, Path file)
    : Document(std::make_shared<LevelState>(std::move(project)), std::move(file)) {
    for (const Task* task : {&m_building, &m_judging, &m_shaping}) {
        connect(task, &Task::failed, this, [this](const QString& message) {
            m_problem = message;
            emit changed();
        });
    }
    current().lost = this->project().birds().lost;
    refresh();
}

std::vector<Piece> LevelDocument::selectedPieces() const {
    std::vector<Piece> pieces;
    for (const std::size_t index : selection())
        pieces.push_back(level().pieces[index]);
    return pieces;
}

int LevelDocument::freeGroup() const {
    return level().pieces.empty() ? 1 : std::ranges::max(level().pieces, {}, &Piece::group).group + 1;
}

void LevelDocument::select(Selection selection) {
    if (previewing())
        static_cast<LevelState&>(committed()).selection = selection;
    if (previewing() && before().project.birds().level.pieces.size() != level().pieces.size())
        static_cast<LevelState&>(committed()).selection.clear();
    current().selection = std::move(selection);
    emit changed();
}

void LevelDocument::beginEdit() {
    m_stroking = false;
    m_building.cancel();
    static_cast<void>(edit());
}

void LevelDocument::previewLevel(Level level, Selection selection) {
    beginEdit();
    adoptPieces(level);
    edit().project.birds().level = std::move(level);
    edit().selection = std::move(selection);
    refresh();
}

void LevelDocument::finishEdit(const QString& name) {
    LevelState& next = edit();
    followHandEdit(before().project.birds().level.pieces, next.project.birds().level.pieces,
                   next.project.birds().strokes);
    // The user has taken the quick result as it is.
    if (next.pending && next.pending->sketched)
        next.pending.reset();
    if (next.pending)
        morePending().base = next.project.birds().level.pieces;
    commit(name);
}

void LevelDocument::changeLevel(const QString& name, Level level, Selection selection) {
    previewLevel(std::move(level), std::move(selection));
    finishEdit(name);
}

void LevelDocument::addPieces(const QString& name, std::vector<Piece> pieces) {
    Level next = level();
    Selection added;
    const std::size_t room = kMaxPieces - next.pieces.size();
    for (Piece& piece : std::span(pieces).first(std::min(pieces.size(), room))) {
        piece.group += piece.group == 0 ? 0 : freeGroup() - 1;
        piece.hold = Hold::Pinned;
        added.insert(next.pieces.size());
        next.pieces.push_back(piece);
    }
    if (pieces.size() > room)
        edit().remark =
            Tr::tr("A level holds %1 pieces at most, so %2 were left out.").arg(kMaxPieces).arg(pieces.size() - room);
    changeLevel(name, std::move(next), std::move(added));
}

void LevelDocument::noteLost(const std::vector<LostPart>& parts) {
    edit().lost.insert(edit().lost.end(), parts.begin(), parts.end());
}

void LevelDocument::applyRepair(Repaired repaired) {
    edit().repairs = std::move(repaired.changes);
    changeLevel(Tr::tr("Make it stand"), std::move(repaired.level));
}

LevelDocument::Pending& LevelDocument::morePending() {
    LevelState& next = edit();
    if (!next.pending)
        next.pending = {next.project.birds().level.pieces};
    next.pending->number = ++m_lastNumber;
    next.pending->sketched = false;
    return *next.pending;
}

void LevelDocument::previewStroke(const Drawing& marks, bool erase) {
    const bool first = !previewing();
    m_stroking = true;
    Pending pending = before().pending.value_or(Pending{before().project.birds().level.pieces});
    Drawing strokes = before().project.birds().strokes;
    const std::vector<Box> changes = paint(pending.base, strokes, marks, erase);
    LevelState& next = edit();
    if (first)
        m_building.cancel();
    next.remark = touchesPinned(pending.base, marks)
                      ? Tr::tr("Painting never changes a pinned piece. Select it, and unpin it with I.")
                      : "";
    if (changes.empty()) {
        m_building.cancel();
        next.project = before().project;
        next.pending = before().pending;
        next.lost = before().lost;
        next.selection.clear();
    } else if (strokes != next.project.birds().strokes) {
        // These have no ink of their own, so any stroke near them takes their place.
        std::erase_if(next.lost,
                      [&](const LostPart& part) { return part.setAside() && part.box.overlaps(extentOf(marks)); });
        if (!next.pending)
            next.project.birds().level.pieces = pending.base;
        next.project.birds().strokes = std::move(strokes);
        pending.changed.insert(pending.changed.end(), changes.begin(), changes.end());
        next.pending = std::move(pending);
        morePending();
    }
    refresh();
}

void LevelDocument::changeRules(const Rules& rules) {
    m_shaping.start([level = level(), &rules](const Progress& progress) { return refit(level, rules, progress); },
                    [this, from = level(), &rules](Refitted result) {
                        if (level() != from) {
                            changeRules(rules);
                            return;
                        }
                        edit().remark = sentenceOf(joined(result.notes, "; "));
                        changeLevel(Tr::tr("Change rules"), std::move(result.level));
                    });
}

void LevelDocument::addTerrain(std::vector<Polygon> outlines) {
    m_shaping.start(
        [outlines = std::move(outlines)](const Progress&) { return platformsFilling(outlines); },
        [this](std::vector<Piece> platforms) {
            if (platforms.empty() || platforms.size() + level().pieces.size() > kMaxPieces) {
                emit m_shaping.failed(Tr::tr(
                    "That is too thin for ground. Drag a hill from the ground up and down again, or a closed loop."));
                return;
            }
            abandon();
            beginEdit();
            LevelState& next = edit();
            std::vector<Box> buried;
            for (Piece& platform : platforms) {
                platform.group = freeGroup();
                for (const Piece& piece : level().pieces)
                    if (piece.hold == Hold::Painted &&
                        overlapDepth(outlineOf(piece), outlineOf(platform)) > kMaxOverlap)
                        buried.push_back(boundsOf(piece));
            }
            if (!buried.empty() || next.pending) {
                Pending& pending = morePending();
                pending.base.insert(pending.base.end(), platforms.begin(), platforms.end());
                pending.changed.insert(pending.changed.end(), buried.begin(), buried.end());
            }
            next.project.birds().level.pieces.insert(next.project.birds().level.pieces.end(), platforms.begin(),
                                                     platforms.end());
            commit(Tr::tr("Add ground"));
        });
}

void LevelDocument::eraseStrokesIn(const Box& box) {
    Drawing& strokes = edit().project.birds().strokes;
    overlay(strokes, partOf(strokes, box), true);
    std::erase_if(edit().lost, [&](const LostPart& part) { return part.box.overlaps(box); });
}

void LevelDocument::clearStrokes() {
    beginEdit();
    LevelState& next = edit();
    next.project.birds().strokes = {};
    next.pending.reset();
    next.lost.clear();
    for (Piece& piece : next.project.birds().level.pieces)
        piece.hold = piece.hold == Hold::Painted ? Hold::Loose : piece.hold;
    commit(Tr::tr("Clear strokes"));
}

void LevelDocument::changeDecoding(const DecodeOptions& options) {
    beginEdit();
    edit().project.birds().decoding = options;
    morePending().everything = true;
    if (!level().pieces.empty() &&
        std::ranges::none_of(level().pieces, [](const Piece& piece) { return piece.hold >= Hold::Decoded; }))
        edit().remark =
            Tr::tr("These settings shape what is painted from now on. The pieces here were not painted, so they stay.");
    commit(Tr::tr("Change decoder"));
}

void LevelDocument::takeRebuilt(Repainted result, std::uint64_t number, bool quick) {
    LevelState& now = current();
    Selection selection;
    for (const Piece& piece : selectedPieces())
        if (const auto found = std::ranges::find(result.pieces, piece); found != result.pieces.end())
            selection.insert(static_cast<std::size_t>(found - result.pieces.begin()));
    now.selection = std::move(selection);
    Level& level = now.project.birds().level;
    const bool hadNoPig = countOf(level.pieces, PieceKind::Pig) == 0;
    level.pieces = std::move(result.pieces);
    adoptPieces(level);
    if (hadNoPig && level.birds.empty())
        level.birds = levelOf(level.pieces).birds;
    widenToFit(level);
    std::erase_if(now.lost, [&](const LostPart& part) {
        return (part.box.overlaps(result.region) && !part.setAside()) || std::ranges::count(before().lost, part) == 0;
    });
    now.lost.insert(now.lost.end(), result.lost.begin(), result.lost.end());
    if (now.pending && now.pending->number == number)
        now.pending->sketched = true;
    if (now.pending && now.pending->number == number && !quick)
        now.pending.reset();
    refresh();
}

void LevelDocument::refresh() {
    m_outcome.reset();
    m_pitfalls.clear();
    m_problem.clear();
    m_judging.cancel();
    const std::optional<Pending>& pending = state().pending;
    // During a stroke a rebuild may finish, or a moving pen would never see a result.
    if (pending && (!previewing() || (m_stroking && !m_building.busy() && !pending->sketched))) {
        const bool quick = !pending->sketched && !pending->everything;
        m_building.start([project = project(), pending = *pending,
                          quick](const Progress& progress) { return rebuilt(project, pending, quick, progress); },
                         [this, number = pending->number, quick](Repainted result) {
                             takeRebuilt(std::move(result), number, quick);
                         });
    } else if (!previewing()) {
        m_building.cancel();
        m_judging.start([level = level()](const Progress& progress) { return judgeFully(level, progress); },
                        [this](Outcome outcome) {
                            m_outcome = std::move(outcome);
                            m_judging.start(
                                [level = level()](const Progress& progress) { return pitfallsOf(level, progress); },
                                [this](std::vector<Pitfall> pitfalls) {
                                    m_pitfalls = std::move(pitfalls);
                                    emit changed();
                                });
                            emit changed();
                        });
    }
    emit changed();
}

} // namespace cairn::ui
