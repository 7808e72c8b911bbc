#include "birds/dataset/styles.h"
#include "birds/physics/simulation_options.h"
#include "games/project.h"
#include "support/suite.h"

QT_WARNING_PUSH
QT_WARNING_DISABLE_DEPRECATED

namespace cairn::test {

/// The names that only earlier releases' programs still call.
class ReleasedTest : public QObject {
    Q_OBJECT

private slots:
    void aProjectOfEachGameComesBackAsItWasWritten() {
        const Scratch folder;
        for (const char* name : {"project-2.cairn", "project-1-zelda.cairn", "project-1-doom.cairn"}) {
            Project project = openAsProject(Path(CAIRN_FORMATS) / name);
            project.wishes["height"] = 3;
            writeProject(folder / name, project);
            const Project back = readProject(folder / name);
            QVERIFY(&back.game() == &GameProject::read(Path(CAIRN_FORMATS) / name).game());
            QVERIFY(back.level == project.level && back.strokes == project.strokes && back.dungeon == project.dungeon);
            QVERIFY(back.wishes == project.wishes && (!back.map || *back.map == *project.map));
        }
    }

    void rebuildingFromTheSketchKeepsTnt() {
        Level level = gate();
        const Box bounds = structureBounds(level.pieces);
        level.pieces.push_back(standing(PieceType::Tnt, bounds.centre().x, bounds.height()));
        const Level rebuilt = rebuiltLevel(projectOf(level));
        QCOMPARE(countOf(rebuilt.pieces, PieceKind::Tnt), 1U);
        QVERIFY(simulate(rebuilt).sound() && rebuilt.pieces.back().y > bounds.top);
    }

    void simulationOptionsChooseTheWatch() {
        QVERIFY(simulate(gate(), {.shakes = kUsualShakes}) == judgeFully(gate()));
        QVERIFY(simulate(gate(), {.stopAtFirstFall = true, .stopWhenStill = true}).seconds < simulate(gate()).seconds);
    }

    void eachStyleStillBuildsWhatStands() {
        for (const Style& style : styleTable()) {
            int standing = 0;
            for (std::uint64_t seed = 0; seed < 20; ++seed) {
                Blueprint plan;
                Random random{seed};
                style.lay(plan, random, style.tallest, true);
                standing +=
                    !plan.spoiled() && !plan.parts().empty() && simulate(levelOf(plan.build(0))).stands() ? 1 : 0;
            }
            QVERIFY2(standing >= 5, std::string(style.name).c_str());
        }
    }
};

const bool kReleasedAdded = addSuite<ReleasedTest>("released");

} // namespace cairn::test

QT_WARNING_POP

#include "released_test.moc"
