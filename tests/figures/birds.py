"""The Science Birds tables of docs/measurements.md."""

import random
import re
import shutil
import struct
from array import array
from pathlib import Path

import awkward_levels
from bench import Bench, Row, mean, table

SIZE_AND_VARIETY = "blocks height tiny_share has_triangle has_circle has_tilted nearest_twin near_copies"


def first_tries(bench: Bench, model: str, name: str, options: str = "") -> str:
    bench.run(f"generate --model {model} --count 500 --no-retry {options} --out {name}")
    return name


def gan_images(bench: Bench) -> str:
    first_tries(bench, "structure-gan", "gan-levels", "--save-images gan-images")
    return "gan-images"


def generators(bench: Bench) -> None:
    gan_images(bench)
    rows = {"`structure-gan`, decoded": bench.measure(f"gan-levels --training {bench.examples_of('structure-gan')}")}
    for model in ("builder", "sequence-vae"):
        levels = first_tries(bench, model, f"{model}-levels-500", "--no-repair")
        rows[f"`{model}`"] = bench.measure(f"{levels} --training {bench.examples_of(model)}")
    bench.run("dataset make --count 500 --seed 9 --out fresh")
    rows["Fresh from `dataset make`"] = bench.measure(f"fresh --training {bench.examples_of('builder')}")
    table("500 first tries", f"sound firm clean {SIZE_AND_VARIETY}", rows)


def same_examples(bench: Bench) -> None:
    examples = bench.data("published-training")
    run = bench.train("published", f"train {examples} --preset builder --steps 5000 --check-every 500 --held-out-share 0.05")
    ours = first_tries(bench, f"{run}/best.cairn-model", "published-levels", "--no-repair")
    rows = {
        "The builder": bench.measure(f"{ours} --training {examples}"),
        "The paper's GAN and decoder": bench.measure(f"{bench.data('published-gan-levels')} --training {examples}"),
        "The training structures": bench.measure(examples),
    }
    table("Trained on the paper's structures", "levels intact stands blocks height nearest_twin near_copies", rows)


