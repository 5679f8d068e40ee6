"""Random series that are hard on floating point, and the SQL that stores them exactly."""

import math
import os
from fractions import Fraction
from itertools import accumulate
from random import Random
from typing import Optional, Union

from naive import Series

# SEED=n runs the seeded suites on other series.
SEED = int(os.environ.get("SEED", 1))

Datum = Union[None, int, float]


def sql_literal(number: Datum) -> str:
    """Built from integers, since SQLite may round a decimal literal the wrong way."""
    if not isinstance(number, float):
        return "NULL" if number is None else str(number)
    fraction, exponent = math.frexp(number)
    operator = "*" if exponent > 53 else "/"
    sixties, rest = divmod(abs(exponent - 53), 60)
    powers = f"{operator}(1<<60)" * sixties + f"{operator}(1<<{rest})"
    return f"CAST({int(fraction * 2**53)} AS REAL){powers}"


def random_values(random: Random, n: int) -> list[Datum]:
    scale = 10.0 ** random.choice([-150, -70, 70, 150, random.randint(-150, 150)])
    recipes = [
        lambda i: random.gauss(0, 1),
        lambda i: random.gauss(1e9, 0.01),
        lambda i: random.gauss(0, 1) * scale,
        lambda i: random.gauss(0, 1) * (scale if random.random() < 0.1 else 1),
        lambda i: random.gauss(0, 1) + 1e7 * i * i,
        lambda i: random.choice([135.1, 135.1, 135.1, 136]),
        lambda i: random.randint(0, 3),
        lambda i: 1766310000000000000 + 1000000 * i + random.randint(0, 9),
        lambda i: random.randint(-(2**63) + 1, 2**63 - 1),
    ]
    recipe = random.choice(recipes)
    missing = random.choice([0, 0, 0.03, 0.3])
    return [None if random.random() < missing else recipe(i) for i in range(n)]


def random_times(random: Random, n: int, ties: bool) -> list[int]:
    steps = random.choice([[1], [1, 1, 1, 2, 7], [1] * 30 + [9]]) + [0] * ties
    origin = random.choice([0, -20, 1766310000, 1766310000000000000])
    return [origin + time for time in accumulate(random.choice(steps) for _ in range(n))]


class Sample:
    """A table `s` of rows in time order, with their number `i` and a flag `keep` for FILTER."""

    def __init__(self, random: Random, n: int, ties: bool) -> None:
        self.times = random_times(random, n, ties)
        self.values = random_values(random, n)
        self.keep = [random.random() < 0.8 for _ in range(n)]
        rows = ",".join(
            f"({i},{self.times[i]},{sql_literal(self.values[i])},{int(self.keep[i])})"
            for i in range(n)
        )
        # `shuffled` keeps equal times in their order.
        self.setup = [
            "DROP TABLE IF EXISTS s;",
            "DROP TABLE IF EXISTS shuffled;",
            "CREATE TABLE s (i INTEGER PRIMARY KEY, t, x, keep);",
            f"INSERT INTO s VALUES {rows};",
            "CREATE TABLE shuffled AS SELECT * FROM s ORDER BY t % 1009 * 389 % 1009, i;",
        ]

    def series(self, rows: list[int], max_gap: Optional[int]) -> Series:
        values = [self.values[row] for row in rows]
        return Series(
            [Fraction(self.times[row]) for row in rows],
            [None if value is None else Fraction(value) for value in values],
            max_gap,
        )
