#include "birds/generate/completion.h"

#include "birds/builder/building.h"
#include "birds/builder/lots.h"
#include "birds/level/stage.h"
#include "birds/raster/rasterize.h"
#include "birds/repair/seats.h"
#include "birds/statics/contact.h"
#include "birds/statics/workmanship.h"
#include "common/text.h"

namespace cairn {
namespace {

/// Fewer would hardly finish anything.
constexpr std::size_t kLeastAdded = 6;
constexpr std::uint64_t kMostAttempts = 40;
/// After this many, a result that is firm will do although it is not clean, or misses a wish.
constexpr std::uint64_t kChoosyAttempts = 12;
/// How much higher than the start a finished structure is at least, in game units.
constexpr double kLeastRise = 1.3;

/// Conditions near an example's that leaves room to go on from the start.
Conditions conditionsFor(const Site& site, const ConditionPool& book, const Wishes& wishes, const Box& room,
                         Random& random) {
    const Conditions start = Conditions::of(site);
    Wishes nearby = wishes;
    if (!nearby.width && start.blocks > 0)
        nearby.width = std::max(start.width, std::min(random.uniform(2.5, 4.5), room.width()));
    nearby.symmetric = wishes.symmetric   ? wishes.symmetric
                       : start.blocks > 0 ? std::optional(start.symmetric)
                                          : std::nullopt;
    Conditions conditions = book.choose(nearby, random);
    if (!wishes.height)
        conditions.height = std::min(std::max(conditions.height, start.height + kLeastRise * random.uniform(1, 2)),
                                     room.top - site.base());
    if (!wishes.blocks)
        conditions.blocks =
            start.blocks +
            std::max(kLeastAdded + 2.0, conditions.blocks * (1 - start.height / std::max(conditions.height, 1.0)));
    conditions.pigs = wishes.pigs.value_or(std::max(conditions.pigs, start.pigs));
    conditions.tnt = wishes.tnt.value_or(std::max(conditions.tnt, start.tnt));
    // It goes on in the start's materials, mostly, and in no family's manner unless that is wished.
    const bool free =
        !wishes.material && std::ranges::none_of(wishes.shares, [](const auto& share) { return share.has_value(); });
    for (std::size_t i = 0; free && start.blocks > 0 && i < kMaterialCount; ++i)
        conditions.shares[i] = (conditions.shares[i] + start.shares[i]) / 2;
    conditions.family = wishes.family.empty() && start.blocks > 0 && random.chance(0.5) ? 0 : conditions.family;
    return conditions;
}

std::vector<std::size_t> keptOf(const Level& level, const CompleteOptions& options) {
    std::vector<bool> stays(level.pieces.size(), true);
    for (std::size_t i = 0; i < stays.size() && !options.region.empty(); ++i) {
        const Piece& piece = level.pieces[i];
        stays[i] = piece.kind() == PieceKind::Platform ||
                   !options.region.overlaps({piece.x, piece.y, piece.x, piece.y}, -1e-9);
    }
    const bool anyInRegion = std::ranges::count(stays, false) > 0;
    stays = withWhatCarries(level.pieces, stays);
    if (anyInRegion && std::ranges::count(stays, false) == 0)
        throw Error("everything in that part carries pieces outside it; take those in too");
    std::vector<std::size_t> kept;
    for (std::size_t i = 0; i < stays.size(); ++i)
        if (stays[i])
            kept.push_back(i);
    return kept;
}

class Finisher {
public:
    Finisher(const Generator& builder, std::uint64_t seed, std::uint64_t index, const CompleteOptions& options)
        : m_builder(builder), m_seed(seed), m_index(index), m_options(options) {}

