"""The tables of docs/measurements.md on Zelda, DOOM and the maps of models."""

import os
import statistics
import subprocess
from pathlib import Path

from bench import Bench, MissingData, Row, mean, table

FREEDOOM = "/usr/share/games/doom"
ENGINE = Path("/usr/games/chocolate-doom")


def exploration(bench: Bench) -> None:
    def filled(line: str) -> str:
        return ", ".join(str(bench.run(f"{line} --seed {seed} --out map --json")[0]["filled"]) for seed in (1, 2, 3))

    lines = (
        "explore --x height --y blocks",
        "explore --model builder --x width --y height",
        "zelda explore --x path --y walls",
        "doom explore --x rooms --y solidity",
    )
    table(
        "Cells filled",
        "search random",
        {f"`{line}`": {"search": filled(line), "random": filled(line + " --random")} for line in lines},
    )


def zelda(bench: Bench) -> None:
    def summary(model: str) -> Row:
        bench.run(f"zelda generate --model {model} --count 1000 --no-retry --out {model}-levels")
        return bench.run(f"zelda check {model}-levels --summary --json")[0]

    five = bench.data("zelda")
    rows: dict[str, Row] = {}
    for preset in ("plain", "bootstrap", "method-1", "method-2", "standard"):
        smaller = "" if preset == "standard" else "--channels 16 --learning-rate 0.0005 --steps 5000"
        rows[f"`{preset}`"] = summary(bench.train(f"zelda-{preset}", f"zelda train {five} --preset {preset} {smaller}"))
    rows["The five levels"] = bench.run(f"zelda check {five} --summary --json")[0]
    rows["`zelda-gan`, on its own five"] = summary("zelda-gan")
    table("Zelda", "playability all_reachable hamming_distance duplication_rate mean_tile_matches walls enemies", rows)


def doom(bench: Bench) -> None:
    # The same maps as doom-gan has, in the same order, so that both hold out the same ones.
    wads = [Path(FREEDOOM, f"{name}.wad") for name in ("freedm", "freedoom1", "freedoom2")]
    for wad in wads:
        if not wad.exists():
            raise MissingData(wad)
    maps = " ".join(map(str, wads))
    plain = bench.train("doom-unconditional", f"doom train {maps} --preset unconditional")
    lines = bench.run(f"doom evaluate {maps} --model {plain} --model doom-gan --json")
    rows: dict[str, Row] = {line["feature"]: {} for line in lines if "in_map" in line}
    for line in lines:
        row = rows.get(line.get("feature", ""), {})
        ours = line.get("model") == "doom-gan"
        if "in_map" in line:
            row |= (
                {key: f"{line[key]:.2f}" for key in ("in_image", "in_map")}
                if ours
                else {"unconditional": f"{line['in_image']:.2f}"}
            )
    table("Asked against obtained", "unconditional in_image in_map", rows)

    rejected = {"F1": "both", "F2": "the unconditional", "F3": "neither", "F4": "the conditional"}
    groups: dict[str, Row] = {
        f"{group}: {models}": {"features": str(sum(line.get("group") == group for line in lines))}
        for group, models in rejected.items()
    }
    table("Models that the test rejects", "features", groups)

    keys = ("entropy_error", "ssim", "encoding_error", "corner_error")
    layers = {
        name: {key: " / ".join(f"{line[key]:.2f}" for line in lines if line.get("map") == name) for key in keys}
        for name in ("floor", "wall", "height", "things")
    }
    table("Unconditional / conditional", " ".join(keys), layers)


def doom_choice(bench: Bench) -> None:
    def correlation(feature: str, samples: int) -> str:
        lines = [
            line
            for step in range(10)
            for line in bench.run(
                f"doom generate --count 6 --seed {step} --factor {feature}={step / 9} --samples {samples} --out chosen --json"
            )
        ]
        asked, obtained = ([line[key][feature] for line in lines] for key in ("asked", "obtained"))
        return f"{statistics.correlation(asked, obtained):.2f}"

    rows = {
        f"`{feature}`": {str(samples): correlation(feature, samples) for samples in (1, 8, 32)}
        for feature in ("skewness", "kurtosis")
    }
    table("`--samples`", "1 8 32", rows)


def finishes_in_chocolate_doom(wad: Path) -> bool:
    tally = wad.with_suffix(".tally")
    tally.unlink(missing_ok=True)
    files: list[str | Path] = [
        "-iwad",
        f"{FREEDOOM}/freedoom2.wad",
        "-file",
        wad,
        "-timedemo",
        wad.with_suffix(".lmp"),
        "-statdump",
        tally,
    ]
    unseen = os.environ | {"SDL_VIDEODRIVER": "dummy", "SDL_AUDIODRIVER": "dummy"}
    # The engine reports a timed demo as an error, so only its tally tells.
    subprocess.run([ENGINE, *files, "-noblit", "-nosound", "-nogui"], env=unseen, capture_output=True, check=False)
    return tally.exists() and "Time:" in tally.read_text()


def doom_maps(bench: Bench) -> None:
    if not ENGINE.exists():
        raise MissingData(ENGINE)
    made = bench.run("doom generate --count 100 --demos --out maps --json")
    maps = {
        "demo_finishes": statistics.fmean(finishes_in_chocolate_doom(bench.work / line["file"]) for line in made),
        "playable": mean(bench.run("doom check maps --json"), "playable"),
        "has_keys": sum(line["keys"] > 0 for line in made) / len(made),
        "has_secrets": sum(line["secrets"] > 0 for line in made) / len(made),
        "differs_by_skill": sum(len(set(line["monsters"])) > 1 for line in made) / len(made),
    }
    theirs = bench.run(f"doom check {FREEDOOM}/freedoom1.wad {FREEDOOM}/freedoom2.wad --json")
    table("Maps", " ".join(maps), {"100 generated": maps, f"Freedoom's {len(theirs)}": {"playable": mean(theirs, "playable")}})
