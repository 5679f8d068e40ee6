"""Logs whose clock goes back give what the same rows give with the time that really passed."""

from datetime import datetime, timedelta
from itertools import accumulate
from random import Random
from typing import Iterator

from harness import Shell, Verdict, close, judge
from naive import STATISTICS, Series, as_float
from samples import SEED

HOUR = 3600
DAY = 24 * HOUR
SUNDAY = datetime(2024, 10, 27)
DATE = "%Y-%m-%d %H:%M:%S"
NEWEST_FIRST = "(SELECT * FROM s ORDER BY i DESC LIMIT 9999)"


def overnight(elapsed):
    return f"{SUNDAY + timedelta(seconds=elapsed):%H:%M:%S}"


def local(*changes, spelling=DATE, day=SUNDAY):
    """The clock goes back at each of these hours of real time."""
    return lambda t: format(
        day + timedelta(seconds=t - sum(HOUR for hour in changes if t >= hour * HOUR)), spelling
    )


def table(texts, values):
    rows = ",".join(f"({i},'{t}',{x})" for i, (t, x) in enumerate(zip(texts, values)))
    return [
        "DROP TABLE IF EXISTS s;",
        "CREATE TABLE s (i INTEGER PRIMARY KEY, t, x);",
        f"INSERT INTO s VALUES {rows};",
    ]


def merged(gap, size, order="k"):
    parts = f"SELECT i / {size} k, diff_rollup(x, t, {gap}) r FROM s GROUP BY k ORDER BY {order}"
    summary = "diff_rollup_summary(diff_merge(r))"
    return f"SELECT json_extract({summary}, '$.mssd') FROM ({parts} LIMIT 9999);"


def real_mssd(times, values, gap):
    return as_float(STATISTICS["mssd"][0](Series(times, values, gap)))


def without(times, start, end):
    return [t for t in times if not start <= t < end]


