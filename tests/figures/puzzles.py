"""The tables of docs/measurements.md on analysis, balancing and whole levels."""

import json
import re
import shutil
import statistics

from bench import Bench, Row, mean, rank_correlation, share, table

PIECE = re.compile(r"\s*<(Block|Pig|TNT|Platform) ")


def analysis(bench: Bench) -> None:
    made = bench.run("generate --count 50 --structures 1 --solvable --seed 5 --out solvable --json")
    # Apart from their solutions, which the analysis would start from.
    shutil.copytree(bench.work / "solvable", bench.work / "unsolved", ignore=shutil.ignore_patterns("*.json"), dirs_exist_ok=True)
    found = bench.run("analyse unsolved --json")
    replays = []
    for line in found:
        for way, shots in enumerate(line["wins"]):
            name = f"{line['file']}.{way}.json"
            (bench.work / name).write_text(json.dumps({"format": "cairn-solution", "version": 1, "shots": shots}))
            replays += bench.run(f"play {line['file']} --replay {name} --trials 0 --json")
    row = {
        "as_few_birds": statistics.fmean(
            (line["fewest_birds"] or 99) <= level["shots"] for line, level in zip(found, made, strict=True)
        ),
        "wins": str(len(replays)),
        "replayed": mean(replays, "won"),
    }
    table("`analyse`", "as_few_birds wins replayed", {"50 whole levels": row})


def balancing(bench: Bench) -> None:
    bench.run(f"repair {bench.sample('published-gan-levels', 20)} --out to-balance-published")
    bench.run(f"decode {bench.sample('drawings/people', 20, '*.png')} --style building --out to-balance-doodles")
    rows: dict[str, Row] = {}
    for source in ("published", "doodles"):
        for target in (0.2, 0.7):
            out = f"balanced-{source}-{target}"
            results = bench.run(f"balance to-balance-{source} --rating {target} --out {out} --json")
            afresh = {
                "planned_afresh": bench.run(f"play {out} --seed 77 --trials 20 --json"),
                "saved_solution": bench.run(f"play --replay {out} --seed 78 --trials 20 --json"),
            }
            rows[f"20 {source}, to {target}"] = {
                key: sum(abs(line["rating"] - target) <= 0.15 for line in lines) / 20 for key, lines in afresh.items()
            } | {"said_reached": mean(results, "reached"), "in_place": mean(results, "in_place"), "firm": mean(results, "firm")}
    table("Within 0.15", "planned_afresh saved_solution said_reached in_place firm", rows)


def without_idea(bench: Bench, levels: list[Row], folder: str) -> str:
    """Copies with the key pieces gone, and every bird red."""
    (bench.work / folder).mkdir(exist_ok=True)
    for level in levels:
        lines = (bench.work / level["file"]).read_text().splitlines()
        pieces = [number for number, line in enumerate(lines) if PIECE.match(line)]
        keys = {pieces[key] for key in level["key_pieces"]}
        text = "\n".join(line for number, line in enumerate(lines) if number not in keys)
        (bench.work / folder / level["file"].split("/")[-1]).write_text(re.sub(r'"Bird[A-Z]\w+"', '"BirdRed"', text))
    return folder


def whole_levels(bench: Bench) -> None:
    rows: dict[str, Row] = {}
    for name in ("easy", "medium", "hard"):
        levels = bench.run(f"generate --count 30 --structures 1 --solvable --difficulty {name} --seed 11 --out {name} --json")
        naive = [line for seed in range(1, 5) for line in bench.run(f"play {name} --agent naive --trials 0 --seed {seed} --json")]
        plain = bench.run(f"play {without_idea(bench, levels, name + '-plain')} --effort 5 --seed 9 --trials 0 --json")
        rows[f"`{name}`"] = bench.measure(name) | {
            "naive_wins": mean(naive, "won"),
            "replays_win": mean(bench.run(f"play --replay {name} --seed 7 --json"), "won_unsteadily"),
            "won_without_idea": mean(plain, "won"),
        }
    table("30 levels of each", "firm blocks birds naive_wins replays_win won_without_idea", rows)


def packs(bench: Bench) -> None:
    rows: dict[str, Row] = {}
    for seed in (11, 12):
        folder = f"pack-{seed}"
        levels = bench.run(f"pack make --count 24 --seed {seed} --out {folder} --json")
        afresh = bench.run(f"play --replay {folder} --seed 7 --trials 20 --json")
        blocks = [level["blocks"] for level in levels]
        findings = [finding for line in bench.run(f"analyse {folder} --json") for finding in line["findings"]]
        rows[f"Seed {seed}"] = {
            "density": f"{mean(bench.run(f'find {folder} --most density --count 24 --json'), 'density'):.2f}",
            "fewest_and_most_blocks": f"{min(blocks)}, {max(blocks)}",
            "their_deviation": f"{statistics.pstdev(blocks):.1f}",
            "idle_structures": str(sum(finding["kind"] == "idle" and "holds no pig" in finding["text"] for finding in findings)),
            "chained": share(statistics.fmean(" and " in level["name"] for level in levels)),
            "rank_correlation": f"{rank_correlation([line['rating'] for line in afresh]):.2f}",
        }
    table("A pack of 24", "density fewest_and_most_blocks their_deviation idle_structures chained rank_correlation", rows)
