"""Seeded properties of every distribution, from the smallest sample to the largest."""

import math
import random
from dataclasses import dataclass
from typing import Iterator

from harness import Shell, Verdict, close, judge
from samples import sql_literal

LARGEST_N = 10**12
EXTREMES = [-math.inf, -1e308, 0.0, 1e-320, 1e-31, 1e31, 1e308, math.inf]


@dataclass(frozen=True)
class Sample:
    name: str
    arguments: str
    n: int
    floor: float  # accuracy is promised down to this probability

    @property
    def tolerance(self) -> float:
        return 1e-10 if self.n <= 10**6 else 1e-8

    def call(self, function: str, x: float) -> str:
        literal = sql_literal(x) if math.isfinite(x) else f"{x}".replace("inf", "1e999")
        return f"{self.name}_{function}({literal}, {self.arguments})"


def sizes(draw: random.Random, smallest: int) -> list[int]:
    larger = [int(10 ** draw.uniform(low, high)) for low, high in ((0.3, 1), (1, 2), (2, 12))]
    return [smallest, smallest + 1, *(smallest + more for more in larger), LARGEST_N]


def samples(draw: random.Random) -> Iterator[Sample]:
    for name, smallest, method, floor in [
        ("vn_ratio", 3, "", 1e-300),
        ("mssd", 2, "", 1e-300),
        ("mmssd", 4, "", 1e-300),
        ("geisser_t", 4, "", 1e-30),
        ("vn_ratio", 3, ", 'hart'", 1e-6),
        ("vn_ratio", 3, ", 'normal'", 1e-300),
        ("mssd", 2, ", 'pearson6'", 1e-30),
        ("mssd", 2, ", 'normal'", 1e-300),
    ]:
        for n in sizes(draw, smallest) + sizes(draw, smallest + 2):
            yield Sample(name, f"{n}{method}", n, floor)
    for n1 in sizes(draw, 4):
        for n2 in sizes(draw, 4):
            yield Sample("geisser_f", f"{n1}, {n2}", max(n1, n2), 1e-30)
    for name, more, orders in [
        ("diffvar", 1, (0, 1, 2, 5, 10)),
        ("diffvar_ratio", 2, (1, 4, 9)),
        ("polyfit_ratio", 3, (0, 1, 4, 9)),
    ]:
        for order in orders:
            for n in sizes(draw, order + more):
                yield Sample(name, f"{n}, {order}", n, 1e-30 if order <= 5 else 1e-10)


def evaluate(shell: Shell, groups: list[list[str]]) -> list[list[float]]:
    """The value of each call, exactly; NaN for NULL or an error."""
    statements = [f"SELECT {', '.join(calls)};" for calls in groups]
    return [
        [float("nan") if cell is None else float(cell) for cell in outcome.rows[0]]
        if not outcome.error
        else [math.nan] * len(calls)
        for calls, outcome in zip(groups, shell.run(statements))
    ]


def probabilities(draw: random.Random) -> list[float]:
    lower = [10 ** -draw.uniform(low, high) for low, high in ((30, 320), (2, 30))]
    return [0.0, *lower, draw.uniform(0.01, 0.5), draw.uniform(0.5, 0.99), 1 - 2**-40, 1.0]


def points(draw: random.Random, quantiles: list[float]) -> list[float]:
    """Arguments of every size, and on both sides of where the ends' power laws take over."""
    ends = [end for end in (quantiles[0], quantiles[-1]) if math.isfinite(end)]
    beside = [end * (1 + sign * gap) for end in ends for sign in (-1, 1) for gap in (1e-12, 1e-7)]
    anywhere = [10 ** draw.uniform(-30, 30), 10 ** draw.uniform(-2, 4)]
    return sorted({*EXTREMES, *quantiles, *beside, *anywhere})


def check_tails(sample: Sample, xs: list[float], values: list[float]) -> Iterator[Verdict]:
    cdf, sf, pdf = values[0::3], values[1::3], values[2::3]
    where = f"{sample.name}({sample.arguments}) at {xs}"
    proper = all(0 <= a <= 1 and 0 <= b <= 1 and close(a + b, 1, 1e-15) for a, b in zip(cdf, sf))
    yield judge(proper, where, "cdf and sf in [0, 1], with the sum 1", (cdf, sf))
    yield judge(cdf == sorted(cdf) and sf == sorted(sf, reverse=True), where, "monotone", (cdf, sf))
    yield judge((cdf[0], cdf[-1]) == (0, 1), where, "a cdf from 0 to 1", cdf)
    yield judge(all(density >= 0 for density in pdf), where, "no negative pdf", pdf)


def inversions(sample: Sample, levels: list[float], quantiles: list[float]) -> Iterator[str]:
    """Conditions that each probability lies between the tails just beside its quantile."""
    for level, x in zip(levels, quantiles):
        tail, wanted = ("cdf", level) if level < 0.5 else ("sf", 1 - level)
        if wanted >= sample.floor:
            slack = max(8 * math.ulp(x), 1e-320)
            both = ", ".join(sample.call(tail, x + offset) for offset in (-slack, slack))
            least, most = 1 - sample.tolerance, 1 + sample.tolerance
            yield f"{wanted!r} BETWEEN min({both}) * {least} AND max({both}) * {most}"


def run(shell: Shell) -> Iterator[Verdict]:
    draw = random.Random(1941)
    cases = [(sample, probabilities(draw)) for sample in samples(draw)]
    calls = [[sample.call("quantile", level) for level in levels] for sample, levels in cases]
    usable = []
    for (sample, levels), quantiles in zip(cases, evaluate(shell, calls)):
        rising = all(a <= b for a, b in zip(quantiles, quantiles[1:]))
        where = f"{sample.name}({sample.arguments}) at {levels}"
        yield judge(rising, where, "rising quantiles", quantiles)
        if rising:
            usable.append((sample, levels, quantiles))

    conditions = [[condition] for case in usable for condition in inversions(*case)]
    for [condition], [holds] in zip(conditions, evaluate(shell, conditions)):
        yield judge(holds == 1, f"SELECT {condition};", 1, holds)

    grids = [(sample, points(draw, quantiles)) for sample, _, quantiles in usable]
    calls = [[sample.call(f, x) for x in xs for f in ("cdf", "sf", "pdf")] for sample, xs in grids]
    for (sample, xs), values in zip(grids, evaluate(shell, calls)):
        yield from check_tails(sample, xs, values)
