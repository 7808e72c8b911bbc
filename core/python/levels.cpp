#include "birds/analysis/wording.h"
#include "birds/dataset/measures.h"
#include "birds/level/foreign.h"
#include "birds/level/xml.h"
#include "birds/pack/pack.h"
#include "birds/physics/report.h"
#include "birds/render/level_picture.h"
#include "birds/repair/refit.h"
#include "birds/repair/repair.h"
#include "common/table.h"
#include "python/binding.h"

#include <QBuffer>

namespace cairn::python {
namespace {

const Rules& rulesNamed(const std::string& name) {
    return rowNamed(rulesTable(), name, "rules");
}

Piece pieceFrom(const std::string& type, double x, double y, const std::optional<std::string>& material,
                double rotation, double scaleX, double scaleY) {
    for (const double value : {x, y, rotation, scaleX, scaleY})
        requireRange(value, -kMaxMagnitude, kMaxMagnitude, "each of a piece's numbers");
    for (const double scale : {scaleX, scaleY})
        requireRange(std::abs(scale), 0.01, kMaxMagnitude, "a scale");
    Piece piece{rowNamed(pieceTable(), type, "piece").type, Material::None, x, y, rotation, scaleX, scaleY};
    if (piece.kind() == PieceKind::Block)
        piece.material = rowNamed(materialTable(), material.value_or("wood"), "material").material;
    else if (material)
        throw UsageError("only a block has a material");
    if (piece.kind() != PieceKind::Platform && (scaleX != 1 || scaleY != 1))
        throw UsageError("the game scales only platforms");
    return piece;
}

void setPieces(Level& level, std::vector<Piece> pieces) {
    requireRange(static_cast<double>(pieces.size()), 0, kMaxPieces, "the number of pieces");
    level.pieces = std::move(pieces);
    applyRules(level, *level.rules);
}

void setBirds(Level& level, const std::vector<std::string>& colours) {
    std::vector<Bird> birds;
    birds.reserve(colours.size());
    for (const std::string& colour : colours)
        birds.push_back({rowNamed(birdTable(), colour.starts_with("Bird") ? colour : "Bird" + colour, "bird").type});
    level.birds = std::move(birds);
}

py::bytes pngOf(const Level& level) {
    QBuffer buffer;
    renderLevel(level, {.size = {480, 360}}).save(&buffer, "PNG");
    return buffer.data().toStdString();
}

void bindPiece(py::module_& module) {
    py::class_<Piece>(module, "Piece", "A block, pig, TNT or platform. It cannot be changed.")
        .def(py::init(&pieceFrom), "type"_a, "x"_a, "y"_a, "material"_a = py::none(), "rotation"_a = 0.0,
             "scale_x"_a = 1.0, "scale_y"_a = 1.0)
        .def_property_readonly("type", [](const Piece& piece) { return piece.info().name; })
        .def_property_readonly("kind", [](const Piece& piece) { return nameOf(piece.kind()); })
        .def_property_readonly("material",
                               [](const Piece& piece) {
                                   return piece.material == Material::None ? std::nullopt
                                                                           : std::optional(nameOf(piece.material));
                               })
        .def_readonly("x", &Piece::x)
        .def_readonly("y", &Piece::y)
        .def_readonly("rotation", &Piece::rotation)
        .def_readonly("scale_x", &Piece::scaleX)
        .def_readonly("scale_y", &Piece::scaleY)
        .def_property_readonly("bounds",
                               [](const Piece& piece) {
                                   const Box box = boundsOf(piece);
                                   return std::tuple(box.left, box.bottom, box.right, box.top);
                               })
        .def(
            "__eq__", [](const Piece& a, const Piece& b) { return a == b; }, py::is_operator())
        .def("__repr__", [](const Piece& piece) {
            return "<" + describe(piece) + " at " + formatFixed(piece.x, 2) + ", " + formatFixed(piece.y, 2) + ">";
        });
}

void bindLevel(py::module_& module) {
    py::class_<Level>(module, "Level", "A Science Birds level.")
        .def(py::init([](const std::vector<Piece>& pieces, const std::optional<std::vector<std::string>>& birds,
                         const std::string& rules) {
                 Level level = levelOf(pieces);
                 level.rules = &rulesNamed(rules);
                 setPieces(level, pieces);
                 if (birds)
                     setBirds(level, *birds);
                 return level;
             }),
             "pieces"_a, "birds"_a = py::none(), "rules"_a = "stock")
        .def_property(
            "pieces", [](const Level& level) { return py::tuple(py::cast(std::vector(level.pieces))); }, setPieces)
        .def_property(
            "birds",
            [](const Level& level) {
                py::list colours;
                for (const Bird& bird : level.birds)
                    colours.append(colourOf(bird.type));
                return py::tuple(colours);
            },
            setBirds)
        .def_property(
            "slingshot", [](const Level& level) { return std::pair(level.slingshot.x, level.slingshot.y); },
            [](Level& level, std::pair<double, double> place) {
                for (const double value : {place.first, place.second})
                    requireRange(value, -kMaxMagnitude, kMaxMagnitude, "the slingshot's place");
                std::tie(level.slingshot.x, level.slingshot.y) = place;
            })
        .def_property(
            "rules", [](const Level& level) { return level.rules->name; },
            [](Level& level, const std::string& name) { applyRules(level, rulesNamed(name)); })
        .def(
            "refit",
            [](const Level& level, const std::string& rules) {
                const Refitted result = eachOf(std::vector{level}, [&](const Level& own, const Progress& progress) {
                                            return refit(own, rulesNamed(rules), progress);
                                        }).front();
                warnOf(result.notes);
                return result.level;
            },
            "rules"_a, "A copy under other rules, with its blocks set down again at their sizes there.")
        .def("to_xml", [](const Level& level) { return toXml(level); })
        .def_static(
            "from_xml", [](const std::string& text) { return parseLevel(text, "the text"); }, "text"_a)
        .def("__copy__", [](const Level& level) { return level; })
        .def("__deepcopy__", [](const Level& level, const py::dict&) { return level; })
        .def(
            "__eq__", [](const Level& a, const Level& b) { return a == b; }, py::is_operator())
        .def(py::pickle([](const Level& level) { return toXml(level); },
                        [](const std::string& text) { return parseLevel(text, "a pickled level"); }))
        .def("_repr_png_", pngOf)
        .def("__repr__", [](const Level& level) {
            return "<Level of " + counted(countOf(level.pieces, PieceKind::Block), "block") + ", " +
                   counted(countOf(level.pieces, PieceKind::Pig), "pig") + " and " +
                   counted(level.birds.size(), "bird") + ">";
        });
}

void bindJudging(py::module_& module) {
    py::class_<Outcome>(module, "Outcome", "What Box2D makes of a level that nothing touches.")
        .def_property_readonly("intact", &Outcome::intact)
        .def_property_readonly("stands", &Outcome::stands)
        .def_property_readonly("sound", &Outcome::sound)
        .def_property_readonly("firm",
                               [](const Outcome& own) {
                                   return own.standsShaken || !own.stands() ? std::optional(own.firm()) : std::nullopt;
                               })
        .def_readonly("moved", &Outcome::moved)
        .def_readonly("lost", &Outcome::lost)
        .def_readonly("damage", &Outcome::damage)
        .def("report",
             [](const Outcome& outcome) {
                 Json report = reportOf({}, outcome);
                 report.erase("file");
                 return toPython(report);
             })
        .def("__repr__", [](const Outcome& outcome) { return "<" + explain(outcome) + ">"; });
    py::class_<Repaired>(module, "Repaired")
        .def_readonly("level", &Repaired::level)
        .def_readonly("outcome", &Repaired::outcome)
        .def_readonly("in_place", &Repaired::inPlace)
        .def_property_readonly("changes", [](const Repaired& repaired) {
            py::list changes;
            for (const Change& change : repaired.changes)
                changes.append(describe(change));
            return changes;
        });
    module.def("simulate", [](const std::vector<Level>& levels, int shakes) {
        requireRange(shakes, 0, 1000, "the number of shakes");
        return eachOf(levels, [&](const Level& level, const Progress& progress) {
            return judge(level, {.shakes = shakes, .progress = progress});
        });
    });
    module.def("repair", [](const std::vector<Level>& levels, bool swaps, bool props) {
        auto results = eachOf(levels, [&](const Level& level, const Progress& progress) {
            return repair(level, {.allowSwaps = swaps, .allowProps = props, .progress = progress});
        });
        for (const Repaired& result : results)
            if (!result.outcome.standsClear() || result.inPlace < kLeastInPlace)
                warnOf(
                    {result.outcome.standsClear() ? remarkOn(result) : "a repair failed: " + explain(result.outcome)});
        return results;
    });
    module.def("measure", [](const std::vector<Level>& levels) {
        return toPython(eachOf(levels, [](const Level& level, const Progress& progress) {
            return measuresToJson(measureAll(Subject(level, {}, progress), Measure::Cost::Simulation));
        }));
    });
}

} // namespace

void bindLevels(py::module_& module) {
    module.attr("GROUND") = kGroundY;
    module.attr("PIECE_TYPES") = py::tuple(py::cast(namesOf(pieceTable())));
    module.attr("MATERIALS") = py::tuple(py::cast(namesOf(materialTable())));
    module.attr("RULES") = py::tuple(py::cast(namesOf(rulesTable())));
    py::list colours;
    for (const BirdInfo& bird : birdTable())
        colours.append(colourOf(bird.type));
    module.attr("BIRDS") = py::tuple(colours);
    bindPiece(module);
    bindLevel(module);
    bindJudging(module);
    module.def(
        "read_level",
        [](const Path& file, const std::optional<std::string>& rules) {
            Level level = rules ? readLevel(file, rulesNamed(*rules)) : readLevel(file);
            for (const std::string& note : foreignNotesOn(level))
                warnOf({utf8Of(file) + ": " + note});
            return level;
        },
        "file"_a, "rules"_a = py::none());
    module.def(
        "write_level", [](const Path& file, const Level& level) { writeLevel(file, level); }, "file"_a, "level"_a);
    module.def(
        "read_pack",
        [](const Path& file) {
            std::vector<Level> levels;
            for (PackLevel& entry : readPack(file))
                levels.push_back(std::move(entry.level));
            return levels;
        },
        "file"_a);
}

} // namespace cairn::python
