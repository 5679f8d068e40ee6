"""Lags and Allan deviations of random logs, against naive_scales.py."""

import json
from datetime import datetime, timedelta
from fractions import Fraction
from random import Random
from typing import Iterator

from harness import Shell, Verdict, close, judge
from naive import as_float
from naive_scales import LAGS, allan, allan_phase, lag_differences, nearest, slots, spacing
from samples import SEED, random_values, sql_literal

KINDS = ("allan", "hadamard", "modified")
TICKS = 20  # in a usual step

# How a log writes a number of ticks, and the size of a tick in the units of its durations.
CLOCKS = [
    (lambda t: str(t), 1),
    (lambda t: str(1766310000000000000 + t), 1),
    (lambda t: f"'{t / 200}'", Fraction(1, 200)),
    (lambda t: f"'{1700000000 + t // 200}.{t % 200 * 5:03}'", Fraction(1, 200)),
    (lambda t: f"'{datetime(2024, 3, 1) + timedelta(seconds=t / 4)}'", Fraction(1, 4)),
]


def random_ticks(random, n, ties):
    jitter = random.choice([0, 0, 3])
    dropouts = random.choice([0, 0.01, 0.05, 0.2])
    ticks = [0]
    for _ in range(n - 1):
        step = TICKS + random.randint(-jitter, jitter)
        if random.random() < dropouts:
            step = TICKS * random.choice([3, 4, 4, 5, 8, 30, 400]) // 2
        ticks.append(ticks[-1] + (0 if ties and random.random() < 0.1 else step))
    return ticks


def cases_of_log(random, n):
    """Pairs of a statement and what it must give."""
    ties = random.random() < 0.2
    ticks = random_ticks(random, n, ties)
    values = random_values(random, n)
    exact = [None if x is None else Fraction(x) for x in values]
    spell, unit = random.choice(CLOCKS)
    rows = [f"({i},{spell(t)},{sql_literal(x)})" for i, (t, x) in enumerate(zip(ticks, values))]
    random.shuffle(rows)
    yield "DROP TABLE IF EXISTS s;", None
    yield "CREATE TABLE s (i, t, x);", None
    yield f"INSERT INTO s VALUES {','.join(rows)};", None
    # As a window, the frame that ends at the last row.
    start = random.randrange(n)
    window = f"OVER (ORDER BY i ROWS {n - 1 - start} PRECEDING) FROM s ORDER BY i DESC LIMIT 1"
    for first, ending in ((0, "FROM s"), (start, window)):
        times, xs = ticks[first:], exact[first:]
        for name, formula in LAGS.items() if n < 100 else ():
            lag = random.choice([0, 1, 2, 3, 7, 24]) * TICKS // 2
            tolerance = random.choice([[], [], [0], [TICKS], [3]])
            arguments = ", ".join(str(float(a * unit)) for a in [lag, *tolerance])
            expected = as_float(formula(lag_differences(times, xs, lag, *tolerance)))
            yield f"SELECT {name}(x, t, {arguments}) {ending};", [expected]
        if ties or len(times) < 2:
            continue
        usual, filled = spacing(times)[0], slots(times, xs)
        name, formula = random.choice([("allan", allan), ("allan_phase", allan_phase)])
        if name == "allan_phase" and "'1700000000." in spell(0):
            continue  # its step, and so the rate, is as rounded as these times
        for kind in KINDS:
            tau = random.choice([1, 2, 5, 20, 21, 60, 200, 300]) * TICKS // 2
            m = nearest(tau / usual)
            expected = as_float(formula(filled, m, kind, usual * unit)[0]) if m else None
            yield f"SELECT {name}_dev(x, t, {float(tau * unit)}, '{kind}') {ending};", [expected]
        kind, curve, m = random.choice(KINDS), [], 1
        while (point := formula(filled, m, kind, usual * unit))[1] >= 2:
            curve += [float(m * usual * unit), point[1], as_float(point[0])]
            m *= 2
        yield f"SELECT {name}_curve(x, t, '{kind}') {ending};", curve


def cases_of_many_pairs(random):
    """Wide tolerances and repeated times, where the pairs are not taken one by one."""
    n = random.randint(220, 260)
    ticks = sorted(random.choices(range(random.choice([2, 5, 1000])), k=n))
    values = random_values(random, n)
    lag, tolerance = random.choice([(1, 1e9), (0.4, 0.4), (0.2, 0.2), (0.5, 0.3)])
    lag, tolerance = round(lag * ticks[-1]) or 1, round(tolerance * ticks[-1])
    exact = [None if x is None else Fraction(x) for x in values]
    differences = lag_differences(ticks, exact, lag, tolerance)
    rows = ",".join(f"({t},{sql_literal(x)})" for t, x in zip(ticks, values))
    for name, formula in LAGS.items():
        query = f"SELECT {name}(column2, column1, {lag}, {tolerance}) FROM (VALUES {rows});"
        yield query, [as_float(formula(differences))]


def agrees(sql, value, expected):
    if "_curve" not in sql:
        return close(value, expected[0], 1e-12)
    curve = json.loads(value)
    taus = all(close(point["tau"], tau, 1e-4) for point, tau in zip(curve, expected[::3]))
    rest = zip(curve, expected[1::3], expected[2::3])
    return (
        3 * len(curve) == len(expected)
        and taus  # which are as rounded as the times
        and all(
            point["count"] == count and close(point["dev"], dev, 1e-12)
            for point, count, dev in rest
        )
    )


def run(shell: Shell) -> Iterator[Verdict]:
    random = Random(SEED)
    sizes = [random.randint(1, 70) for _ in range(60)] + [
        random.randint(200, 700) for _ in range(30)
    ]
    cases = [case for n in sizes for case in cases_of_log(random, n)]
    cases += [case for _ in range(4) for case in cases_of_many_pairs(random)]
    table = ""
    for (sql, expected), outcome in zip(cases, shell.run([sql for sql, _ in cases])):
        if expected is None:
            table = sql
        else:
            passed = not outcome.error and agrees(sql, outcome.value, expected)
            yield judge(passed, f"{sql}\n  {table[:3000]}", expected, outcome.text)
