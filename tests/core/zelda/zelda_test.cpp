#include "common/table.h"
#include "games/evolution.h"
#include "games/game_project.h"
#include "games/training_plan.h"
#include "support/suite.h"
#include "zelda/bootstrap.h"
#include "zelda/generator.h"
#include "zelda/play.h"
#include "zelda/recombination.h"

namespace cairn::test {

class ZeldaTest : public QObject {
    Q_OBJECT

    static zelda::Dungeon parsed(std::string_view text) { return zelda::parseDungeon(text, "f.txt"); }
    static std::vector<Path> exampleFiles() { return listFiles(Path(CAIRN_RESOURCES) / "zelda", {".txt"}); }

    static std::vector<zelda::Dungeon> examples() {
        std::vector<zelda::Dungeon> levels;
        std::ranges::transform(exampleFiles(), std::back_inserter(levels), zelda::readDungeon);
        return levels;
    }

    /// Stands in for a GAN, and draws these levels in turn.
    struct Player : Learner {
        Model model = zeldaGame().newModel(rowNamed(zeldaGame().presets(), "plain", "preset"), {});
        std::vector<zelda::Dungeon> levels;
        std::size_t next = 0;
        int restarts = 0;

        explicit Player(const char* method) { model.details = {{"method", method}, {"width", 16}, {"height", 12}}; }
        Losses learn(const Examples&, std::int64_t) override { return {}; }
        WeightMap snapshot() override { return {}; }
        void restart(std::uint64_t) override { ++restarts; }
        std::vector<float> sample(std::span<const float>) override {
            const std::size_t each = model.network.valuesPerImage();
            std::vector<float> images(10 * each);
            for (std::size_t at = 0; at < images.size(); at += each)
                zelda::TileCodec(model).encode(levels[next++ % levels.size()], std::span(images).subspan(at, each));
            return images;
        }
    };

private slots:
    void aGameFollowsTheRulesOfGvgai() {
        using enum zelda::Move;

        zelda::Play play(zelda::parseDungeon("wwwww\nwgA+w\nwwwww\n", "f"), 1);
        for (const zelda::Move move : {Left, Left})
            play.tick(move);
        QVERIFY(play.player() == (Pixel{2, 1}) && play.state() == zelda::Play::State::Running);
        for (const zelda::Move move : {Right, Right, Left, Left, Left})
            play.tick(move);
        QVERIFY(play.state() == zelda::Play::State::Won && play.score() == 2);

        const zelda::Dungeon cell = zelda::parseDungeon("www\nwAw\nw3w\nwww\n", "f");
        zelda::Play fight(cell, 1);
        fight.tick(Sword);
        QVERIFY(fight.score() == 2 && zelda::countEnemies(fight.picture()) == 0);
        zelda::Play idle(cell, 1);
        while (idle.state() == zelda::Play::State::Running)
            idle.tick(Wait);
        QVERIFY(idle.state() == zelda::Play::State::Killed && idle.score() == -1 && idle.ticks() % 8 == 0);
    }
    void textIsReadAsPeopleSaveIt() {
        const std::string clean = "wwwww\nwA+gw\nw123w\nwwwww\n";
        QCOMPARE(zelda::toText(parsed(clean)), clean);
        for (const char* text : {"wwwww\r\nwA+gw\r\nw123w\r\nwwwww", "\xEF\xBB\xBFwwwww\rwA+gw\rw123w\rwwwww\r\r",
                                 "WWWWW \n Wa+GW\nw123w\t\nwwwww\n\n"})
            QVERIFY2(parsed(text) == parsed(clean), text);
        VERIFY_ERROR(parsed("www\r\nwxw"), "f.txt:2: has a \"x\"");
        VERIFY_ERROR(parsed("www\n\nww"), "f.txt:3: has 2 tiles");
        VERIFY_ERROR(parsed(" \n"), "is empty");
        VERIFY_ERROR(parsed(std::string(1001, 'w')), "larger than");
    }

    void gvgaiFoldersAreReadAsTheyAre() {
        QVERIFY(parsed("LevelMapping\r\n  # > wall\r\n  g > floor key\r\n  p > "
                       "nokey\r\n\r\nLevelDescription\r\n#####\r\n#p g#\r\n") == parsed("wwwww\nwA.+w"));
        VERIFY_ERROR(parsed("LevelMapping\n x > bomb\nLevelDescription\nwxw"), "f.txt:4: has a \"x\" for bomb");
        const Scratch folder;
        writeFile(folder / "cave.txt",
                  "BasicGame square_size=60\n SpriteSet\n  wall > Immovable\n LevelMapping\n  k > floor key\n");
        writeFile(folder / "cave_lvl0.txt", "wAkgw");
        const Listing listing = levelsIn(folder / "", zeldaGame());
        QVERIFY(listing.files.size() == 1 && zelda::readDungeon(listing.files[0]) == parsed("wA+gw"));
        QCOMPARE(listing.remark(), "passed over 1 file (cave.txt)");
        VERIFY_ERROR(zelda::readDungeon(folder / "cave.txt"), "rules, and no level");
    }

