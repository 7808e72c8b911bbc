"""What the tests of the Python package share. CTest gives them the package, and the cairn program on the PATH."""

import json
import subprocess
import tempfile
import unittest
from pathlib import Path

import cairn

EXAMPLES = Path(__file__).resolve().parents[2] / "resources" / "python"


def gate(lift=0.0, birds=("red", "yellow", "black")):
    """Two posts and a plank over a pig, and a pig in the open far behind."""
    posts = [cairn.Piece("RectSmall", x, cairn.GROUND + 0.425, rotation=90) for x in (1.2, 2.8)]
    plank = cairn.Piece("RectBig", 2, cairn.GROUND + 0.96 + lift, "stone")
    pigs = [cairn.Piece("BasicSmall", x, cairn.GROUND + 0.225) for x in (2, 8)]
    return cairn.Level([*posts, plank, *pigs], birds)


class Case(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def command(self, *words):
        return subprocess.run(["cairn", *map(str, words)], cwd=self.folder, capture_output=True, text=True, check=False)

    def report(self, *words):
        result = self.command(*words, "--json")
        self.assertEqual(result.returncode, 0, result.stderr)
        return json.loads(result.stdout.splitlines()[0])
