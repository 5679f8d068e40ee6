"""Logs whose clock goes back give what the same rows give with the time that really passed."""

from datetime import datetime, timedelta
from random import Random
from typing import Iterator

from harness import Shell, Verdict, close, judge
from naive import STATISTICS, Series, as_float
from samples import SEED

HOUR = 3600
SUNDAY = datetime(2024, 10, 27)
DATE = "%Y-%m-%d %H:%M:%S"


def overnight(elapsed):
    return f"{SUNDAY + timedelta(seconds=elapsed):%H:%M:%S}"


def local(change, spelling=DATE, day=SUNDAY):
    """The clock goes back when it reaches the hour `change`."""
    return lambda t: f"{day + timedelta(seconds=t - HOUR * (t >= change * HOUR)):{spelling}}"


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


def changing_logs(random):
    """The real times of each, and how its clock spells them."""
    for step in (1, 60, 900, 1800, HOUR):
        for before in (1, 7):
            yield range(24 * HOUR - before * step, 24 * HOUR + 12 * step, step), overnight
        for hour in (1, 2, 3, 4):
            yield range(hour * HOUR - 9 * step, hour * HOUR + 9 * step, step), local(hour)
    yield range(20 * HOUR, 80 * HOUR, 600), overnight
    yield range(-9 * HOUR, 9 * HOUR, 300), local(2, "%m/%d/%y %I:%M:%S %p")
    yield sorted(random.sample(range(23 * HOUR, 25 * HOUR), 200)), overnight
    yield sorted(random.sample(range(2 * HOUR, 4 * HOUR), 200)), local(3)
    yield [t // 40 * 60 for t in range(1430 * 40, 1450 * 40)], overnight


def cases_of_change(random, times, spell):
    values = [random.randint(0, 99) for _ in times]
    steps = [b - a for a, b in zip(times, times[1:])]
    gap = max(steps)
    whole = real_mssd(times, values, gap)
    yield from ((sql, None) for sql in table(map(spell, times), values))
    yield f"SELECT mssd_by(x, t, {gap}) FROM s;", whole
    yield f"SELECT diff_count_by(x, t, 1, {gap - 0.5}) FROM s;", len(steps) - steps.count(gap)
    if spell(times[1]) > spell(times[0]):  # a frame has only the earlier steps to go by
        frames = [slice(max(i - 3, 0), i + 1) for i in range(1, len(times))]
        window = f"mssd_by(x, t, {gap}) OVER (ORDER BY i ROWS 3 PRECEDING)"
        total = sum(real_mssd(times[rows], values[rows], gap) for rows in frames)
        yield f"SELECT total(v) FROM (SELECT {window} v FROM s);", total
    if min(steps) == gap:
        for size in (1, 3, 4, 5, 6, 9, 12):
            if size > 1 or gap < HOUR or spell is overnight:
                if len(times) % size != 2:  # two rows alone show nothing of their clock
                    yield merged(gap, size), whole


# None of these has compelling evidence, so each is sorted.
SORTED = [
    ["22:00", "23:59", "00:00", "23:00"],
    ["23:00:00", "23:00:01", "23:00:02", "00:00:00", "00:00:01"],
    ["18:00", "21:00", "00:00", "03:00"],
    ["23:59", "00:00"],
    ["23:30", "00:00", "12:00"],
    *(
        [f"2024-10-{day} {clock}{zone}" for clock in clocks.split()]
        for day, zone, clocks in [
            (23, "", "02:30 02:45 02:00 02:15"),
            (27, "Z", "02:30 02:45 02:00 02:15"),
            (27, "", "14:30 14:45 14:00 14:15"),
            (27, "", "02:15 02:30 03:00 02:45 03:15"),
            (27, "", "02:30 02:45 02:00 02:15 02:30 02:45 02:00 02:15"),
            (27, "", "02:58 02:59 03:00 03:00 03:01"),
            (27, "", "01:00 01:00 02:00 02:00 03:00 03:00"),
        ]
    ),
]


def cases_of_sorting(random, texts):
    values = [random.randint(0, 99) for _ in texts]
    clocks = [text.split()[-1].strip("Z") + ":0" for text in texts]
    seconds = [sum(int(n) * 60 ** (2 - i) for i, n in enumerate(c.split(":")[:3])) for c in clocks]
    rows = sorted(zip(seconds, values), key=lambda row: row[0])
    yield from ((sql, None) for sql in table(texts, values))
    for gap in (0, 60, 900, 10**5):
        pairs = [b[0] - a[0] <= gap for a, b in zip(rows, rows[1:])]
        yield f"SELECT diff_count_by(x, t, 1, {gap}) FROM s;", sum(pairs)
    yield "SELECT mssd_by(x, t) FROM s;", real_mssd(*zip(*rows), None)


def cases_of_any_order(random):
    """A stretch that passes midnight places the others, and the parts of one day stay a day."""
    for times, size in [(range(22 * HOUR, 26 * HOUR, 60), 50), (range(0, 24 * HOUR, 600), 72)]:
        values = [random.randint(0, 99) for _ in times]
        yield from ((sql, None) for sql in table(map(overnight, times), values))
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
