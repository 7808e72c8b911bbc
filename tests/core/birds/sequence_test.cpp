#include "birds/dataset/constructive.h"
#include "birds/generate/training.h"
#include "birds/level/xml.h"
#include "birds/raster/likeness.h"
#include "games/evolution.h"
#include "games/training_plan.h"
#include "support/suite.h"

namespace cairn::test {

class SequenceTest : public QObject {
    Q_OBJECT

    static Model trained(const Scratch& folder, const Path& run, const TrainingHooks& hooks = {}) {
        const bool resume = std::filesystem::exists(checkpointFileOf(folder / run));
        Model model = modelToTrain({.preset = "paper-vae",
                                    .network = {{"hidden_size", 32}, {"latent_size", 4}},
                                    .settings = {{"steps", 400},
                                                 {"embedding_steps", 30},
                                                 {"batch_size", 6},
                                                 {"learning_rate", 0.01},
                                                 {"word_drop", 0},
                                                 {"kl_weight", 0.2}},
                                    .resume = resume},
                                   folder / run);
        const TrainingData data = loadTrainingData(listFiles(folder / "levels", {".xml"}), model);
        return train(model, data.examples, {folder / run, "cpu", 1}, hooks);
    }

private slots:
    void aGateHasItsRowsInTheOrderOfDropping() {
        const LevelMatrix expected = {
            {{46, PieceType::BasicSmall}},
            {{40, PieceType::RectSmall, Material::Wood, 1}, {52, PieceType::RectSmall, Material::Wood, 1}},
            {{46, PieceType::RectBig, Material::Wood}}};
        QVERIFY(matrixOf(gate(0.5).pieces) == expected);
        const std::vector<Piece> dropped = piecesOf(expected);
        QVERIFY(std::ranges::is_permutation(dropped, gate().pieces));
        QVERIFY(readMatrix(Path(CAIRN_FORMATS) / "level-matrix-1.json") == expected);
        QCOMPARE(varietyOf({expected, {expected[0], expected[2]}}).rows, 3U);
        QCOMPARE(varietyOf({expected, {expected[0], expected[2]}}).rowPairs, 3U);
    }

    void everyPieceSurvivesEvenInOnePlace() {
        std::vector<Piece> pieces;
        for (const PieceInfo& info : pieceTable())
            pieces.push_back(standing(info.type, 40, 0));
        QVERIFY(std::ranges::is_permutation(piecesOf(matrixFrom(toJson(matrixOf(pieces)))), pieces, {}, &Piece::type,
                                            &Piece::type));
        pieces.push_back(standing(PieceType::Tnt, 0, 0));
        VERIFY_ERROR(matrixOf(pieces), "wider than");
        VERIFY_ERROR(matrixFrom(Json::parse(R"([[[94, "TNT", "", 0, 0]]])")), "column");
    }

    void aPillarPushesPastTntAndAPlatformKeepsItsHeight() {
        const std::vector<Piece> pieces = piecesOf({{{40, PieceType::Platform, Material::None, 0, 50}},
                                                    {{38, PieceType::Tnt}},
                                                    {{40, PieceType::RectBig, Material::Ice, 1}}});
        VERIFY_NEAR(pieces[0].y, kGroundY + 1, 1e-9);
        VERIFY_NEAR(boundsOf(pieces[2]).bottom, kGroundY + 1.32, 1e-9);
        VERIFY_NEAR(boundsOf(pieces[1]).right, boundsOf(pieces[2]).left, 1e-9);
    }

    void structuresOnTheGridStandAfterARoundTrip() {
        for (std::uint64_t index = 0; index < 5; ++index)
            QVERIFY(
                simulate(levelOf(piecesOf(matrixOf(constructStructure(3, index, {.dropGrid = true}).pieces)))).sound());
    }

    void aVaeLearnsItsLevelsAndResumesExactly() {
        const Scratch folder;
        std::set<LevelMatrix> known;
        for (std::uint64_t index = 0; index < 3; ++index) {
            const Level level = constructStructure(1, index, {.dropGrid = true});
            writeLevel(folder / "levels" / (std::to_string(index) + ".xml"), level);
            known.insert(matrixOf(level.pieces));
        }
        const Model whole = trained(folder, "whole");
        for (const int steps : {10, 50})
            trained(folder, "broken", {.keepGoing = [left = steps]() mutable { return left-- > 0; }});
        QVERIFY(trained(folder, "broken").weights == whole.weights);
        const Generator generator(modelFileOf(folder / "whole"));
        std::set<LevelMatrix> written;
        for (std::uint64_t index = 0; index < 40; ++index)
            written.insert(generator.matrixOf(generator.noiseOf(1, index)));
        QVERIFY(std::ranges::includes(written, known));
        Model heated = whole;
        heated.network.temperature = 3;
        const Generator hot(heated);
        std::set<LevelMatrix> drawn;
        for (std::uint64_t index = 0; index < 40; ++index)
            drawn.insert(hot.matrixOf(hot.noiseOf(1, index)));
        QVERIFY(drawn.size() > 2 * written.size() && drawn.contains(hot.matrixOf(hot.noiseOf(1, 0))));
    }

    void fineTuningAVaeTeachesItsDecoderFromTheFirstStep() {
        const Scratch folder;
        const TrainingSettings settings = modelToTrain({.base = "sequence-vae"}, folder / "run").training.settings;
        QVERIFY(settings.embeddingSteps == 0 && settings.klWeightAt(1) > 0);
    }

    void aVaesTallStacksAreNotPrisedApart() {
        const Generator generator(findModel("sequence-vae"));
        int prised = 0;
        int mended = 0;
        for (std::uint64_t index = 0; index < 300; ++index) {
            const Latent latent = generator.noiseOf(1, index);
            const LevelMatrix matrix = generator.matrixOf(latent);
            if (matrix.size() < 25 || judgeFully(levelOf(piecesOf(matrix))).stands())
                continue;
            ++prised;
            mended += judgeFully(generator.sampleOf(latent, {.stable = {.repair = false}}).level).stands() ? 1 : 0;
        }
        QVERIFY2(prised > 0 && 2 * mended > prised, qPrintable(QString("%1 of %2").arg(mended).arg(prised)));
    }

    void theShippedVaeStandsUnrepairedAndCanBeSteered() {
        const Generator generator(findModel("sequence-vae"));
        int standing = 0;
        for (std::uint64_t index = 0; index < 30; ++index)
            standing += generator.generate(5, index, {{.stable = {.repair = false}}, false}).outcome.stands() ? 1 : 0;
        QVERIFY(standing >= 27);
        const EvolutionState state =
            evolve(*loadSampler("sequence-vae"), {.goals = {Goal::parseTarget("tnt=2")}, .count = 1});
        QCOMPARE(countOf(std::get<Level>(state.best.at(0).level.content).pieces, PieceKind::Tnt), 2U);
    }
};

const bool kSequenceAdded = addSuite<SequenceTest>("sequence");

} // namespace cairn::test

#include "sequence_test.moc"
