#include "birds/dataset/level_set.h"

#include "birds/dataset/specimens.h"
#include "birds/level/xml.h"
#include "birds/physics/simulation.h"
#include "birds/raster/likeness.h"
#include "birds/raster/rasterize.h"
#include "common/bulk_writes.h"
#include "common/error.h"
#include "common/parallel.h"
#include "common/random.h"
#include "common/text.h"

#include <map>
#include <set>

namespace cairn {
namespace {

template <class Keep>
void keepOnly(std::vector<NamedLevel>& levels, Keep keep) {
    std::vector<NamedLevel> kept;
    for (std::size_t i = 0; i < levels.size(); ++i)
        if (keep(i))
            kept.push_back(std::move(levels[i]));
    levels = std::move(kept);
}

void dropMetadataTwins(std::vector<NamedLevel>& levels) {
    constexpr double kMargin = 0.1;
    std::map<std::array<int, kMaterialCount>, std::vector<Box>> seen;
    keepOnly(levels, [&](std::size_t i) {
        Destruction counts;
        for (const Piece& piece : levels[i].level.pieces)
            if (piece.kind() == PieceKind::Block)
                counts.add(piece);
        const Box box = structureBounds(levels[i].level.pieces);
        std::vector<Box>& sizes = seen[counts.blocks];
        const bool twin = std::ranges::any_of(sizes, [&](const Box& other) {
            return std::abs(other.width() - box.width()) <= kMargin &&
                   std::abs(other.height() - box.height()) <= kMargin;
        });
        if (!twin)
            sizes.push_back(box);
        return !twin;
    });
}

void dropNearCopies(std::vector<NamedLevel>& levels, double mostOverlap, const Progress& progress) {
    std::vector<Outline> kept;
    keepOnly(levels, [&, total = levels.size()](std::size_t i) {
        progress.throwIfCancelled();
        progress.advance(i, total);
        Outline outline = specimenOf(levels[i].level.pieces).outline;
        if (outline.nearestIn(kept, mostOverlap) > mostOverlap)
            return false;
        kept.push_back(std::move(outline));
        return true;
    });
}

void dropShapeTwins(std::vector<NamedLevel>& levels) {
    std::set<std::pair<int, std::vector<bool>>> seen;
    keepOnly(levels, [&](std::size_t i) {
        const Labels shape = silhouetteOf(levels[i].level.pieces);
        return seen.emplace(shape.width, std::vector<bool>(shape.values.begin(), shape.values.end())).second;
    });
}

} // namespace

LevelSet readLevels(const std::vector<Path>& files, const Progress& progress) {
    LevelSet set;
    const auto read = [&](std::size_t i) -> std::function<void()> {
        try {
            return
                [&, i, level = readLevel(files[i])]() mutable { set.levels.push_back({files[i], std::move(level)}); };
        } catch (const Error& error) {
            return [&, message = std::string(error.what())] { set.errors.push_back(message); };
        }
    };
    parallelInOrder(files.size(), read, progress);
    return set;
}

std::vector<Level> splitIntoStructures(const Level& level, double gap) {
    std::vector<Box> boxes;
    for (const Piece& piece : level.pieces)
        boxes.push_back(piece.type == PieceType::Platform ? Box{} : boundsOf(piece));
    // Groups whose bounds meet are one structure: that is how a pig with air all around it stays in its room.
    std::vector<std::vector<std::size_t>> groups = connectedGroups(boxes, gap);
    for (std::size_t before = 0; before != groups.size();) {
        before = groups.size();
        for (const std::vector<std::size_t>& group : groups)
            for (const std::size_t member : group)
                boxes[group.front()].include(boxes[member]);
        groups = connectedGroups(boxes, gap);
    }
    std::ranges::stable_sort(groups, {}, [&](const auto& group) { return boxes[group.front()].left; });
    std::vector<Level> structures;
    for (const std::vector<std::size_t>& group : groups) {
        std::vector<Piece> pieces;
        pieces.reserve(group.size());
        for (const std::size_t member : group)
            pieces.push_back(level.pieces[member]);
        const Box bounds = boundsOf(pieces);
        // TNT is often placed too low, and must not lift the blocks off the ground.
        Box blocks;
        for (const Piece& piece : pieces)
            if (piece.kind() == PieceKind::Block)
                blocks.include(boundsOf(piece));
        translate(pieces, kStructureX - bounds.centre().x, kGroundY - (blocks.empty() ? bounds : blocks).bottom);
        structures.push_back(levelOf(std::move(pieces)));
    }
    return structures;
}

std::vector<NamedLevel> filtered(std::vector<NamedLevel> levels, const DatasetFilters& filters,
                                 const Progress& progress) {
    for (NamedLevel& named : levels)
        for (Piece& piece : named.level.pieces)
            if (filters.woodOnly && piece.kind() == PieceKind::Block)
                piece.material = Material::Wood;
    if (filters.standing) {
        std::vector<char> stands(levels.size());
        const JudgeOptions options{.watch = Watch::UntilAFall, .progress = progress.silent()};
        parallelFor(
            levels.size(), [&](std::size_t i) { stands[i] = judge(levels[i].level, options).stands() ? 1 : 0; },
            progress);
        keepOnly(levels, [&](std::size_t i) { return stands[i] != 0; });
    }
    if (filters.metadata)
        dropMetadataTwins(levels);
    if (filters.shape)
        dropShapeTwins(levels);
    if (filters.near < 1)
        dropNearCopies(levels, filters.near, progress);
    return levels;
}

std::vector<NamedLevel> balancedByHeight(std::vector<NamedLevel> levels, std::size_t leastBucket, std::uint64_t seed) {
    std::map<long, std::vector<std::size_t>> byHeight;
    for (std::size_t i = 0; i < levels.size(); ++i)
        byHeight[std::lround(structureBounds(levels[i].level.pieces).height() * 10)].push_back(i);
    std::vector<std::vector<std::size_t>> buckets(1);
    std::size_t left = levels.size();
    for (const auto& [height, group] : byHeight) {
        if (!buckets.back().empty() && buckets.back().size() >= leastBucket && left >= leastBucket)
            buckets.emplace_back();
        buckets.back().insert(buckets.back().end(), group.begin(), group.end());
        left -= group.size();
    }
    const std::size_t mean = (levels.size() + buckets.size() - 1) / buckets.size();
    std::vector<bool> kept(levels.size());
    Random random{seed};
    for (std::vector<std::size_t>& bucket : buckets) {
        random.shuffle(bucket);
        for (std::size_t i = 0; i < std::min(mean, bucket.size()); ++i)
            kept[bucket[i]] = true;
    }
    keepOnly(levels, [&](std::size_t i) { return static_cast<bool>(kept[i]); });
    return levels;
}

void writeLevels(const Path& folder, const std::vector<NamedLevel>& levels, const Progress& progress) {
    std::vector<Path> files;
    files.reserve(levels.size());
    for (const NamedLevel& named : levels)
        files.push_back(named.file);
    const std::vector<std::string> stems = distinctStems(files);
    BulkWrites bulk;
    const auto write = [&](std::size_t i) {
        const BulkWrites::Part part(bulk);
        writeLevel(folder / (stems[i] + ".xml"), levels[i].level);
    };
    parallelFor(levels.size(), write, progress);
    bulk.finish();
}

} // namespace cairn
