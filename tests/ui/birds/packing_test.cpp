#include "birds/level/xml.h"
#include "birds/pack/pack.h"
#include "birds/play/aiming.h"
#include "support/designer_driver.h"
#include "support/painted_house.h"

namespace cairn::test {

class PackingTest : public QObject {
    Q_OBJECT

    Scratch m_folder;

    static Level lone() { return levelOf({standing(PieceType::BasicSmall, -3, 0)}); }

    Path savedPack(const char* name) {
        writePack(m_folder / name, {{"first", gate()}, {"second", lone()}});
        return m_folder / name;
    }

    static QListWidget* listOf(Designer& designer, int count) {
        auto* list = designer.find<QListWidget>("pack");
        if (!Designer::until([&] { return list->count() == count; }))
            qFatal("The pack has %d levels, not %d", list->count(), count);
        designer.raise("pack");
        return list;
    }

    static void edit(Designer& designer, int row) {
        designer.find<QListWidget>("pack")->setCurrentRow(row);
        designer.trigger("pack.edit");
    }

private slots:
    void init() { forgetEarlierRuns(); }

    void levelsAreAddedRatedReorderedPlayedSavedAndExported() {
        writeLevel(m_folder / "gate.xml", gate());
        writeLevel(m_folder / "lone.xml", lone());
        {
            Designer designer({m_folder / "gate.xml", m_folder / "lone.xml"});
            QVERIFY(designer.opened());
            designer.trigger("pack.add-tabs");
            QListWidget* list = listOf(designer, 2);
            QVERIFY(Designer::until([&] { return list->item(1)->text().contains("with 1 pig\nRating 0.0"); }));
            designer.trigger("pack.earlier");
            designer.trigger("pack.remove");
            designer.trigger("pack.undo");
            QVERIFY(list->item(0)->text().startsWith("1. lone"));

            list->setCurrentRow(0);
            designer.answer(nameOf(m_folder / "attempts.csv"));
            designer.answer("=P1");
            designer.trigger("pack.log");
            const std::size_t tabs = designer.window.workspace().documents().size();
            designer.trigger("pack.play");
            designer.shootAt({-3, -3.3});
            QVERIFY(designer.says("play heading", "Level cleared"));
            designer.click("next");
            QVERIFY(designer.says("play title", "Level 2 of 2") && designer.says("play score", "Score 0"));
            designer.shootAt({2, -3});
            QVERIFY(Designer::until([&] {
                return designer.find("play card")->isVisible() ||
                       designer.find<ui::PlayField>("play field")->attempt()->shots().size() == 1;
            }));
            designer.click("leave");
            QCOMPARE(designer.window.workspace().documents().size(), tabs);
            const QStringList log = QString::fromStdString(contentsOf(m_folder / "attempts.csv")).trimmed().split('\n');
            QVERIFY(log.size() == 3 && log[1].contains(",'=P1,1,lone,1,won,1,50,3,") && log[2].contains(",2,gate,1,"));

            designer.answer(nameOf(m_folder / "mine"));
            designer.trigger("pack.save");
            QVERIFY(readPack(m_folder / "mine.cairn-pack").at(1).level == gate() && designer.window.close());
        }
        Designer designer;
        listOf(designer, 2);
        std::filesystem::create_directory(m_folder / "out");
        designer.answer(nameOf(m_folder / "out"));
        designer.trigger("pack.export");
        QVERIFY(designer.says("hint", "Exported the pack"));
        QVERIFY(replay(readLevel(m_folder / "out/level-04.xml"), readSolution(m_folder / "out/level-04.solution.json"))
                    .end.won());
    }

    void anEntryKeepsItsStrokesSoAStrokeOnlyAdds() {
        const GameProject house = paintedHouse();
        house.write(m_folder / "house.cairn");
        Designer designer({m_folder / "house.cairn"});
        QVERIFY(designer.opened());
        designer.trigger("pack.add");
        designer.trigger("file.close");
        edit(designer, 0);
        designer.document().previewStroke(inkOver({2.63, 0, 2.84, 0.9}, StoneInk), false);
        designer.document().commit("Paint");
        designer.answer(nameOf(m_folder / "house"));
        designer.press(Qt::Key_S, Qt::ControlModifier);

        const PackLevel saved = readPack(m_folder / "house.cairn-pack").at(0);
        QVERIFY(saved.source == designer.document().project().birds());
        QVERIFY(sameInTheEditor(saved.level, designer.document().level()));
        QCOMPARE(std::ranges::count(saved.level.pieces, Material::Stone, &Piece::material), 1);
        for (const Piece& piece : house.birds().level.pieces)
            QVERIFY(piece.kind() != PieceKind::Block || std::ranges::count(saved.level.pieces, piece) == 1);
    }

