#include "birds/repair/repair.h"

#include "birds/raster/likeness.h"
#include "birds/repair/rebuild.h"
#include "birds/statics/contact.h"
#include "common/text.h"

#include "birds/repair/groups.h"
#include "birds/repair/in_place.h"
#include "birds/repair/settle.h"
#include <cmath>
#include <numeric>

// Pieces that can meet are repaired as a group. If setting each on its support is enough, that is all. Otherwise
// several revisions of a group are offered: its pieces where they settle, a rebuild of only what still fails, and a
// rebuild of all. Box2D judges each, and of those that are firm, or else of those that stand, the one that leaves most
// in place and is most like the old group wins. If none stands, falling pieces are taken away from the top.
namespace cairn {
namespace {
// Costs are in likeness, where 1 is the whole silhouette. They rank revisions that look much the same.
constexpr double kAddedCost = 0.003;
constexpr double kChangedCost = 0.002;
constexpr double kCostPerDistance = 0.005;
/// TNT is no part of the silhouette, but where it lies is the point of it.
constexpr double kCostPerTntDistance = 0.5;
constexpr double kLostPieceCost = 0.02;
/// For a pig or TNT: more than TNT that climbs onto its roof.
constexpr double kLostOccupantCost = 0.6;
/// A firm revision wins unless it loses far more.
constexpr double kInfirmCost = 0.25;
/// For all pieces out of place, and for each pig that loses its roof.
constexpr double kDisplacedCost = 1;
constexpr double kExposedCost = 0.1;
/// Searches grow slower beyond this many pieces, so they look less widely.
constexpr double kUsualPieces = 50;
constexpr double kRounding = 1e-4;

/// What became of each piece of a list (nothing if it was removed), and what was added.
struct Revision {
    std::vector<std::optional<Piece>> kept;
    std::vector<Piece> added;

    [[nodiscard]] std::vector<Piece> pieces() const {
        std::vector<Piece> all;
        for (const std::optional<Piece>& piece : kept)
            if (piece)
                all.push_back(*piece);
        all.insert(all.end(), added.begin(), added.end());
        return all;
    }

    /// Takes the same pieces back, in that order.
    void assign(const std::vector<Piece>& pieces) {
        auto next = pieces.begin();
        for (std::optional<Piece>& piece : kept)
            if (piece)
                piece = *next++;
        added.assign(next, pieces.end());
    }
};

Revision unchanged(const std::vector<Piece>& pieces) {
    return {{pieces.begin(), pieces.end()}, {}};
}

/// The static test sees a pig as its box, and so may leave it above a support that only meets a corner of that.
Revision withNothingHovering(Revision revision) {
    if (!hoveringPieces(revision.pieces()).empty())
        revision.assign(setOnSupports(revision.pieces()));
    return revision;
}

/// Repairs pieces that may touch each other. Platforms may be among them.
class GroupRepair {
public:
    GroupRepair(Level level, RepairOptions options)
        : m_level(std::move(level)), m_pieces(m_level.pieces), m_options(std::move(options)),
          m_progress(m_options.progress) {
        const double loose = static_cast<double>(m_pieces.size() - countOf(m_pieces, PieceKind::Platform));
        m_thrift = std::min(1.0, std::pow(kUsualPieces / loose, 1.5));
        m_options.beamWidth = static_cast<int>(std::ceil(m_options.beamWidth * m_thrift));
        m_options.progress = m_progress.silent();
        m_options.effort = isLarge() ? Effort::Quick : m_options.effort;
    }

