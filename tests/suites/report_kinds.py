"""The report on seeded series of the kinds that real data bring. `make measure-report` prints how
often each comes out right.

A kind draws its rows, and gives them with a test of the `noise_report`. A test with a second
argument gets the `noise_rows` too.
"""

from datetime import datetime, timedelta
from inspect import signature
from itertools import accumulate
from math import cos, exp, inf, log, log1p, pi, sin
from random import Random
from statistics import fmean, pstdev
from typing import Iterator

from harness import Shell, Verdict, judge
from report_series import added, correlated, reports_of, walk, wave
from samples import SEED

MINUTE, HOUR, DAY, WEEK, YEAR = 60, 3600, 86400, 7 * 86400, 365.25 * 86400
A_MONDAY = datetime(2019, 4, 1)


def numbered(values):
    """The times are the report's row numbers."""
    return list(enumerate(values, 1))


def dated(seconds, values):
    return [(str(A_MONDAY + timedelta(seconds=t)), x) for t, x in zip(seconds, values)]


def every(step, values):
    return dated(range(0, step * len(values), step), values)


def monthly(values):
    return [(f"{1981 + i // 12}-{i % 12 + 1:02}-01", x) for i, x in enumerate(values)]


def noisy(random, sigma, values):
    return [random.gauss(x, sigma) for x in values]


def bell(x, centre, width):
    return exp(-(((x - centre) / width) ** 2) / 2)


def poisson(random, mean):
    count = 0
    while (mean := mean - random.expovariate(1)) > 0:
        count += 1
    return count


def near(value, truth, factor):
    return value is not None and truth / factor <= value <= truth * factor


def has_period(report, period, factor=1.02):
    return any(near(cycle["period"], period, factor) for cycle in report["cycles"])


def cycles_are(report, *periods):
    return len(report["cycles"]) == len(periods) and all(has_period(report, p) for p in periods)


def rows_of(events):
    return [event["row"] for event in events]


def has_event(events, row, within=0):
    return any(abs(found - row) <= within for found in rows_of(events))


def is_calm(report):
    return not report["shifts"] and len(report["spikes"]) <= 1


def marks_all_gross(rows):
    return all(row["event"] or abs(row["residual"]) <= 20 * row["sigma"] for row in rows)


# Cycles


def commuters(random):
    """Two peaks on a working day and one at the weekend."""
    morning, evening = random.uniform(6.5, 8.5), random.uniform(16.5, 18)

    def riders(day, hour):
        if day % 7 > 4:
            return 36 * bell(hour, 14, 3)
        return 64 * bell(hour, morning, 1) + 52 * bell(hour, evening, 1.3)

    days = range(7 * random.randint(8, 12))
    values = noisy(random, 2, [90 + riders(day, hour) for day in days for hour in range(24)])
    return every(HOUR, values), lambda r: (
        cycles_are(r, DAY, WEEK) and near(r["sigma"], 2, 1.1) and is_calm(r)
    )


