"""An agent that learns where to aim, by the cross-entropy method, and then meets the naive one on new levels.

python learning_agent.py [GENERATIONS]
"""

import sys

import numpy
from numpy.typing import NDArray

import cairn

Weights = NDArray[numpy.float64]
FEATURES = 8


def act(weights: Weights, level: cairn.Level) -> tuple[float, float, float]:
    """Scores each piece on each arc, and shoots at the best."""
    pigs = numpy.array([(piece.x, piece.y) for piece in level.pieces if piece.kind == "Pig"])
    blocks = numpy.array([(piece.x, piece.y) for piece in level.pieces if piece.kind == "Block"]).reshape(-1, 2)

    def score(piece: cairn.Piece, high: bool) -> float:
        dx, dy = (blocks - (piece.x, piece.y)).T
        in_the_way = ((abs(dx) < 0.6) & (dy > 0.1) if high else (dx < -0.1) & (abs(dy) < 0.6)).sum()
        distances = numpy.hypot(*(pigs - (piece.x, piece.y)).T)
        kinds = [piece.kind == "Pig", piece.kind == "TNT", piece.material == "stone", high]
        return float(weights @ [*kinds, in_the_way / 3, distances.min(), (distances < 1.5).sum() / 2, piece.y / 3])

    targets = [(piece, high) for piece in level.pieces if piece.kind != "Platform" for high in (False, True)]
    piece, high = max(targets, key=lambda target: score(*target))
    return cairn.aim(level, piece.x, piece.y, high)


def share_won(weights: Weights, env: cairn.Env) -> float:
    wins = 0
    for number in range(len(env.levels)):
        env.reset(options={"level": number})
        terminated = False
        while not terminated:
            observation, reward, terminated, truncated, info = env.step(act(weights, env.position.level))
        wins += info["won"]
    return wins / len(env.levels)


def main(generations: int) -> None:
    levels = cairn.Model("builder").generate(240, seed=7)
    for level in levels:
        level.birds = ["red"] * sum(piece.kind == "Pig" for piece in level.pieces)
    practice, unseen = cairn.Env(levels[:40]), levels[40:]

    random = numpy.random.default_rng(1)
    mean, spread = numpy.zeros(FEATURES), numpy.ones(FEATURES)
    for generation in range(generations):
        policies = random.normal(mean, spread, (16, FEATURES))
        shares = numpy.array([share_won(policy, practice) for policy in policies])
        elite = policies[shares.argsort()[-4:]]
        mean, spread = elite.mean(0), elite.std(0) + 0.1
        print(f"generation {generation + 1}: the policies win {shares.mean():.0%}, the best {shares.max():.0%}")

    naive = numpy.mean([game.won for game in cairn.play(unseen, "naive")])
    print(f"of {len(unseen)} new levels, it wins {share_won(mean, cairn.Env(unseen)):.0%} and the naive agent {naive:.0%}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 5)
