#include "birds/dataset/measures.h"

#include "birds/play/agents.h"
#include "birds/raster/likeness.h"
#include "common/table.h"

#include <cmath>
#include <set>

namespace cairn {
namespace {

Box extentOf(const Subject& subject) {
    return structureBounds(subject.level().pieces);
}

template <PieceKind kind>
double numberOf(const Subject& subject) {
    return static_cast<double>(countOf(subject.level().pieces, kind));
}

template <Material material>
double shareOf(const Subject& subject) {
    const auto matches = std::ranges::count_if(subject.level().pieces, [](const Piece& piece) {
        return piece.kind() == PieceKind::Block && piece.material == material;
    });
    return static_cast<double>(matches) / std::max(1.0, numberOf<PieceKind::Block>(subject));
}

double piecesOf(const Subject& subject) {
    return static_cast<double>(subject.level().pieces.size()) - numberOf<PieceKind::Platform>(subject);
}

double densityOf(const Subject& subject) {
    double area = 0;
    for (const Piece& piece : subject.level().pieces)
        area += piece.type == PieceType::Platform ? 0 : areaOf(infoOf(piece.type).outline);
    return area > 0 ? area / extentOf(subject).area() : 0;
}

double varietyOf(const Subject& subject) {
    std::set<std::pair<PieceType, std::optional<std::size_t>>> shapes;
    for (const Piece& piece : subject.level().pieces)
        if (piece.kind() == PieceKind::Block)
            shapes.emplace(piece.type, shapeIndexOf(piece));
    return static_cast<double>(shapes.size());
}

double mirrorLikenessOf(const Subject& subject) {
    return symmetryOf(silhouetteOf(subject.level().pieces));
}

double difficultyOf(const Subject& subject) {
    const AgentOptions options{.effort = 1, .progress = subject.progress().silent(), .hand = 0};
    return difficultyOf(subject.level(), playPlanned(subject.level(), options).shots, options);
}

double paperDifficultyOf(const Subject& subject) {
    const Position end =
        playPlanned(subject.level(), {.effort = 1, .progress = subject.progress().silent(), .hand = 0}).end;
    const auto birds = static_cast<double>(subject.level().birds.size());
    return 10 * std::max(5 - birds, birds - static_cast<double>(end.birdsUsed)) + numberOf<PieceKind::Block>(subject);
}

double paperAestheticsOf(const Subject& subject) {
    const Position end =
        playPlanned(subject.level(), {.effort = 1, .progress = subject.progress().silent(), .hand = 0}).end;
    return 10 * std::max(60 - numberOf<PieceKind::Block>(subject), 1.0 * end.destroyed.allBlocks()) -
           numberOf<PieceKind::Pig>(subject);
}

} // namespace

const Outcome& Subject::outcome() const {
    return m_outcome ? *m_outcome : m_outcome.emplace(judge(m_level, {.progress = m_progress}));
}

const std::vector<Measure>& measureTable() {
    using enum Measure::Cost;
    using S = const Subject&;
    static const std::vector<Measure> table = {
        {"width", "Of everything but platforms, in game units", Geometry, 7, false,
         [](S s) { return extentOf(s).width(); }},
        {"height", "From the lowest piece's bottom to the highest one's top", Geometry, 7, false,
         [](S s) { return extentOf(s).height(); }},
        {"density", "The share of width times height that pieces fill", Geometry, 1, false, densityOf},
        {"pieces", "Blocks, pigs and TNT", Geometry, 80, true, piecesOf},
        {"blocks", "Of any material", Geometry, 80, true, numberOf<PieceKind::Block>},
        {"pigs", "Of any size", Geometry, 8, true, numberOf<PieceKind::Pig>},
        {"tnt", "Boxes of TNT", Geometry, 5, true, numberOf<PieceKind::Tnt>},
        {"wood", "The share of the blocks that are wood", Geometry, 1, false, shareOf<Material::Wood>},
        {"stone", "The share of the blocks that are stone", Geometry, 1, false, shareOf<Material::Stone>},
        {"ice", "The share of the blocks that are ice", Geometry, 1, false, shareOf<Material::Ice>},
        {"variety", "Different block shapes; lying and upright count apart", Geometry, 13, true, varietyOf},
        {"symmetry", "The silhouette's likeness to its mirror image", Geometry, 1, false, mirrorLikenessOf},
        {"intact", "1 if no block breaks by itself", Simulation, 1, true,
         [](S s) { return s.outcome().intact() ? 1.0 : 0.0; }},
        {"stands", "1 if nothing breaks or moves", Simulation, 1, true,
         [](S s) { return s.outcome().stands() ? 1.0 : 0.0; }},
        {"sound", "1 if it stands, has a pig and has no overlap", Simulation, 1, true,
         [](S s) { return s.outcome().sound() ? 1.0 : 0.0; }},
        {"damage", "The life that pieces lose with no bird shot", Simulation, 50, false,
         [](S s) { return s.outcome().damage; }},
        {"destroyed", "Blocks that break with no bird shot", Simulation, 20, true,
         [](S s) { return 1.0 * s.outcome().destroyed.allBlocks(); }},
        {"difficulty", "The share of plays with a shaky aim that lose; takes seconds", Playing, 1, false, difficultyOf},
        {"paper-difficulty", "Tanabe et al.'s: lower needs more birds, and has fewer blocks", Playing, 100, true,
         paperDifficultyOf},
        {"paper-aesthetics", "Tanabe et al.'s: lower has more blocks, and keeps them when it is won", Playing, 600,
         true, paperAestheticsOf},
    };
    return table;
}

const Measure& measureNamed(std::string_view name) {
    return rowNamed(measureTable(), name, "measure");
}

std::vector<double> measureAll(const Subject& subject, Measure::Cost most) {
    std::vector<double> values;
    for (const Measure& measure : measureTable())
        if (measure.cost <= most)
            values.push_back(measure.of(subject));
    return values;
}

Json measuresToJson(const std::vector<double>& values) {
    Json json = Json::object();
    for (std::size_t i = 0; i < values.size(); ++i)
        json[std::string(measureTable()[i].name)] = tidy(values[i]);
    return json;
}

Condition Condition::parse(std::string_view text) {
    const std::size_t sign = text.find_first_of("<=>");
    const std::size_t digits = text.find_first_not_of("<=>", sign);
    const std::optional<double> value =
        digits == std::string_view::npos ? std::nullopt : parseNumber(text.substr(digits));
    if (value) {
        const Measure* measure = &measureNamed(text.substr(0, sign));
        constexpr double kEndless = std::numeric_limits<double>::infinity();
        const std::string_view relation = text.substr(sign, digits - sign);
        if (relation == "=")
            return {measure, *value, *value};
        if (relation == "<" || relation == "<=")
            return {measure, -kEndless, relation == "<" ? std::nextafter(*value, -kEndless) : *value};
        if (relation == ">" || relation == ">=")
            return {measure, relation == ">" ? std::nextafter(*value, kEndless) : *value, kEndless};
    }
    throw UsageError("\"" + std::string(text) + "\" is not a condition such as height>=4 or pigs=3");
}

} // namespace cairn