    Revision run() {
        const Outcome before = judge(m_pieces, false);
        const bool rests = before.standsClear() && before.hovering.empty();
        if (offer(unchanged(rests ? m_pieces : setOnSupports(m_pieces))) && (before.stands() || before.settles()))
            return *m_best;
        const bool anyTilted = std::ranges::any_of(m_pieces, isTilted);
        if (before.lost.empty() && (anyTilted || before.settles()) && offer(settled(before)) && before.settles())
            return *m_best;
        m_progress.advance(1, 5);
        if (m_options.keep == Keep::Pieces && settleGently())
            return *m_best;
        m_progress.advance(3, 5);
        const std::size_t faulty = before.moved.size() + before.lost.size() + before.overlapping.size();
        if (!isLarge() && (anyTilted || faulty * 2 < m_pieces.size()))
            climbLadder(m_pieces, standingPart(m_pieces), TntTurn::Last);
        m_progress.advance(4, 5);
        const Revision strictest = climbLadder(m_pieces, platforms(), TntTurn::Last);
        if (countOf(m_pieces, PieceKind::Tnt) > 0)
            climbLadder(m_pieces, platforms(), TntTurn::Early);
        return m_best ? *m_best : withoutWhatFalls(strictest);
    }

private:
    [[nodiscard]] bool isLarge() const { return m_thrift < 0.25; }

    [[nodiscard]] Outcome judge(const std::vector<Piece>& pieces, bool quick, int shakes = 0) const {
        return cairn::judge(
            {.width = m_level.width, .slingshot = m_level.slingshot, .pieces = pieces, .rules = m_level.rules},
            {quick ? Watch::UntilStill : Watch::ToTheEnd, shakes, m_options.progress});
    }

    [[nodiscard]] std::vector<bool> platforms() const {
        std::vector<bool> marks;
        for (const Piece& piece : m_pieces)
            marks.push_back(piece.type == PieceType::Platform);
        return marks;
    }

    /// Offers the pieces where they settle, and then with those that stray built anew. Returns whether nothing is left
    /// to gain.
    bool settleGently() {
        // A rebuild can keep what lies straight, but only settling can keep what leans.
        const int most = std::ranges::any_of(m_pieces, isTilted) ? 100 : 8;
        const int tries = m_options.effort == Effort::Quick ? 1 : static_cast<int>(std::ceil(most * m_thrift));
        const std::vector<Piece> rested = settleInPlace(m_level, tries, m_options.progress);
        m_progress.advance(2, 5);
        std::vector<Piece> base = rested;
        for (std::size_t i = 0; i < base.size(); ++i)
            if (!isInPlace(m_pieces[i], rested[i]))
                base[i] = m_pieces[i];
        const Revision revision = withinTheNudge(unchanged(rested));
        const auto hardlyMoved = [](const Piece& a, const Piece& b) {
            return std::hypot(a.x - b.x, a.y - b.y) < (isTilted(b) ? 0.2 : 0.06);
        };
        if ((offer(withoutSpecks(revision)) || offer(revision)) && base == rested &&
            std::ranges::equal(rested, m_pieces, hardlyMoved))
            return true;
        // Each further try at a large group takes seconds.

        if (isLarge())
            return m_best && shareInPlace(m_pieces, m_best->pieces()) >= kLeastInPlace;
        climbLadder(base, standingPart(base), TntTurn::Last);
        return false;
    }

    [[nodiscard]] bool isBeyondTheNudge(std::size_t index, const std::optional<Piece>& piece) const {
        return piece && piece->kind() != PieceKind::Pig && piece->type == m_pieces[index].type &&
               std::abs(piece->x - m_pieces[index].x) > m_options.maxNudge + kRounding;
    }

    /// Takes away what has slid too far, and lets the rest settle again.
    [[nodiscard]] Revision withinTheNudge(Revision revision) const {
        for (int round = 0; round < 3 && !keepsToTheNudge(revision); ++round) {
            for (std::size_t i = 0; i < m_pieces.size(); ++i)
                if (isBeyondTheNudge(i, revision.kept[i]))
                    revision.kept[i].reset();
            Level rest = m_level;
            rest.pieces = revision.pieces();
            revision.assign(settle(rest, m_options.progress));
        }
        return revision;
    }

    /// Box2D stirs every piece a little, which is no change to report.
    [[nodiscard]] Revision withoutSpecks(Revision revision) const {
        constexpr double kSpeck = 0.01;
        constexpr double kSpeckDegrees = 0.3;
        for (std::size_t i = 0; i < m_pieces.size(); ++i) {
            std::optional<Piece>& piece = revision.kept[i];
            if (!piece)
                continue;
            for (const auto& [value, speck] :
                 {std::pair(&Piece::x, kSpeck), {&Piece::y, 2 * kSpeck}, {&Piece::rotation, kSpeckDegrees}})
                if (std::abs((*piece).*value - m_pieces[i].*value) < speck)
                    (*piece).*value = m_pieces[i].*value;
        }
        return revision;
    }

