#include "birds/puzzle/whole_level.h"

#include "birds/physics/report.h"
#include "birds/puzzle/level_draft.h"
#include "birds/puzzle/spare_birds.h"

#include "birds/level/stage.h"
#include <numeric>

namespace cairn {

namespace {

constexpr std::uint64_t kMostDrafts = 400;
constexpr int kMostBuilt = 60;
/// After so many drafts are built, the one nearest to the wanted difficulty will do.
constexpr int kChoosyBuilt = 10;
constexpr int kChoosyInAPack = 9;

// An idea or a landscape is given up when it has used its share of the work, so one that is hard to make is not made
// rare. Work is counted in drafts that fail at once.
constexpr std::uint64_t kPatienceWithAnIdea = 70;
constexpr std::uint64_t kPatienceWithALandscape = 45;
constexpr std::uint64_t kCostOfBuilding = 8;
/// Some ideas are beyond a novice however they are staged, so a level that came out too hard counts for more.
constexpr std::uint64_t kCostOfTooHard = 20;

/// A step of a few rows that visits every row of a table before it comes back.
std::uint64_t strideThrough(std::size_t rows) {
    std::uint64_t stride = 4;
    while (std::gcd(stride, rows) > 1)
        ++stride;
    return stride;
}

/// The named row, or without a name the one whose turn it is.
template <class Row>
const Row& rowFor(const std::vector<Row>& table, const std::string& name, const char* noun, std::uint64_t turn) {
    return name.empty() ? table[turn % table.size()] : rowNamed(table, name, noun);
}

} // namespace

const std::vector<Difficulty>& difficultyTable() {
    static const std::vector<Difficulty> table = {
        {"easy", 2, 0.1, 0.65, 1}, {"medium", 1, 0.5, 0, 0.75}, {"hard", 0, 0.9, 0, 0.1}};
    return table;
}

std::vector<std::string> ideaNames() {
    return namesOf(ideaTable());
}

std::vector<std::string> landscapeNames() {
    return namesOf(landscapeTable());
}

Camera cameraFor(const Level& level) {
    // The game's view starts at minus half its greatest width, whatever the camera's x.
    constexpr double kScreenShape = 16.0 / 9;
    constexpr double kFloor = kGroundY - 1;
    Box box = boundsOf(level.pieces);
    box.include(launchSiteOf(level));
    const double half =
        std::ceil(std::max({10.0, 1 - box.left, box.right + 1, (box.top + 1 - kFloor) * kScreenShape / 2}));
    Camera camera = level.camera;
    camera.x = 0;
    camera.maxWidth = 2 * half;
    camera.minWidth = std::min(
        camera.maxWidth, std::ceil(std::max({20.0, half + box.right + 1, (box.top + 1 - kFloor) * kScreenShape})));
    camera.y = tidy(kFloor + camera.minWidth / kScreenShape / 2);
    return camera;
}

WholeLevel generateWholeLevel(const Generator& generator, std::uint64_t seed, std::uint64_t index,
                              const WholeLevelOptions& options) {
    requireRange(options.structures, 1, kMostStructures, "the number of structures");
    Random start{seed};
    // Neighbouring levels begin with different ideas and landscapes, and a long run meets every pair.
    const std::size_t ideas = ideaTable().size();
    const std::uint64_t firstIdea = start.index(ideas) + strideThrough(ideas) * index;
    const std::uint64_t firstLandscape = start.index(landscapeTable().size()) + index + index / ideas;
    Fitter fitter(generator, options, Random{seed, index}.next());
    const int choosy = options.challenge ? kChoosyInAPack : kChoosyBuilt;
    const bool forNovices = !options.challenge && difficultyOf(options).leastNoviceWins > 0;

    Drafted best;
    int built = 0;
    std::uint64_t spent = 0;
    for (std::uint64_t draft = 0; draft < kMostDrafts && built < (best.whole ? choosy : kMostBuilt); ++draft) {
        Drafted made = draftLevel(
            rowFor(ideaTable(), options.idea, "idea", firstIdea + spent / kPatienceWithAnIdea),
            rowFor(landscapeTable(), options.landscape, "landscape", firstLandscape + spent / kPatienceWithALandscape),
            fitter, options, {seed, index, draft, 1});
        built += made.built ? 1 : 0;
        spent += 1 + (made.built ? kCostOfBuilding : 0) + (made.whole && forNovices ? kCostOfTooHard : 0);
        if (made.whole && (!best.whole || made.miss < best.miss))
            best = std::move(made);
        if (best.whole && best.miss == 0)
            break;
    }
    if (!best.whole)
        throw Error("level " + std::to_string(index) + ": no draft could give all that is asked");
    return std::move(*best.whole);
}

Json reportOf(const Path& file, const WholeLevel& whole) {
    Json report = reportOf(file, judgeFully(whole.level));
    report.update({{"idea", whole.idea},
                   {"key_pieces", whole.keyPieces},
                   {"landscape", whole.landscape},
                   {"birds", whole.level.birds.size()}});
    if (whole.rating)
        report.update({{"shots", whole.solution.size()}, {"rating", *whole.rating}});
    return report;
}

} // namespace cairn