    void editsReachThePackAndOutdateItsRating() {
        Designer designer({savedPack("edits.cairn-pack")});
        QListWidget* list = listOf(designer, 2);
        QVERIFY(designer.says("pack title", "edits.cairn-pack – saved"));
        QVERIFY(Designer::until([&] { return list->item(1)->text().contains("Rating"); }));
        edit(designer, 1);
        const ui::DocumentHandle tab = &designer.tab();
        edit(designer, 0);
        edit(designer, 1);
        QCOMPARE(&designer.tab(), tab);

        designer.trigger("birds.add-blue");
        QVERIFY(list->item(1)->text().contains("out of date") && designer.says("pack title", "not saved"));
        designer.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(!list->item(1)->text().contains("out of date") && designer.says("pack title", "– saved"));
        designer.trigger("birds.add-blue");
        designer.trigger("file.close");
        QVERIFY(Designer::until([&] { return !list->item(1)->text().contains("out of date"); }));
        edit(designer, 0);
        designer.press(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(readPack(m_folder / "edits.cairn-pack").at(1).level.birds.back().type, BirdType::Blue);
    }

    void theDockHasUndoAndRedoOnTheUsualKeys() {
        Designer designer({savedPack("keys.cairn-pack")});
        QListWidget* list = listOf(designer, 2);
        edit(designer, 0);
        designer.trigger("birds.add-blue");
        designer.answer("Gate <b>& co");
        designer.pressIn(list, Qt::Key_F2);
        QCOMPARE(designer.tab().title(), "1. Gate <b>& co");
        designer.pressIn(list, Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(designer.tab().title(), "1. first");
        QCOMPARE(designer.document().level().birds.back().type, BirdType::Blue);
        designer.pressIn(list, Qt::Key_Y, Qt::ControlModifier);
        QVERIFY(list->item(0)->text().startsWith("1. Gate"));

        // The edited level of an entry that is removed stays open, and is asked about.
        designer.pressIn(list, Qt::Key_Delete);
        QVERIFY(list->count() == 1 && designer.tab().home() == nullptr && designer.tab().modified());
    }

    void aCampaignAddsAndNewAsks() {
        Designer designer({savedPack("old.cairn-pack")});
        listOf(designer, 2);
        designer.answer("1");
        designer.trigger("pack.make");
        // Opening another pack does not cancel the campaign, which then joins that one.
        designer.answer(nameOf(savedPack("other.cairn-pack")));
        designer.trigger("pack.open");
        QVERIFY(designer.says("pack title", "other"));
        QListWidget* list = listOf(designer, 3);
        QVERIFY(list->item(0)->text().startsWith("1. first"));

        designer.answer("Cancel");
        designer.trigger("pack.new");
        QVERIFY(designer.lastMessage.contains("other.cairn-pack") && list->count() == 3);
        designer.answer("Save");
        designer.trigger("pack.new");
        QVERIFY(list->count() == 0 && readPack(m_folder / "other.cairn-pack").size() == 3);
    }

    void aPackThatChangesOnDiskIsReloadedIntoItsTabs() {
        Designer designer({savedPack("shared.cairn-pack")});
        listOf(designer, 2);
        edit(designer, 1);
        writePack(m_folder / "shared.cairn-pack", {{"second", gate(0.01)}});
        listOf(designer, 1);
        QVERIFY(designer.tab().title() == "1. second" && designer.document().level() == gate(0.01));
        QVERIFY(designer.says("pack title", "– saved"));
    }

    void bothVersionsOfTheFileOpenWhole() {
        const Pack first = readPack(Path(CAIRN_FORMATS) / "pack-1.cairn-pack");
        writePack(m_folder / "again.cairn-pack", first);
        QVERIFY(readPack(m_folder / "again.cairn-pack") == first && !first.front().solution.empty());
        const PackLevel second = readPack(Path(CAIRN_FORMATS) / "pack-2.cairn-pack").at(0);
        QVERIFY(second.outdated && second.rating == 0.25 && !second.source.strokes.bounds().empty());
        QVERIFY(std::ranges::count(second.level.pieces, Hold::Painted, &Piece::hold) > 0);
    }
};

const bool kPackingAdded = addSuite<PackingTest>("packing");

} // namespace cairn::test

#include "packing_test.moc"