    void noFirstTryHasAClosedRoom() {
        const zelda::Generator generator(readModel(findModel(zelda::kDefaultModel)));
        for (std::uint64_t index = 0; index < 60; ++index)
            QVERIFY(zelda::isAllReachable(generator.generate(2, index, false)));
        QVERIFY(!zelda::isAllReachable(parsed("wA+gw.w")));
    }

    void eachRuleNamesItsFault() {
        const auto faultsOf = [](const std::string& row) {
            return joined(zelda::check(parsed("wwwwwww\n" + row + "\nwwwwwww")).faults, "; ");
        };
        QCOMPARE(faultsOf("w+2A.gw"), "");
        QCOMPARE(zelda::check(parsed("wwwwwww\nw+2A.gw\nwwwwwww")).steps(), 6);
        QCOMPARE(faultsOf("w++..gw"), "there is no player; there are 2 keys");
        QCOMPARE(faultsOf("w+wA.gw"), "the key cannot be reached");
        QCOMPARE(faultsOf("w+.Awgw"), "the goal cannot be reached");
        QCOMPARE(faultsOf("w+.A.g."), "the outer wall has a gap");
    }

    void aKeyBehindTheGoalPassesThePaperButCannotBeWon() {
        const zelda::Playability result = zelda::check(parsed("wwwwwww\nwA.g.+w\nwwwwwww"));
        QVERIFY(result.playable() && !result.winnable() && result.explain().ends_with("which it unlocks"));
        QCOMPARE(zelda::check(parsed("wwwww\nwAg+w\nw...w\nwwwww")).steps(), 5);
    }

    void measuresMatchACountOnPaper() {
        const zelda::Dungeon a = parsed("A+g.");
        const Json measures = zelda::measureSet({a, a, parsed("+Aw2"), parsed("wwg.")});
        // The six pairs differ in 0, 4, 4, 2, 2 and 4 tiles, and three of them share the goal.
        VERIFY_NEAR(measures["hamming_distance"].get<double>(), 16.0 / 6, 1e-3);
        QVERIFY(measures["duplication_rate"] == 0.25 && measures["special_tile_matches"] == 0.5 &&
                measures["walls"] == 0.75);
        // Only the two equal levels share the player and the key.
        VERIFY_NEAR(measures["player_matches"].get<double>(), 1.0 / 6, 1e-3);
        VERIFY_NEAR(measures["goal_matches"].get<double>(), 3.0 / 6, 1e-3);
        VERIFY_NEAR(measures["mean_tile_matches"].get<double>(), 5.0 / 18, 1e-3);
    }

    void recombinedLevelsArePlayableAndVaried() {
        const Json measures = zelda::measureSet(zelda::recombine(examples(), 60, 1));
        QVERIFY2(measures["levels"] == 60 && measures["playability"] == 1 && measures["hamming_distance"] > 40,
                 jsonLine(measures).c_str());
    }

    void enemiesKeepToTheirRangeAndAwayFromThePlayer() {
        Model model = zeldaGame().newModel(zeldaGame().presets().front(), {});
        model.details = {{"width", 16}, {"height", 12}, {"fewest_enemies", 2}, {"most_enemies", 7}};
        const zelda::TileCodec codec(model);
        std::vector<float> image(model.network.valuesPerImage());
        for (const auto& [filling, expected] : {std::pair{zelda::Floor, 2}, {zelda::SlowEnemy, 7}}) {
            zelda::Dungeon drawn = zelda::emptyDungeon();
            std::ranges::replace(drawn.values, zelda::Floor, filling);
            drawn.at(1, 1) = zelda::Player;
            drawn.at(14, 10) = zelda::Goal;
            codec.encode(drawn, image);
            const zelda::Dungeon level = codec.decode(image);
            QCOMPARE(zelda::countEnemies(level), expected);
            QVERIFY(zelda::toText(level).substr(17).starts_with("wA.."));
        }
    }

    void theConventionalBootstrapTakesOneOfEachCluster() {
        const std::vector<zelda::Dungeon> all = examples();
        QVERIFY(std::ranges::is_permutation(
            zelda::representativesOf({all[0], all[1], all[2], all[0], all[1], all[2], all[0], all[1], all[2]}),
            std::span(all).first(3)));
    }

    void methodOneTakesOnlyWhatIsPlayableAndNovel() {
        const std::vector<zelda::Dungeon> all = examples();
        Player player("method-1");
        player.levels = {all[0], all[1], zelda::emptyDungeon()};
        player.levels[0].at(1, 1) = zelda::SlowEnemy;
        zelda::Bootstrap({all[0]}, player.model).revise(player, player.model);
        QVERIFY(player.model.details["training"]["added"] == Json::array({zelda::toText(all[1])}));
    }

