import copy
import pickle
import re
import signal
import threading
from pathlib import Path

import numpy
from support import Case, gate

import cairn


class LevelTest(Case):
    def test_a_level_is_written_read_and_pickled(self):
        level = gate()
        cairn.write_level(self.folder / "é.xml", level)
        self.assertEqual(cairn.read_level(self.folder / "é.xml").to_xml(), level.to_xml())
        self.assertEqual(pickle.loads(pickle.dumps(level)).birds, ("red", "yellow", "black"))
        other = copy.copy(level)
        other.pieces = level.pieces[:2]
        self.assertEqual((len(level.pieces), len(other.pieces), level.pieces[2].material), (5, 2, "stone"))
        self.assertTrue(level._repr_png_().startswith(b"\x89PNG"))

    def test_verdicts_are_the_command_lines(self):
        standing, dropping = cairn.simulate([gate(), gate(lift=1)])
        self.assertEqual((standing.stands, standing.firm, dropping.stands, dropping.moved), (True, True, False, [2]))
        self.assertIsNone(cairn.simulate(gate(), shakes=0).firm)
        cairn.write_level(self.folder / "gate.xml", gate(lift=1))
        self.assertEqual({"file": "gate.xml", "warnings": [], **dropping.report()}, self.report("simulate", "gate.xml"))
        self.assertTrue(cairn.repair(gate(lift=0.2)).outcome.firm)
        self.assertEqual(cairn.measure(gate())["blocks"], 3)

    def test_images_go_there_and_back_in_any_layout(self):
        level = cairn.Level(gate().pieces[:4])
        image = cairn.encode(level)
        self.assertEqual((image.shape, image.dtype), ((128, 128, 5), numpy.float32))
        batch = numpy.stack([image, image[:, ::-1]])
        for images in (batch, (batch.transpose(0, 3, 1, 2) + 1) / 2):
            for back in cairn.decode(images):
                self.assertCountEqual([piece.type for piece in back.pieces], [piece.type for piece in level.pieces])
        self.assertEqual(cairn.render([level] * 2, (50, 30)).shape, (2, 30, 50, 3))
        self.assertEqual(cairn.decode(batch[:0]), [])

    def test_errors_and_losses_are_told(self):
        with self.assertRaisesRegex(cairn.FileError, "missing.xml"):
            cairn.read_level(self.folder / "missing.xml")
        with self.assertRaisesRegex(ValueError, "choose from"):
            cairn.decode(cairn.encode(gate()), beam_wdth=2)
        with self.assertRaisesRegex(cairn.Error, "finite"):
            cairn.decode(numpy.full((128, 128, 5), numpy.nan))
        with self.assertRaises(cairn.UsageError):
            cairn.Piece("RectBig", numpy.nan, 0)
        with self.assertRaisesRegex(cairn.Error, "item 1: .* does not fit"):
            cairn.encode([gate(), cairn.Level([cairn.Piece("RectBig", x, 0) for x in (0, 30)])])
        with self.assertWarnsRegex(cairn.CairnWarning, "no TNT"):
            cairn.encode(cairn.Level([*gate().pieces, cairn.Piece("TNT", 4, -3.2)]))

    def test_analysis_finds_that_two_birds_are_needed(self):
        pigs = [cairn.Piece("BasicSmall", x, cairn.GROUND + 0.225) for x in (-3, 9)]
        wall = [cairn.Piece("Platform", 3, cairn.GROUND + 0.32 + 0.62 * row) for row in range(5)]
        self.assertEqual(cairn.analyse(cairn.Level(pigs + wall, ["red"] * 3))["fewest_birds"], 2)

    def test_ctrl_c_ends_a_long_batch_while_other_threads_run(self):
        timer = threading.Timer(0.2, signal.raise_signal, [signal.SIGINT])
        with self.assertRaises(KeyboardInterrupt):
            timer.start()
            cairn.analyse([gate()] * 10000)

    def test_the_stubs_name_all_that_the_module_has(self):
        stubs = Path(cairn.__file__).with_name("_core.pyi").read_text()
        things = [cairn._core, *(value for value in vars(cairn._core).values() if isinstance(value, type))]
        names = {name for thing in things for name in vars(thing) if not name.startswith("_")}
        self.assertEqual(names, set(re.findall(r"^(?: {4})?(?:def |class )?([a-zA-Z]\w*)[(:]", stubs, re.MULTILINE)))