    /// The pieces that are firm by themselves once all that falls, hovers or overlaps is taken away.
    [[nodiscard]] std::vector<bool> standingPart(const std::vector<Piece>& base) const {
        Outcome outcome = judge(base, false, kUsualShakes);
        std::vector<std::size_t> left(m_pieces.size());
        std::iota(left.begin(), left.end(), 0);
        while (!outcome.firmAndClear()) {
            std::vector<bool> faulty(left.size());
            // A pig or TNT inside a block is the one to move.
            const auto isBlock = [&](std::size_t i) { return m_pieces[left[i]].kind() == PieceKind::Block; };
            const bool blameOccupants = !std::ranges::all_of(outcome.overlapping, isBlock);
            for (const auto* list :
                 {&outcome.moved, &outcome.lost, &outcome.overlapping, &outcome.hovering, &outcome.shaky})
                for (const std::size_t i : *list)
                    faulty[i] = !blameOccupants || !isBlock(i);
            std::vector<std::size_t> survivors;
            std::vector<Piece> pieces;
            for (std::size_t i = 0; i < left.size(); ++i) {
                if (!faulty[i]) {
                    survivors.push_back(left[i]);
                    pieces.push_back(base[left[i]]);
                }
            }
            left = survivors;
            outcome = judge(pieces, false, kUsualShakes);
        }
        std::vector<bool> marks(m_pieces.size());
        for (const std::size_t i : left)
            marks[i] = true;
        return marks;
    }

    /// Each piece where it came to rest, which keeps a leaning piece leaning.
    [[nodiscard]] Revision settled(const Outcome& outcome) const {
        Revision revision;
        for (std::size_t i = 0; i < m_pieces.size(); ++i) {
            Piece piece = m_pieces[i];
            if (piece.type != PieceType::Platform) {
                const bool slides =
                    isTilted(piece) ||
                    std::ranges::count(outcome.moved, i) + std::ranges::count(outcome.overlapping, i) > 0;
                piece.x = slides ? tidy(outcome.poses[i].x) : piece.x;
                piece.y = tidy(outcome.poses[i].y);
                if (isTilted(piece) || std::abs(outcome.poses[i].rotation - piece.rotation) > 1)
                    piece.rotation = tidy(outcome.poses[i].rotation);
            }
            revision.kept.emplace_back(piece);
        }
        return revision;
    }

    /// Rebuilds under ever stricter rules until Box2D agrees. Returns the last try.
    Revision climbLadder(const std::vector<Piece>& base, const std::vector<bool>& pinned, TntTurn tntTurn) {
        Revision revision;
        bool firm = false;
        for (const StaticRules& rules : staticRuleLadder()) {
            revision = withNothingHovering(revisionOf(rebuild(base, pinned, rules, m_options, tntTurn)));
            // The search is greedy enough that the second rules often find a closer structure than the first.
            firm = offer(revision) || firm;
            if (firm && (&rules != staticRuleLadder().data() || m_options.effort == Effort::Quick))
                break;
        }
        return revision;
    }

    [[nodiscard]] Revision revisionOf(const Construction& site) const {
        Revision revision{std::vector<std::optional<Piece>>(m_pieces.size()), {}};
        for (std::size_t i = 0; i < site.size(); ++i) {
            Piece now = site[i].piece();
            if (site[i].source == kNoSource) {
                now.material = now.material == Material::None ? Material::Wood : now.material;
                revision.added.push_back(now);
                continue;
            }
            Piece piece = m_pieces[static_cast<std::size_t>(site[i].source)];

            piece.type = now.type;
            piece.rotation = now.rotation;
            piece.x = std::abs(now.x - piece.x) < kRounding ? piece.x : now.x;
            piece.y = std::abs(now.y - piece.y) < kRounding ? piece.y : now.y;
            revision.kept[static_cast<std::size_t>(site[i].source)] = piece;
        }
        return revision;
    }

