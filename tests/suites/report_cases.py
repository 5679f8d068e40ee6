"""The report on single series: what it must find, and what must not change it."""

import json
import math
from random import Random
from typing import Iterator

from harness import Shell, Verdict, judge
from report_series import added, correlated, of_time, reports_of, walk, wave, white

random = Random(1899)
MIXED = added(of_time(lambda u: 6 * u + 7 * (u >= 0.6)), wave(4, 21.5), correlated(0.3))
ROWS = [(t, x + 15 * (t == 70)) for t, x in enumerate(MIXED(random, 300))]
NOISE = white(random, 400)
LONG_SHIFTS = [2000, 6500, 8000, 12500, 16000]
LONG_SPIKES = sorted(Random(997).sample(range(20, 18000, 50), 18))
RARE_SPIKES = set(Random(998).sample(range(20, 50000, 20), 100))
UNEVEN_STEPS = [1, -2, -1, 3, 1, 1, -2, 1, -1, -1, 2, -3, 1, 2, -1]
CODED = sorted(Random(999).sample(range(400), 57))


def noisy(level):
    return [(t, level(t) + x) for t, x in enumerate(NOISE)]


def near(actual, expected, within):
    return actual is not None and abs(actual - expected) <= within


def times(report, kind):
    return [event["t"] for event in report[kind]]


def has_periods(report, *periods):
    found = [cycle["period"] for cycle in report["cycles"]]
    return len(found) == len(periods) and all(near(a, b, b / 50) for a, b in zip(found, periods))


def is_plain(report):
    return near(report["sigma"], 1, 0.1) and not report["shifts"] + report["spikes"]


def long_series():
    values = added(wave(3, 500), walk(0.002), white)(random, 18000)
    return [
        (t, x + 6 * (sum(t >= at for at in LONG_SHIFTS) % 2) + 12 * (t in LONG_SPIKES))
        for t, x in enumerate(values)
        if t % 50 != 7
    ]