    void methodTwoGathersItsWholePoolAndThenLearnsItForAllItsSteps() {
        Player player("method-2");
        player.levels = zelda::recombine(examples(), 600, 1);
        player.model.training.settings.steps = 500;
        zelda::Bootstrap bootstrap(examples(), player.model);
        std::int64_t finalSteps = 0;
        for (std::int64_t& step = player.model.training.step; step < player.model.training.settings.steps; ++step) {
            bootstrap.revise(player, player.model);
            finalSteps += player.model.details["training"]["performing"] == true ? 1 : 0;
        }
        const Json& state = player.model.details["training"];
        QVERIFY(state["pool"].size() == 1000 && state["added"] == state["pool"] &&
                !player.model.details.contains("warning"));
        QCOMPARE(player.restarts, 20);
        QCOMPARE(finalSteps, 500);
    }

    void methodTwoSaysWhenItFindsNoMore() {
        Player player("method-2");
        player.levels = examples();
        player.model.training.settings.steps = 400;
        zelda::Bootstrap bootstrap(examples(), player.model);
        for (std::int64_t& step = player.model.training.step; step < player.model.training.settings.steps; ++step)
            bootstrap.revise(player, player.model);
        QVERIFY(player.model.details["warning"].get<std::string>().starts_with("Method 2 gathered only 0 of"));
        // Three more gatherers, and the final model.
        QCOMPARE(player.restarts, 4);
    }

    void resumingWithMoreStepsKeepsTheData() {
        const Scratch folder;
        const auto countFor = [&](int steps, bool resume) {
            Model model = modelToTrain({.game = &zeldaGame(),
                                        .network = {{"channels", 4}},
                                        .settings = {{"steps", steps}, {"batch_size", 8}, {"check_every", 0}},
                                        .resume = resume},
                                       folder / "run");
            const auto data = zeldaGame().loadExamples(exampleFiles(), model, {});
            return train(model, data.examples, {folder / "run", "cpu", 1}).training.examples;
        };
        QCOMPARE(countFor(2, false), 5 + 16);
        QCOMPARE(countFor(4, true), 5 + 16);
    }

    void everyMethodTrainsOnAnOddSizeAndResumesExactly() {
        const Scratch folder;
        writeFile(folder / "odd.txt", "wwwwwww\nwA..2.w\nw.www.w\nw+...gw\nwwwwwww");
        writeFile(folder / "bad.txt", "ww");
        for (const TrainingPreset& preset : zeldaGame().presets()) {
            const auto run = [&](const std::string& name, int steps) {
                const Path out = folder / (name + std::string(preset.name));
                Model model = modelToTrain({&zeldaGame(),
                                            std::string(preset.name),
                                            {},
                                            {},
                                            {{"channels", 4}},
                                            {{"steps", 24}, {"batch_size", 8}, {"check_samples", 4}},
                                            {},
                                            std::filesystem::exists(out)},
                                           out);
                const TrainingData data =
                    zeldaGame().loadExamples({folder / "bad.txt", folder / "odd.txt", exampleFiles()[0]}, model, {});
                return data.skipped.size() != 2
                           ? Model()
                           : train(model, data.examples, {out, "cpu", 1}, {.keepGoing = [&] { return steps-- > 0; }});
            };
            run("broken", 22);
            const Model whole = run("whole", 1000);
            QVERIFY2(run("broken", 1000).weights == whole.weights, preset.name.data());
            const zelda::Dungeon level = zelda::Generator(whole).generate(1, 0, false);
            QVERIFY(level.width == 7 && level.height == 5);
        }
    }

    void theShippedModelIsPlayableVariedAndSteerable() {
        const std::shared_ptr<const Sampler> sampler = loadSampler(zelda::kDefaultModel);
        std::vector<zelda::Dungeon> levels;
        for (std::uint64_t index = 0; index < 100; ++index)
            levels.push_back(generatorOf<zelda::Generator>(sampler.get())->generate(9, index, false));
        const Json measures = zelda::measureSet(levels);
        QVERIFY2(measures["playability"] >= 0.9 && measures["duplication_rate"] == 0 &&
                     measures["hamming_distance"] >= 40 && measures["special_tile_matches"] <= 0.2,
                 jsonLine(measures).c_str());
        const EvolutionState state = evolve(*sampler, {.goals = {Goal::parseTarget("path=40")}, .count = 1});
        QCOMPARE(zelda::check(std::get<zelda::Dungeon>(state.best.at(0).level.content)).steps(), 40);
    }

    void aReleasedProjectStillOpens() {
        QVERIFY(std::get<zelda::Dungeon>(GameProject::read(Path(CAIRN_FORMATS) / "project-1-zelda.cairn").work) ==
                parsed("wwwww\nwA+gw\nwwwww"));
    }
};

const bool kZeldaAdded = addSuite<ZeldaTest>("zelda");

} // namespace cairn::test

#include "zelda_test.moc"
