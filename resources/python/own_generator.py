"""A generator of one's own, which draws towers as images, scored by how many of them stand."""

import numpy
from numpy.typing import NDArray

import cairn

AIR, WOOD, STONE, ICE, PIG = range(5)


def draw(random: numpy.random.Generator, lean: int) -> NDArray[numpy.float32]:
    """Storeys of two posts and a plank, each up to `lean` pixels aside from the one below. A pixel is 0.07 units."""
    inks = numpy.full((128, 128), AIR)
    floor, left = 128, 50
    inks[floor - 7 :, left + 11 : left + 18] = PIG
    for _ in range(random.integers(3, 6)):
        material = random.choice([WOOD, STONE, ICE])
        for post in (left, left + 26):
            inks[floor - 12 : floor, post : post + 3] = material
        inks[floor - 15 : floor - 12, left : left + 29] = material
        floor, left = floor - 15, left + int(random.integers(-lean, lean + 1))
    return numpy.eye(5, dtype=numpy.float32).take(inks, 0)


def main() -> None:
    random = numpy.random.default_rng(1)
    for lean in (0, 1, 3, 6):
        images = numpy.stack([draw(random, lean) for _ in range(50)])
        # The default decoder would make any of them stand. This one builds what is drawn.
        levels = cairn.decode(images, decoder="confidence")
        share = numpy.mean([outcome.stands for outcome in cairn.simulate(levels, shakes=0)])
        print(f"lean {lean}: {share:.0%} stand")


if __name__ == "__main__":
    main()
