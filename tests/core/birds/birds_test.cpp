#include "birds/decode/preset.h"
#include "birds/generate/training.h"
#include "birds/level/xml.h"
#include "birds/puzzle/whole_level.h"
#include "birds/study/round_trip.h"
#include "birds/study/tuning.h"
#include "games/game_project.h"
#include "games/training_plan.h"
#include "image/npy.h"
#include "support/suite.h"

namespace cairn::test {

class BirdsTest : public QObject {
    Q_OBJECT

private slots:
    void wholeLevelsAreSoundAndWonFromTheirFiles() {
        const Generator generator(findModel(kDefaultModel));
        const WholeLevel whole = generateWholeLevel(
            generator, 1, 0, {.structures = 2, .solvable = true, .difficulty = "easy", .tnt = true, .ornaments = true});
        const Level exported = parseLevel(toXml(whole.level), "f");
        QVERIFY(simulate(exported).sound());
        QVERIFY(replay(exported, whole.solution).end.won());
        QVERIFY(exported.birds.size() >= whole.solution.size() + 2);
        QVERIFY(exported.birds.size() <= std::max<std::size_t>(5, whole.solution.size() + 2));
        const Level crowded = generateWholeLevel(generator, 1, 0, {.structures = 4}).level;
        QVERIFY(simulate(crowded).sound() && countOf(crowded.pieces, PieceKind::Platform) >= 2);
        QVERIFY(crowded.camera.x + crowded.camera.minWidth / 2 > boundsOf(crowded.pieces).right);
    }

    void aStoppedSearchGoesOnWhereItWas() {
        const Scratch folder;
        writeNpy(folder / "a.npy", toImage(rasterize(gate().pieces, defaultEncoding()).labels, defaultEncoding()));
        const Tuning search{{{(folder / "a.npy").string()}},
                            {"confidence"},
                            {parseAxis("cutoff=0.1,0.5"), parseAxis("round=true,false")}};
        std::atomic<std::size_t> done = 0;
        QVERIFY_THROWS_EXCEPTION(
            Cancelled,
            tune(search, folder / "a", {[&](std::size_t now, std::size_t) { done = now; }, [&] { return done == 2; }}));
        QCOMPARE(readTuning(folder / "a").rows.size(), 2U);
        QCOMPARE(tune(search, folder / "a").rows.size(), 4U);
        tune(search, folder / "b");
        QCOMPARE(contentsOf(folder / "a/tuning.csv"), contentsOf(folder / "b/tuning.csv"));
        VERIFY_ERROR(tune({search.source}, folder / "a"), "another search");
        QCOMPARE(pointsOf(thesisGrid()).size(), 320U);
    }

    void roundTripsAreReported() {
        const std::vector<RoundTrip> rows =
            roundTrips({{"gate", gate()}}, {"one-hot", "cells"}, {"elements", "stable"});
        QCOMPARE(rows.size(), 3U);
        for (const RoundTrip& row : rows)
            QVERIFY2(row.sameBlocks == 1 && row.stoodBefore == 1 && row.offset < 0.1, row.encoding.c_str());
    }

    void trainingSplitsWideLevelsAndNamesBadOnes() {
        const Scratch folder;
        Level wide = gate();
        wide.pieces.push_back(standing(PieceType::RectBig, 12, 0));
        writeLevel(folder / "wide.xml", wide);
        writeLevel(folder / "empty.xml", {});
        Model model = modelToTrain({}, folder / "run");
        const TrainingData data = loadTrainingData(listFiles(folder / "", {".xml"}), model);
        QCOMPARE(data.examples.count, 2U);
        QCOMPARE(data.skipped, std::vector{(folder / "empty.xml").string() + ": has no blocks"});
        VERIFY_ERROR(modelToTrain({.network = {{"channels", 5}}, .base = kDefaultModel}, folder / "run"),
                     "cannot change");
    }

    void aProjectKeepsEverything() {
        const Scratch folder;
        GameProject project = GameProject::of(
            gate(), {{},
                     std::make_shared<EncodedImage>(EncodedImage{toImage(sketchOf(gate()), defaultEncoding())}),
                     {"confidence"}});
        project.provenance = {"<b>\"Ünïcode\"</b>", "m", 7, 8, {0.5F}};
        project.write(folder / "p.cairn");
        QVERIFY(GameProject::read(folder / "p.cairn") == project);
    }

    void everyReleasedFormatStillOpens() {
        const Path formats = CAIRN_FORMATS;
        const GameProject project = GameProject::read(formats / "project-1.cairn");
        QVERIFY(project.birds().level == gate() && project.provenance.label == "Gate" &&
                project.sketch.at(1, 1) == PigInk && project.birds().raw->image.width == 2);
        QCOMPARE(readPreset(formats / "preset-1.cairn-preset").confidence.cutoff, 0.8);
        QVERIFY(readSolution(formats / "solution-1.json") == (std::vector<Shot>{{30, 1}, {45.5, 0.9, 1.2}}));
        QCOMPARE(readTuning(formats / "tuning-1").rows.at(1).point, std::vector{0.8});
        QCOMPARE(Generator(formats / "model-1.cairn-model").imageOf(Latent(4)).values.size(), 16U * 16 * 5);
        Model checkpoint = readModel(formats / "checkpoint-1.cairn-model");
        checkpoint.training.settings.steps = 3;
        const Scratch folder;
        const Examples blank{1, checkpoint.training.fingerprint, [](std::size_t, Random&, std::span<float>) {}};
        QCOMPARE(train(checkpoint, blank, {folder / "", "cpu", 1}).training.step, 3);
    }
};

const bool kBirdsAdded = addSuite<BirdsTest>("birds");

} // namespace cairn::test

#include "birds_test.moc"