    [[nodiscard]] bool keepsToTheNudge(const Revision& revision) const {
        for (std::size_t i = 0; i < m_pieces.size(); ++i)
            if (isBeyondTheNudge(i, revision.kept[i]))
                return false;
        return true;
    }

    [[nodiscard]] double costToTheDesign(const Revision& revision) const {
        const std::vector<Piece> pieces = revision.pieces();
        double cost = kDisplacedCost * (1 - shareInPlace(m_pieces, pieces));
        for (std::size_t i = 0; i < m_pieces.size(); ++i)
            if (const std::optional<Piece>& pig = revision.kept[i]; pig && pig->kind() == PieceKind::Pig &&
                                                                    isSheltered(m_pieces[i], m_pieces) &&
                                                                    !isSheltered(*pig, pieces))
                cost += kExposedCost;
        return cost;
    }

    /// Keeps it if it stands, and is better than the best so far. Returns whether it is firm too.
    bool offer(const Revision& revision) {
        const std::vector<Piece> pieces = revision.pieces();
        if (!keepsToTheNudge(revision))
            return false;
        const Outcome outcome = judge(pieces, true, (m_options.effort == Effort::Quick ? 1 : 2) * kUsualShakes);
        if (!outcome.standsClear())
            return false;
        double score = likeness(silhouetteOf(m_pieces), silhouetteOf(pieces), 2) - (outcome.firm() ? 0 : kInfirmCost);
        score -= kAddedCost * static_cast<double>(revision.added.size());
        for (std::size_t i = 0; i < m_pieces.size(); ++i) {
            const std::optional<Piece>& piece = revision.kept[i];
            if (!piece)
                score -= m_pieces[i].kind() == PieceKind::Block ? kLostPieceCost : kLostOccupantCost;
            else if (*piece != m_pieces[i])
                score -= kChangedCost + (piece->kind() == PieceKind::Tnt ? kCostPerTntDistance : kCostPerDistance) *
                                            std::hypot(piece->x - m_pieces[i].x, piece->y - m_pieces[i].y);
        }
        if (m_options.keep == Keep::Pieces)
            score -= costToTheDesign(revision);
        if (!m_best || score > m_bestScore) {
            m_best = revision;
            m_bestScore = score;
        }
        return outcome.firm();
    }

    /// The last resort: takes away the highest falling block until the rest stands, and seats the others again.
    [[nodiscard]] Revision withoutWhatFalls(Revision revision) const {
        for (std::size_t round = 1;; ++round) {
            std::vector<Piece> pieces = revision.pieces();
            const Outcome outcome = judge(pieces, true);
            if (outcome.standsClear())
                return reseated(revision);
            std::vector<Piece> falling;
            for (const auto* list : {&outcome.moved, &outcome.lost, &outcome.overlapping})
                for (const std::size_t i : *list)
                    falling.push_back(pieces[i]);
            std::ranges::stable_sort(falling, std::greater(), &Piece::y);
            // A large group loses more in each round, or it would take a run for each piece.
            const std::size_t most = isLarge() ? round * round * pieces.size() / 50 + 1 : 1;
            falling.resize(std::clamp<std::size_t>(falling.size(), 1, most), pieces.front());
            for (const Piece& victim : falling)
                if (const auto found = std::ranges::find(revision.kept, std::optional(victim));
                    found != revision.kept.end())
                    found->reset();
                else
                    std::erase(revision.added, victim);
        }
    }

    /// Brings back the pigs that were removed, on the ground beside the structure.
    [[nodiscard]] Revision reseated(const Revision& standing) const {
        Revision revision = standing;
        double edge = std::max(structureBounds(m_pieces).right, structureBounds(standing.pieces()).right);
        for (std::size_t i = 0; i < m_pieces.size(); ++i) {
            Piece piece = m_pieces[i];
            if (revision.kept[i] || piece.kind() != PieceKind::Pig)
                continue;
            const Box& size = piece.info().bounds;
            piece.rotation = 0;
            piece.x = tidy(edge + 0.05 - size.left);
            piece.y = tidy(kGroundY - size.bottom);
            edge = piece.x + size.right;
            revision.kept[i] = piece;
        }
        return judge(revision.pieces(), true).standsClear() ? revision : standing;
    }

