"""Steps a second of cairn.Env on one core and on all, and what a call costs. ./run-benchmarks python runs it."""

import itertools
import os
import time
import timeit

import numpy

import cairn


def steps_a_second(levels: list[cairn.Level], threads: int, aimed: bool, solver: str = "game") -> float:
    """Shots at a pig, which are the dearest, or anywhere in the upper right quarter. Resets are timed too."""
    cairn.limit_threads(threads)
    games = cairn.VectorEnv(cairn.Env(levels, solver=solver), 64)
    games.reset(seed=1)
    random = numpy.random.default_rng(1)
    shots, start = 0, time.perf_counter()
    for _ in range(16):
        actions = random.uniform((0, 0.3, 0), (90, 1, 0), (games.num_envs, 3))
        for i, env in enumerate(games.envs):
            shots += not env.position.over
            if aimed and not env.position.over:
                pig = next(piece for piece in env.position.level.pieces if piece.kind == "Pig")
                actions[i] = cairn.aim(env.position.level, pig.x, pig.y, bool(random.integers(2)))
        games.step(actions)
    return shots / (time.perf_counter() - start)


def main() -> None:
    levels = cairn.generate(50)
    print(f"{numpy.mean([len(level.pieces) for level in levels]):.0f} pieces a level")
    for solver, aimed, threads in itertools.product(("game", "rough"), (False, True), (1, len(os.sched_getaffinity(0)))):
        rate = steps_a_second(levels, threads, aimed, solver)
        print(f"{solver} solver, {'aimed' if aimed else 'random'} shots, {threads} threads: {rate:.0f} steps a second")
    empty = cairn.Level([])
    print(f"a call: {timeit.timeit(lambda: cairn.simulate(empty), number=1000):.3f} ms")
    env = cairn.Env(levels[0])
    print(f"a reset, with its observation: {timeit.timeit(env.reset, number=1000):.3f} ms")


if __name__ == "__main__":
    main()
