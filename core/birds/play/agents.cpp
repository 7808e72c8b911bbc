#include "birds/play/agents.h"

#include "common/random.h"
#include "common/table.h"

#include <cmath>

namespace cairn {
namespace {

constexpr Format kSolutionFormat{"cairn-solution", 1};

std::vector<Point> placesOf(const Position& position, PieceKind kind) {
    std::vector<Point> places;
    for (const Piece& piece : position.level.pieces)
        if (piece.kind() == kind)
            places.push_back({piece.x, piece.y});
    return places;
}

/// Rounded, so that a saved solution is short and exact.
Shot tidied(Shot shot) {
    shot = {tidy(shot.angle), tidy(std::clamp(shot.pull, 0.2, 1.0)), shot.tap};
    if (shot.tap)
        shot.tap = tidy(std::max(1.0, std::round(*shot.tap / kTimeStep)) * kTimeStep);
    return shot;
}

/// `earliness` is from 0 to 1: how long before the target the bird uses its ability.
Shot shotAt(const Position& position, Point target, bool highArc, double earliness) {
    const BirdType bird = position.level.birds[position.birdsUsed].type;
    if (bird == BirdType::White)
        target.y += 1.5 + 2 * earliness;
    Aim aim = aimAt(position.level.slingshot, target, highArc);
    if (bird == BirdType::White)
        aim.shot.tap = aim.seconds;
    else if (bird == BirdType::Black)
        aim.shot.tap = aim.seconds + 0.1 - 0.2 * earliness;
    else if (bird != BirdType::Red)
        aim.shot.tap = aim.seconds - 0.15 - 0.45 * earliness;
    return tidied(aim.shot);
}

Shot naiveShot(const Position& position, Random& random) {
    const Point pig = random.pick(placesOf(position, PieceKind::Pig));
    const bool highArc = random.chance(0.5);
    return shotAt(position, pig, highArc, random.uniform());
}

Shot shaken(Shot shot, Random& random, double degrees) {
    shot.angle += degrees * random.normal();
    shot.pull -= degrees * 0.01 * std::abs(random.normal());
    if (shot.tap)
        *shot.tap += degrees * 0.05 * random.normal();
    return tidied(shot);
}

/// Higher is nearer to winning.
double promiseOf(const Position& position) {
    double promise = 0.1 * position.destroyed.allBlocks();
    for (std::size_t i = 0; i < position.lives.size(); ++i) {
        const Piece& pig = position.level.pieces[i];
        if (pig.kind() != PieceKind::Pig)
            continue;
        promise -= 10 + 3 * position.lives[i] / infoOf(pig.type).life;
        // What stands between a pig and the next bird.
        for (const Piece& block : position.level.pieces)
            if (block.kind() == PieceKind::Block && block.x < pig.x + 0.5 && block.y > pig.y - 0.3 &&
                block.x > pig.x - 2.5)
                promise -= 0.12;
    }
    return promise;
}

class Planner {
public:
    Planner(const AgentOptions& options, int attempt)
        : m_random{options.seed, static_cast<std::uint64_t>(attempt)}, m_tries(12 << attempt),
          m_progress(options.progress) {}

    void takeBestShot(Playthrough& game) {
        const Position& from = game.end;
        Shot bestShot;
        Position best;
        double bestPromise = -std::numeric_limits<double>::infinity();
        for (int tried = 0; tried < m_tries; ++tried) {
            const bool refining = tried >= m_tries * 3 / 4;
            const Shot shot = refining ? shaken(bestShot, m_random, 1.5) : propose(from, tried);
            Position next = Turn(from, shot).playOut(m_progress);
            if (const double promise = promiseOf(next); promise > bestPromise) {
                bestPromise = promise;
                bestShot = shot;
                best = std::move(next);
                if (best.won())
                    break;
            }
        }
        game.shots.push_back(bestShot);
        game.end = std::move(best);
    }

private:
    Shot propose(const Position& from, int tried) {
        std::vector<Point> targets = placesOf(from, PieceKind::Pig);
        std::ranges::copy(placesOf(from, PieceKind::Tnt), std::back_inserter(targets));
        Point target = m_random.pick(targets);
        // The front and the top of a structure bring it down on the pigs within.
        if (tried >= 2)
            target = {target.x + m_random.uniform(-1.5, 0.5), target.y + m_random.uniform(-0.3, 1.2)};
        const bool highArc = m_random.chance(0.35);
        Shot shot = shotAt(from, target, highArc, m_random.uniform());
        if (highArc && m_random.chance(0.3)) {
            // A softer throw lands in the same place at a flatter angle.
            const double reach = std::sin(2 * shot.angle * std::numbers::pi / 180);
            shot.pull = m_random.uniform(std::sqrt(std::abs(reach)), 1);
            shot.angle = 90 - std::asin(std::clamp(reach / (shot.pull * shot.pull), -1.0, 1.0)) * 90 / std::numbers::pi;
        }
        return tidied(shot);
    }

