"""The rank test against all orders of the values, counted one by one."""

from collections import Counter
from fractions import Fraction
from functools import lru_cache
from math import exp, lgamma
from random import Random
from typing import Iterator

from harness import Shell, Verdict, close, judge
from naive import Series, ranked
from samples import SEED


def sums_over_orders(ranks, joined):
    """How many distinct orders give each sum of squared steps."""

    @lru_cache(maxsize=None)
    def rest(left, last):
        sums = Counter({} if left else {0: 1})
        for rank in set(left):
            step = (rank - last) ** 2 if joined[-len(left)] else 0
            place = left.index(rank)
            for total, orders in rest(left[:place] + left[place + 1 :], rank).items():
                sums[total + step] += orders
        return sums

    return rest(tuple(sorted(ranks)), 0)


def beta_cdf(x, a):
    """Of Beta(a, a), by its hypergeometric series."""
    if x > 0.5:
        return 1 - beta_cdf(1 - x, a)
    total, term = 0, 1
    for k in range(400):
        total += term
        term *= x * (2 * a + k) / (a + 1 + k)
    return max(x * (1 - x), 0) ** a * exp(lgamma(2 * a) - 2 * lgamma(a)) / a * total


def tails(values):
    series = ranked(Series(range(len(values)), [x and Fraction(x) for x in values]))
    ranks = [int(2 * rank) for rank in series.differences(0)]
    joined = [i > 0 for run in series.runs() for i in range(len(run))]
    if len(set(ranks)) < 2 or not any(joined):
        return None, None
    observed = 4 * sum(step**2 for step in series.differences(1))
    sums = sums_over_orders(ranks, joined)

    def expected(function):
        return Fraction(sum(function(total) * n for total, n in sums.items()), sum(sums.values()))

    if len(ranks) <= 10:
        return float(expected(lambda s: s <= observed)), float(expected(lambda s: s >= observed))
    centre = expected(lambda s: s)
    a = float(2 / expected(lambda s: (2 * s / centre - 2) ** 2)) - 0.5
    share = float(observed / centre / 2)
    return (beta_cdf(share, a), beta_cdf(1 - share, a)) if a > 0 else (None, None)


def run(shell: Shell) -> Iterator[Verdict]:
    random = Random(SEED)
    samples = [random.sample(range(1, 11), 10)]
    for n in list(range(1, 17)) * 4:
        levels = [1, 2, 3, 4, 4] + [5, 6, 7, 8] * (n < 10) + [None] * random.randint(0, 2)
        samples.append(random.choices(levels, k=n))
    calls = ", ".join(
        f"rank_vn_ratio_pvalue(column1, '{side}')" for side in ("trend", "oscillation", "two-sided")
    )
    rows = (",".join(f"({x or 'NULL'})" for x in values) for values in samples)
    queries = [f"SELECT {calls} FROM (VALUES {row});" for row in rows]
    for values, query, outcome in zip(samples, queries, shell.run(queries)):
        lower, upper = tails(values)
        expected = [lower, upper, lower and min(1, 2 * min(lower, upper))]
        passed = all(close(a, b, 1e-10) for a, b in zip(outcome.rows[0], expected))
        yield judge(passed, query, expected, outcome.text)
