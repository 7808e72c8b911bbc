"""Functions that take one level or image, or many. Many run on all cores, without the interpreter's lock."""

import io
from collections.abc import Callable, Iterable
from typing import Any, TypeVar, overload

import numpy
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._core import Level, Outcome, Playthrough, Repaired

Floats = NDArray[numpy.float32]
Bytes = NDArray[numpy.uint8]
Levels = Level | Iterable[Level]
Result = TypeVar("Result")


def _each(levels: Levels, work: Callable[[list[Level]], list[Result]]) -> Result | list[Result]:
    return work([levels])[0] if isinstance(levels, Level) else work(list(levels))


def stacked(buffers: Iterable[Any], dtype: type[numpy.generic]) -> NDArray[Any]:
    return numpy.array([numpy.asarray(buffer) for buffer in buffers], dtype)


def _arrays(levels: Levels, work: Callable[[list[Level]], list[Any]], dtype: type[numpy.generic]) -> NDArray[Any]:
    return numpy.array(work([levels])[0]) if isinstance(levels, Level) else stacked(work(list(levels)), dtype)


def encode(
    levels: Levels,
    encoding: str = _core.DEFAULT_ENCODING,
    *,
    pixel_size: float = _core.PIXEL_SIZE,
    size: int = _core.IMAGE_SIZE,
) -> Floats:
    """Height x width x layers, from -1 to 1. What the encoding cannot hold is warned of."""
    return _arrays(levels, lambda batch: _core.encode(batch, encoding, pixel_size, size), numpy.float32)


def render(levels: Levels, size: tuple[int, int] = (480, 360), *, whole_level: bool = False) -> Bytes:
    """Height x width x RGB. `size` is the width and the height."""
    return _arrays(levels, lambda batch: _core.render(batch, *size, whole_level), numpy.uint8)


def decode(images: ArrayLike, encoding: str | None = None, **options: bool | float | str) -> Any:
    """A list of levels for an array with four axes, and one level for an image.

    Layers may come first or last, and values run from -1 or 0 to 1. The options are those of `cairn decode`, such as
    decoder="confidence" or beam_width=4.
    """
    array = numpy.asarray(images)
    files = []
    for image in array if array.ndim == 4 else array[None]:
        file = io.BytesIO()
        numpy.save(file, image, allow_pickle=False)
        files.append(file.getvalue())
    levels = _core.decode(files, encoding, {name.replace("_", "-"): value for name, value in options.items()})
    return levels if array.ndim == 4 else levels[0]


@overload
def simulate(levels: Level, *, shakes: int = ...) -> Outcome: ...
@overload
def simulate(levels: Iterable[Level], *, shakes: int = ...) -> list[Outcome]: ...


def simulate(levels: Levels, *, shakes: int = 2) -> Outcome | list[Outcome]:
    """Lets it run untouched. Without shakes it is quicker, and cannot say whether what stands is firm."""
    return _each(levels, lambda batch: _core.simulate(batch, shakes))


@overload
def repair(levels: Level, *, swaps: bool = ..., props: bool = ...) -> Repaired: ...
@overload
def repair(levels: Iterable[Level], *, swaps: bool = ..., props: bool = ...) -> list[Repaired]: ...


def repair(levels: Levels, *, swaps: bool = True, props: bool = True) -> Repaired | list[Repaired]:
    """Changes as little as it can until the level is firm."""
    return _each(levels, lambda batch: _core.repair(batch, swaps, props))


@overload
def measure(levels: Level) -> dict[str, float]: ...
@overload
def measure(levels: Iterable[Level]) -> list[dict[str, float]]: ...


def measure(levels: Levels) -> dict[str, float] | list[dict[str, float]]:
    """The figures of `cairn measure` that need no play."""
    return _each(levels, _core.measure)


@overload
def analyse(levels: Level, *, seed: int = ...) -> dict[str, Any]: ...
@overload
def analyse(levels: Iterable[Level], *, seed: int = ...) -> list[dict[str, Any]]: ...


def analyse(levels: Levels, *, seed: int = 1) -> dict[str, Any] | list[dict[str, Any]]:
    """Why it is easy or hard, with the keys of `cairn analyse --json`."""
    return _each(levels, lambda batch: _core.analyse(batch, seed))


@overload
def play(levels: Level, agent: str = ..., *, seed: int = ...) -> Playthrough: ...
@overload
def play(levels: Iterable[Level], agent: str = ..., *, seed: int = ...) -> list[Playthrough]: ...


def play(levels: Levels, agent: str = "planning", *, seed: int = 1) -> Playthrough | list[Playthrough]:
    """One game by the "planning" or the "naive" agent."""
    return _each(levels, lambda batch: _core.play(batch, agent, seed))