    Level m_level;
    const std::vector<Piece>& m_pieces;
    RepairOptions m_options;
    Progress m_progress;
    /// 1 for a group of the usual size, and less for a larger one.
    double m_thrift = 1;
    std::optional<Revision> m_best;
    double m_bestScore = 0;
};

Revision repairGroups(const Level& level, const std::vector<std::vector<std::size_t>>& groups,
                      const RepairOptions& options) {
    Revision whole = unchanged(level.pieces);
    for (std::size_t done = 0; done < groups.size(); ++done) {
        const std::vector<std::size_t>& group = groups[done];
        RepairOptions forGroup = options;
        forGroup.progress = options.progress.part(done, groups.size());
        const Revision part = GroupRepair(levelOfGroup(level, group), forGroup).run();
        for (std::size_t i = 0; i < group.size(); ++i)
            whole.kept[group[i]] = part.kept[i];
        whole.added.insert(whole.added.end(), part.added.begin(), part.added.end());
        options.progress.advance(done + 1, groups.size());
    }
    return whole;
}

Repaired apply(const Level& level, const Revision& revision, const RepairOptions& options) {
    Repaired result{level};
    result.level.pieces = revision.pieces();
    for (std::size_t i = 0; i < level.pieces.size(); ++i) {
        const Piece& before = level.pieces[i];
        const std::optional<Piece>& after = revision.kept[i];
        if (!after)
            result.changes.push_back({Change::Kind::Removed, before, after});
        else if (*after != before)
            result.changes.push_back(
                {after->type == before.type ? Change::Kind::Moved : Change::Kind::Swapped, before, after});
    }
    for (const Piece& piece : revision.added)
        result.changes.push_back({Change::Kind::Added, std::nullopt, piece});
    result.outcome = judgeFully(result.level, options.progress);
    result.inPlace = tidy(shareInPlace(level.pieces, result.level.pieces));
    return result;
}

std::string pair(double x, double y) {
    return "(" + formatFixed(x, 2) + ", " + formatFixed(y, 2) + ")";
}

} // namespace

Repaired repair(const Level& level, const RepairOptions& options) {
    if (Outcome outcome = judge(level, {Watch::UntilAFall, kUsualShakes, options.progress}); outcome.firmAndClear())
        return {level, {}, std::move(outcome)};
    const std::vector<std::vector<std::size_t>> groups = groupsThatInteract(level.pieces);
    Repaired result = apply(level, repairGroups(level, groups, options), options);
    if (result.outcome.standsClear())
        return result;
    // Parts that stood alone met after all.
    std::vector<std::size_t> all;
    for (const std::vector<std::size_t>& group : groups)
        all.insert(all.end(), group.begin(), group.end());
    std::ranges::sort(all);
    return apply(level, repairGroups(level, {all}, options), options);
}

std::string remarkOn(const Repaired& repaired) {
    return (repaired.inPlace < kLeastInPlace ? "only " : "") +
           std::to_string(static_cast<int>(100 * repaired.inPlace + 1e-6)) + "% of the pieces stay in place";
}

std::string_view nameOf(Change::Kind kind) {
    constexpr std::array<std::string_view, 4> names = {"moved", "swapped", "added", "removed"};
    return names[static_cast<std::size_t>(kind)];
}

std::string describe(const Change& change) {
    const Piece before = change.before.value_or(change.after.value_or(Piece{}));
    const Piece after = change.after.value_or(before);
    std::string text = std::string(nameOf(change.kind)) + " " + describe(before) + " at " + pair(before.x, before.y);
    if (change.kind == Change::Kind::Swapped)
        return text + " for " + std::string(infoOf(after.type).name) + " at " + pair(after.x, after.y);
    if (change.kind == Change::Kind::Moved)
        text += " by " + pair(after.x - before.x, after.y - before.y);
    if (after.rotation != before.rotation)
        text += ", turned to " + formatFixed(after.rotation, 0) + " degrees";
    return text;
}

} // namespace cairn
