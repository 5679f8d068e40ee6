"""The Allan curve's 95% limits hold the true deviation at least 90% of the time, at each scale up
to a thirtieth of the series, and its alpha is that of the noise."""

import json
from itertools import accumulate
from random import Random
from typing import Iterator

from harness import Shell, Verdict, judge

SERIES, LENGTH = 300, 960
SCALES = [1, 2, 4, 8, 16, 32]
POLES = [1 - 4.0**-k for k in range(6)]  # equal parts with these correlations add up to flicker


def white(random):
    return [random.gauss(0, 1) for _ in range(LENGTH + 1)]


def white_phase(random):
    phase = white(random)
    return [b - a for a, b in zip(phase, phase[1:])]


def flicker(random):
    parts = [
        accumulate(white(random), lambda x, e, pole=pole: pole * x + (1 - pole**2) ** 0.5 * e)
        for pole in POLES
    ]
    return list(map(sum, zip(*parts)))


# How to draw each, its alpha, and its covariance at a lag, up to a constant.
NOISES = {
    "white": (white, 0, lambda lag: lag == 0),
    "white phase": (white_phase, 2, lambda lag: {0: 2, 1: -1}.get(lag, 0)),
    "random walk": (lambda random: list(accumulate(white(random))), -2, lambda lag: -lag / 2),
    "flicker": (flicker, -1, lambda lag: sum(pole**lag for pole in POLES)),
}


def true_deviation(covariance, m, kind):
    """From the weights that one term gives to the values."""
    weights = [w / m for w in ([1, -2, 1] if kind == "hadamard" else [-1, 1]) for _ in range(m)]
    if kind == "modified":
        weights = [sum(weights[max(i - m + 1, 0) : i + 1]) / m for i in range(3 * m - 1)]
    pairs = (
        a * b * covariance(abs(i - j)) for i, a in enumerate(weights) for j, b in enumerate(weights)
    )
    return (sum(pairs) / (6 if kind == "hadamard" else 2)) ** 0.5


def run(shell: Shell) -> Iterator[Verdict]:
    random = Random(1966)
    kinds = ("allan", "hadamard", "modified")
    for name, (draw, alpha, covariance) in NOISES.items():
        arrays = (",".join(f"{x:.4f}" for x in draw(random)[:LENGTH]) for _ in range(SERIES))
        calls = ", ".join(f"allan_curve(value, key, '{kind}')" for kind in kinds)
        outcomes = shell.run([f"SELECT {calls} FROM json_each('[{array}]');" for array in arrays])
        for column, kind in enumerate(kinds):
            curves = [json.loads(outcome.rows[0][column]) for outcome in outcomes]
            for index, m in enumerate(SCALES):
                points = [curve[index] for curve in curves]
                truth = true_deviation(covariance, m, kind)
                covered = sum(p["lower"] <= truth <= p["upper"] for p in points) / SERIES
                where = f"{name} noise, {kind}, m = {m}"
                yield judge(0.9 <= covered < 1, where, "limits that cover 90% to 99.9%", covered)
                if m in (2, 4):
                    right = sum(p["alpha"] == alpha for p in points) / SERIES
                    yield judge(right >= 0.9, where, f"alpha = {alpha} in 90%", right)
