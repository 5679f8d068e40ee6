"""The recipes on columns as an import leaves them, against the definitions worked out in Python."""

import math
import re
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from itertools import accumulate
from random import Random
from statistics import fmean, stdev
from typing import Callable, Iterator, Union

from harness import ROOT, Shell, Verdict, close, judge
from western_electric import broken_rules, process

BLANKS = ["NA", " ", ""]
FIRST_DAY = date(2023, 12, 1)
NIGHT = datetime(2024, 3, 4, 23, 50)


@dataclass
class Case:
    """A recipe, the rows of its table, and its result, its error, or a test of its rows.

    `...` stands for any value.
    """

    name: str
    table: str
    rows: list
    expected: Union[list, str, Callable]
    tolerance: float = 1e-9

    @property
    def recipe(self):
        """Without data of its own, as when a user has put a table in their place."""
        text = (ROOT / f"sql/recipes/{self.name.split(':')[0]}.sql").read_text(encoding="utf-8")
        own = re.escape(f"WITH {self.table} AS (VALUES") + r".*?\)\)(,?)"
        return re.sub(own, lambda found: "WITH" if found[1] else "", text, flags=re.S)

    def script(self, kind):
        """`.import` makes columns of text in SQLite 3.40, and numeric ones in 3.52."""
        columns = re.sub("(?=[,)])", f" {kind}", self.table)
        name = self.table.split("(")[0]
        rows = (f"({','.join(cell(value, i) for value in row)})" for i, row in enumerate(self.rows))
        return (
            f"CREATE TABLE {columns};\nINSERT INTO {name} VALUES {','.join(rows)};\n"
            f"{self.recipe}DROP TABLE {name};"
        )

    def verdict(self, kind, outcome):
        name, rows = f"{self.name}, on {kind}", outcome.rows
        if isinstance(self.expected, str):
            return judge(self.expected in (outcome.error or ""), name, self.expected, outcome.text)
        if callable(self.expected):
            passed = not outcome.error and self.expected(rows)
            return judge(passed, name, self.expected.__doc__, outcome.text[:2000])
        passed = list(map(len, rows)) == list(map(len, self.expected)) and all(
            b is ... or close(a, b, self.tolerance)
            for pair in zip(rows, self.expected)
            for a, b in zip(*pair)
        )
        return judge(passed and not outcome.error, name, self.expected[:40], outcome.text[:2000])


def cell(value, i):
    """With a decimal comma, or one of the spellings of a blank."""
    if value is None:
        return f"'{BLANKS[i % 3]}'"
    return f"'{value}'" if isinstance(value, str) else f"'{value:.12g}'".replace(".", ",")


def differences(values, lag=1):
    return [None if None in (a, b) else b - a for a, b in zip(values, values[lag:])]


def present(values):
    return [value for value in values if value is not None]


def rms(values):
    return math.sqrt(fmean(value**2 for value in present(values)))


def noise(n, seed, level=1.5, sigma=0.2, missing=(7, 20, 33)):
    """With three decimals, so that most are like '1,234', which only the others settle."""
    random = Random(seed)
    return [None if i in missing else round(random.gauss(level, sigma), 3) for i in range(n)]


def day(i):
    """Dates that sort wrongly as text."""
    when = FIRST_DAY + timedelta(days=i)
    return f"{when.day}.{when.month}.{when.year}"