CASES = {
    "everything at once": (
        ROWS,
        lambda r: (times(r, "shifts"), times(r, "spikes"), len(r["cycles"])) == ([180], [70], 1)
        and near(r["shifts"][0]["size"], 7, 1)
        and near(r["spikes"][0]["size"], 15, 3)
        and near(r["cycles"][0]["period"], 21.5, 0.1)
        and near(r["cycles"][0]["amplitude"], 4, 0.4)
        and near(r["drift"], 6, 1.5)
        and near(r["correlation"], 0.3, 0.15),
    ),
    "a long series": (
        long_series(),
        lambda r: times(r, "shifts") == LONG_SHIFTS
        and times(r, "spikes") == LONG_SPIKES
        and has_periods(r, 500)
        and near(r["sigma"], 1, 0.02),
    ),
    "codes in a seventh of the rows": (
        [(t, -999 if t in CODED else x) for t, x in noisy(lambda t: 0)],
        lambda r: near(r["sigma"], 1, 0.1) and times(r, "spikes") == CODED,
    ),
    "codes at both ends": (
        noisy(lambda t: t / 10 + 9.9e37 * (t in (0, 1, 399))),
        lambda r: times(r, "spikes") == [0, 1, 399] and near(r["drift"], 40, 1),
    ),
    "a spike on the row of a shift": (
        noisy(lambda t: 8 * (t >= 200) + 20 * (t == 200)),
        lambda r: (times(r, "spikes"), times(r, "shifts")) == ([200], [201]),
    ),
    "a step through a slow sensor": (
        noisy(lambda t: 40 * (1 - 0.4 ** max(t - 199, 0))),
        lambda r: not r["spikes"] and len(r["shifts"]) == 1 and near(r["shifts"][0]["size"], 40, 1),
    ),
    "a day beside a week": (
        noisy(lambda t: 5 * math.sin(t * math.pi / 6) + 2 * math.sin(t * math.pi / 42)),
        lambda r: has_periods(r, 12, 84) and is_plain(r),
    ),
    "four cycles": (
        noisy(lambda t: sum(k * math.sin(t * 0.09 * 2.3**k) for k in (1, 2, 3, 4))),
        lambda r: len(r["cycles"]) == 4 and "4 cycles" in r["text"],
    ),
    "a cycle that grows": (
        noisy(lambda t: (2 + t / 40) * math.sin(t * math.pi / 10)),
        lambda r: has_periods(r, 20) and is_plain(r) and r["drift"] is None,
    ),
    "a pulse every 16 rows": (
        noisy(lambda t: 14 * (t % 16 == 3)),
        lambda r: has_periods(r, 16) and near(r["cycles"][0]["amplitude"], 7, 1) and is_plain(r),
    ),
    "a cycle that beats slowly": (
        [
            (t, 9 * math.sin(t / 2) + 2 * math.sin(t / 1.985) + x)
            for t, x in enumerate(white(Random(2), 15000))
        ],
        lambda r: has_periods(r, 4 * math.pi) and is_plain(r),
    ),
    "a rise of 100,000 sigma is no loud passage": (
        noisy(lambda t: 1e5 / (1 + math.exp((200 - t) / 12))),
        lambda r: r["sigma"] < 1.15 and not r["notes"] + r["shifts"] + r["spikes"],
    ),
    "a chirp": (noisy(lambda t: 60 * math.sin((t / 80) ** 2)), is_plain),
    "a tall sawtooth": (
        noisy(lambda t: 2 * (t % 30)),
        lambda r: has_periods(r, 30) and is_plain(r) and r["drift"] is None,
    ),
    "tall pulses": (
        noisy(lambda t: 900 * (t % 23 == 5)),
        lambda r: has_periods(r, 23) and is_plain(r),
    ),
    "a saw with teeth of four rows": (
        noisy(lambda t: 300 * (t % 4))[:44],
        lambda r: has_periods(r, 4) and not r["shifts"] + r["spikes"],
    ),
    "a warm-up of five rows": (
        noisy(lambda t: -40 * (t < 5) - 20 * (2 <= t < 5))[:50],
        lambda r: near(r["sigma"], 1, 0.25) and r["shifts"] + r["spikes"],
    ),
    "two and a half turns": (
        noisy(lambda t: 5 * math.sin(t * math.pi / 80)),
        lambda r: not r["cycles"] and near(r["drift"], 10, 1),
    ),
    "beats that alternate": (
        [(t, 700 + 10 * (-1) ** t + x / 100) for t, x in enumerate(NOISE)],
        lambda r: has_periods(r, 2) and near(r["sigma"], 0.01, 0.001),
    ),
    "a slope that rests in a gap": (
        [(t + 300 * (t > 200), x) for t, x in noisy(lambda t: t / 10)],
        lambda r: is_plain(r) and near(r["drift"], 40, 2),
    ),
    "a shift in a gap": (
        [(t + 300 * (t > 200), x) for t, x in noisy(lambda t: 9 * (t > 200))],
        lambda r: times(r, "shifts") == [501],
    ),
    "a move in a gap longer than the series": (
        [(t + 10**15 * (t > 200), x) for t, x in noisy(lambda t: 9 * (t > 200))],
        lambda r: is_plain(r) and r["gaps"] == 1 and near(r["drift"], 9, 0.5),
    ),
    "a value in every tenth row": (
        [
            (10 * t + k, None if k else x)
            for t, x in enumerate(correlated(0.6)(random, 200))
            for k in range(10)
        ],
        lambda r: (r["n"], r["missing"], r["step"]) == (200, 1800, 1)
        and near(r["correlation"], 0.6, 0.2),
    ),
    "all rows at one time": (
        [(5, x) for _, x in noisy(lambda t: t / 40)],
        lambda r: is_plain(r) and r["notes"] == ["equal_times"] and r["step"] is None,
    ),
    "a sensor that sticks": (
        [(t, x if t < 60 else 0.5) for t, x in enumerate(NOISE)],
        lambda r: not r["spikes"]
        and times(r, "shifts") in ([], [60])
        and "changing_noise" in r["notes"]
        and near(r["sigma"], math.sqrt(60 / 400), 0.08),
    ),
    "rain": (
        [(t, round((random.random() < 0.1) * random.expovariate(0.2), 1)) for t in range(400)],
        lambda r: r["sigma"] > 1 and len(r["spikes"]) <= 1 and not r["shifts"],
    ),
    "a slow level, coarsely rounded": (
        [(t, round(x / 50 + t / 25)) for t, x in enumerate(NOISE)],
        lambda r: not r["shifts"] and "rounded" in r["notes"] and "grid of 1." in r["text"],
    ),
    "a shift on a coarsely rounded level": (
        [(t, round(x / 50 + t / 60) + 8 * (t >= 240)) for t, x in enumerate(NOISE)],
        lambda r: times(r, "shifts") == [240],
    ),
    "sharp edges between the steps are one cycle": (
        [(t, 200 * (t / 23.37 % 1) + x) for t, x in enumerate(white(Random(5), 3000))],
        lambda r: has_periods(r, 23.37),
    ),
    "rare spikes of 9 sigma in a long series": (
        [(t, x + 9 * (t in RARE_SPIKES)) for t, x in enumerate(white(Random(6), 50000))],
        lambda r: set(times(r, "spikes")) <= RARE_SPIKES and len(r["spikes"]) > 80,
    ),
    "steps of any size at even times are no cycle": (
        [(t, x + 9 * sum(UNEVEN_STEPS[: t // 25])) for t, x in enumerate(NOISE)],
        lambda r: times(r, "shifts") == list(range(25, 400, 25)) and not r["cycles"],
    ),
    "a zero in every other row leaves noise": (
        [(t, x * (t % 2)) for t, x in enumerate(NOISE)],
        lambda r: near(r["sigma"], math.sqrt(0.5), 0.15) and len(r["spikes"]) < 20,
    ),
    "a faint period of two steps": (
        noisy(lambda t: 3 * (t % 2))[:101],
        lambda r: has_periods(r, 2) and near(r["correlation"], 0, 0.3),
    ),
    "a tall shape on stamps that jitter a little": (
        [
            (t + NOISE[-t] / 100, x)
            for t, x in noisy(lambda t: 30 * math.sin(t * math.pi / 12) ** 8)
        ],
        lambda r: has_periods(r, 12) and near(r["sigma"], 1, 0.15),
    ),
    "louder in its last quarter": (
        [(t, x * (1 + 4 * (t >= 300))) for t, x in enumerate(NOISE)],
        lambda r: r["notes"] == ["changing_noise"] and "from t = 3" in r["text"],
    ),
}

# Each call, and what it does to sizes and to periods.
CHANGES = [
    ("noise_report(x + 1e6, t + 1e9)", 1, 1),
    ("noise_report(x * -1e300, t * 0.1)", 1e300, 0.1),
    ("noise_report(x * 1e-300, t * 1e200)", 1e-300, 1e200),
    ("noise_report(CAST(x AS TEXT), datetime(1700000000 + 60 * t, 'unixepoch'))", 1, 60),
]


def figures(report, size=1, period=1):
    sizes = [report[key] for key in ("sigma", "sigma_lower", "sigma_upper", "drift")]
    events = report["shifts"] + report["spikes"]
    sizes += [event["size"] for event in events] + [c["amplitude"] for c in report["cycles"]]
    return [
        *(abs(x) / size for x in sizes),
        *(cycle["period"] / period for cycle in report["cycles"]),
        *(event["row"] for event in events),
        report["correlation"],
    ]


def is_same(first, second):
    return len(first) == len(second) and all(
        math.isclose(a, b, rel_tol=1e-5) for a, b in zip(first, second)
    )


def check_invariance(shell):
    plain, *others = reports_of(shell, [ROWS, ROWS[::-1], random.sample(ROWS, len(ROWS))])
    for report, notes in zip(others, ([], ["unordered"])):
        passed = figures(report) == figures(plain) and report["notes"] == notes
        yield judge(passed, "another order of arrival", plain, report)
    for call, size, period in CHANGES:
        (report,) = reports_of(shell, [ROWS], call)
        yield judge(is_same(figures(report, size, period), figures(plain)), call, plain, report)
    (narrow,) = reports_of(shell, [ROWS], "noise_report(x, t, 0.6827)")
    ratio = math.log(narrow["sigma_upper"] / narrow["sigma_lower"]) / math.log(
        plain["sigma_upper"] / plain["sigma_lower"]
    )
    yield judge(near(ratio, 1 / 1.96, 0.08), "limits of one standard error", 1 / 1.96, ratio)


def check_rows(shell):
    """The level and the cycle are near the truth, also where the value is missing."""

    def truth(t):
        return t / 20 + 7 * (t >= 250), 3 * math.sin(t / 4)

    missing = {0, 1, 100, 101, 102, 399}
    rows = [(t, None if t in missing else x) for t, x in noisy(lambda t: sum(truth(t)))]
    rows[50] = (50, -999)
    (listed,) = reports_of(shell, [rows], "noise_rows(x, t)")
    yield judge(len(listed) == len(rows), "noise_rows", len(rows), len(listed))
    wrong = [
        row
        for number, (row, (t, x)) in enumerate(zip(listed, rows), 1)
        if (row["row"], row["t"], row["event"]) != (number, t, {50: "spike", 250: "shift"}.get(t))
        or not (near(row["level"], truth(t)[0], 0.5) and near(row["cycle"], truth(t)[1], 0.5))
        or not (
            row["x"] is row["residual"] is None
            if x is None
            else near(row["level"] + row["cycle"] + row["residual"], x, 1e-6)
        )
    ]
    yield judge(not wrong, "noise_rows", "the truth", wrong[:3])


def check_digits(shell):
    """Each value comes back as the same double."""
    values = [random.random() * 10.0 ** random.randint(-12, 20) for _ in range(300)]
    values += [round(x, 3) for x in values] + [10.0**k for k in range(-8, 20)]
    rows = ",".join(f"({t}, '{x!r}')" for t, x in enumerate(values))
    listed = shell.run([f"SELECT noise_rows(column2, column1) FROM (VALUES {rows});"])[0].value
    changed = [x for x, row in zip(values, json.loads(listed)) if row["x"] != x]
    yield judge(not changed, "the digits of noise_rows", "the same values", changed[:3])


def run(shell: Shell) -> Iterator[Verdict]:
    reports = reports_of(shell, [rows for rows, _ in CASES.values()])
    for (name, (_, is_right)), report in zip(CASES.items(), reports):
        yield judge(bool(is_right(report)), name, "its truth", report)
    yield from check_invariance(shell)
    yield from check_rows(shell)
    yield from check_digits(shell)