    Random m_random;
    int m_tries;
    const Progress& m_progress;
};

void take(Playthrough& game, const Shot& shot, const Progress& progress) {
    game.end = Turn(std::move(game.end), shot).playOut(progress);
    game.shots.push_back(shot);
}

} // namespace

Playthrough playNaive(const Level& level, const AgentOptions& options) {
    Random random{options.seed};
    Playthrough game{{}, Position::opening(level, options.progress)};
    while (!game.end.over())
        take(game, naiveShot(game.end, random), options.progress);
    return game;
}

Playthrough playPlanned(const Level& level, const AgentOptions& options) {
    const Position opening = Position::opening(level, options.progress);
    Playthrough best{{}, opening};
    for (int attempt = 0; attempt < options.effort && !best.end.won(); ++attempt) {
        Planner planner(options, attempt);
        Playthrough game{{}, opening};
        while (!game.end.over())
            planner.takeBestShot(game);
        if (attempt == 0 || game.end.destroyed.pigs > best.end.destroyed.pigs)
            best = std::move(game);
    }
    return best;
}

Playthrough replay(const Level& level, const std::vector<Shot>& shots, const Progress& progress) {
    Playthrough game{{}, Position::opening(level, progress)};
    for (const Shot& shot : shots)
        if (!game.end.won())
            take(game, shot, progress);
    return game;
}

double difficultyOf(const Level& level, const std::vector<Shot>& plan, const AgentOptions& options) {
    const Position opening = Position::opening(level, options.progress);
    int lost = 0;
    for (int trial = 0; trial < options.trials; ++trial) {
        Random random{options.seed, static_cast<std::uint64_t>(trial), 1};
        Playthrough game{{}, opening};
        for (std::size_t bird = 0; !game.end.over(); ++bird)
            take(game, shaken(bird < plan.size() ? plan[bird] : naiveShot(game.end, random), random, 1),
                 options.progress);
        lost += game.end.won() ? 0 : 1;
    }
    return lost / std::max(1.0, static_cast<double>(options.trials));
}

const std::vector<Agent>& agentTable() {
    static const std::vector<Agent> table = {{"planning", playPlanned}, {"naive", playNaive}};
    return table;
}

Json toJson(const std::vector<Shot>& shots) {
    Json json = Json::array();
    for (const Shot& shot : shots)
        json.push_back({{"angle", shot.angle}, {"pull", shot.pull}, {"tap", shot.tap ? Json(*shot.tap) : Json()}});
    return json;
}

Path solutionFileOf(const Path& levelFile) {
    return Path(levelFile).replace_extension(".solution.json");
}

void writeSolution(const Path& file, const std::vector<Shot>& shots) {
    Json json = kSolutionFormat.header();
    json["shots"] = toJson(shots);
    writeJson(file, json);
}

std::vector<Shot> readSolution(const Path& file) {
    return kSolutionFormat.read(readJson(file), file, [](const Json& json) {
        std::vector<Shot> shots;
        for (const Json& entry : json.at("shots")) {
            Shot& shot = shots.emplace_back(Shot{entry.at("angle").get<double>(), entry.at("pull").get<double>()});
            requireRange(shot.angle, -360, 360, "the angle");
            requireRange(shot.pull, 0, 1, "the pull");
            if (!entry.value("tap", Json()).is_null())
                shot.tap = entry.at("tap").get<double>();
        }
        return shots;
    });
}

} // namespace cairn
