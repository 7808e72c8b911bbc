"""Runs Cairn's commands in a work folder, and keeps their output so that a second run resumes."""

import hashlib
import json
import os
import shlex
import shutil
import statistics
import subprocess
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent.parent
Row = dict[str, Any]
WRONG_USAGE = 2


class MissingData(Exception):
    pass


@dataclass
class Bench:
    data_folder: Path
    work: Path

    def data(self, name: str) -> str:
        if not (self.data_folder / name).exists():
            raise MissingData(self.data_folder / name)
        return shlex.quote(str(self.data_folder / name))

    def run(self, line: str) -> list[Row]:
        """The JSON lines of `cairn LINE`. Levels that fail count against a figure, so only wrong usage stops it."""
        kept = self.work / "output" / hashlib.sha256(line.encode()).hexdigest()[:16]
        if not kept.exists():
            print("cairn", line, file=sys.stderr)
            done = subprocess.run(["cairn", *shlex.split(line)], cwd=self.work, stdout=subprocess.PIPE, text=True, check=False)
            if not 0 <= done.returncode < WRONG_USAGE:
                sys.exit(f"cairn {line} ended with status {done.returncode}")
            kept.parent.mkdir(parents=True, exist_ok=True)
            kept.with_suffix(".new").write_text(done.stdout)
            kept.with_suffix(".new").replace(kept)
        return [json.loads(text) for text in kept.read_text().splitlines() if text.startswith("{")]

    def measure(self, arguments: str) -> Row:
        return self.run(f"measure {arguments} --json")[0]

    def train(self, name: str, line: str) -> str:
        folder = self.work / name
        if not (folder / "done").exists():
            resume = ["--resume"] if (folder / "checkpoint.cairn-model").exists() else []
            subprocess.run(["cairn", *shlex.split(line), "--threads", "1", "--out", name, *resume], cwd=self.work, check=True)
            (folder / "done").touch()
        return name

    def examples_of(self, model: str) -> str:
        (self.work / model).mkdir(exist_ok=True)
        subprocess.run([ROOT / "models" / f"{model}.sh", "examples"], cwd=self.work / model, check=True)
        return f"{model}/examples"

    def sample(self, name: str, count: int, pattern: str = "*.xml") -> str:
        """A folder with that many of a set's levels, evenly spread."""
        self.data(name)
        files = sorted((self.data_folder / name).glob(pattern))
        folder = self.work / f"{Path(name).name}-{count}"
        folder.mkdir(exist_ok=True)
        for file in files[:: max(1, len(files) // count)][:count]:
            shutil.copyfile(file, folder / file.name)
        return folder.name


def use_the_build() -> None:
    os.environ["PATH"] = f"{ROOT / 'build' / 'bin'}{os.pathsep}{os.environ['PATH']}"


def mean(rows: Iterable[Row], key: str) -> float:
    return statistics.fmean(row[key] for row in rows)


def share(value: float) -> str:
    return f"{100 * value:.1f}".removesuffix(".0") + "%"


def rank_correlation(values: Sequence[float]) -> float:
    """Spearman's, with the order in which they come."""
    ranks = [sum(other < value for other in values) + values.count(value) / 2 for value in values]
    return statistics.correlation(ranks, range(len(values)))


COUNTS = {"levels": 0, "blocks": 1, "pigs": 1, "birds": 1, "props": 1, "hamming_distance": 1, "walls": 1, "enemies": 1}
DECIMALS = COUNTS | dict.fromkeys(["width", "height", "tiny_share", "nearest_twin", "likeness", "kept", "lowest_kept"], 2)


def table(title: str, keys: str, rows: dict[str, Row]) -> None:
    """Prints Markdown. Numbers that are not in DECIMALS are shares."""

    def cell(row: Row, key: str) -> str:
        value = row.get(key, "")
        if isinstance(value, str):
            return value
        return f"{value:.{DECIMALS[key]}f}" if key in DECIMALS else share(value)

    names = keys.split()
    print("| " + " | ".join([title, *(name.replace("_", " ").capitalize() for name in names)]) + " |")
    print("|---" * (len(names) + 1) + "|")
    for label, row in rows.items():
        print("| " + " | ".join([label, *(cell(row, name) for name in names)]) + " |")
    print(flush=True)