def whole_columns():
    values = noise(120, 1)
    rows, higher = [], values
    for p in range(1, 10):
        higher = differences(higher)
        sigma = rms(higher) / math.comb(2 * p, p) ** 0.5
        rows.append((p, len(present(higher)), round(sigma, 4), ...))
    dated = [(day(i), x) for i, x in enumerate(values)]
    yield Case("difference-table", "co2(t, x)", dated, rows)

    monthly = [(f"{i % 12 + 1}/{2000 + i // 12}", x) for i, x in enumerate(noise(120, 2, 500, 9))]
    lagged = {k: present(differences([x for _, x in monthly], k)) for k in range(3, 28, 3)}
    rows = [(k, len(steps), round(rms(steps) ** 2 / 2, 2)) for k, steps in lagged.items()]
    yield Case("variogram", "co2(t, x)", monthly, rows)

    hourly = [(f"{day(i // 24)} {i % 24}:00", x) for i, x in enumerate(values)]
    modd = fmean(map(abs, present(differences(values, 24))))
    rows = [(round(modd, 2), round(stdev(present(differences(values))), 2))]
    yield Case("glucose", "glucose(t, x)", hourly, rows)

    # As text, the years 191 and 192 lie on either side of 1916.
    yearly = [(i * 20 + 11, x) for i, x in enumerate(values)]
    n, steps = len(present(values)), rms(differences(values))
    ratio = steps**2 / (stdev(present(values)) ** 2 * (n - 1) / n)
    rows = [(n, round(fmean(present(values)), 2), round(steps, 2), round(ratio, 4))]
    yield Case("merge-databases", "nile(t, x)", yearly, rows)

    rows = [(1, round(steps / 2**0.5, 5), ..., ..., "white")]
    rows += [(tau, ..., ..., ..., ...) for tau in (2, 4, 8, 16, 32)]
    yield Case("allan-curve", "gyro(t, x)", list(enumerate(values)), rows)

    # The same series has the same answer whatever the step of its times.
    drifting = list(accumulate(noise(120, 7, missing=()), lambda a, b: round(a / 2 + b, 3)))
    drifting[7] = drifting[20] = drifting[33] = None
    one, two = (stdev(present(differences(drifting, k))) for k in (1, 2))
    rho, diffsd = (two / one) ** 2 - 1, rms(differences(drifting)) / 2**0.5
    rows = [(round(rho, 3), round(one / (2 - 2 * rho) ** 0.5, 3), round(diffsd, 3))]
    for name, time in [("rows", int), ("tenths", lambda i: i / 10), ("days", day)]:
        timed = [(time(i), x) for i, x in enumerate(drifting)]
        yield Case(f"correlated-noise: {name}", "furnace(t, x)", timed, rows)

    entries = [
        ("ann", f"{day(i // 3)} {8 + i % 3 * 5}:00", x) for i, x in enumerate(noise(60, 3, 5, 2))
    ]
    steps = differences([x for *_, x in entries])
    daily = present(step for i, step in enumerate(steps) if i % 3 < 2)
    acute = fmean(abs(step) > 3 for step in daily)
    rows = [("ann", len(daily), rms(daily) ** 2, acute, rms(steps) ** 2)]
    yield Case("instability", "diary(person, at, mood)", entries, rows)

    # In order of time a zigzags, b rises, and c rises but for a spike.
    bench = [
        (i, 2 + (-1) ** i / 8, None if i == 5 else i / 8, 99.5 if i == 9 else i / 8)
        for i in range(1, 25)
    ]
    bench[0] = (1, 1.5, 0.125, 0.125)
    rows = [("a", ..., ..., 0), ("b", 0, 0, 1), ("c", ..., 0, 1)]
    yield Case("drift-test", "bench(hour, a, b, c)", bench, rows)


def limits(centre, sigma):
    return round(centre - 3 * sigma, 1), round(centre + 3 * sigma, 1)


def alarms(times, values, centre, sigma):
    rows = zip(times, values, broken_rules(values, centre, sigma))
    return [(t, x, *limits(centre, sigma), ",".join(names)) for t, x, names in rows if names]


def control_charts():
    """Rows are stored out of order, and before any that settles a comma."""
    values = noise(60, 5, 20, 1) + noise(40, 6, 28, 1)
    days = [day(i) for i in range(100)]
    stamps = [f"{FIRST_DAY + timedelta(days=i)} 00:00:00" for i in range(100)]
    for spelling in ("%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%m-%d-%Y %H:%M", "%d-%b-%y", "%Y/%m/%d"):
        times = [f"{FIRST_DAY + timedelta(days=i):{spelling}}" for i in range(100)]
        expected = alarms(stamps, values, *process(values))
        rows = sorted(zip(times, values)) + [(None, None)]
        yield Case(f"control-chart: {spelling}", "nile(t, x)", rows, expected)
    firsts = [f"1.{month}.2024" for month in range(1, 13)]
    rising = [month / 4 for month in range(12)]
    expected = alarms([f"2024-{m:02}-01 00:00:00" for m in range(1, 13)], rising, *process(rising))
    yield Case("control-chart: months", "nile(t, x)", sorted(zip(firsts, rising)), expected)

    large = [x and 250 * round(4 * x) / 4 for x in values]
    rows = [(t, x and f"{x:,g}") for t, x in zip(days, large)]
    expected = alarms(stamps, large, *process(large))
    yield Case("control-chart: thousands", "nile(t, x)", rows, expected)
    yield Case("control-chart: flat", "nile(t, x)", [(i, 0.1) for i in range(1000)], [])
    yield Case("control-chart: unsettled", "nile(t, x)", [(1, 998), (2, "1,002")], "is ambiguous")

    years = range(1839, 1939)
    rows = list(zip(years, values))[::-1]
    expected = alarms(years[60:], values[60:], *process(values[:60]))
    yield Case("control-baseline", "nile(t, x)", rows, expected)
    expected = [(1900, 1.5, None, None, "no baseline")]
    yield Case("control-baseline: none", "nile(t, x)", [(1900, 1.5)], expected)

    for name in ("control-chart", "control-baseline", "control-stretches"):
        yield Case(f"{name}: misnamed", "nile(t, flow)", rows, "no such column: x")

    expected = []
    for start, part in [("2023-12-01 00:00:00", values[:60]), ("2024-01-30 00:00:00", values[60:])]:
        centre, sigma = process(part)
        count = sum(map(bool, broken_rules(part, centre, sigma)))
        expected.append(
            (start, len(present(part)), round(centre, 1), *limits(centre, sigma), count)
        )
    yield Case("control-stretches", "nile(t, x)", sorted(zip(days, values)), expected)

    sensors = {"calm": [*values[:59], 20], "shifted": values[:70], "stuck": [0.1] * 50}
    sensors |= {"new": [1.5], "silent": [*values[:59], None]}
    rows = sorted((name, *row) for name in sensors for row in zip(days, sensors[name]))
    last = broken_rules(sensors["shifted"], *process(sensors["shifted"]))[-1]
    expected = [("new", "no limits"), ("shifted", ",".join(last)), ("silent", "no reading")]
    yield Case("control-alarms", "plant(sensor, t, x)", [*rows, ("", "", "")], expected)


