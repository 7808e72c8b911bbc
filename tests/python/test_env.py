import json
import unittest

import numpy
from support import Case, gate

import cairn
from cairn.env import HAS_GYMNASIUM


class EnvTest(Case):
    def test_a_replay_equals_the_command_lines(self):
        cairn.write_level(self.folder / "gate.xml", gate())
        shots = [(13, 1, 0), (8, 1, 0.5), (22, 1, 1.5)]
        cairn.write_solution(self.folder / "gate.solution.json", shots)
        for rules in cairn.RULES:
            env = cairn.Env(cairn.read_level(self.folder / "gate.xml", rules))
            env.reset()
            for shot in shots:
                if not env.position.over:
                    info = env.step(shot)[4]
            report = json.loads(self.command("play", "--replay", "gate.solution.json", "--rules", rules, "--json").stdout)
            self.assertEqual((info["won"], info["score"]), (report["won"], report["score"]))
            self.assertEqual(env.position.destroyed, report["destroyed"])
            self.assertGreater(info["score"], 0)

    def test_the_rough_solver_plays_the_shot_but_leaves_pieces_elsewhere(self):
        ends = []
        for solver in ("game", "rough"):
            env = cairn.Env(gate(), solver=solver)
            env.reset()
            pig = next(piece for piece in env.position.level.pieces if piece.kind == "Pig")
            ends.append(env.step(cairn.aim(env.position.level, pig.x, pig.y)))
        self.assertTrue(all(end[4]["score"] > 0 for end in ends))
        self.assertFalse((ends[0][0]["pieces"] == ends[1][0]["pieces"]).all())
        with self.assertRaisesRegex(cairn.UsageError, "choose from: game, rough"):
            cairn.Env(gate(), solver="exact")

    def test_a_win_adds_up_to_one_and_a_clone_plays_alone(self):
        env = cairn.Env(gate(), observe="both")
        start, _ = env.reset(seed=1)
        self.assertEqual(start["birds"].tolist(), [1, 3, 4])
        numpy.testing.assert_allclose(start["pieces"][2], [8, 2, 2, -2.54, 0, 2.06, 0.22, 1], atol=0.05)
        twin = env.clone()
        steps = [env.step(shot) for shot in cairn.play(gate()).shots if not env.position.over]
        seen, _, terminated, truncated, info = steps[-1]
        self.assertEqual((sum(step[1] for step in steps), terminated, truncated, info["won"]), (1, True, False, True))
        self.assertFalse(seen["pieces"][-1].any())
        self.assertTrue((seen["picture"] != start["picture"]).any())
        self.assertEqual(twin.position.pigs_left, 2)
        with self.assertRaisesRegex(cairn.UsageError, "reset"):
            env.step((10, 1, 0))
        with self.assertRaisesRegex(cairn.UsageError, "pull"):
            twin.step((10, 2, 0))

    def test_many_games_equal_single_ones_and_start_anew(self):
        env = cairn.Env(gate(birds=["red"]))
        games = cairn.VectorEnv(env, 2)
        start, _ = games.reset(seed=3)
        actions = [cairn.aim(gate(), 8, -3.2), (80, 0.2, 0)]
        seen, rewards, terminated, _, _ = games.step(actions)
        self.assertEqual((rewards.tolist(), terminated.tolist()), ([0.5, 0], [True, True]))
        env.reset()
        numpy.testing.assert_array_equal(env.step(actions[0])[0]["pieces"], seen["pieces"][0])
        numpy.testing.assert_array_equal(games.step(actions)[0]["pieces"], start["pieces"])

    def test_levels_come_from_folders_packs_and_models(self):
        for name in "ab":
            cairn.write_level(self.folder / f"{name}.xml", gate())
        self.assertEqual({level.rules for level in cairn.Env(self.folder, rules="phy-q").levels}, {"phy-q"})
        pack = next((cairn.find_model("builder").resolve().parents[1] / "tests" / "formats").glob("*.cairn-pack"))
        self.assertEqual(cairn.Env(pack).levels, cairn.read_pack(pack))
        env = cairn.Env(cairn.Model("builder"))
        first, other, again = (env.reset(seed=seed)[0]["pieces"] for seed in (1, 2, 1))
        self.assertTrue((first == again).all() and (first != other).any())

    @unittest.skipUnless(HAS_GYMNASIUM, "Gymnasium is not installed")
    def test_gymnasium_accepts_it(self):
        from gymnasium.utils.env_checker import check_env

        for observe in ("table", "picture", "both"):
            check_env(cairn.Env([gate(), gate(birds=["blue"] * 2)], observe=observe, render_mode="rgb_array"))
        games = cairn.VectorEnv(cairn.Env(gate()), 2)
        games.reset(seed=1)
        self.assertIn(games.step(games.action_space.sample())[0], games.observation_space)
