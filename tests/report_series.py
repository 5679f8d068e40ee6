"""Made-up series whose truth is known, and the report of each. Every noise has sigma 1."""

import json
import math
from itertools import accumulate


def white(random, n):
    return [random.gauss(0, 1) for _ in range(n)]


def correlated(rho):
    def draw(random, n):
        fresh = math.sqrt(1 - rho**2)
        return list(accumulate(white(random, n), lambda last, new: rho * last + fresh * new))

    return draw


def laplace(random, n):
    return [random.choice((-1, 1)) * random.expovariate(math.sqrt(2)) for _ in range(n)]


def spiky(random, n):
    return [
        x + (random.random() < 0.015) * random.choice((-1, 1)) * random.uniform(9, 40)
        for x in white(random, n)
    ]


def of_time(level):
    """A signal from a function of the share of the series that has passed."""
    return lambda random, n: [level(row / n) for row in range(n)]


def wave(amplitude, period):
    def draw(random, n):
        phase = random.uniform(0, 7)
        return [amplitude * math.sin(2 * math.pi * row / period + phase) for row in range(n)]

    return draw


def walk(step):
    return lambda random, n: list(accumulate(step * x for x in white(random, n)))


def added(*parts):
    return lambda random, n: list(map(sum, zip(*(part(random, n) for part in parts))))


def even(random, values):
    return list(enumerate(values))


def ragged(random, values):
    """With jitter, and a tenth of the rows lost."""
    return [
        (round(row + random.uniform(-0.15, 0.15), 3), x)
        for row, x in enumerate(values)
        if random.random() > 0.1
    ]


def as_table(series):
    """Statements that put each series, a list of (t, x), into r as a group."""
    rows = [
        f"({group},{t!r},{'NULL' if x is None else repr(round(x, 6))})"
        for group, rows in enumerate(series)
        for t, x in rows
    ]
    chunks = (",".join(rows[start : start + 400]) for start in range(0, len(rows), 400))
    return ["CREATE TABLE r (g, t, x);", *(f"INSERT INTO r VALUES {chunk};" for chunk in chunks)]


def reports_of(shell, series, call="noise_report(x, t)"):
    query = f"SELECT {call} FROM r GROUP BY g ORDER BY g;"
    outcome = shell.run(["\n".join(as_table(series)), query])[1]
    if outcome.error or len(outcome.rows) != len(series):
        raise RuntimeError(outcome.text[:500])
    return [json.loads(text) for (text,) in outcome.rows]
