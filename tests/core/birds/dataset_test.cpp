#include "birds/dataset/constructive.h"
#include "birds/dataset/query.h"
#include "birds/dataset/statistics.h"
#include "birds/raster/rasterize.h"
#include "support/suite.h"

namespace cairn::test {

class DatasetTest : public QObject {
    Q_OBJECT

    static NamedLevel tower(int squares, Material material = Material::Wood) {
        NamedLevel named{"tower.xml"};
        for (int i = 0; i < squares; ++i)
            named.level.pieces.emplace_back(standing(PieceType::SquareSmall, 0, 0.43 * i)).material = material;
        return named;
    }

private slots:
    void everyStyleIsSoundAndFitsTheCells() {
        for (const char* family : {"tower", "pyramid", "bridge", "gate", "house"}) {
            for (std::uint64_t index = 0; index < 6; ++index) {
                const Level level = constructStructure(7, index, {{family}});
                QVERIFY(simulate(level).sound());
                QVERIFY(rasterize(level.pieces, encodingNamed("cells")).losses.empty());
                QVERIFY(level == constructStructure(7, index, {{family}}));
            }
        }
    }

    void splittingKeepsEveryPieceAndPigsInTheirRooms() {
        Level level = gate();
        std::vector<Piece> raised = gate().pieces;
        translate(raised, 5, 2);
        level.pieces.insert(level.pieces.end(), raised.begin(), raised.end());
        level.pieces.push_back({PieceType::Platform, Material::None, 7, kGroundY + 1.68, 0, 30, 1});
        const std::vector<Level> parts = splitIntoStructures(level);
        QCOMPARE(parts.size(), 2U);
        QVERIFY(parts[0].pieces.size() == 4 && parts[0] == parts[1] && simulate(parts[1]).sound());
    }

    void eachFilterDropsItsOwnKind() {
        const std::vector<NamedLevel> levels = {
            tower(2), tower(2), tower(2, Material::Ice), tower(3), {"falls.xml", gate(0.5)}};
        QCOMPARE(filtered(levels, {.metadata = true}).size(), 4U);
        QCOMPARE(filtered(levels, {.shape = true}).size(), 3U);
        QCOMPARE(filtered(levels, {.standing = true}).size(), 4U);
        QCOMPARE(filtered(levels, {.woodOnly = true, .metadata = true}).size(), 3U);
    }

    void balancingTrimsToTheMean() {
        std::vector<NamedLevel> levels(10, tower(1));
        levels.insert(levels.end(), 2, tower(4));
        QCOMPARE(balancedByHeight(levels, 2).size(), 6U + 2U);
    }

    void mergedSetsLoseNoFile() {
        const Scratch folder;
        writeLevels(folder / "", {tower(1), tower(2)});
        QCOMPARE(readLevels(listFiles(folder / "", {".xml"})).levels.size(), 2U);
    }

    void statisticsMatchWorkedValues() {
        const Json json = toJson(statisticsOf({tower(1), tower(3)}, Measure::Cost::Simulation));
        QCOMPARE(json["measures"]["height"]["mean"].get<double>(), 0.86);
        QCOMPARE(json["measures"]["blocks"]["sd"].get<double>(), 1.0);
        QCOMPARE(json["measures"]["density"]["mean"].get<double>(), 1.0);
        QCOMPARE(json["shapes"]["SquareSmall"]["max"].get<double>(), 3.0);
    }

    void searchesFilterAndSort() {
        const std::vector<NamedLevel> found =
            findLevels({tower(1), tower(4), tower(2), tower(3)}, {{Condition::parse("blocks<4")}, "height", true, 2});
        QVERIFY(found.size() == 2 && found[0].level == tower(3).level && found[1].level == tower(2).level);
        VERIFY_ERROR(Condition::parse("charm>1"), "unknown measure");
    }
};

const bool kDatasetAdded = addSuite<DatasetTest>("dataset");

} // namespace cairn::test

#include "dataset_test.moc"