def write_noise(folder: Path, count: int) -> None:
    """Images of random cells, 3 pixels a side, in the lower middle."""
    folder.mkdir(exist_ok=True)
    header = "{'descr': '<f4', 'fortran_order': False, 'shape': (128, 128, 5), }".ljust(117) + "\n"
    for number in range(count):
        chance = random.Random(number)
        cells = [[[chance.uniform(-1, 1) for _ in range(5)] for _ in range(22)] for _ in range(22)]
        values = array("f")
        for y in range(128):
            for x in range(128):
                values.extend(cells[(y - 62) // 3][(x - 31) // 3] if y >= 62 and 31 <= x < 97 else [1, -1, -1, -1, -1])
        start = b"\x93NUMPY\x01\x00" + struct.pack("<H", len(header)) + header.encode()
        (folder / f"{number}.npy").write_bytes(start + values.tobytes())


def decoders(bench: Bench) -> None:
    write_noise(bench.work / "noise", 50)
    ours = gan_images(bench)
    rows = {"`structure-gan`'s, `stable`": bench.measure(f"gan-levels --sources {ours}")}
    theirs = "their-images"
    bench.data("published-gan-images")
    (bench.work / theirs).mkdir(exist_ok=True)
    for image in (bench.data_folder / "published-gan-images").glob("with*-air/*.npy"):
        shutil.copyfile(image, bench.work / theirs / image.name)
    for label, images, names in (
        ("`structure-gan`'s", ours, ("confidence", "rectangles")),
        ("The paper's", theirs, ("stable", "confidence", "rectangles")),
        ("Random noise", "noise", ("stable",)),
    ):
        for name in names:
            out = f"decoded-{len(rows)}"
            bench.run(f"decode {images} --decoder {name} --out {out}")
            rows[f"{label}, `{name}`"] = bench.measure(f"{out} --sources {images}")
    table("Images and decoder", "levels stands sound likeness", rows)


def drawings(bench: Bench) -> None:
    rows: dict[str, Row] = {}
    for name in ("people", "doodles", "shapes"):
        lines = bench.run(f"decode {bench.data('drawings/' + name)} --out drawn-{name} --json")
        rows[name.capitalize()] = bench.measure(f"drawn-{name}") | {
            key: mean(lines, key) for key in ("kept", "likeness", "props")
        }
        rows[name.capitalize()]["lowest_kept"] = min(line["kept"] for line in lines)
    # A pen sketch is judged against the structure that it was drawn from.
    drawn = bench.work / "drawn-structures"
    drawn.mkdir(exist_ok=True)
    bench.data("published-training")
    for line in bench.run(f"decode {bench.data('drawings/blocks')} --out drawn-blocks --json"):
        shutil.copy(bench.data_folder / "published-training" / f"{Path(line['file']).stem}.xml", drawn)
    rows["Pen sketches"] = bench.measure(f"drawn-blocks --sources {drawn.name}")
    table("Drawings", "levels sound firm kept lowest_kept likeness blocks props", rows)


def repair(bench: Bench) -> None:
    before = bench.sample("published-gan-levels", 150)
    bench.run(f"repair {before} --out repaired")
    rows = {"As published": bench.measure(before), "After `repair`": bench.measure(f"repaired --sources {before}")}
    table("150 of the paper's levels", "stands firm hovers likeness", rows)


def awkward(bench: Bench) -> None:
    awkward_levels.write("knife", 400, bench.work / "knife")
    awkward_levels.write("truss", 40, bench.work / "truss")
    repaired = bench.run("repair truss --out truss-repaired --json")
    rows = {
        "Loads at the ends of their supports": bench.measure("knife"),
        "Jumbled trusses": bench.measure("truss"),
        "The trusses after `repair`": bench.measure("truss-repaired") | {"in_place": mean(repaired, "in_place")},
    }
    table("Awkward levels", "levels stands firm in_place", rows)


def completions(bench: Bench) -> None:
    def is_kept(line: str) -> bool:
        piece = re.match(r'\s*<(Block|Pig|TNT|Platform) .*\by="([^"]*)"', line)
        return piece is None or (piece[1] == "Block" and float(piece[2]) < -3.5 + 1.2)

    starts = bench.work / "starts"
    starts.mkdir(exist_ok=True)
    for file in (bench.work / bench.sample("published-training", 125)).iterdir():
        (starts / file.name).write_text("\n".join(filter(is_kept, file.read_text().splitlines())))
    bench.run("complete starts --count 4 --out completed")
    table(
        "Finishing",
        "levels sound firm blocks height",
        {"Starts": bench.measure("starts"), "Completions": bench.measure("completed")},
    )


def fine_tuning(bench: Bench) -> None:
    own = bench.sample("published-training", 60)
    rows = {"The 60 structures": bench.measure(own)}
    for model in ("builder", "structure-gan"):
        run = bench.train(f"tuned-{model}", f"train {own} --from {model}")
        bench.run(f"generate --model {run} --count 60 --no-retry --out {run}-levels")
        rows[f"`{model}`, fine-tuned"] = bench.measure(f"{run}-levels --training {own}")
    table("60 levels of each", "stands blocks height has_tnt nearest_twin near_copies", rows)


def paper_vae(bench: Bench) -> None:
    examples = bench.data("sequence-vae-levels")
    run = bench.train("paper-vae", f"train {examples} --preset paper-vae")
    variety = bench.run(f"matrix variety --model {run} --json")[0]
    # A matrix moves pieces onto its columns, which would hide copies.
    bench.run(f"matrix encode {examples} --out matrices")
    bench.run("matrix decode matrices --out as-learnt")
    row = bench.measure(f"{first_tries(bench, run, 'paper-vae-levels', '--no-repair')} --training as-learnt")
    rows = {"Cairn": row | {key: f"{value:,}" for key, value in variety.items()}, "Its examples": bench.measure("as-learnt")}
    table("`paper-vae`", "distinct_rows distinct_row_pairs intact stands near_copies", rows)


def evolution(bench: Bench) -> None:
    def best(goal: str, evaluations: int, form: str, seed: int) -> str:
        line = f"evolve --model sequence-vae --{goal} --evaluations {evaluations} --form {form} --seed {seed}"
        return f"{mean(bench.run(f'{line} --out evolved --json'), goal.split()[1]):.1f}"

    goals = {"maximize pigs": 1440, "maximize tnt": 1440, "minimize paper-difficulty": 240, "minimize paper-aesthetics": 720}
    rows = {
        f"`--{goal}`": {"evaluations": str(evaluations)}
        | {form: ", ".join(best(goal, evaluations, form, seed) for seed in (1, 2, 3)) for form in ("latent", "random")}
        for goal, evaluations in goals.items()
    }
    table("`evolve`", "evaluations latent random", rows)
