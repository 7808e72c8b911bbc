#include "birds/puzzle/whole_level.h"

#include "birds/physics/report.h"
#include "birds/puzzle/level_draft.h"
#include "birds/puzzle/spare_birds.h"

#include "birds/level/stage.h"
#include <numeric>

namespace cairn {

namespace {

/// An idea or a landscape that is not asked for by name gives way to the next after so many drafts.
constexpr std::uint64_t kPatienceWithAnIdea = 48;
constexpr std::uint64_t kPatienceWithALandscape = 12;
/// Of so many finished drafts, the one nearest to the wanted difficulty will do. The search for another ends after
/// kPatienceWithADifficulty drafts.
constexpr int kMostCompared = 3;
constexpr std::uint64_t kPatienceWithADifficulty = 5;
/// Such a miss is worth three times the patience.
constexpr double kFarOff = 0.25;

/// A step of a few rows that visits every row of a table before it comes back.
std::uint64_t strideThrough(std::size_t rows) {
    std::uint64_t stride = 4;
    while (std::gcd(stride, rows) > 1)
        ++stride;
    return stride;
}

/// The named one, or without a name the one whose turn it is.
const Landscape& landscapeFor(const std::string& name, std::uint64_t turn) {
    return name.empty() ? landscapeTable()[turn % landscapeTable().size()]
                        : rowNamed(landscapeTable(), name, "landscape");
}

/// The idea with another before or after it; empty if none suits.
std::vector<const Idea*> chainWith(const Idea& idea, const WholeLevelOptions& options, Random& random) {
    const bool follows = idea.chain == Idea::Chain::Follows;
    std::vector<const Idea*> others;
    for (const Idea* other : ideasFor({}, options.birds))
        if (other->chain == (follows ? Idea::Chain::Leads : Idea::Chain::Follows) &&
            (options.secondIdeas.empty() || std::ranges::count(options.secondIdeas, other->name) > 0))
            others.push_back(other);
    if (others.empty())
        return {};
    const Idea* other = random.pick(others);
    return follows ? std::vector{other, &idea} : std::vector{&idea, other};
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
    const std::vector<const Idea*> allowed = ideasFor(options.idea, options.birds);
    Random start{seed};
    // Neighbouring levels begin with different ideas and landscapes, and a long run meets every pair.
    const std::size_t ideas = allowed.size();
    const std::uint64_t firstIdea = start.index(ideas) + strideThrough(ideas) * index;
    const std::uint64_t firstLandscape = start.index(landscapeTable().size()) + index + index / ideas;
    Fitter fitter(generator, options, Random{seed, index}.next());
    Random random{seed, index, 2};
    const double size =
        options.size.value_or(std::clamp(0.15 + 0.55 * challengeOf(options) + random.uniform(-0.35, 0.35), 0.0, 1.0) /
                              std::sqrt(options.structures));

    Drafted best;
    int compared = 0;
    std::uint64_t lastDraft = options.mostDrafts;
    for (std::uint64_t draft = 0;
         draft < lastDraft && compared < (options.hurried ? 1 : kMostCompared) && !(best.whole && best.miss == 0);
         ++draft) {
        const Idea& idea = *allowed[(firstIdea + draft / kPatienceWithAnIdea) % ideas];
        // A smaller design is quicker to try, and more often works.
        DraftOrder order{{&idea},
                         &landscapeFor(options.landscape, firstLandscape + draft / kPatienceWithALandscape),
                         size * std::pow(idea.chain == Idea::Chain::Seldom || options.chained ? 0.985 : 0.996, draft),
                         options.misleading};
        if (options.chained)
            order.ideas = chainWith(idea, options, random);
        if (order.ideas.empty())
            continue;
        Drafted made = draftLevel(order, fitter, options, {seed, index, draft, 1});
        if (!made.whole)
            continue;
        if (made.whole->idea != idea.name)
            std::swap(made.whole->idea, made.whole->secondIdea);
        ++compared;
        if (!best.whole || made.miss < best.miss)
            best = std::move(made);
        if (compared == 1)
            lastDraft = draft + 1 + kPatienceWithADifficulty * (best.miss > kFarOff ? 3 : 1);
    }
    if (!best.whole)
        throw Error("level " + std::to_string(index) + ": no draft could give all that is asked");
    return std::move(*best.whole);
}

std::string titleOf(const WholeLevel& whole) {
    std::string title = whole.idea + (whole.secondIdea.empty() ? "" : " and " + whole.secondIdea) +
                        (whole.misleads ? " with a lure, " : ", ") + whole.landscape;
    std::ranges::replace(title, '-', ' ');
    if (const std::size_t at = title.find("tnt"); at != std::string::npos)
        title.replace(at, 3, "TNT");
    title.front() = static_cast<char>(std::toupper(title.front()));
    return title;
}

Json reportOf(const Path& file, const WholeLevel& whole) {
    Json report = reportOf(file, judgeFully(whole.level));
    report.update({{"idea", whole.idea},
                   {"key_pieces", whole.keyPieces},
                   {"landscape", whole.landscape},
                   {"second_idea", whole.secondIdea.empty() ? Json() : Json(whole.secondIdea)},
                   {"misleads", whole.misleads},
                   {"birds", whole.level.birds.size()}});
    if (whole.rating)
        report.update({{"shots", whole.solution.size()}, {"rating", *whole.rating}});
    return report;
}

} // namespace cairn