def changing_logs(random):
    """The real times of each, and how its clock spells them."""
    for step in (1, 60, 900, 1800, HOUR):
        for before in (1, 7):
            yield range(DAY - before * step, DAY + 12 * step, step), overnight
        for hour in (1, 2, 3, 4):
            yield range(hour * HOUR - 9 * step, hour * HOUR + 9 * step, step), local(hour)
    yield range(20 * HOUR, 80 * HOUR, 600), overnight
    yield range(-9 * HOUR, 9 * HOUR, 300), local(2, spelling="%m/%d/%y %I:%M:%S %p")
    for day in ((2018, 2, 18), (2024, 4, 7), (1965, 9, 26), (2024, 11, 3)):
        yield range(0, 6 * HOUR, 600), local(3, day=datetime(*day))
    year = 364 * 24
    two_autumns = [*range(0, 6 * HOUR, 600), *range(year * HOUR, (year + 6) * HOUR, 600)]
    yield two_autumns, local(3, year + 4)
    # Dropouts at the change, and elsewhere.
    for minutes in (5, 20, 40):
        yield without(range(0, 6 * HOUR, 300), 3 * HOUR - 300, 3 * HOUR + 60 * minutes), local(3)
        yield without(range(22 * HOUR, 26 * HOUR, 60), DAY - 60 * minutes, DAY + HOUR), overnight
    yield [*range(0, 6 * HOUR, 300), *range(9 * DAY, 10 * DAY, HOUR)], local(3)
    # Steps that jitter, that are random, and that are mostly 0.
    yield list(accumulate(random.randint(200, 400) for _ in range(70))), local(3)
    yield sorted(random.sample(range(23 * HOUR, 25 * HOUR), 200)), overnight
    yield sorted(random.sample(range(12 * HOUR, 60 * HOUR), 600)), overnight
    yield sorted(random.sample(range(2 * HOUR, 4 * HOUR), 400)), local(3)
    yield sorted(random.sample(range(0, 6 * HOUR), 600)), local(3)
    yield [t // 40 * 60 for t in range(1430 * 40, 1450 * 40)], overnight


def shows_its_clock(times, spell, size):
    """A short stretch with a repeated hour inside it may be as even when sorted."""
    texts = [spell(t) for t in times]
    changes = [i for i in range(1, len(times)) if texts[i] <= texts[i - 1]]
    return spell is overnight or size > 9 or all(i % size == 0 for i in changes)


def cases_of_change(random, times, spell):
    values = [random.randint(0, 99) for _ in times]
    steps = [b - a for a, b in zip(times, times[1:])]
    gap = max(steps)
    whole = real_mssd(times, values, gap)
    yield from ((sql, None) for sql in table(map(spell, times), values))
    for rows in ("s", NEWEST_FIRST)[: 1 + (min(steps) > 0)]:  # equal times do not turn round
        yield f"SELECT mssd_by(x, t, {gap}) FROM {rows};", whole
        shorter = len(steps) - steps.count(gap)
        yield f"SELECT diff_count_by(x, t, 1, {gap - 0.5}) FROM {rows};", shorter
    frames = [slice(max(i - 3, 0), i + 1) for i in range(1, len(times))]
    window = f"mssd_by(x, t, {gap}) OVER (ORDER BY i ROWS 3 PRECEDING)"
    total = sum(real_mssd(times[rows], values[rows], gap) for rows in frames)
    yield f"SELECT total(v) FROM (SELECT {window} v FROM s);", total
    usual = sorted(steps)[len(steps) // 2]
    for size in (1, 3, 4, 5, 6, 9, 12) if usual == min(steps) > 0 else (1,) * (min(steps) > 0):
        if size == 1 or (len(times) > 2 * size and shows_its_clock(times, spell, size)):
            for order in ("k", "k DESC"):
                yield merged(gap, size, order), whole


def on_day(day, clocks, zone=""):
    return [f"2024-{day} {clock}{zone}" for clock in clocks.split()]


# No clock explains these, or the sorted rows are at least as even.
SORTED = [
    ["22:00", "23:59", "00:00", "23:00"],
    ["18:00", "21:00", "00:00", "03:00"],
    ["23:59", "00:00"],
    ["23:30", "00:00", "12:00"],
    [overnight(t) for t in range(12 * HOUR, 36 * HOUR, 600)],
    [overnight(t) for t in without(range(12 * HOUR, 36 * HOUR, 600), DAY + HOUR, DAY + 2 * HOUR)],
    *(on_day(day, "02:30 02:45 02:00 02:15 02:30") for day in ("10-23", "01-28", "05-05", "08-25")),
    on_day("12-01", "02:30 02:45 02:00 02:15 02:30"),
    on_day("10-27", "02:30 02:45 02:00 02:15 02:30", "Z"),
    on_day("10-27", "14:30 14:45 14:00 14:15 14:30"),
    on_day("10-27", "02:30 02:45 02:00 02:15"),
    on_day("10-27", "02:00 02:30 02:15 02:45"),
    on_day("10-27", "02:15 02:30 03:00 02:45 03:15"),
    on_day("10-27", "01:15 01:30 01:45 02:15 02:00 02:30 02:45 03:00 23:00"),
    on_day("10-27", "01:30:02 01:45:01 02:00:03 02:30:00 02:15:02 02:45:01 03:00:00 03:15:04"),
    on_day("10-27", "01:55 02:00 02:05 02:10 02:05 02:15 02:20"),
    on_day("10-27", "02:30 02:45 02:00 02:15 02:30 02:45 02:00 02:15"),
    on_day("10-27", "02:58 02:59 03:00 03:00 03:01"),
    on_day("10-27", "01:30 02:00 02:30 02:30 03:00"),
    on_day("10-27", "01:00 01:00 02:00 02:00 03:00 03:00"),
]


def cases_of_sorting(random, texts):
    values = [random.randint(0, 99) for _ in texts]
    clocks = [text.split()[-1].strip("Z") + ":0" for text in texts]
    seconds = [sum(int(n) * 60 ** (2 - i) for i, n in enumerate(c.split(":")[:3])) for c in clocks]
    yield from ((sql, None) for sql in table(texts, values))
    for source, direction in (("s", 1), (NEWEST_FIRST, -1)):
        rows = sorted(list(zip(seconds, values))[::direction], key=lambda row: row[0])
        for gap in (0, 60, 900, 10**5):
            pairs = [b[0] - a[0] <= gap for a, b in zip(rows, rows[1:])]
            yield f"SELECT diff_count_by(x, t, 1, {gap}) FROM {source};", sum(pairs)
        yield f"SELECT mssd_by(x, t) FROM {source};", real_mssd(*zip(*rows), None)


def cases_of_any_order(random):
    """A stretch that passes midnight places the others, the parts of one day stay a day, and
    stretches that begin outside the repeated hour have an order of their own."""
    for times, spell, size in [
        (range(22 * HOUR, 26 * HOUR, 60), overnight, 50),
        (range(0, DAY, 600), overnight, 72),
        (range(0, 8 * HOUR, 600), local(3), 9),
    ]:
        values = [random.randint(0, 99) for _ in times]
        yield from ((sql, None) for sql in table(map(spell, times), values))
        for order in ("k DESC", "k * 3 % 5"):
            yield merged("NULL", size, order), real_mssd(times, values, None)


def run(shell: Shell) -> Iterator[Verdict]:
    random = Random(SEED)
    cases = [case for log in changing_logs(random) for case in cases_of_change(random, *log)]
    cases += [case for texts in SORTED for case in cases_of_sorting(random, texts)]
    cases += cases_of_any_order(random)
    rows = ""
    for (sql, expected), outcome in zip(cases, shell.run([sql for sql, _ in cases])):
        if expected is None:
            rows = sql
        else:
            passed = close(outcome.value, expected, 1e-12)
            yield judge(passed, f"{rows[:400]}\n{sql}", expected, outcome.text)
