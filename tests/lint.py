#!/usr/bin/env python3
"""Runs clang-format, clang-tidy and the check of layers on all of Cairn's C++, and flake8 and mypy on its Python.

Needs a build in build/ with its tests.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import layers

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
# Both Debians have version 19, so that they agree on the format. Version 14 cannot parse the standard ranges.
CLANG_TIDY = shutil.which("clang-tidy-19") or "clang-tidy"
CLANG_FORMAT = shutil.which("clang-format-19") or "clang-format"
TOPS = ("app", "compat", "core", "packaging", "tests", "ui")


def sources(pattern: str) -> list[Path]:
    return sorted(file for top in TOPS for file in (ROOT / top).rglob(pattern))


def compiler_flags() -> list[str]:
    """Every include path and definition of the build, so that one set serves any folder."""
    flags: dict[str, None] = {}
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        flags.update(dict.fromkeys(word for word in words if word.startswith(("-I", "-isystem", "-D"))))
    # The window needs Qt's keywords. Only two folders are built without them.
    flags.pop("-DQT_NO_KEYWORDS")
    return ["-std=c++20", "-fPIC", "-fopenmp", "-w", "-ferror-limit=0", *flags]


def tidy(folder: Path, flags: list[str]) -> str:
    """Checks a folder as one translation unit: library headers are nearly all of clang-tidy's time."""
    unit = BUILD / "lint" / ("-".join(folder.relative_to(ROOT).parts) + ".cpp")
    unit.parent.mkdir(exist_ok=True)
    # Two programs may share a folder, so each file's main gets a name of its own.
    files = sorted(folder.glob("*.cpp"))
    unit.write_text("".join(f'#define main main_{file.stem}\n#include "{file}"\n#undef main\n' for file in files))
    ours = f"^{re.escape(str(ROOT))}/({'|'.join(TOPS)})/"
    config = [f"--config-file={ROOT / '.clang-tidy'}", f"--header-filter={ours}"]
    own = ["-DQT_NO_KEYWORDS"] if folder in (ROOT / "core/image", ROOT / "core/python") else []
    command = [CLANG_TIDY, "--quiet", *config, str(unit), "--", *flags, *own]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    errors = [line for line in result.stdout.splitlines() if " error: " in line]
    # Clang rejects parts of LibTorch 1.13's own headers as C++20, and checks our code all the same.
    only_libtorch = folder.name == "torch" and bool(errors) and not any(line.startswith(str(ROOT)) for line in errors)
    passed = result.returncode == 0 or (result.returncode == 1 and only_libtorch)
    return "" if passed else f"{folder}:\n{result.stdout}{result.stderr}"


def python_passes() -> bool:
    typed = ["core/python/cairn", "resources/python", "tests/benchmarks", "tests/figures", "tests/layers.py", "tests/lint.py"]
    commands = (["flake8", "core", "resources", "tests"], ["mypy", *typed])
    return all([subprocess.run(command, cwd=ROOT, check=False).returncode == 0 for command in commands])


def main() -> int:
    files = sources("*.cpp") + sources("*.h")
    misformatted = subprocess.run([CLANG_FORMAT, "--dry-run", "--Werror", *files], check=False).returncode != 0
    folders = [Path(name).resolve() for name in sys.argv[1:]] or sorted({file.parent for file in sources("*.cpp")})
    flags = compiler_flags()
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        findings = [text for text in pool.map(lambda folder: tidy(folder, flags), folders) if text]
    print(*findings, f"clang-tidy: {len(findings)} of {len(folders)} folders have findings", sep="\n")
    misplaced = layers.faults(ROOT)
    print(*misplaced, f"layers: {len(misplaced)} faults", sep="\n")
    return 1 if not python_passes() or misformatted or findings or misplaced else 0


if __name__ == "__main__":
    sys.exit(main())
