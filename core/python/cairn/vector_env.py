"""Many games at once, on all cores."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy
from numpy.typing import ArrayLike, NDArray

from ._core import UsageError
from .env import HAS_GYMNASIUM, Env, Info, Observation, reset_all, step_all

if HAS_GYMNASIUM:
    from gymnasium import vector
if TYPE_CHECKING or not HAS_GYMNASIUM:
    Base = object
else:
    Base = vector.VectorEnv


def _stacked(observations: Sequence[Observation]) -> Observation:
    return {key: numpy.stack([one[key] for one in observations]) for key in observations[0]}


def _columns(infos: Sequence[Info]) -> Info:
    """As Gymnasium has them: an array for each key, and under "_key" the games that gave it."""
    columns = {}
    for key in {key: None for info in infos for key in info}:
        columns[key] = numpy.array([info.get(key, 0) for info in infos])
        columns["_" + key] = numpy.array([key in info for info in infos])
    return columns


class VectorEnv(Base):
    """That many clones of `env`. A game that has ended starts anew at the next step, and ignores its action there."""

    def __init__(self, env: Env, count: int) -> None:
        if count < 1:
            raise UsageError("the number of games must be at least 1")
        self.envs = [env.clone() for _ in range(count)]
        for clone in self.envs:
            clone.np_random = numpy.random.default_rng()
        self.num_envs = count
        self._ended = [False] * count
        if HAS_GYMNASIUM:
            self.metadata = {"autoreset_mode": vector.AutoresetMode.NEXT_STEP} if hasattr(vector, "AutoresetMode") else {}
            self.single_action_space, self.single_observation_space = env.action_space, env.observation_space
            self.action_space = vector.utils.batch_space(env.action_space, count)
            self.observation_space = vector.utils.batch_space(env.observation_space, count)

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Observation, Info]:
        starts = reset_all(self.envs, [None if seed is None else seed + i for i in range(self.num_envs)], options)
        self._ended = [False] * self.num_envs
        return _stacked([seen for seen, _ in starts]), _columns([info for _, info in starts])

    def step(self, actions: ArrayLike) -> tuple[Observation, NDArray[Any], NDArray[Any], NDArray[Any], Info]:
        shots = numpy.asarray(actions, float)
        if shots.shape != (self.num_envs, 3):
            raise UsageError(f"give {self.num_envs} actions of three numbers: angle, pull and tap")
        playing = [i for i, ended in enumerate(self._ended) if not ended]
        ended = [i for i, ended in enumerate(self._ended) if ended]
        results = dict(zip(playing, step_all([self.envs[i] for i in playing], shots[playing])))
        for i, (start, info) in zip(ended, reset_all([self.envs[i] for i in ended], [None] * len(ended), None)):
            results[i] = (start, 0.0, False, False, info)
        seen, rewards, terminated, truncated, infos = zip(*(results[i] for i in range(self.num_envs)))
        self._ended = list(terminated)
        return _stacked(seen), numpy.array(rewards), numpy.array(terminated), numpy.array(truncated), _columns(infos)
