#include "birds/analysis/analysis.h"
#include "birds/physics/report.h"
#include "birds/play/agents.h"
#include "common/table.h"
#include "python/binding.h"

namespace cairn::python {
namespace {

/// Angle, pull and tap. A tap of 0 is none.
using Action = std::array<double, 3>;

Shot shotOf(const Action& action) {
    const auto [angle, pull, tap] = action;
    requireRange(angle, -360, 360, "the angle");
    requireRange(pull, 0, 1, "the pull");
    requireRange(tap, 0, 60, "the tap");
    return {angle, pull, tap > 0 ? std::optional(tap) : std::nullopt};
}

py::tuple actionOf(const Shot& shot) {
    return py::make_tuple(shot.angle, shot.pull, shot.tap.value_or(0));
}

py::list actionsOf(const std::vector<Shot>& shots) {
    py::list actions;
    for (const Shot& shot : shots)
        actions.append(actionOf(shot));
    return actions;
}

/// Rows of float32, with the columns that env.py names.
py::bytes tableOf(const Position& position) {
    std::vector<float> values;
    for (std::size_t i = 0; i < position.level.pieces.size(); ++i) {
        const Piece& piece = position.level.pieces[i];
        const bool fixed = piece.kind() == PieceKind::Platform;
        for (const double value :
             {1.0 + static_cast<int>(piece.type),
              piece.material == Material::None ? 0.0 : 1.0 + static_cast<int>(piece.material), piece.x, piece.y,
              piece.rotation, piece.info().bounds.width() * std::abs(piece.scaleX),
              piece.info().bounds.height() * std::abs(piece.scaleY),
              fixed ? 1 : std::clamp(position.lives[i] / piece.rules().lifeOf(piece.type, piece.material), 0.0, 1.0)})
            values.push_back(static_cast<float>(value));
    }
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(float)};
}

void bindPosition(py::module_& module) {
    py::class_<Position>(module, "Position", "A game between two shots. It cannot be changed.")
        .def_property_readonly("level",
                               [](const Position& position) {
                                   Level level = position.level;
                                   level.birds.erase(level.birds.begin(),
                                                     level.birds.begin() + static_cast<long>(position.birdsUsed));
                                   return level;
                               })
        .def_readonly("birds_used", &Position::birdsUsed)
        .def_property_readonly("pigs_left", &Position::pigsLeft)
        .def_property_readonly("won", &Position::won)
        .def_property_readonly("over", &Position::over)
        .def_property_readonly("score", &Position::score)
        .def_property_readonly("destroyed",
                               [](const Position& position) { return toPython(toJson(position.destroyed)); })
        .def("table", tableOf)
        .def("__deepcopy__", [](const Position& position, const py::dict&) { return position; });
    module.def("openings", [](const std::vector<Level>& levels) { return eachOf(levels, Position::opening); });
    module.def("shoot", [](const std::vector<Position>& positions, const std::vector<Action>& actions,
                           const std::vector<bool>& rough) {
        if (positions.size() != actions.size() || positions.size() != rough.size())
            throw UsageError("give one action for each game");
        return inParallel(positions.size(), [&](std::size_t i, const Progress& progress) {
            Turn turn(positions[i], shotOf(actions[i]), rough[i] ? Turn::Solver::Rough : Turn::Solver::Game);
            return rough[i] ? turn.playUntilDecided(progress) : turn.playOut(progress);
        });
    });
}

} // namespace

void bindPlay(py::module_& module) {
    bindPosition(module);
    py::class_<Playthrough>(module, "Playthrough")
        .def_property_readonly("shots", [](const Playthrough& game) { return actionsOf(game.shots); })
        .def_readonly("end", &Playthrough::end)
        .def_property_readonly("won", [](const Playthrough& game) { return game.end.won(); });
    module.def("play", [](const std::vector<Level>& levels, const std::string& name, std::uint64_t seed) {
        const Agent& agent = rowNamed(agentTable(), name, "agent");
        return eachOf(levels, [&](const Level& level, const Progress& progress) {
            return agent.play(level, {.seed = seed, .progress = progress});
        });
    });
    module.def("analyse", [](const std::vector<Level>& levels, std::uint64_t seed) {
        return toPython(eachOf(levels, [&](const Level& level, const Progress& progress) {
            ShotMap map(numberedOpening(level, progress));
            map.refineToTheEnd(progress);
            return toJson(analyse(map, {.seed = seed, .progress = progress}));
        }));
    });
    module.def(
        "aim",
        [](const Level& level, double x, double y, bool high) {
            return actionOf(aimAt(level.slingshot, {x, y}, high).shot);
        },
        "level"_a, "x"_a, "y"_a, "high"_a = false, "The action that reaches a place, on the low or the high arc.");
    module.def("read_solution", [](const Path& file) { return actionsOf(readSolution(file)); }, "file"_a);
    module.def(
        "write_solution",
        [](const Path& file, const std::vector<Action>& actions) {
            std::vector<Shot> shots;
            std::ranges::transform(actions, std::back_inserter(shots), shotOf);
            writeSolution(file, shots);
        },
        "file"_a, "actions"_a);
}

} // namespace cairn::python
