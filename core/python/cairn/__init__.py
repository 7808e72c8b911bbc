"""Science Birds levels from Python. The manual's page is docs/python.md."""

from pathlib import Path

from . import _core
from ._core import (
    BIRDS,
    ENCODINGS,
    GROUND,
    MATERIALS,
    PIECE_TYPES,
    RULES,
    CairnWarning,
    Error,
    FileError,
    Level,
    Outcome,
    Piece,
    Playthrough,
    Position,
    Repaired,
    UsageError,
    aim,
    decode_file,
    find_model,
    limit_threads,
    read_level,
    read_pack,
    read_solution,
    write_level,
    write_solution,
)
from .batches import analyse, decode, encode, measure, play, render, repair, simulate
from .env import COLUMNS, Env
from .models import Evolved, Model, complete, evolve, generate
from .vector_env import VectorEnv

__version__ = _core.version
__all__ = [
    "BIRDS", "COLUMNS", "ENCODINGS", "GROUND", "MATERIALS", "PIECE_TYPES", "RULES",
    "CairnWarning", "Error", "FileError", "UsageError",
    "Env", "Evolved", "Level", "Model", "Outcome", "Piece", "Playthrough", "Position", "Repaired", "VectorEnv",
    "aim", "analyse", "complete", "decode", "decode_file", "encode", "evolve", "find_model", "generate", "limit_threads",
    "measure", "play", "read_level", "read_pack", "read_solution", "render", "repair", "simulate", "write_level",
    "write_solution",
]  # fmt: skip

_core.set_prefix(Path(__file__).parent)
