#include "birds/builder/examples.h"

#include "birds/assembly/moves.h"
#include "birds/builder/features.h"
#include "birds/dataset/constructive.h"
#include "birds/dataset/level_set.h"
#include "birds/dataset/specimens.h"
#include "birds/level/xml.h"
#include "learn/placer.h"

namespace cairn {
namespace {

constexpr int kMostSteps = 128;
constexpr std::size_t kKeptConditions = 3000;
/// How often an example is shown without its family, and as a start that someone else has left half done.
constexpr double kUnnamedShare = 0.25;
constexpr double kHalfDoneShare = 0.15;
/// Conditions are shown about this far off, in game units and as shares, so that the builder takes them as a
/// guide.
constexpr double kSizeNoise = 0.1;
constexpr double kBlocksNoise = 0.08;
constexpr double kShareNoise = 0.04;

struct Example {
    /// As it is, and mirrored.
    std::array<std::vector<Move>, 2> moves;
    Conditions conditions;
    std::string family;
    std::size_t pieces = 0;
    std::size_t altered = 0;
};

Site builtFrom(const std::vector<Move>& moves) {
    Site site(0);
    for (const Move& move : moves)
        static_cast<void>(site.add(move));
    return site;
}

std::vector<Example> examplesOf(const Level& level) {
    const bool several = structureBounds(level.pieces).width() > 2 * kPlaceReach * kPlaceStep ||
                         countOf(level.pieces, PieceKind::Platform) > 0;
    const auto named = std::ranges::find(level.extra, kFamilyAttribute, &Attributes::value_type::first);
    std::vector<Example> examples;
    for (const Level& part : several ? splitIntoStructures(level) : std::vector{level}) {
        Retraced retraced = retrace(part.pieces);
        std::size_t altered = retraced.leftOut;
        for (std::size_t i = kMostSteps - 1; i < retraced.moves.size(); ++i)
            altered += formOf(retraced.moves[i].form).solids.size();
        retraced.moves.resize(std::min<std::size_t>(retraced.moves.size(), kMostSteps - 1));
        const Site site = builtFrom(retraced.moves);
        std::vector<Piece> flipped;
        for (const Site::Entry& entry : site.entries())
            std::ranges::move(formOf(formOf(entry.move.form).mirror)
                                  .piecesAt({-site.xOf(entry.move.place), entry.box.bottom}, entry.move.material),
                              std::back_inserter(flipped));
        Retraced mirror = retrace(flipped);
        if (const Conditions conditions = Conditions::of(site); conditions.blocks > 0)
            examples.push_back({{retraced.moves, mirror.leftOut == 0 ? mirror.moves : retraced.moves},
                                conditions,
                                named == level.extra.end() ? "" : named->second,
                                part.pieces.size(),
                                altered});
    }
    if (examples.empty())
        throw Error("has no blocks that a builder could place");
    return examples;
}

/// Moves to the front what lies under a random line, with all that carries it. Returns how many that is.
std::size_t leaveHalfDone(std::vector<Move>& moves, double height, Random& random) {
    const Site site = builtFrom(moves);
    const std::span<const Site::Entry> entries = site.entries();
    const double level = kGroundY + random.uniform(0, 0.6) * height;
    const double slope = random.pick({0.0, random.uniform(-2, 2)});
    std::vector<bool> given(entries.size());
    for (std::size_t i = entries.size(); i-- > 0;) {
        given[i] = given[i] || (entries[i].box.bottom < level + slope * entries[i].box.centre().x &&
                                (entries[i].kind == PieceKind::Block || random.chance(0.7)));
        for (std::size_t lower = 0; given[i] && lower < i; ++lower)
            given[lower] = given[lower] || entries[lower].box.overlapX(entries[i].box) > kSideTolerance;
    }
    moves.clear();
    for (const bool first : {true, false})
        for (std::size_t i = 0; i < entries.size(); ++i)
            if (given[i] == first)
                moves.push_back(entries[i].move);
    return static_cast<std::size_t>(std::ranges::count(given, true));
}

Conditions blurred(Conditions conditions, Random& random) {
    conditions.width += kSizeNoise * random.normal();
    conditions.height += kSizeNoise * random.normal();
    conditions.blocks *= 1 + kBlocksNoise * random.normal();
    for (double& share : conditions.shares)
        share += share > 0 ? kShareNoise * random.normal() : 0;
    conditions.family = random.chance(kUnnamedShare) ? 0 : conditions.family;
    return conditions;
}

void drawExample(const Example& example, const PlacerRow& layout, Random& random, std::span<float> out) {
    std::vector<Move> moves = example.moves[random.index(2)];
    const std::size_t given =
        random.chance(kHalfDoneShare) ? leaveHalfDone(moves, example.conditions.height, random) : 0;
    const Conditions conditions = blurred(example.conditions, random);
    Site site(0);
    Survey survey;
    out[0] = static_cast<float>(moves.size() + 1);
    for (std::size_t step = 0; step <= moves.size(); ++step) {
        const std::span<float> row = out.subspan(1 + step * layout.size, layout.size);
        std::fill(std::ranges::copy(featuresOf(site, conditions, given), row.begin()).out, row.end(), 0.0F);
        row[layout.kind] = step < given ? -1 : 0;
        row[layout.material] = -1;
        row[layout.lastPlace] = static_cast<float>(Survey::indexOf(step == 0 ? 0 : moves[step - 1].place));
        if (step == moves.size())
            break;
        const Move& move = moves[step];
        if (step >= given) {
            site.survey(move.form, survey);
            survey.cues[Survey::indexOf(move.place)] |= RestsCue;
            std::ranges::copy(traitsOf(site, move, survey), row.begin() + layout.traits);
            std::ranges::copy(survey.cues, row.begin() + layout.cues);
            row[layout.kind] = static_cast<float>(move.form) + 1;
            row[layout.place] = static_cast<float>(Survey::indexOf(move.place));
            row[layout.material] = move.material == Material::None ? -1 : static_cast<float>(move.material);
        }
        static_cast<void>(site.add(move));
    }
}

/// Gives each example its family's slot. A builder that has run out of slots learns the rest unnamed.
void storeConditions(std::vector<Example>& examples, Model& model) {
    std::vector<std::string> families =
        model.weights.empty() ? std::vector<std::string>{""} : ConditionPool::from(model.details).slotNames();
    std::vector<Conditions> pool;
    for (std::size_t i = 0; i < examples.size(); ++i) {
        if (std::ranges::count(families, examples[i].family) == 0 && families.size() < kFamilySlots)
            families.push_back(examples[i].family);
        examples[i].conditions.family =
            static_cast<std::size_t>(std::ranges::find(families, examples[i].family) - families.begin()) % kFamilySlots;
        if (i % (examples.size() / kKeptConditions + 1) == 0)
            pool.push_back(examples[i].conditions);
    }
    ConditionPool(families, pool).storeIn(model.details);
}

} // namespace

void fitToBuilding(NetworkSpec& network) {
    network.size = kMostSteps;
    network.layers = kMaterialCount;
    network.vocabulary = kKindCount;
    network.features = kFeatureCount;
    network.traits = kTraitCount;
    network.places = kPlaceCount;
    network.conditions = kConditionValues;
    network.polishPasses = 0;
}

TrainingData loadExamples(const std::vector<Path>& levels, Model& model, const Progress& progress) {
    const auto all = std::make_shared<std::vector<Example>>();
    TrainingData data;
    readExamples(
        levels, [](const Path& file) { return examplesOf(readLevel(file)); },
        [&](const std::vector<Example>& examples) {
            for (const Example& example : examples) {
                all->push_back(example);
                for (const Move& move : example.moves.front())
                    data.examples.fingerprint = fingerprintOf(
                        std::array{static_cast<int>(move.form), move.place, static_cast<int>(move.material)},
                        data.examples.fingerprint + 1);
                data.countPieces(example.pieces, example.altered);
            }
        },
        data, progress);
    if (all->empty())
        return data;
    storeConditions(*all, model);
    data.examples.count = all->size();
    data.examples.draw = [all, layout = PlacerRow(model.network)](std::size_t index, Random& random,
                                                                  std::span<float> out) {
        drawExample((*all)[index], layout, random, out);
    };
    data.examples.specimenOf = [all](std::size_t index) {
        return specimenOf(builtFrom((*all)[index].moves.front()).pieces());
    };
    return data;
}

} // namespace cairn
