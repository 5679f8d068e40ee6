"""Noise that is not normal: the adjusted limits cover, and the rank test keeps its level."""

from random import Random
from typing import Iterator

from harness import Shell, Verdict, judge


def student_5(random):
    return random.gauss(0, 1) / (random.gammavariate(2.5, 2) / 3) ** 0.5


# Each has sigma = 1. With them, the least and the most that 95% limits may cover at n = 400.
NOISES = {
    "normal": (lambda random: random.gauss(0, 1), 0.94, 0.97),
    "Laplace": (lambda random: random.expovariate(2**0.5) * random.choice([-1, 1]), 0.91, 0.97),
    "t with 5 degrees of freedom": (student_5, 0.91, 0.97),
    "exponential": (lambda random: random.expovariate(1), 0.91, 0.97),
}


def shares(shell, conditions, series):
    """How often each condition on the columns `value` and `key` holds."""
    arrays = (",".join(values) for values in series)
    queries = [f"SELECT {', '.join(conditions)} FROM json_each('[{array}]');" for array in arrays]
    rows = [outcome.rows[0] for outcome in shell.run(queries)]
    return zip(conditions, (sum(map(bool, column)) / len(rows) for column in zip(*rows)))


def check_limits(shell, random):
    limits = "1 BETWEEN diffsd_lower_adjusted(value, {0}) AND diffsd_upper_adjusted(value, {0})"
    wider = (
        "diffsd_lower_adjusted(value) <= diffsd_lower(value) AND "
        "diffsd_upper_adjusted(value) >= diffsd_upper(value)"
    )
    for name, (draw, least, most) in NOISES.items():
        series = ([f"{draw(random):.4f}" for _ in range(400)] for _ in range(2000))
        for condition, share in shares(shell, [limits.format(1), limits.format(3), wider], series):
            low, high = (1, 1) if condition == wider else (least, most)
            yield judge(low <= share <= high, f"{name}: {condition}", f"{low} to {high}", share)


def check_ranks(shell, random):
    sides = ("trend", "oscillation", "two-sided")
    alarms = [f"rank_vn_ratio_pvalue(value, '{side}') <= 0.05" for side in sides]
    for levels in (["1", "2", "3"], ["1", "1", "1", "2", "2", "3", "4", "null"]):
        series = (random.choices(levels, k=100) for _ in range(3000))
        for condition, share in shares(shell, alarms, series):
            yield judge(0.035 <= share <= 0.065, f"{levels}: {condition}", "3.5% to 6.5%", share)

    def drift_with_spike():
        values = [f"{random.gauss(0.03 * i, 1):.4f}" for i in range(100)]
        values[random.randrange(100)] = "100"
        return values

    tests = [alarms[0], "vn_ratio_pvalue(value) <= 0.05"]
    (_, ranks), (_, plain) = shares(shell, tests, (drift_with_spike() for _ in range(500)))
    yield judge(
        ranks > 0.98 and plain < 0.05,
        "a drift with a spike",
        "found by ranks alone",
        (ranks, plain),
    )


def run(shell: Shell) -> Iterator[Verdict]:
    random = Random(1982)
    yield from check_limits(shell, random)
    yield from check_ranks(shell, random)
