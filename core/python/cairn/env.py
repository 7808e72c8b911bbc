"""Science Birds as an environment with Gymnasium's interface. One step is one shot."""

import copy
import os
from collections.abc import Callable, Iterable, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._core import Level, Position, UsageError
from .batches import Bytes
from .models import Model

HAS_GYMNASIUM = find_spec("gymnasium") is not None
if HAS_GYMNASIUM:
    import gymnasium
if TYPE_CHECKING or not HAS_GYMNASIUM:
    Base = object
else:
    Base = gymnasium.Env

COLUMNS = ("type", "material", "x", "y", "rotation", "width", "height", "life")
OBSERVATIONS = ("table", "picture", "both")
SOLVERS = ("game", "rough")
# The table's rows and the birds' places when the levels are not known beforehand.
USUAL_ROOM = (256, 16)
FURTHEST = 1e4

Observation = dict[str, NDArray[Any]]
Info = dict[str, Any]
Source = Level | str | os.PathLike[str]
Sources = Source | Iterable[Source] | Model | Callable[[int], Level]


def _levels_in(source: Source) -> list[Level]:
    if isinstance(source, Level):
        return [copy.copy(source)]
    path = Path(source)
    if path.is_dir():
        return [_core.read_level(file) for file in sorted(path.rglob("*.xml"))]
    return _core.read_pack(path) if path.suffix == ".cairn-pack" else [_core.read_level(path)]


class Env(Base):
    """Plays levels, files, folders or packs; or what a model, or a function of a seed, makes.

    An action is (angle in degrees, pull from 0 to 1, seconds until the tap or 0 for none). The reward is the share of
    the level's pigs that the shot kills, so a win adds up to 1. The "rough" solver is
    several times quicker than the game's, and less exact.
    """

    metadata: dict[str, Any] = {"render_modes": ["rgb_array"], "render_fps": 1}
    np_random: numpy.random.Generator

    def __init__(
        self,
        levels: Sources,
        *,
        observe: str = "table",
        rules: str | None = None,
        solver: str = "game",
        size: tuple[int, int] = (256, 128),
        most_pieces: int | None = None,
        most_birds: int | None = None,
        render_mode: str | None = None,
    ) -> None:
        for what, value, choices in (
            ("observe", observe, OBSERVATIONS),
            ("rules", rules, (None, *_core.RULES)),
            ("solver", solver, SOLVERS),
        ):
            if value not in choices:
                raise UsageError(f"{what} is {value!r}; choose from: {', '.join(filter(None, choices))}")
        self.observe, self.rules, self.solver, self.size, self.render_mode = observe, rules, solver, size, render_mode
        self.levels: list[Level] = []
        self._make: Callable[[int], Level] | None = None
        if isinstance(levels, Model):
            model = levels
            self._make = lambda seed: model.generate(seed=seed)[0]
        elif callable(levels):
            self._make = levels
        else:
            sources = [levels] if isinstance(levels, (Level, str, os.PathLike)) else levels
            self.levels = [self._under_rules(level) for source in sources for level in _levels_in(source)]
            if not self.levels:
                raise UsageError("there are no levels to play")
        self.most_pieces: int = most_pieces or int(max((len(level.pieces) for level in self.levels), default=USUAL_ROOM[0]))
        self.most_birds: int = most_birds or int(max((len(level.birds) for level in self.levels), default=USUAL_ROOM[1]))
        self.np_random = numpy.random.default_rng()
        self._openings: dict[int, Position] = {}
        self._game: tuple[Position, Position] | None = None
        if HAS_GYMNASIUM:
            self._declare_spaces()

    def _declare_spaces(self) -> None:
        box = gymnasium.spaces.Box
        self.action_space = box(numpy.array([-90, 0, 0], numpy.float32), numpy.array([90, 1, 5], numpy.float32))
        spaces = {"birds": box(0, len(_core.BIRDS), (self.most_birds,), numpy.int64)}
        if self.observe != "picture":
            spaces["pieces"] = box(-FURTHEST, FURTHEST, (self.most_pieces, len(COLUMNS)), numpy.float32)
            spaces["slingshot"] = box(-FURTHEST, FURTHEST, (2,), numpy.float32)
        if self.observe != "table":
            spaces["picture"] = box(0, 255, (self.size[1], self.size[0], 3), numpy.uint8)
        self.observation_space = gymnasium.spaces.Dict(spaces)

    def _under_rules(self, level: Level) -> Level:
        return level if self.rules in (None, level.rules) else level.refit(str(self.rules))

    def _started(self) -> tuple[Position, Position]:
        if self._game is None:
            raise UsageError("call reset() first")
        return self._game

    @property
    def position(self) -> Position:
        """The game as it is now. Its `level` has the pieces where they lie, and the birds that are left."""
        return self._started()[1]

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Observation, Info]:
        """Starts a random level, or with options={"level": k} that one: an index, or a generator's seed."""
        return reset_all([self], [seed], options)[0]

    def step(self, action: ArrayLike) -> tuple[Observation, float, bool, bool, Info]:
        return step_all([self], [action])[0]

    def render(self) -> Bytes | None:
        return _pictures_of([self])[0] if self.render_mode == "rgb_array" else None

    def clone(self) -> "Env":
        """A game that goes on from here by itself. Positions never change, so this costs next to nothing."""
        twin = copy.copy(self)
        twin.np_random = copy.deepcopy(self.np_random)
        return twin

    def close(self) -> None:
        self._game = None

    def _choose(self, seed: int | None, options: Info | None) -> int:
        if HAS_GYMNASIUM:
            gymnasium.Env.reset(self, seed=seed)
        elif seed is not None:
            self.np_random = numpy.random.default_rng(seed)
        count = len(self.levels) or 2**31
        number = int((options or {}).get("level", self.np_random.integers(count)))
        if not 0 <= number < count:
            raise UsageError(f"the level must be from 0 to {count - 1}")
        return number

    def _level(self, number: int) -> Level:
        level = self._under_rules(self._make(number)) if self._make else self.levels[number]
        if not level.birds or all(piece.kind != "Pig" for piece in level.pieces):
            raise _core.Error(f"level {number} needs a bird and a pig to be played")
        if len(level.birds) > self.most_birds or (len(level.pieces) > self.most_pieces and self.observe != "picture"):
            raise UsageError(f"level {number} needs most_pieces={len(level.pieces)} and most_birds={len(level.birds)}")
        return level

    def _observation(self) -> Observation:
        level = self.position.level
        birds = numpy.zeros(self.most_birds, numpy.int64)
        birds[: len(level.birds)] = [1 + _core.BIRDS.index(bird) for bird in level.birds]
        if self.observe == "picture":
            return {"birds": birds}
        rows = numpy.frombuffer(self.position.table(), numpy.float32).reshape(-1, len(COLUMNS))
        pieces = numpy.zeros((self.most_pieces, len(COLUMNS)), numpy.float32)
        pieces[: len(rows)] = rows
        return {"birds": birds, "pieces": pieces, "slingshot": numpy.array(level.slingshot, numpy.float32)}

    def _info(self) -> Info:
        now = self.position
        return {"won": now.won, "score": now.score, "pigs_left": now.pigs_left, "birds_used": now.birds_used}


