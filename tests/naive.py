"""The statistics straight from their definitions, in exact rational arithmetic."""

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from statistics import NormalDist, median
from typing import Callable, Optional, Sequence, Union

Exact = Optional[Union[Fraction, Decimal, int]]  # None for undefined


@dataclass(frozen=True)
class Series:
    """Rows in time order; a missing value is None."""

    times: Sequence[Fraction]
    values: Sequence[Optional[Fraction]]
    max_gap: Optional[int] = None

    def runs(self) -> list[list[int]]:
        runs: list[list[int]] = []
        for row, value in enumerate(self.values):
            if value is None:
                continue
            late = self.max_gap is not None and self.times[row] - self.times[row - 1] > self.max_gap
            if not runs or runs[-1][-1] != row - 1 or late:
                runs.append([])
            runs[-1].append(row)
        return runs

    def at(self, rows: Sequence[int]) -> list[Fraction]:
        return [self.values[row] or Fraction(0) for row in rows]

    def differences(self, order: int) -> list[Fraction]:
        return [term for run in self.runs() for term in differences(self.at(run), order)]

    def unbroken(self) -> list[Fraction]:
        runs = self.runs()
        return self.at(runs[0]) if len(runs) == 1 else []


def differences(values: list[Fraction], order: int) -> list[Fraction]:
    for _ in range(order):
        values = [later - earlier for earlier, later in zip(values, values[1:])]
    return values


def decimal(number: Union[Fraction, Decimal, int]) -> Decimal:
    exact = Fraction(number)
    return Decimal(exact.numerator) / exact.denominator


def as_float(number: Exact) -> Optional[float]:
    return None if number is None else float(decimal(number))


def ratio(dividend: Exact, divisor: Exact) -> Exact:
    if dividend is None or divisor is None or divisor <= 0:
        return None
    return Fraction(dividend) / Fraction(divisor)


def root(number: Exact) -> Exact:
    return None if number is None else decimal(number).sqrt()


def mean(terms: Sequence[Fraction]) -> Exact:
    return ratio(sum(terms), len(terms))


def mean_square(terms: Sequence[Fraction]) -> Exact:
    return mean([term * term for term in terms])


def variance(terms: Sequence[Fraction], lost: int) -> Exact:
    centre = Fraction(mean(terms) or 0)
    return ratio(sum((term - centre) ** 2 for term in terms), len(terms) - lost)


def diffvar(series: Series, p: int) -> Exact:
    return ratio(mean_square(series.differences(p)), math.comb(2 * p, p))


def diffsd_robust(series: Series, p: int) -> Exact:
    sizes = [abs(term) for term in series.differences(p)]
    scale = NormalDist().inv_cdf(0.75) * math.sqrt(math.comb(2 * p, p))
    return ratio(median(sizes), Fraction(scale)) if sizes else None


def pairvar(series: Series) -> Exact:
    pairs = [series.at([row - 1, row]) for run in series.runs() for row in run[1:] if row % 2]
    return ratio(mean_square([second - first for first, second in pairs]), 2)


def mmssd(series: Series) -> Exact:
    values = series.unbroken()
    half = len(values) // 2
    steps = differences(values[:half], 1) + differences(values[len(values) - half :], 1)
    return ratio(mean_square(steps), 2)


def geisser_t(series: Series, mu: int) -> Exact:
    values = series.unbroken()
    return ratio(ratio(sum(x - mu for x in values), root(len(values))), root(mmssd(series)))


def polyfit_ratio(series: Series, degree: int) -> Exact:
    """By Gram and Schmidt's method on the powers of the row number."""
    residuals = series.unbroken()
    n = len(residuals)
    if n <= degree + 1:
        return None

    def without(vector: list[Fraction], direction: list[Fraction]) -> list[Fraction]:
        share = sum(a * b for a, b in zip(vector, direction)) / sum(b * b for b in direction)
        return [a - Fraction(share) * b for a, b in zip(vector, direction)]

    basis: list[list[Fraction]] = []
    for power in range(degree + 1):
        vector = [Fraction(row**power) for row in range(n)]
        for direction in basis:
            vector = without(vector, direction)
        basis.append(vector)
        residuals = without(residuals, vector)
    return ratio(ratio(sum(r * r for r in residuals), n - degree - 1), diffvar(series, degree + 1))


