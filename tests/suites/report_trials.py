"""How often the report is right on seeded series. `make measure-report` prints the figures."""

import math
from random import Random
from typing import Iterator

from harness import Shell, Verdict, judge
from report_series import added, correlated, even, laplace, of_time, ragged, reports_of, spiky
from report_series import walk, wave, white
from samples import SEED

SMOOTH = [
    of_time(lambda u: 0),
    of_time(lambda u: -7 * u),
    of_time(lambda u: 25 * (u - 0.4) ** 2),
    of_time(lambda u: 9 * (1 - math.exp(-5 * u))),
    walk(0.08),
]
SIGNALS = [*SMOOTH, of_time(lambda u: 6 * (u > 0.3) - 9 * (u > 0.7)), wave(3, 17.3)]
NORMAL = [white, correlated(0.4), correlated(0.7), correlated(-0.5)]
ODD = [
    lambda random, n: [random.gammavariate(2, 1) for _ in range(n)],
    lambda random, n: [float(random.random() < 0.2) for _ in range(n)],
    lambda random, n: [float(round(0.4 * x)) for x in white(random, n)],
    lambda random, n: [x * (1 + 3 * (row > n / 2)) for row, x in enumerate(white(random, n))],
    added(white, correlated(0.9)),
]


def any_of(choices):
    return lambda random, n: random.choice(choices)(random, n)


def events_at(kind, times, within):
    return lambda report: len(report[kind]) == len(times) and all(
        abs(event["t"] - time) <= within for event, time in zip(report[kind], times)
    )


def has_cycle(period):
    return lambda report: [abs(c["period"] / period - 1) < 0.02 for c in report["cycles"]] == [True]


def is_held(report):
    return report["sigma_lower"] <= 1 <= (report["sigma_upper"] or math.inf)


def is_near(within):
    return lambda report: abs(report["sigma"] - 1) <= within


def lacks(key):
    return lambda report: not report[key]


QUIET = {f"no {key}": (lacks(key), 0.96) for key in ("shifts", "spikes", "cycles")}
EVERYTHING = added(any_of(SIGNALS), any_of([*NORMAL, laplace, spiky]))

# What is drawn, its rows, how many times the usual number of series, and for each outcome the
# share of all such series that must have it.
TRIALS = {
    "any signal and noise, 500 rows": (
        (EVERYTHING, 500, 2),
        {"sigma within 10%": (is_near(0.1), 0.9), "limits hold": (is_held, 0.93)},
    ),
    "any signal and noise, 80 rows": (
        (EVERYTHING, 80, 8),
        {"sigma within 25%": (is_near(0.25), 0.9), "limits hold": (is_held, 0.93)},
    ),
    "a smooth level": ((added(any_of(SMOOTH), any_of(NORMAL)), 200, 3), QUIET),
    "a steady level": ((any_of(NORMAL), 200, 3), {"no drift": (lacks("drift"), 0.95)}),
    "skewed, binary, rounded, changing or two-scale noise": ((any_of(ODD), 300, 2), QUIET),
    "a ramp of 6 sigma over 30 rows": (
        (added(of_time(lambda u: 6 * min(max(u * 200 - 90, 0) / 30, 1)), white), 200, 1),
        {"no shifts": (lacks("shifts"), 0.9)},
    ),
    "a shift of 2 sigma": (
        (added(of_time(lambda u: 2 * (u >= 0.4)), white), 150, 1),
        {"placed within 5 rows": (events_at("shifts", [60], 5), 0.9)},
    ),
    "three even steps of 4 sigma": (
        (added(of_time(lambda u: 4 * int(4 * u)), correlated(0.3)), 200, 1),
        {"placed within 3 rows": (events_at("shifts", [50, 100, 150], 3), 0.9)},
    ),
    "three rows at 10 sigma": (
        (added(of_time(lambda u: 10 * (50 <= round(200 * u) < 53)), correlated(0.4)), 200, 1),
        {"all spikes": (events_at("spikes", [50, 51, 52], 0), 0.95)},
    ),
    "a cycle of 1 sigma": (
        (added(wave(1, 13.7), SMOOTH[1], white), 200, 1),
        {"period within 2%": (has_cycle(13.7), 0.95)},
    ),
    "eight weeks with weekends 5 sigma lower": (
        (added(of_time(lambda u: -5 * (round(56 * u) % 7 > 4)), white), 56, 1),
        {"one cycle of a week": (has_cycle(7), 0.95)},
    ),
    "a random walk": (
        (walk(1), 200, 1),
        {"unsettled": (lambda report: "unsettled" in report["notes"], 0.93)},
    ),
}


def measure(shell, usual_count):
    """Yields each outcome's name, how many series were drawn, its share, and the share wanted."""
    for name, ((draw, rows, times), outcomes) in TRIALS.items():
        random = Random(f"{SEED} {name}")
        samplings = (even, ragged) if draw is EVERYTHING else (even,)
        count = times * usual_count
        series = [random.choice(samplings)(random, draw(random, rows)) for _ in range(count)]
        reports = reports_of(shell, series)
        for outcome, (happens, wanted) in outcomes.items():
            yield f"{name}: {outcome}", count, sum(map(happens, reports)) / count, wanted


def run(shell: Shell) -> Iterator[Verdict]:
    for name, count, share, wanted in measure(shell, 30):
        least = wanted - 3 * math.sqrt(wanted * (1 - wanted) / count)  # what chance may take
        yield judge(share >= least, name, f"at least {least:.2f}", share)