def opening_hours_without_dates(random):
    day = random.choice([36, 72, 120])
    is_open = [i // day % 7 < 5 and 0.3 <= i % day / day < 0.75 for i in range(35 * day)]
    return numbered(noisy(random, 0.5, [4.5 * x for x in is_open])), lambda r: (
        has_period(r, 7 * day)
        and len(r["cycles"]) <= 2
        and near(r["sigma"], 0.5, 1.15)
        and is_calm(r)
    )


def growing_sales_with_a_peak_month(random):
    n = 12 * random.randint(7, 18)
    season = [0.25 if month == 10 else random.gauss(0, 0.05) for month in range(12)]
    logs = noisy(random, 0.012, walk(0.005)(random, n))
    values = [(70 + 110 * i / n) * exp(season[i % 12] + x) for i, x in enumerate(logs)]
    return monthly(values), lambda r: cycles_are(r, YEAR) and is_calm(r)


def hourly_job_whose_load_builds_up(random):
    """A cleanup now and then takes the load back."""
    cleanup = random.randint(1300, 2600)
    busy = {2: 0.4, 3: 1, 4: 0.7}
    loads = [min(12 + 60 * (i % cleanup) / cleanup, 55) * busy.get(i % 10, 0) for i in range(5000)]
    values = noisy(random, 0.8, [18 + load * random.gauss(1, 0.1) for load in loads])
    return every(6 * MINUTE, values), lambda r: cycles_are(r, HOUR)


def long_train_of_pulses(random):
    period = random.randint(45, 85)
    pulses = [27 * (i % period == 7) for i in range(random.randint(135_000, 150_000))]
    return numbered(noisy(random, 3, pulses)), lambda r: (
        cycles_are(r, period) and near(r["sigma"], 3, 1.02) and is_calm(r)
    )


def long_square_wave_with_a_hum(random):
    slow = random.uniform(3500, 5000)
    fast = slow / (random.randint(80, 120) + 0.55)
    hum = wave(2, fast)(random, 60_000)
    values = noisy(random, 1.3, [x + 11 * (i % slow < slow / 2) for i, x in enumerate(hum)])
    return numbered(values), lambda r: (
        has_period(r, fast, 1.001) and len(r["cycles"]) <= 2 and near(r["sigma"], 1.3, 1.1)
    )


def tide_gauge(random):
    """The constituents M2, N2, K1 and O1, and the weather's surge."""
    sizes = {12.4206: 90, 12.6583: 18, 23.9345: 16, 25.8193: 9}
    tide = added(*(wave(size, hours) for hours, size in sizes.items()))(random, 4500)
    surge = correlated(0.98)(random, 4500)
    values = noisy(random, 3, [x + 15 * s for x, s in zip(tide, surge)])
    # A Kalman filter that knows the tide errs by 4.82.
    return every(HOUR, values), lambda r: (
        has_period(r, 12.4206 * HOUR, 1.005)
        and has_period(r, 23.9345 * HOUR, 1.01)
        and near(r["sigma_next"], 4.82, 1.3)
    )


def faint_year_under_flicker(random):
    """Equal memories whose lengths rise by a constant factor add up to flicker noise."""
    flicker = added(*(correlated(exp(-(4.0**-k))) for k in range(6)))
    return every(DAY, noisy(random, 3, added(flicker, wave(1.9, 365.25))(random, 4750))), (
        lambda r: cycles_are(r, YEAR)
    )


def dated_wander_without_a_cycle(random):
    values = added(correlated(random.uniform(0.55, 0.97)), walk(0.04))
    step = random.choice([10 * MINUTE, HOUR, DAY])
    return every(step, values(random, random.randint(700, 2500))), lambda r: (
        cycles_are(r) and r["relative_sigma"] is None
    )


# Noise


def solar_panel(random):
    """Nothing at night, and clouds by day."""

    def power(hour, cloud):
        height = 0.28 * sin(2 * pi * hour / 8766) - 0.7 * cos(2 * pi * hour / 24)
        return round(3200 * max(height, 0) / (1 + exp(1.2 * cloud - 0.9)))

    values = [power(*row) for row in enumerate(correlated(0.94)(random, 8000))]
    return every(HOUR, values), lambda r: cycles_are(r, DAY) and "changing_noise" in r["notes"]


def noise_in_proportion(random):
    share = random.uniform(0.06, 0.18)
    levels = [40 * exp(cos(2 * pi * hour / 24) + hour / 900) for hour in range(24 * 50)]

    def is_right(report, rows):
        good = [abs(log(row["sigma"] / (share * x))) < 0.3 for row, x in zip(rows, levels)]
        return near(report["relative_sigma"], share, 1.1) and is_calm(report) and fmean(good) > 0.9

    return every(HOUR, [x * random.lognormvariate(0, share) for x in levels]), is_right


def monsoon(random):
    """July has 15 times the rain of January, and 15 times the noise."""
    usual = [120 - 105 * cos(2 * pi * month / 12) for month in range(12 * 40)]
    return monthly([x * random.gammavariate(5, 0.2) for x in usual]), lambda r, rows: (
        cycles_are(r, YEAR) and near(rows[222]["sigma"] / rows[216]["sigma"], 15, 2.5)
    )


def smooth_day_of_a_body_sensor(random):
    """Noise is hard to tell from wander here, but is of the size of the second differences."""
    smooth = list(accumulate(correlated(0.92)(random, 400), lambda x, push: 0.94 * x + 4 * push))
    values = [round(120 + x + 1.5 * e) for x, e in zip(smooth[100:], correlated(0.7)(random, 300))]
    second = pstdev(a - 2 * b + c for a, b, c in zip(values, values[1:], values[2:]))
    return every(5 * MINUTE, values), lambda r: near(r["sigma"], second, 2.5)


def short_walk(random):
    return numbered(walk(7)(random, 64)), lambda r: (
        near(r["sigma"], 7, 2.5) and near(r["sigma_next"], 7, 1.3)
    )


def tall_peak_or_growth(random):
    width, doubling = random.uniform(11, 16), random.uniform(32, 40)
    signal = random.choice(
        [lambda i: 1200 * bell(i, 190, width), lambda i: 2 ** (1 + i / doubling)]
    )
    return numbered(noisy(random, 2, map(signal, range(480)))), lambda r: (
        near(r["sigma"], 2, 1.15) or r["sigma_lower"] <= 2 <= (r["sigma_upper"] or inf)
    )


def water_meter(random):
    flows = [(5 + 2 * cos(2 * pi * i / 48)) * random.lognormvariate(0, 0.7) for i in range(1500)]
    values = list(accumulate(flows, initial=612_000))
    return every(30 * MINUTE, values), lambda r: "counter" in r["notes"]


# Events


def one_outage(random):
    down = random.randint(200, 1300)
    up = down + random.randint(8, 50)
    values = noisy(random, 5, [230 - 70 * (down <= row < up) for row in range(1, 1600)])
    return numbered(values), lambda r: (
        [(shift["t"], shift["until"]) for shift in r["shifts"]] == [(down, up), (up, None)]
    )


def two_bursts_of_errors(random):
    counts = [poisson(random, 0.3 * exp(0.8 * x)) for x in correlated(0.55)(random, 5000)]
    first = random.randint(500, 4000)
    for later, count in {0: 39, 1: 15, 16: 9, 17: 41, 18: 30}.items():
        counts[first - 1 + later] = count
    return numbered(counts), lambda r: {first, first + 17} <= set(rows_of(r["spikes"]))


def mostly_idle_disk(random):
    values = []
    for _ in range(16):
        is_busy = random.random() < 0.45
        for _ in range(20):
            burst = random.randint(1, 4) * is_busy
            values += [5e6 * random.lognormvariate(0, 0.8) for _ in range(burst)]
            values += [0] * random.randint(3, 16)
    return numbered(values), lambda r: "intermittent" in r["notes"] and not r["shifts"]


def step_that_changes_the_noise(random):
    before = random.randint(140, 240)
    parts = [(before, 31, 3.5), (150, 24, 0.4), (80, 29, 7)]
    values = [random.gauss(level, sigma) for rows, level, sigma in parts for _ in range(rows)]
    return numbered(values), lambda r: (
        has_event(r["shifts"], before + 1, 3)
        and len(r["shifts"]) <= 2
        and "changing_noise" in r["notes"]
    )


def regression_over_a_holiday(random):
    """Commits come in bunches, with days between them."""
    steps = [random.choice([20 * MINUTE, 20 * MINUTE, 8 * DAY]) for _ in range(210)]
    steps = [1 + round(random.expovariate(1 / usual)) for usual in steps]
    before = random.randint(50, 160)
    steps[before] = 15 * DAY
    values = noisy(random, 0.3, [4] * before + [7] * (210 - before))
    return dated(accumulate(steps), values), lambda r: rows_of(r["shifts"]) == [before + 1]


def regression_among_slow_runs(random):
    before = random.randint(200, 1000)
    values = noisy(random, 4, [48] * before + [70] * (1300 - before))
    values = [x + random.uniform(25, 110) * (random.random() < 0.11) for x in values]
    return numbered(values), lambda r: (
        len(r["shifts"]) == 1 and has_event(r["shifts"], before + 1, 5)
    )


def regression_in_the_newest_rows(random):
    count = random.randint(1, 5)
    values = noisy(random, 0.2, [12] * 170 + [random.uniform(14, 20)] * count)
    return numbered(values), lambda r: (
        "recent" in r["notes"]
        and has_event(r["shifts" if count >= 3 else "spikes"], 171)
        and r["drift"] is None
    )


def cold_fronts(random):
    """Each drops the temperature at once, and is worked off in a few days."""
    pushes = noisy(random, 0.7, [0] * 3600)
    for hour in random.sample(range(80, 3500), 9):
        pushes[hour] -= random.uniform(5, 9)
    weather = accumulate(pushes, lambda x, push: 0.965 * x + push)
    values = [x + 17 * sin(i / 1200) - 4 * cos(2 * pi * i / 24) for i, x in enumerate(weather)]
    return every(HOUR, values), lambda r: (
        len(r["shifts"]) <= 2 and (r["drift"] or 0) <= max(values) - min(values)
    )


def slip_with_afterslip(random):
    """A position jumps, mostly on the first day, and creeps on ever more slowly."""
    before = random.randint(350, 950)
    after = [480] + [610 + 90 * log1p(day / 10) for day in range(1, 1300 - before)]
    return every(DAY, noisy(random, 1.2, [0] * before + after)), lambda r, rows: (
        has_event(r["shifts"], before + 1, 1)
        and marks_all_gross(rows)
        and near(r["sigma"], 1.2, 1.3)
    )


def sensor_comes_loose(random):
    values = noisy(random, 2, [95 + 5 * x for x in correlated(0.99)(random, 2200)])
    values += [random.lognormvariate(4.6, 0.8) for _ in range(35)]
    return numbered(values), lambda r, rows: (
        marks_all_gross(rows) and near(rows[1000]["sigma"], 2, 1.3)
    )


def bend_without_an_event(random):
    slope, start = random.uniform(1, 25), random.randint(130, 320)
    values = noisy(random, 0.5, [-slope * max(i - start, 0) for i in range(450)])
    return numbered(values), lambda r: is_calm(r) and near(r["sigma"], 0.5, 1.25)


KINDS = [
    commuters,
    opening_hours_without_dates,
    growing_sales_with_a_peak_month,
    hourly_job_whose_load_builds_up,
    long_train_of_pulses,
    long_square_wave_with_a_hum,
    tide_gauge,
    faint_year_under_flicker,
    dated_wander_without_a_cycle,
    solar_panel,
    noise_in_proportion,
    monsoon,
    smooth_day_of_a_body_sensor,
    short_walk,
    tall_peak_or_growth,
    water_meter,
    one_outage,
    two_bursts_of_errors,
    mostly_idle_disk,
    step_that_changes_the_noise,
    regression_over_a_holiday,
    regression_among_slow_runs,
    regression_in_the_newest_rows,
    cold_fronts,
    slip_with_afterslip,
    sensor_comes_loose,
    bend_without_an_event,
]
LONG = [long_train_of_pulses, long_square_wave_with_a_hum]
WANTED = 0.8


def misses(shell, kind, usual_count):
    """The texts of the wrong reports, and how many series were drawn: fewer, if they are long."""
    count = usual_count // 4 if kind in LONG else usual_count
    random = Random(f"{SEED} {kind.__name__}")
    series, tests = zip(*(kind(random) for _ in range(count)))
    calls = ["noise_report(x, t)", "noise_rows(x, t)"][: len(signature(tests[0]).parameters)]
    results = zip(*(reports_of(shell, series, call) for call in calls))
    return [found[0]["text"] for test, found in zip(tests, results) if not test(*found)], count


def measure(shell, usual_count):
    for kind in KINDS:
        wrong, count = misses(shell, kind, usual_count)
        yield kind.__name__.replace("_", " "), count, 1 - len(wrong) / count, WANTED


def check_longest_period(shell):
    """It has more harmonics than an int can square, which the sanitizers would see."""
    random = Random(1)
    series = numbered(noisy(random, 1, wave(5, 120_000.3)(random, 400_000)))
    (report,) = reports_of(shell, [series])
    return judge(has_period(report, 120_000.3, 1.001), "a very long period", 120_000.3, report)


def run(shell: Shell) -> Iterator[Verdict]:
    yield check_longest_period(shell)
    for kind in KINDS:
        wrong, count = misses(shell, kind, 5)
        if wrong:  # chance or a fault: more series tell
            wrong, count = misses(shell, kind, 20)
        right = count - len(wrong)
        wanted = f"{WANTED:.0%} of {count} right"
        yield judge(right >= WANTED * count, kind.__name__, wanted, f"{right}, but not {wrong[:1]}")
