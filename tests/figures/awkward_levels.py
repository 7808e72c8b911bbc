"""Seeded levels that are hard to judge or to repair, for the figures in docs/measurements.md.

awkward_levels.py knife|truss COUNT FOLDER [SEED]
"""

import math
import random
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

GROUND = -3.5
SIZES = {
    "SquareHole": (0.84, 0.84),
    "RectFat": (0.85, 0.43),
    "SquareSmall": (0.43, 0.43),
    "RectTiny": (0.43, 0.22),
    "RectSmall": (0.85, 0.22),
    "RectMedium": (1.68, 0.22),
    "RectBig": (2.06, 0.22),
    "Circle": (0.76, 0.75),
    "BasicSmall": (0.47, 0.45),
}
PLANKS = ["RectSmall", "RectMedium", "RectBig"]


@dataclass
class Piece:
    type: str
    x: float
    y: float
    turn: float


class Site:
    def __init__(self, chance: random.Random) -> None:
        self.chance = chance
        self.pieces: list[Piece] = []

    def put(self, kind: str, x: float, floor: float, turn: float = 0) -> float:
        """Returns the height of its top."""
        length, thickness = SIZES[kind]
        height = abs(length * math.sin(math.radians(turn))) + abs(thickness * math.cos(math.radians(turn)))
        self.pieces.append(Piece(kind, x, floor + height / 2, turn))
        return floor + height

    def xml(self) -> str:
        lines = []
        for piece in self.pieces:
            tag = "Pig" if piece.type.startswith("Basic") else "Block"
            material = "" if tag == "Pig" else self.chance.choice(["wood", "wood", "stone", "ice"])
            place = f'x="{piece.x:.4f}" y="{GROUND + piece.y:.4f}" rotation="{piece.turn:.2f}"'
            lines.append(f'<{tag} type="{piece.type}" material="{material}" {place} />\n')
        return (
            '<Level width="2">\n<Camera x="0" y="2" minWidth="20" maxWidth="30" />\n'
            '<Birds>\n<Bird type="BirdRed" />\n</Birds>\n<Slingshot x="-8" y="-2.5" />\n'
            f"<GameObjects>\n{''.join(lines)}</GameObjects>\n</Level>\n"
        )


def knife(site: Site) -> None:
    """Something is between 0.002 and 0.05 from falling."""
    chance = site.chance
    margin, side = chance.uniform(0.002, 0.05), chance.choice([-1, 1])
    floor = site.put("RectBig", 2, 0) if chance.random() < 0.5 else 0
    support, turn = chance.choice([("SquareSmall", 0), ("RectFat", 0), ("RectSmall", 90), ("RectFat", 90)])
    half = SIZES[support][turn // 90] / 2
    top = site.put(support, 2, floor, turn)
    plank = chance.choice(PLANKS)
    length = SIZES[plank][0]
    case = chance.randrange(4)
    if case == 0:
        site.put(plank, 2 + side * (half - margin), top)
    elif case == 1:
        site.put(plank, 2 + side * (half - margin), top, 90)
    elif case == 2:
        own, load = length * 0.22, 0.43 * 0.43
        offset = chance.uniform(0.1, length / 2 - 0.1)
        x = 2 + side * (half - margin - offset * load / (own + load))
        site.put("SquareSmall", x + side * offset, site.put(plank, x, top))
    else:
        x = 2 + side * (half + 1.03 - margin)
        site.put(support, x + side * 0.95, site.put("RectSmall", x + side * 0.95, 0) if floor > 0 else 0, turn)
        site.put("RectBig", x, top)
    site.put("BasicSmall", 2 - side * 2.6, 0)


def braced_bays(site: Site, x: float, floor: float) -> float:
    for _ in range(site.chance.randint(1, 2)):
        side = site.chance.choice([-1, 1])
        top = max(site.put("RectMedium", x + end * 0.9, floor, 90) for end in (-1, 1))
        site.put("RectBig", x, floor, side * site.chance.uniform(46, 49))
        floor = site.put("RectBig", x, top)
    return floor


def cards(site: Site, x: float, floor: float) -> float:
    turn = site.chance.uniform(66, 74)
    reach = (0.85 * math.cos(math.radians(turn)) + 0.22 * math.sin(math.radians(turn))) / 2
    top = floor
    for middle in (x - 0.52, x + 0.52):
        top = max(site.put("RectSmall", middle + end * reach, floor, -end * turn) for end in (-1, 1))
    return site.put("RectBig", x, top)


def gate(site: Site, x: float, floor: float) -> float:
    post = site.chance.choice(["RectSmall", "RectFat", "RectMedium"])
    top = max(site.put(post, x + end * 0.8, floor, 90) for end in (-1, 1))
    site.put("BasicSmall", x, floor)
    return site.put("RectBig", x, top)


def gable(site: Site, x: float, floor: float) -> None:
    turn = site.chance.uniform(56, 66)
    reach = (1.68 * math.cos(math.radians(turn)) + 0.22 * math.sin(math.radians(turn))) / 2
    for end in (-1, 1):
        site.put("RectMedium", x + end * reach, floor, -end * turn)
    site.put("BasicSmall", x, floor)


def arch(site: Site, x: float) -> None:
    count = site.chance.choice([5, 7])
    radius = 0.43 / (2 * math.tan(math.pi / (2 * count))) + 0.215
    floor = max(site.put("RectFat", x + end * radius, 0) for end in (-1, 1))
    for i in range(count):
        angle = math.pi * (i + 0.5) / count
        place = (x + radius * math.cos(angle), floor + radius * math.sin(angle))
        site.pieces.append(Piece("SquareSmall", *place, math.degrees(angle)))
    site.put("BasicSmall", x, 0)


def truss(site: Site) -> None:
    """Placed as by hand: a little squeezed, and nothing exactly where it belongs."""
    chance = site.chance
    x = -1.0
    for _ in range(chance.randint(2, 3)):
        if chance.random() < 0.25:
            arch(site, x)
        else:
            floor = 0.0
            for storey in chance.sample([braced_bays, cards, gate], chance.randint(1, 2)):
                floor = storey(site, x, floor)
            gable(site, x, floor)
            if chance.random() < 0.5:
                site.put("RectSmall", x - 1.28, 0, chance.uniform(55, 65))
        x += chance.uniform(2.9, 3.4)
    wide, high = chance.uniform(0.97, 1), chance.uniform(0.95, 1)
    for piece in site.pieces:
        piece.x = piece.x * wide + chance.gauss(0, 0.02)
        piece.y = piece.y * high + chance.gauss(0, 0.015)
        piece.turn += chance.gauss(0, 1.2)


KINDS: dict[str, Callable[[Site], None]] = {"knife": knife, "truss": truss}


def write(kind: str, count: int, folder: Path, seed: int = 1) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for index in range(count):
        site = Site(random.Random(f"{seed} {index}"))
        KINDS[kind](site)
        (folder / f"{kind}-{index:03}.xml").write_text(site.xml())


if __name__ == "__main__":
    write(sys.argv[1], int(sys.argv[2]), Path(sys.argv[3]), *map(int, sys.argv[4:]))
