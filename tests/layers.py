"""Holds includes to the layers of docs/architecture.md. Static libraries would link a wrong one all the same."""

import re
from pathlib import Path

SHARED_UI = ["widgets", "document", "gallery", "training", "window"]
GAME_WORDS = re.compile(r"bird|zelda|doom|dungeon|\bwad\b|\bpigs?\b", re.IGNORECASE)


def includes(file: Path) -> list[str]:
    return re.findall(r'^#include "([^"]+)/[^/"]+"', file.read_text(), re.MULTILINE)


def code(folder: Path, pattern: str) -> list[Path]:
    return sorted(file for file in folder.glob(pattern) if file.suffix in (".cpp", ".h"))


def core_faults(root: Path) -> list[str]:
    """A folder may include its own headers, and those of the libraries above it that it links."""
    reach: dict[str, set[str]] = {}
    faults = []
    for folder, links in re.findall(r"^cairn_library\((\S+)([^)]*)\)", (root / "core/CMakeLists.txt").read_text(), re.M):
        name = Path(folder).name
        reach[name] = {folder}.union(*(reach[link] for link in re.findall(r" Cairn::(\w+)", links)))
        for file in code(root / "core" / folder, "*"):
            faults += [f"{file}: {folder} does not link {used}" for used in includes(file) if used not in reach[name]]
    return faults


def ui_faults(root: Path) -> list[str]:
    """A shared folder uses only those before it and names no game, and no game uses another or the window."""
    faults = []
    for place, folder in enumerate(SHARED_UI):
        for file in code(root / "ui" / folder, "**/*"):
            faults += [f"{file}: may not use {used}" for used in includes(file) if used in SHARED_UI[place + 1 :]]
            faults += [f'{file}: names a game, with "{word}"' for word in set(GAME_WORDS.findall(file.read_text()))]
    games = {folder.name for folder in (root / "ui").iterdir() if folder.is_dir()} - set(SHARED_UI)
    for game in sorted(games):
        barred = {"window", *games} - {game}
        for file in code(root / "ui" / game, "**/*"):
            faults += [f"{file}: may not use {used}" for used in includes(file) if used.split("/")[0] in barred]
    return faults


def faults(root: Path) -> list[str]:
    return core_faults(root) + ui_faults(root)