def joined_rows():
    """Each row gets its own level and event, whatever its time looks like."""
    values = noise(40, 5, 20, 1, missing=[7]) + noise(40, 6, 920, 1, missing=[])
    autumn = [
        datetime(2024, 10, 26, 22) + timedelta(minutes=6 * i - 60 * (i >= 50)) for i in range(80)
    ]
    for name, times, order in [
        ("dates", [f"{FIRST_DAY + timedelta(days=i):%d/%m/%Y}" for i in range(80)], -1),
        ("equal times", [day(i // 2) for i in range(80)], 1),
        ("repeated hour", list(map(str, autumn)), 1),
    ]:
        rows = [(t, x, f"note {i}") for i, (t, x) in enumerate(zip(times, values))]
        expected = [
            (t, ..., note, 20 if i < 40 else 920, ..., "shift" if i == 40 else None)
            for i, (t, _, note) in enumerate(rows)
        ]
        table = [*rows[::order], ("", "", "")]
        yield Case(f"join-rows: {name}", "nile(t, x, note)", table, expected, 0.05)


def judged_against_expected():
    """Series with noise of sigma 1, stored newest first."""
    chance = Random(7)

    def around(levels):
        return [round(level + chance.gauss(0, 1), 2) for level in levels]

    def finds_only_fault(rows):
        """Row 250 beyond the limits, and under 5% marked (1.4% if the model were known)."""
        return len(rows) < 20 and any(row[0] == 250 and "beyond" in row[4] for row in rows)

    values = around(i / 4 + 9 * math.sin(i * math.pi / 6) + 8 * (i == 250) for i in range(400))
    yield Case("control-drifting", "co2(t, x)", list(enumerate(values))[::-1], finds_only_fault)
    yield Case("control-drifting: flat", "co2(t, x)", [(i, 0.1) for i in range(100)], [])

    def table(series):
        rows = [(name, day(i), x) for name in series for i, x in enumerate(series[name])]
        return [*rows[::-1], ("", "", "")]

    ramp, now = list(range(80)), f"{FIRST_DAY + timedelta(days=80)} 00:00:00"
    sensors = {"rising": [*ramp, 80], "stalled": [*ramp, 70], "jumped": [*ramp, 90]}
    sensors = {name: around(levels) for name, levels in sensors.items()}
    sensors |= {"new": [1.5], "silent": [*around(ramp), None], "stuck": [0.1] * 81}
    expected = [
        ("jumped", "high", now, sensors["jumped"][-1], 80),
        ("new", "no limits", ..., 1.5, None),
        ("silent", "no reading", now, None, 80),
        ("stalled", "low", now, sensors["stalled"][-1], 80),
    ]
    yield Case("newest-rows", "plant(sensor, t, x)", table(sensors), expected, 0.02)

    changes = {
        "calm": [],
        "faster": [-20] * 8,
        "long ago": [20] * 40,
        "mended": [20] * 10 + [0] * 8,
        "back from a dip": [-20] * 10 + [0] * 8,
        "a hiccup": [20, 0, 0],
        "newest": [20],
        "slower": [20] * 3,
    }
    runs = {
        name: around([100] * (81 - len(end)) + [100 + change for change in end])
        for name, end in changes.items()
    }
    since = f"{FIRST_DAY + timedelta(days=78)} 00:00:00"
    expected = [("newest", now, 20, "too soon to tell"), ("slower", since, 20, "regression")]
    yield Case("regressions", "plant(sensor, t, x)", table(runs), expected, 0.15)


def angles():
    """A wind that veers through north and on round the compass."""
    chance = Random(8)
    values = [round(chance.gauss(i - 60, 20), 1) % 360 if i % 50 else None for i in range(600)]
    yield Case("angles", "vane(t, x)", list(enumerate(values))[::-1], [(20,)], 0.1)


def heartbeats():
    """Intervals that alternate by 20 ms have an RMSSD of 20, whatever else befalls the log."""

    def beats(short=690):
        intervals = [short, short + 20] * 100
        return [[time, rr] for time, rr in zip(accumulate(intervals), intervals)]

    logs = {name: beats() for name in ("late", "omitted", "missed", "extra", "blank", "dropout")}
    logs["late"][50][0] += 900
    del logs["omitted"][50]
    logs["missed"][50:52] = [[logs["missed"][51][0], 1400]]
    logs["extra"][50:51] = [[logs["extra"][50][0] - 380, 310], [logs["extra"][50][0], 380]]
    logs["blank"][50][1] = logs["blank"][60][1] = logs["blank"][70][1] = None
    del logs["dropout"][50:81]
    logs["newest first"] = logs["omitted"][::-1]
    logs["whole seconds"] = [[time // 1000 * 1000, rr] for time, rr in beats()]
    logs["decimals"], logs["slow"] = beats(796.875), beats(1190)
    logs["thousands"] = [[time, f"{rr:,}"] for time, rr in beats(990)]
    lost = {"late": 1, "omitted": 2, "missed": 3, "extra": 2, "blank": 6, "dropout": 32}
    lost["newest first"] = 2
    for name, log in logs.items():
        rows = [(f"{NIGHT + timedelta(milliseconds=t):%H:%M:%S.%f}", rr) for t, rr in log]
        expected = [("23:50", 199 - lost.get(name, 0), 20, ..., 0, ..., ...)]
        yield Case(
            f"heart-rate-variability: {name}", "strap(time, rr)", [*rows, ("", "")], expected
        )

    intervals = [690.125, 710.125] * 8
    intervals[3], intervals[8] = None, 1400
    numbered = [(i, rr) for i, rr in enumerate(intervals) if i != 12]
    kept = {i: rr for i, rr in numbered if i not in (3, 8)}
    rows = []
    for place, (i, _) in enumerate(numbered):
        frame = [j for j, _ in numbered[max(place - 4, 0) : place + 1] if j in kept]
        pairs = sum(j - 1 in frame for j in frame)
        rows.append((i, kept.get(i), pairs, 20 if pairs else None))
    yield Case("rolling-rmssd", "beats(beat, rr)", numbered, rows)


def inertial_sensor():
    """A figure that the noise does not have is NULL. The densities are sigma over root rate."""
    seeds = accumulate(range(999), lambda k, _: 16807 * k % 2147483647, initial=1234567890)
    nbs1000 = [k / 2147483647 for k in seeds]
    rows = [(i / 100, None if i in (7, 20, 33) else x) for i, x in enumerate(nbs1000)]
    yield Case(
        "inertial-sensor: nbs1000", "gyro(t, x)", rows, [(0.1 / 12**0.5, None, None)], 0.08
    )

    random = Random(4)
    white = [random.gauss(0, 1) for _ in range(8003)]
    walk = list(accumulate(random.gauss(0, 1) for _ in white))
    lowest = (2 * 0.1 / 3**0.5) ** 0.5  # of 1 / tau + 0.1² tau / 3, at tau = √3 / 0.1
    for name, values, expected in [
        ("filtered", [fmean(white[i : i + 4]) for i in range(8000)], (1, None, None)),
        ("drifting", [x + i / 500 for i, x in enumerate(white)], (1, ..., None)),
        ("walking", walk, (None, None, 1)),
        ("both", [x + y / 10 for x, y in zip(white, walk)], (1, lowest / 0.664, 0.1)),
    ]:
        yield Case(
            f"inertial-sensor: {name}", "gyro(t, x)", list(enumerate(values)), [expected], 0.2
        )


def imported_cases():
    charts = [*control_charts(), *judged_against_expected(), *joined_rows()]
    return [*whole_columns(), *charts, *angles(), *heartbeats(), *inertial_sensor()]


def run(shell: Shell) -> Iterator[Verdict]:
    trials = [(case, kind) for case in imported_cases() for kind in ("TEXT", "NUMERIC")]
    runnable = [(case, kind) for case, kind in trials if shell.understands(case.recipe)]
    yield from [Verdict(skipped=True)] * (len(trials) - len(runnable))
    outcomes = shell.run([case.script(kind) for case, kind in runnable])
    yield from (case.verdict(kind, outcome) for (case, kind), outcome in zip(runnable, outcomes))
