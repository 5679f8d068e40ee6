"""The Allan curve's 95% limits hold the true deviation. On power-law noise they do so at least 90%
of the time at each scale up to a thirtieth of the series, and alpha is that of the noise. On
filtered noise and heavy tails they do 90% of the time on average, and 80% at each scale up to a
sixtieth."""

import json
from itertools import accumulate
from math import cos, pi
from random import Random
from typing import Iterator

from harness import Shell, Verdict, judge
from suites.simulation_tails import student_5

SERIES, LENGTH = 300, 960
SCALES = [1, 2, 4, 8, 16, 32]
KINDS = ("allan", "hadamard", "modified")
SETTLING = 150  # values after which a filter has forgotten its start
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


def resonance(radius, period):
    return 2 * radius * cos(2 * pi / period), -(radius**2)


# The weights of the last shock, and of the last two values. Steering pulls the phase back.
FILTERS = {
    "steered": (-1, 0.9, 0),
    "overshooting": (-1, *resonance(0.9, 30)),
    "ringing": (0, *resonance(0.95, 10)),
    "smoothed": (0, 0.9, 0),
    "t with 5 degrees of freedom": (0, 0, 0),
}


def filtered(shocks, weights):
    of_shock, of_last, of_second = weights
    values = [0, 0]
    for before, shock in zip([0] + shocks, shocks):
        values.append(shock + of_shock * before + of_last * values[-1] + of_second * values[-2])
    return values[2:]


def covariance_of_filter(weights):
    response = filtered([1] + [0] * 2 * SETTLING, weights)
    return [sum(a * b for a, b in zip(response, response[lag:])) for lag in range(99)].__getitem__


def true_deviation(covariance, m, kind):
    """From the weights that one term gives to the values."""
    weights = [w / m for w in ([1, -2, 1] if kind == "hadamard" else [-1, 1]) for _ in range(m)]
    if kind == "modified":
        weights = [sum(weights[max(i - m + 1, 0) : i + 1]) / m for i in range(3 * m - 1)]
    pairs = (
        a * b * covariance(abs(i - j)) for i, a in enumerate(weights) for j, b in enumerate(weights)
    )
    return (sum(pairs) / (6 if kind == "hadamard" else 2)) ** 0.5


def scales_of(shell, series, covariance, scales):
    """For each kind and m: its name, m, the curves' points, and the share of them that cover."""
    arrays = (",".join(f"{x:.4f}" for x in values) for values in series)
    calls = ", ".join(f"allan_curve(value, key, '{kind}')" for kind in KINDS)
    outcomes = shell.run([f"SELECT {calls} FROM json_each('[{array}]');" for array in arrays])
    for column, kind in enumerate(KINDS):
        curves = [json.loads(outcome.rows[0][column]) for outcome in outcomes]
        for m, points in zip(scales, zip(*curves)):
            truth = true_deviation(covariance, m, kind)
            covered = sum(p["lower"] <= truth <= p["upper"] for p in points) / len(points)
            yield f"{kind}, m = {m}", m, points, covered


def check_power_laws(shell, random):
    for name, (draw, alpha, covariance) in NOISES.items():
        series = (draw(random)[:LENGTH] for _ in range(SERIES))
        for scale, m, points, covered in scales_of(shell, series, covariance, SCALES):
            where = f"{name} noise, {scale}"
            yield judge(0.9 <= covered < 1, where, "limits that cover 90% to 99.9%", covered)
            if m in (2, 4):
                right = sum(p["alpha"] == alpha for p in points) / SERIES
                yield judge(right >= 0.9, where, f"alpha = {alpha} in 90%", right)


def check_other_noise(shell, random):
    for name, weights in FILTERS.items():
        draw = (lambda random: random.gauss(0, 1)) if any(weights) else student_5
        shocks = ([draw(random) for _ in range(SETTLING + LENGTH)] for _ in range(SERIES // 2))
        series = (filtered(drawn, weights)[SETTLING:] for drawn in shocks)
        shares = []
        for scale, _, _, covered in scales_of(
            shell, series, covariance_of_filter(weights), SCALES[:-1]
        ):
            shares.append(covered)
            yield judge(covered >= 0.8, f"{name}, {scale}", "limits that cover 80%", covered)
        average = sum(shares) / len(shares)
        yield judge(0.9 <= average <= 0.985, name, "90% to 98.5% on average", average)


def run(shell: Shell) -> Iterator[Verdict]:
    random = Random(1966)
    yield from check_power_laws(shell, random)
    yield from check_other_noise(shell, random)
