import re
import subprocess
import sys
import unittest
from importlib.util import find_spec

import numpy
from support import EXAMPLES, Case, gate

import cairn


def example(name, *arguments):
    return subprocess.check_output([sys.executable, EXAMPLES / name, *arguments], text=True)


class ModelTest(Case):
    def test_levels_are_the_command_lines_and_own_images_decode_to_them(self):
        self.report("generate", "--first", 3, "--count", 1, "--no-retry", "--out", "a.xml", "--save-images", ".", "--own-images")
        model = cairn.Model()
        latents = model.latents(first=3)
        numpy.testing.assert_array_equal(model.images(latents)[0], numpy.load(self.folder / "a.npy"))
        made = cairn.read_level(self.folder / "a.xml").to_xml()
        self.assertEqual(model.levels(latents)[0].to_xml(), made)
        self.assertEqual(cairn.decode(model.images(latents))[0].to_xml(), made)
        with self.assertRaisesRegex(cairn.UsageError, "128 finite numbers"):
            model.images([1, 2])

    def test_the_builder_takes_targets_and_completes(self):
        self.assertEqual([row["pigs"] for row in cairn.measure(cairn.generate(2, targets={"pigs": 3}))], [3, 3])
        begun = cairn.Level(gate().pieces[:3])
        done = cairn.complete(begun)[0]
        self.assertTrue(done.pieces[:3] == begun.pieces and len(done.pieces) > 3 and cairn.simulate(done).sound)

    def test_a_python_function_steers_evolution(self):
        def ice(level):
            return sum(piece.material == "ice" for piece in level.pieces)

        model = cairn.Model("builder")
        found = model.evolve(ice, count=2, evaluations=96)
        self.assertEqual(found.scores, [ice(level) for level in model.levels(found.latents)])
        self.assertGreater(found.scores[0], 2 * found.history[0][2])
        with self.assertRaises(ZeroDivisionError):
            model.evolve(lambda level: 1 / 0)

    def test_the_examples_run(self):
        shares = [int(share) for share in re.findall(r"(\d+)% stand", example("own_generator.py"))]
        self.assertGreater(shares[0], shares[-1] + 30)
        learned, naive = map(int, re.findall(r"(\d+)%", example("learning_agent.py", "2").splitlines()[-1]))
        self.assertGreater(learned, naive)

    @unittest.skipUnless(find_spec("torch"), "PyTorch is not installed")
    def test_the_gan_travels_to_pytorch_and_back(self):
        file = self.folder / "gan.pt"
        self.assertLess(float(re.search(r"at most (\S+)", example("gan_in_pytorch.py", file))[1]), 0.01)
        refusal = self.command("generate", "--model", file, "--out", "no")
        self.assertTrue(refusal.returncode == 1 and "can run any code" in refusal.stderr, refusal.stderr)
        with self.assertRaisesRegex(cairn.FileError, "can run any code"):
            cairn.Model(file)
        allowed = ["--model", file, "--run-code", "--encoding", "rich-cells"]
        self.assertTrue(self.report("generate", *allowed, "--count", 1, "--out", "a")["sound"])
        self.assertGreater(
            self.report("evolve", *allowed, "--maximize", "height", "--evaluations", 24, "--out", "b")["height"], 4
        )
        self.assertIn("fails on a latent of 9", self.command("generate", *allowed, "--latent-size", 9, "--out", "c").stderr)
        with self.assertRaisesRegex(cairn.FileError, "draws 8 layers"):
            cairn.Model(file, run_code=True)
        script, own = cairn.Model(file, run_code=True, encoding="rich-cells"), cairn.Model()
        numpy.testing.assert_allclose(script.images(own.latents(2)), own.images(own.latents(2)), atol=0.01)
