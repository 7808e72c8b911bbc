#include "birds/level/xml.h"
#include "birds/pack/campaign.h"
#include "birds/pack/orders.h"
#include "birds/play/pitfalls.h"
#include "birds/play/rating.h"
#include "birds/puzzle/landscape.h"
#include "birds/puzzle/proof.h"
#include "support/suite.h"

namespace cairn::test {

class StagingTest : public QObject {
    Q_OBJECT

    const Generator m_builder{findModel(kDefaultBuilder)};

    static bool worksAlone(const Idea& idea, bool sheltered, Random random) {
        Scene scene{sheltered};
        idea.lay(scene, random);
        const Staged staged = stage(landscapeTable().back(), scene, 0, 0.5, random).value_or(Staged());
        Level level = levelOf(staged.scene);
        level.pieces.insert(level.pieces.end(), staged.terrain.begin(), staged.terrain.end());
        level.birds = {{idea.bird}};
        const std::optional<Shot> shot = findIdeaShot(level, idea, staged.target, {}, random, {});
        return shot && judgeFully(level).firmAndClear() && provesIdea(level, idea, {*shot}, {}) &&
               !provesIdea(level, idea, {{-20, 0.3}}, {});
    }

private slots:
    void everyIdeaWorksInTheOpenAndSheltered() {
        for (const Idea& idea : ideaTable()) {
            for (const bool sheltered : {false, true}) {
                int working = 0;
                for (std::uint64_t seed = 0; seed < 8; ++seed)
                    working += worksAlone(idea, sheltered, {seed}) ? 1 : 0;
                QVERIFY2(working >= 3, std::string(idea.name).c_str());
            }
        }
    }

    void aSolutionFailsWithoutItsKeyPiece() {
        const WholeLevel whole =
            generateWholeLevel(m_builder, 1, 0, {.structures = 1, .solvable = true, .idea = "boulder"});
        Level level = parseLevel(toXml(whole.level), "f");
        QVERIFY(whole.idea == "boulder" && judgeFully(level).firmAndClear() && pitfallsOf(level).empty());
        QVERIFY(replay(level, whole.solution).end.won() && shareWonUnsteadily(level, whole.solution) >= 0.7);
        QCOMPARE(level.pieces.at(whole.keyPieces.at(0)).type, PieceType::Circle);
        level.pieces.erase(level.pieces.begin() + static_cast<long>(whole.keyPieces[0]));
        QVERIFY(!replay(level, whole.solution).end.won());
    }

    void aRatingCountsTheBirdsThatEachSkillTakes() {
        const Rating rating{{{{1, 3, 9, 9}, {1, 2}, {1, 1}}}};
        QCOMPARE(rating.shareWon(0, 3), 0.5);
        VERIFY_NEAR(rating.difficultyWith(1), (0.75 + 0.5 + 0) / 3, 1e-3);
        Level open = levelOf({standing(PieceType::BasicSmall, 0, 0)});
        QCOMPARE(ratingOf(open, {}).difficultyWith(open.birds.size()), 0.0);
        open.pieces.front().x = 16.5;
        open.pieces.push_back({PieceType::Platform, Material::None, 14, -1, 0, 1, 8});
        QCOMPARE(ratingOf(open, {}).difficultyWith(open.birds.size()), 1.0);
    }

    void aCampaignBringsInOneThingAtATime() {
        for (const std::size_t count : {2U, 5U, 20U, 60U}) {
            std::set<std::string> ideas;
            std::set<BirdType> birds;
            WholeLevelOptions last{.challenge = -1};
            for (std::size_t i = 0; i < count; ++i) {
                const WholeLevelOptions next = campaignLevel(3, i, count);
                const std::size_t known = birds.size();
                birds.insert(next.birds.begin(), next.birds.end());
                const bool newIdea = ideas.insert(next.idea).second;
                QVERIFY(birds.size() <= known + (newIdea ? 1 : 0));
                QVERIFY(next.idea != last.idea && next.landscape != last.landscape && next.challenge > last.challenge);
                last = next;
            }
            QCOMPARE(ideas.size(), std::min(count, ideaTable().size()));
        }
    }

    void aPackIsSavedAndExportedAsTheGameNumbersIt() {
        const Pack pack = readPack(Path(CAIRN_FORMATS) / "pack-1.cairn-pack");
        QVERIFY(pack.size() == 2 && pack[0].level == gate() && pack[0].rating == 0.25 && !pack[1].rating);
        const Scratch folder;
        writePack(folder / "p.cairn-pack", pack);
        QVERIFY(readPack(folder / "p.cairn-pack") == pack);
        exportPack(folder / "out", pack);
        QVERIFY(readLevel(folder / "out/level-05.xml") == pack[1].level &&
                !QImage(QString::fromStdString(folder / "out/overview.png")).isNull());
        QVERIFY(readSolution(folder / "out/level-04.solution.json") == pack[0].solution);
        QCOMPARE(campaignFileOf({}, 7, 120), "level-011.xml");
        Json crowded = readJson(folder / "p.cairn-pack");
        crowded["levels"] = std::vector(kMostPackLevels + 1, crowded["levels"][0]);
        VERIFY_ERROR(parsePack(crowded.dump(), "f"), "limit of 500");
    }

    void anOrderIsMetOrRefusedWithItsLine() {
        const std::vector<Order> orders =
            parseOrders("2\r\n\r\n1,1\r\n30\r\n\r\n1\r\nwood RectMedium, ice RectSmall,stone RectBig\r\n6,7\r\n5", "p");
        QCOMPARE(orders.size(), 2U);
        QCOMPARE(countOf(levelToOrder(m_builder, orders[0], 1, 0, true).level.pieces, PieceKind::Pig), 1U);
        const Level level = levelToOrder(m_builder, orders[1], 1, 2, true).level;
        QVERIFY(countOf(level.pieces, PieceKind::Pig) >= 6 && countOf(level.pieces, PieceKind::Pig) <= 7);
        for (const Piece& piece : level.pieces)
            QCOMPARE(std::ranges::count(orders[1].forbidden, std::pair(piece.type, piece.material)), 0);
        QCOMPARE(parseOrders("2\r\r1,1\r30\r\r7\r\r3,4\r5\r", "p").back().count, 7U);
        VERIFY_ERROR(parseOrders("1\n\n5,2\n1", "p"), "p:3: the most pigs");
        VERIFY_ERROR(parseOrders("1\n\n1,2\n1\n\n1\ngold RectBig\n1,2\n1", "p"), "p:7: unknown material");
        VERIFY_ERROR(parseOrders("1\n\n1,2", "p"), "p:4: ends before the minutes");
        VERIFY_ERROR(parseOrders("1\n\n500,600\n1", "p"), "p:3: the least number of pigs");
    }
};

const bool kStagingAdded = addSuite<StagingTest>("staging");

} // namespace cairn::test

#include "staging_test.moc"
