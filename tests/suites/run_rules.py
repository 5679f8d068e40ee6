"""control_rules of random charts, as aggregate, twin and window, against naive.py.

The numbers are decimals, which the definition takes exactly. Many fall right on a limit, on the
centre, or level with the row before, where their rounding must not decide.
"""

from collections import Counter
from decimal import Decimal
from fractions import Fraction
from random import Random
from typing import Iterator

from harness import Shell, Verdict, judge
from naive import Series, control_rules
from samples import SEED, random_times, sql_literal
from suites.frames import pick_frame

NAMES = "beyond run trend alternating two_of_three four_of_five hugging mixture".split()
WESTERN_ELECTRIC = ["beyond", "run", "two_of_three", "four_of_five"]


def random_scores(random, n):
    """Stretches that come near each rule, in quarters of a sigma."""
    scores = []
    while len(scores) < n:
        side = random.choice([-1, 1])
        length = random.choice([random.randint(1, 20)] * 15 + [110])
        stretch = random.choice(
            [
                lambda i: random.randint(-13, 13),
                lambda i: random.randint(-4, 4),
                lambda i: random.randint(1, 10),
                lambda i: random.randint(0, 13),
                lambda i: random.randint(4, 12) * random.choice([-1, 1]),
                lambda i: (-1) ** i * random.randint(0, 5),
                lambda i: i % 9 * 2 - random.randint(0, 2),
            ]
        )
        scores += [Decimal(side * stretch(i)) / 4 for i in range(length)]
    return scores[:n]


def random_limits(random, n):
    origin, unit = random.choice(
        [(0, "0.1"), (20, "0.1"), (10**9, "0.01"), (0, "1e-90"), (0, "1e90"), (2**62, "4")]
    )
    change = random.choice([0, 0.1, 1])
    limits = []
    for _ in range(n):
        if not limits or random.random() < change:
            centre = origin + random.randint(-30, 30) * Decimal(unit)
            sigma = random.randint(1, 9) * Decimal(unit)
        limits.append((centre, sigma))
    return limits


def literal(random, number):
    if number is None:
        return random.choice(["NULL", "'NA'", "''"])
    if number == int(number) and abs(number) < 2**63:
        return str(int(number))
    return f"'{number}'" if random.random() < 0.1 else sql_literal(float(number))


class Chart:
    def __init__(self, random, n):
        self.times = random_times(random, n, ties=random.random() < 0.4)
        self.scores = random_scores(random, n)
        missing = random.choice([0, 0.01, 0.1])
        rows = []
        for i, (centre, sigma) in enumerate(random_limits(random, n)):
            cells = [centre + self.scores[i] * sigma, centre, sigma]
            if random.random() < missing:
                cells[random.randrange(3)] = self.scores[i] = None
            rows.append(f"({i},{self.times[i]},{','.join(literal(random, c) for c in cells)})")
        self.scores = [None if z is None else Fraction(z) for z in self.scores]
        self.setup = [
            "CREATE TABLE s (i INTEGER PRIMARY KEY, t, x, centre, sigma);",
            f"INSERT INTO s VALUES {','.join(rows)};",
            # It keeps equal times in their order.
            "CREATE TABLE shuffled AS SELECT * FROM s ORDER BY t % 1009 * 389 % 1009, i;",
        ]


class Call:
    def __init__(self, random):
        some = random.sample(NAMES, random.randint(1, 8))
        text, self.rules, self.run = random.choice(
            [("Nelson", NAMES, 9)] * 3
            + [("western electric", WESTERN_ELECTRIC, 8), (", ".join(some).upper(), some, 8)]
        )
        self.timed = random.random() < 0.5
        self.max_gap = random.choice([None, 1, 2]) if self.timed else None
        options = [f"'{text}'"]
        if self.max_gap or random.random() < 0.5:
            self.run = random.choice([2, 7, 16, 40, 100])
            options += map(str, filter(None, [self.run, self.max_gap]))
        name = "control_rules_by(x, t" if self.timed else "control_rules(x"
        self.sql = f"{name}, centre, sigma, {', '.join(options)})"

    def naive(self, chart, rows):
        rows = rows[-max(self.run, 15) :]
        times, scores = ([column[row] for row in rows] for column in (chart.times, chart.scores))
        broken = control_rules(Series(times, scores, self.max_gap), self.run)
        return ",".join(name for name in broken if name in self.rules) or None


def queries_for(random, chart):
    """Each with the rows of the frames of its results."""
    n = len(chart.times)
    call = Call(random)
    running = [range(row + 1) for row in range(n)]
    for window, frames in [
        ("OVER (ORDER BY i)", running),
        pick_frame(random, chart, random.choice([8, 24, 150])),
    ]:
        yield call, f"SELECT {call.sql} {window} FROM s ORDER BY i;", frames
    for last in random.sample(range(n), min(n, 4)):
        table = "shuffled" if call.timed else "s"
        yield call, f"SELECT {call.sql} FROM {table} WHERE i <= {last};", [running[last]]


def run(shell: Shell) -> Iterator[Verdict]:
    random = Random(SEED)
    fired = Counter()
    for n in [1, 2, 15] + [120] * 40:
        chart = Chart(random, n)
        cases = list(queries_for(random, chart))
        usable = [case for case in cases if shell.understands(case[1])]
        yield from [Verdict(skipped=True)] * (len(cases) - len(usable))
        outcomes = shell.run(chart.setup + [query for _, query, _ in usable])[len(chart.setup) :]
        for (call, query, frames), outcome in zip(usable, outcomes):
            expected = [call.naive(chart, frame) for frame in frames]
            actual = [row[0] for row in outcome.rows]
            fired.update(",".join(filter(None, expected)).split(","))
            yield judge(actual == expected, f"{query}\n  {chart.setup[1]}", expected, actual)
    yield judge(all(fired[name] for name in NAMES), "the random charts", "every rule", fired)
