"""Seeded numbers and dates as text, against Python's float and datetime."""

import json
import math
import random
from datetime import datetime, timedelta, timezone
from decimal import Decimal, localcontext
from typing import Iterator

from harness import Shell, Verdict, judge
from samples import sql_literal

CASES = 400  # of each kind
MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()
DATES = [
    "{0.year:04}-{0:%m-%d}T{0:%H:%M:%S}",
    "{0.year:04}{0:%m%dT%H%M%S}",
    "{0.year:04}/{0.month}/{0.day} {0.hour}:{0:%M:%S}",
    "{0.day}.{0.month}.{0.year:04} {0:%H:%M:%S}",
    "{0.day}-{1}-{0.year:04} {0:%H:%M:%S}",
    "{1} {0.day}, {0.year:04} {0:%H:%M:%S}",
]


def decimal_texts(draw: random.Random) -> Iterator[str]:
    for _ in range(CASES):
        yield f"{draw.uniform(-1000, 1000):.{draw.randint(1, 20)}f}"
        yield f"{draw.randrange(10 ** draw.randint(15, 20))}e{draw.randint(-24, 24)}"
        yield repr(math.ldexp(draw.random(), draw.randint(-1074, 1024)))
        x = math.ldexp(draw.uniform(1, 2), draw.choice([draw.randint(45, 62), -1022, 1022]))
        with localcontext() as context:
            context.prec = 1000
            midpoint = Decimal(x) + Decimal(math.ulp(x)) / 2
            text = f"{midpoint * (1 + draw.randint(-1, 1) * Decimal('1e-900')):e}"
        yield text


def number_check(text: str) -> str:
    """Equal times keep their arrival order, so this gives 1 only if the text is Python's double."""
    real = sql_literal(float(text))
    rows = f"(0, {real}), (1, '{text}'), (2, {real})"
    return f"SELECT mssd_by(column1, column2) FROM (VALUES {rows});"


def date_check(draw: random.Random) -> str:
    """Gives 1 only if max_gap finds the date as far from 1970 as Python does, to the second."""
    zone = timezone(timedelta(minutes=draw.randint(-1439, 1439)))
    local = datetime(1, 1, 1, tzinfo=zone) + timedelta(seconds=draw.randrange(3652059 * 86400))
    text = draw.choice(DATES).format(local, MONTHS[local.month - 1]) + f"{local:%z}"
    gap = abs(local - datetime(1970, 1, 1, tzinfo=timezone.utc)) // timedelta(seconds=1)
    return (
        f"SELECT diff_count_by(0, t, 1, {gap + 0.5}) - diff_count_by(0, t, 1, {gap - 0.5})"
        f" FROM (SELECT '{text}' AS t UNION ALL SELECT '1970-01-01');"
    )


def check_json(shell: Shell, draw: random.Random) -> Iterator[Verdict]:
    """The mean of one value is that value, and JSON must hold all its bits."""
    numbers = [0.0, 1e-5, 0.0001, 0.1, -100.0, 1e16, 1e17, 1.7976931348623157e308]
    numbers += [math.ldexp(draw.uniform(-1, 1), draw.randint(-900, 1020)) for _ in range(CASES)]
    queries = [f"SELECT diff_summary('{x!r}');" for x in numbers]
    for x, query, outcome in zip(numbers, queries, shell.run(queries)):
        mean = json.loads(outcome.value)["mean"]
        yield judge(mean == x and isinstance(mean, float), query, x, outcome.text)


def run(shell: Shell) -> Iterator[Verdict]:
    draw = random.Random(1941)
    queries = [number_check(text) for text in decimal_texts(draw)]
    queries += [date_check(draw) for _ in range(CASES)]
    for query, outcome in zip(queries, shell.run(queries)):
        yield judge(outcome.value == 1, query, 1, outcome.text)
    yield from check_json(shell, draw)