def _pictures_of(envs: Sequence[Env]) -> list[Bytes]:
    # Each keeps the frame of its opening, so that a pixel is the same place after every shot.
    openings = [env._started()[0].level for env in envs]
    return [numpy.array(view) for view in _core.render_views([env.position.level for env in envs], openings, *envs[0].size)]


def _observe_all(envs: Sequence[Env]) -> list[Observation]:
    observations = [env._observation() for env in envs]
    if envs and envs[0].observe != "table":
        for observation, picture in zip(observations, _pictures_of(envs)):
            observation["picture"] = picture
    return observations


def reset_all(envs: Sequence[Env], seeds: Sequence[int | None], options: Info | None) -> list[tuple[Observation, Info]]:
    numbers = [env._choose(seed, options) for env, seed in zip(envs, seeds)]
    new = {number: env._level(number) for env, number in zip(envs, numbers) if number not in env._openings}
    settled = dict(zip(new, _core.openings(list(new.values()))))
    for env, number in zip(envs, numbers):
        opening = settled.get(number) or env._openings[number]
        if env.levels:
            env._openings[number] = opening
        env._game = (opening, opening)
    return [(seen, {**env._info(), "level": number}) for env, seen, number in zip(envs, _observe_all(envs), numbers)]


def step_all(envs: Sequence[Env], actions: Iterable[ArrayLike]) -> list[tuple[Observation, float, bool, bool, Info]]:
    shots = [numpy.asarray(action, float) for action in actions]
    if any(shot.shape != (3,) for shot in shots):
        raise UsageError("an action is three numbers: angle, pull and tap")
    if any(env.position.over and env.position.birds_used > 0 for env in envs):
        raise UsageError("the game is over; call reset()")
    rough = [env.solver == "rough" for env in envs]
    aims = [list(map(float, shot)) for shot in shots]
    rewards = []
    for env, after in zip(envs, _core.shoot([env.position for env in envs], aims, rough)):
        opening, before = env._started()
        rewards.append((before.pigs_left - after.pigs_left) / max(1, opening.pigs_left))
        env._game = (opening, after)
    return [(seen, gain, env.position.over, False, env._info()) for env, seen, gain in zip(envs, _observe_all(envs), rewards)]
