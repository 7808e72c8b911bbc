#include "birds/level/xml.h"
#include "birds/pack/pack.h"
#include "birds/play/game.h"
#include "support/designer_driver.h"
#include "support/suite.h"

namespace cairn::test {

class PackingTest : public QObject {
    Q_OBJECT

    Scratch m_folder;

private slots:
    void init() { forgetEarlierRuns(); }

    void levelsAreAddedRatedReorderedPlayedSavedAndExported() {
        const Level lone = levelOf({standing(PieceType::BasicSmall, -3, 0)});
        writeLevel(m_folder / "gate.xml", gate());
        writeLevel(m_folder / "lone.xml", lone);
        {
            Designer designer({m_folder / "gate.xml", m_folder / "lone.xml"});
            QVERIFY(designer.opened());
            designer.trigger("pack.add-tabs");
            auto* list = designer.find<QListWidget>("pack");
            QVERIFY(
                Designer::until([&] { return list->item(1)->text().contains("Stands, with 1 pig\nDifficulty 0.0"); }));
            designer.trigger("pack.earlier");
            designer.trigger("pack.remove");
            designer.trigger("pack.undo");
            QVERIFY(list->item(0)->text().startsWith("1. lone"));

            list->setCurrentRow(0);
            designer.trigger("pack.play");
            QVERIFY(designer.says("verdict", "Drag back"));
            const Point pull = rotated({-2, 0}, aimAt(lone.slingshot, {-3, -3.3}, false).shot.angle);
            designer.dragInLevel({-6, -1}, {-6 + pull.x, -1 + pull.y});
            QVERIFY(Designer::until([&] { return designer.document().title() == "2 gate"; }));

            designer.answer(nameOf(m_folder / "mine"));
            designer.trigger("pack.save");
            QVERIFY(readPack(m_folder / "mine.cairn-pack").at(1).level == gate());
        }
        Designer designer;
        QVERIFY(Designer::until([&] { return designer.find<QListWidget>("pack")->count() == 2; }));
        std::filesystem::create_directory(m_folder / "out");
        designer.answer(nameOf(m_folder / "out"));
        designer.trigger("pack.export");
        QVERIFY(designer.says("hint", "Exported the pack"));
        QVERIFY(replay(readLevel(m_folder / "out/level-04.xml"), readSolution(m_folder / "out/level-04.solution.json"))
                    .end.won());
    }
};

const bool kPackingAdded = addSuite<PackingTest>("packing");

} // namespace cairn::test

#include "packing_test.moc"