def diffvar_uneven(series: Series, p: int) -> Exact:
    squares = []
    for run in series.runs():
        for rows in (run[i : i + p + 1] for i in range(len(run) - p)):
            times = [series.times[row] for row in rows]
            weights = [Fraction(1) / math.prod(t - u for u in times if u != t) for t in times]
            total = sum(w * x for w, x in zip(weights, series.at(rows)))
            squares.append(Fraction(decimal(total**2) / decimal(sum(w * w for w in weights))))
    return mean(squares)


def poincare_sd2(series: Series) -> Exact:
    sums = [sum(series.at([row - 1, row])) for run in series.runs() for row in run[1:]]
    return root(ratio(variance(sums, 1), 2))


def diff_share_above(series: Series, threshold: float) -> Exact:
    return mean([Fraction(abs(step) > threshold) for step in series.differences(1)])


def ranked(series: Series) -> Series:
    ordered = sorted(series.differences(0))
    ranks = [
        None if x is None else Fraction(bisect_left(ordered, x) + bisect_right(ordered, x) + 1, 2)
        for x in series.values
    ]
    return Series(series.times, ranks, series.max_gap)


def rank_vn_ratio(series: Series) -> Exact:
    ranks = ranked(series)
    return ratio(mean_square(ranks.differences(1)), variance(ranks.differences(0), 1))


def control_rules(scores: Series, run: int) -> list[str]:
    """All the rules that the last row completes. The values are (x - centre) / sigma."""
    if not scores.values or scores.values[-1] is None:
        return []
    z = scores.at(scores.runs()[-1])
    steps = differences(z[-14:], 1)
    side = 1 if z[-1] > 0 else -1

    def last(count: int, terms: list[Fraction], holds: Callable[[Fraction], bool]) -> bool:
        return len(terms) >= count and all(map(holds, terms[-count:]))

    def beyond(limit: int, others: int, of: int) -> bool:
        return side * z[-1] > limit and sum(side * v > limit for v in z[-of - 1 : -1]) >= others

    rules = {
        "beyond": abs(z[-1]) > 3,
        "run": last(run, z, lambda v: side * v > 0),
        "trend": last(5, steps, lambda step: step * steps[-1] > 0),
        "alternating": last(12, [a * b for a, b in zip(steps, steps[1:])], lambda turn: turn < 0),
        "two_of_three": beyond(2, 1, of=2),
        "four_of_five": beyond(1, 3, of=4),
        "hugging": last(15, z, lambda v: abs(v) <= 1),
        "mixture": last(8, z, lambda v: abs(v) > 1) and min(z[-8:]) < 0 < max(z[-8:]),
    }
    return [name for name, fires in rules.items() if fires]


# Each with the values that its one option may take, if it has one.
STATISTICS: dict[str, tuple[Callable[..., Exact], Sequence[int]]] = {
    "mssd": (lambda s: mean_square(s.differences(1)), ()),
    "rmssd": (lambda s: root(mean_square(s.differences(1))), ()),
    "masd": (lambda s: mean([abs(step) for step in s.differences(1)]), ()),
    "sdsd": (lambda s: root(variance(s.differences(1), 1)), ()),
    "diffvar": (diffvar, (0, 1, 2, 3, 7)),
    "diffsd": (lambda s, p: root(diffvar(s, p)), (0, 1, 2, 5, 20)),
    "diff_count": (lambda s, p: len(s.differences(p)), (0, 1, 4)),
    "diffsd_robust": (diffsd_robust, (0, 1, 1, 3)),
    "vn_ratio": (lambda s: ratio(mean_square(s.differences(1)), variance(s.differences(0), 0)), ()),
    "rank_vn_ratio": (rank_vn_ratio, ()),
    "diff_share_above": (diff_share_above, (0, 0.5, 1, 1000003)),
    "poincare_sd1": (lambda s: root(ratio(variance(s.differences(1), 1), 2)), ()),
    "poincare_sd2": (poincare_sd2, ()),
    "pairvar": (pairvar, ()),
    "mmssd": (mmssd, ()),
    "geisser_t": (geisser_t, (0, 3, 10**9)),
    "diffvar_ratio": (lambda s, p: ratio(diffvar(s, p), diffvar(s, p + 1)), (1, 2, 9)),
    "polyfit_ratio": (polyfit_ratio, (0, 1, 2, 4, 9)),
    "diffvar_uneven": (diffvar_uneven, (0, 1, 2, 3)),
    "diffsd_uneven": (lambda s, p: root(diffvar_uneven(s, p)), (2, 5)),
}
