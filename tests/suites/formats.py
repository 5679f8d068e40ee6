"""Seeded times in each format of mssd_datetime, against Python's datetime."""

from datetime import datetime, timedelta, timezone
from fractions import Fraction
from random import Random
from typing import Iterator

from harness import Shell, Verdict, judge
from samples import SEED, sql_literal

CASES = 60  # of each format
EPOCH = datetime(1970, 1, 1)
MICROSECOND = timedelta(microseconds=1)
DAY = 86400 * 10**6
# In microseconds: the unit, and the grain of a REAL. Then the count at 1970.
UNITS = {
    "s": (10**6, 1, 0),
    "ms": (1000, 1, 0),
    "us": (1, 1, 0),
    "ns": (Fraction(1, 1000), 1, 0),
    "julian": (DAY, 1000, Fraction(4881175, 2)),
    "excel": (DAY, 1000, (EPOCH - datetime(1899, 12, 30)).days),
}
DIGITS = ["%Y%m%d%H%M%S", "%d%m%y", "%y%j", "%H%M", "%H%M%S.%f", "%m.%Y", "%Y%m%d.%H%M", "%H.%M"]
WORDS = ["%d%b%Y_%I.%M%p", "%Y-%j %H:%M:%S,%f%z", "%y%m%dT%H%M%z", "%I %p", "%b %y %%", "%M:%S"]


def stamp(time, has_date=True, is_utc=False):
    text = time.isoformat(" ", "microseconds").rstrip("0").rstrip(".")
    return (text if has_date else text[11:]) + "Z" * is_utc


def any_time(draw, first_year):
    first = datetime(first_year, 1, 2)
    return first + MICROSECOND * draw.randrange((datetime(9999, 12, 30) - first) // MICROSECOND)


def counts(draw):
    for name, (unit, grain, origin) in UNITS.items():
        count = Fraction((any_time(draw, 1) - EPOCH) // MICROSECOND) / unit + origin
        grains = (Fraction(float(count)) - origin) * unit / grain
        if grains.denominator != 2:
            time = EPOCH + MICROSECOND * grain * round(grains)
            yield sql_literal(float(count)), name, stamp(time, is_utc=name != "excel")


def patterns(draw):
    for pattern in DIGITS + WORDS:
        zone = timezone(timedelta(minutes=draw.randint(-1439, 1439)))
        text = any_time(draw, 1000).replace(tzinfo=zone).strftime(pattern)
        time = datetime.strptime(text, pattern)
        if time.tzinfo:
            time = time.astimezone(timezone.utc).replace(tzinfo=None)
        expected = stamp(time, "%y" in pattern.lower(), "%z" in pattern)
        yield f"'{text}'", pattern, expected
        if pattern in DIGITS:
            yield sql_literal(float(text)), pattern, expected
            yield f"'{text.lstrip('0') or 0}'", pattern, expected


def run(shell: Shell) -> Iterator[Verdict]:
    draw = Random(SEED)
    cases = [case for _ in range(CASES) for case in (*counts(draw), *patterns(draw))]
    queries = [f"SELECT mssd_datetime({t}, '{name}');" for t, name, _ in cases]
    for (_, _, expected), query, outcome in zip(cases, queries, shell.run(queries)):
        yield judge(outcome.value == expected, query, expected, outcome.text)