    /// Adds to the level the best of several tries at one lot.
    void finish(const Lot& lot, std::size_t number, Completion& result) const {
        const std::size_t least = m_options.region.empty() ? kLeastAdded : 1;
        const Level before = result.level;
        std::vector<Piece> best;
        int bestRank = -1;
        for (std::uint64_t attempt = 0; attempt < kMostAttempts; ++attempt) {
            const std::vector<Piece> added = tryAt(lot, before, least, Random{m_seed, m_index, number, attempt});
            Level level = before;
            level.pieces.insert(level.pieces.end(), added.begin(), added.end());
            std::vector<Piece> own = lot.given;
            own.insert(own.end(), added.begin(), added.end());
            Level alone = levelOf(own);
            alone.pieces.insert(alone.pieces.end(), lot.ground.begin(), lot.ground.end());
            const Outcome outcome = judgeQuickly(alone, m_options.progress);
            // Pieces that were given inside each other, or above their supports, are not the builder's fault.
            const bool clear = std::ranges::none_of(
                outcome.overlapping, [&](std::size_t i) { return i >= lot.given.size() && i < own.size(); });
            const bool good = outcome.stands() && clear && added.size() >= least;
            const bool fine = workmanshipOf(own).clean() && m_options.wishes.missedBy(own).empty();
            const int rank = added.empty()                           ? 0
                             : !good                                 ? (outcome.stands() && clear ? 1 : 0)
                             : !outcome.standsShaken.value_or(false) ? 2
                             : fine                                  ? 4
                                                                     : 3;
            if (rank > bestRank) {
                bestRank = rank;
                best = added;
            }
            if (bestRank == 4 || (bestRank == 3 && attempt >= kChoosyAttempts))
                break;
        }
        const std::string where = "the structure at x = " + formatFixed(lot.axis, 1);
        if (bestRank == 0) {
            result.warnings.push_back(where + " is left as it is: no way to go on with it would stand");
            return;
        }
        if (bestRank == 1)
            result.warnings.push_back(where + " has room for only " + counted(best.size(), "more piece"));
        result.level.pieces.insert(result.level.pieces.end(), best.begin(), best.end());
        best.insert(best.end(), lot.given.begin(), lot.given.end());
        for (const std::string& miss : m_options.wishes.missedBy(best))
            result.warnings.push_back(where + ": " + miss);
    }

private:
    [[nodiscard]] std::vector<Piece> tryAt(const Lot& lot, const Level& level, std::size_t least, Random random) const {
        Site site = siteOf(lot, level.pieces);
        const std::size_t given = site.construction().size();
        const Conditions conditions =
            conditionsFor(site, *m_builder.conditionPool(), m_options.wishes, lot.room, random);
        const std::vector<float> noise = random.normals(static_cast<std::size_t>(m_builder.model().network.latentSize));
        buildOn(site, m_builder.placer(), conditions, noise,
                {m_builder.model().network.temperature,
                 lot.room,
                 least,
                 {},
                 m_options.progress,
                 m_options.region.empty() ? m_options.wishes.fewestBlocks() : 0});
        Construction built = site.construction();
        if (countOf(level.pieces, PieceKind::Pig) + countOf(built.pieces(given), PieceKind::Pig) == 0)
            seatNewPig(built);
        return built.pieces(given);
    }

    const Generator& m_builder;
    std::uint64_t m_seed;
    std::uint64_t m_index;
    const CompleteOptions& m_options;
};

} // namespace

Completion complete(const Generator& builder, const Level& level, std::uint64_t seed, std::uint64_t index,
                    const CompleteOptions& options) {
    if (builder.conditionPool() == nullptr)
        throw UsageError("only a builder can finish a structure; use the model builder");
    Completion result{level, keptOf(level, options)};
    result.level.pieces.clear();
    for (const std::size_t i : result.kept)
        result.level.pieces.push_back(level.pieces[i]);
    std::vector<Lot> lots =
        options.region.empty()
            ? lotsOf(result.level.pieces, options.near ? options.near->x : kStructureX, options.near.has_value())
            : std::vector{lotIn(result.level.pieces, options.region)};
    if (const std::optional<Point> nearby = options.near)
        lots = {std::ranges::min(lots, {}, [&](const Lot& lot) {
            const Box box = boundsOf(lot.given);
            return box.empty() ? 0
                               : -std::min(0.0, box.overlapX({nearby->x, 0, nearby->x, 0})) -
                                     std::min(0.0, box.overlapY({0, nearby->y, 0, nearby->y}));
        })};
    const Finisher finisher(builder, seed, index, options);
    for (std::size_t i = 0; i < lots.size(); ++i) {
        finisher.finish(lots[i], i, result);
        options.progress.advance(i + 1, lots.size());
    }
    if (result.level.birds.empty())
        result.level.birds = levelOf(result.level.pieces).birds;
    widenToFit(result.level);
    result.outcome = judgeFully(result.level, options.progress);
    return result;
}

} // namespace cairn
