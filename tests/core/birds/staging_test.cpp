#include "birds/level/xml.h"
#include "birds/pack/campaign.h"
#include "birds/pack/orders.h"
#include "birds/play/aiming.h"
#include "birds/play/pitfalls.h"
#include "birds/play/rating.h"
#include "birds/puzzle/bracing.h"
#include "birds/puzzle/ideas.h"
#include "birds/puzzle/landscape.h"
#include "birds/puzzle/proof.h"
#include "support/suite.h"
#include <ranges>

namespace cairn::test {

class StagingTest : public QObject {
    Q_OBJECT

    const Generator m_builder{findModel(kDefaultBuilder)};

private slots:
    void everyLandscapeHoldsWhatEveryIdeaNeeds() {
        for (const Landscape& landscape : landscapeTable())
            for (std::uint64_t seed = 0; const Idea& idea : ideaTable()) {
                Random random{++seed};
                Needs needs{.size = 0.2};
                idea.ask(needs, true, random);
                const SitePlan plan = layOut(landscape, needs, random).value_or(SitePlan());
                QVERIFY2(!plan.sections.empty() && plan.vaults.size() == 1, std::string(idea.name).c_str());
                for (const Section& section : plan.sections)
                    QVERIFY(section.ground() >= kGroundY - 0.01 &&
                            section.room.bottom < reachAt({}, section.room.left));
            }
    }

    void aHardLevelIsNotWonWithoutItsIdea_data() {
        QTest::addColumn<QString>("idea");
        for (const char* idea : {"topple", "tnt-chain", "blast"})
            QTest::newRow(idea) << idea;
    }

    void aHardLevelIsNotWonWithoutItsIdea() {
        QFETCH(const QString, idea);
        const WholeLevel whole = generateWholeLevel(m_builder, 1, 0,
                                                    {.structures = 1,
                                                     .solvable = true,
                                                     .difficulty = "hard",
                                                     .idea = idea.toStdString(),
                                                     .size = 0.1,
                                                     .hurried = true});
        Level level = parseLevel(toXml(whole.level), "f");
        QVERIFY(whole.idea == idea.toStdString() && judgeFully(level).firmAndClear() && pitfallsOf(level).empty());
        QVERIFY(replay(level, whole.solution).end.won() && toleranceOf(level, whole.solution) >= kSteadyHand);
        QCOMPARE(whole.keyPieces.empty(), idea == "blast");
        for (const std::size_t key : whole.keyPieces | std::views::reverse)
            level.pieces.erase(level.pieces.begin() + static_cast<long>(key));
        std::ranges::fill(level.birds, Bird());
        QVERIFY(simulate(level).stands() && !playPlanned(level, {.seed = 9}).end.won());
    }

    void aLureDrawsTheOnlyBirdAway() {

        Works works;
        works.level.birds = {{}};
        for (const Piece& piece : {standing(PieceType::BasicSmall, -2, 0), standing(PieceType::BasicSmall, 6, 0)})
            works.add(piece);
        works.add({PieceType::Platform, Material::None, 4.5, -2.5, 0, 1, 3});
        QVERIFY(misleads(works.level, 1, {}));
        works.level.birds.emplace_back();
        QVERIFY(!misleads(works.level, 1, {}));
    }

    void bracesLeanInTheirRoomsAndStand() {
        Works works;
        for (int bay = 0; bay < 3; ++bay) {
            for (const double side : {-0.72, 0.72})
                works.add(pieceOn(kGroundY, 1.7 * bay + side, PieceType::RectMedium, Material::Wood, 90));
            works.add(
                pieceOn(boundsOf(works.level.pieces.back()).top, 1.7 * bay, PieceType::RectMedium, Material::Wood));
        }
        std::ptrdiff_t braces = 0;
        for (std::uint64_t seed = 0; seed < 8; ++seed) {
            Works braced = works;
            Random random{seed};
            const std::vector<Piece> more = bracingFor(works.level.pieces, {}, random);
            QCOMPARE(braced.addFirm(more, {}).size(), more.size());
            braces += std::ranges::count_if(more, isTilted);
        }
        QVERIFY(braces >= 2);
        QVERIFY(works.addFirm({pieceOn(2, 0, PieceType::RectBig, Material::Ice)}, {}).empty());
    }

    void aCampaignFollowsItsWishes() {
        const CampaignWishes wishes{
            .landscape = "cave", .birds = {BirdType::Red, BirdType::White}, .from = 0.5, .to = 0.9};
        int chains = 0;
        for (std::size_t i = 0; i < 20; ++i) {
            const WholeLevelOptions level = campaignLevel(1, i, 20, wishes);
            QVERIFY(level.landscape == "cave" && level.challenge >= 0.5 && level.challenge <= 0.9 &&
                    level.structures == 1);
            QVERIFY(level.idea != "split" && level.idea != "dash" && level.idea != "blast");
            chains += level.chained ? 1 : 0;
        }
        QVERIFY(chains > 0);
        VERIFY_ERROR(campaignLevel(1, 0, 5, {.idea = "egg", .birds = {BirdType::Red}}), "needs a bird");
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
        QVERIFY(solutionFails(pack[0]) && !std::filesystem::exists(folder / "out/level-04.solution.json"));
        const PackLevel solved = rated(pack[0]);
        exportPack(folder / "solved", {solved});
        QVERIFY(readSolution(folder / "solved/level-04.solution.json") == solved.solution);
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
