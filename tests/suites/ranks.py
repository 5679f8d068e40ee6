"""The rank test against all orders of the values, counted one by one."""

import json
from collections import Counter
from fractions import Fraction
from functools import lru_cache
from math import comb, exp, lgamma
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


def is_sparse(ranks):
    return len(ranks) > 10 and 4 * max(Counter(ranks).values()) > 3 * len(ranks)


def near(found, exact):
    """Within a factor of 2 down to 1e-4, and never less than half."""
    return exact / 2 <= found <= 2 * max(exact, 1e-4)


def tails(values):
    """Both, and whether they are to be met exactly."""
    series = ranked(Series(range(len(values)), [x and Fraction(x) for x in values]))
    ranks = [int(2 * rank) for rank in series.differences(0)]
    joined = [i > 0 for run in series.runs() for i in range(len(run))]
    if len(set(ranks)) < 2 or not any(joined):
        return None, None, True
    observed = 4 * sum(step**2 for step in series.differences(1))
    sums = sums_over_orders(ranks, joined)

    def expected(function):
        return Fraction(sum(function(total) * n for total, n in sums.items()), sum(sums.values()))

    if len(ranks) <= 10 or is_sparse(ranks):
        lower, upper = expected(lambda s: s <= observed), expected(lambda s: s >= observed)
        exact = len(ranks) <= 10 or (len(set(ranks)) == 2 and all(joined[1:]))
        return float(lower), float(upper), exact
    centre = expected(lambda s: s)
    a = float(2 / expected(lambda s: (2 * s / centre - 2) ** 2)) - 0.5
    share = float(observed / centre / 2)
    return (beta_cdf(share, a), beta_cdf(1 - share, a), True) if a > 0 else (None, None, True)


def sparse_sample(random):
    """Mostly 3, with the other values bunched, so that many tails are small."""
    n = random.randint(11, 36)
    odd = random.choices(random.choice([[4], [4], [4, 4, 5], [2, 4], [1, 4, 5]]), k=min(n // 5, 5))
    width = random.choice([len(odd), len(odd) + 2, n])
    bunch = random.sample(odd + [3] * (width - len(odd)), width)
    before = random.choice([0, random.randint(0, n - width)])
    values = [3] * before + bunch + [3] * (n - width - before)
    for _ in range(random.choice([0, 0, 1, 4, n])):
        values.insert(random.randrange(len(values)), None)
    return values


def long_sparse_samples():
    """Events in separate pairs of rows. The tails count the pairs that have two."""
    for pairs, events, doubles in (
        (200, 80, (1, 4, 8, 13, 17)),
        (1000, 480, (38, 50, 58, 70, 79)),
        (6000, 900, (15, 34, 44, 54)),
    ):
        orders = [
            comb(pairs, both) * comb(pairs - both, events - 2 * both) * 2 ** (events - 2 * both)
            for both in range(events // 2 + 1)
        ]
        for both in doubles:
            values = [2, 2, None] * both + [1, 2, None] * (events - 2 * both)
            values += [1, 1, None] * (pairs - events + both)
            shares = sum(orders[both:]) / sum(orders), sum(orders[: both + 1]) / sum(orders)
            yield values, (*shares, False)


def run(shell: Shell) -> Iterator[Verdict]:
    random = Random(SEED)
    samples = [random.sample(range(1, 11), 10)]
    for n in list(range(1, 17)) * 4:
        levels = [1, 2, 3, 4, 4] + [5, 6, 7, 8] * (n < 10) + [None] * random.randint(0, 2)
        samples.append(random.choices(levels, k=n))
    samples += [sparse_sample(random) for _ in range(30)]
    cases = [(values, tails(values)) for values in samples] + list(long_sparse_samples())
    calls = ", ".join(
        f"rank_vn_ratio_pvalue(value, '{side}')" for side in ("trend", "oscillation", "two-sided")
    )
    queries = [f"SELECT {calls} FROM json_each('{json.dumps(values)}');" for values, _ in cases]
    for (_, (lower, upper, exact)), query, outcome in zip(cases, queries, shell.run(queries)):
        expected = [lower, upper, lower and min(1, 2 * min(lower, upper))]
        pairs = zip(outcome.rows[0], expected)
        passed = all(close(a, b, 1e-10) if exact else near(a, b) for a, b in pairs)
        yield judge(passed, query[:1000], expected, outcome.text)
