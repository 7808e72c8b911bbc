"""Generators, their latents, and the search through them."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache

import numpy
from numpy.typing import ArrayLike

from . import _core
from ._core import Level
from .batches import Floats, stacked

Targets = Mapping[str, float | str]


def _spelled(targets: Targets | None) -> list[str]:
    return [f"{name}={int(value) if isinstance(value, bool) else value}" for name, value in (targets or {}).items()]


def _rows(latents: ArrayLike) -> list[list[float]]:
    return [list(map(float, row)) for row in numpy.atleast_2d(latents)]


@dataclass(frozen=True)
class Evolved:
    """The best come first. Each row of the history has the levels tried, the best score and the generation's mean."""

    levels: list[Level]
    latents: Floats
    scores: list[float]
    history: list[tuple[int, float, float]]


class Model:
    """A shipped model's name, a model file or a training folder.

    A generator saved as TorchScript can run any code, so it needs run_code=True, its encoding and its latent size.
    """

    def __init__(
        self,
        name: str | os.PathLike[str] = "structure-gan",
        device: str = "cpu",
        *,
        run_code: bool = False,
        encoding: str = _core.DEFAULT_ENCODING,
        latent_size: int = 128,
    ) -> None:
        if run_code:
            _core.allow_script(name, encoding, latent_size)
        self._model = _core.Model(os.fspath(name), device)
        self.latent_size = self._model.latent_size
        self.encoding = self._model.encoding

    def latents(self, count: int = 1, *, seed: int = 1, first: int = 0) -> Floats:
        """One row for each level of a seed: the latent that `generate` tries first."""
        return numpy.array(self._model.latents(count, seed, first), numpy.float32).reshape(count, self.latent_size)

    def images(self, latents: ArrayLike) -> Floats:
        """What the network draws for each row, in its own encoding."""
        return stacked(self._model.images(_rows(latents)), numpy.float32)

    def levels(self, latents: ArrayLike) -> list[Level]:
        """One level for each row, whether or not it stands."""
        return self._model.levels(_rows(latents))

    def generate(self, count: int = 1, *, seed: int = 1, first: int = 0, targets: Targets | None = None) -> list[Level]:
        """Sound structures, as `cairn generate` makes them. The builder takes targets, such as {"height": 4}."""
        return self._model.generate(count, seed, first, _spelled(targets))

    def puzzles(
        self, count: int = 1, *, seed: int = 1, first: int = 0, difficulty: str = "medium", idea: str = "", landscape: str = ""
    ) -> list[Level]:
        """Whole levels that can be won, as `cairn generate --solvable` makes them. Each takes seconds."""
        return self._model.puzzles(count, seed, first, difficulty, idea, landscape)

    def complete(self, level: Level, count: int = 1, *, seed: int = 1, targets: Targets | None = None) -> list[Level]:
        """Ways to finish what the level has begun. Only the builder can."""
        return self._model.complete(level, count, seed, _spelled(targets))

    def evolve(
        self,
        goal: Callable[[Level], float] | None = None,
        *,
        targets: Targets | None = None,
        count: int = 5,
        evaluations: int = 480,
        population: int = 24,
        seed: int = 1,
    ) -> Evolved:
        """Searches for sound levels on which `goal` is highest. Targets are measures, and misses are taken off it."""
        best, history = self._model.evolve(goal, _spelled(targets), count, evaluations, population, seed)
        latents = numpy.array([latent for _, latent, _ in best], numpy.float32)
        return Evolved([level for level, _, _ in best], latents, [score for _, _, score in best], history)


@cache
def _shipped(name: str) -> Model:
    return Model(name)


def generate(count: int = 1, *, seed: int = 1, first: int = 0, targets: Targets | None = None) -> list[Level]:
    """`Model.generate` of the default model, or with targets of the builder."""
    return _shipped("builder" if targets else "structure-gan").generate(count, seed=seed, first=first, targets=targets)


def complete(level: Level, count: int = 1, *, seed: int = 1, targets: Targets | None = None) -> list[Level]:
    """`Model.complete` of the builder."""
    return _shipped("builder").complete(level, count, seed=seed, targets=targets)


def evolve(goal: Callable[[Level], float], *, count: int = 5, evaluations: int = 480, seed: int = 1) -> Evolved:
    """`Model.evolve` of the default model."""
    return _shipped("structure-gan").evolve(goal, count=count, evaluations=evaluations, seed=seed)
