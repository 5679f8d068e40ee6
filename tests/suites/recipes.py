"""The recipes on made-up noise find its truth, and no recipe is left out of the tests."""

from statistics import pstdev
from typing import Iterator

from harness import ROOT, Shell, Verdict, close, judge
from suites.recipes_imported import imported_cases

DENSITY, WALK = 0.01, 0.001
BEATS = [800, 860, 890, 880, 830, 810, 800]
STEPS = [b - a for a, b in zip(BEATS, BEATS[1:])]
SUMS = [b + a for a, b in zip(BEATS, BEATS[1:])]


def gyro_deviation(tau):
    return (DENSITY**2 / tau + WALK**2 * tau / 3) ** 0.5


# The truth of each column, and the relative error that its sample leaves: about three standard
# errors. Uniform noise 30 wide has the variance 75, and two of its values differ by 10 on average.
TRUTHS = {
    "inertial-sensor": [
        (DENSITY, 0.02),
        (gyro_deviation(3**0.5 * DENSITY / WALK) / 0.664, 0.1),
        (WALK, 0.25),
    ],
    "glucose": [(10, 0.03), ((150 + 25 * 22 / 24 + 25 / 3 * 2 / 24) ** 0.5, 0.03)],
    "correlated-noise": [(0.7, 0.05), (1, 0.06), (0.3**0.5, 0.02)],
}
INDICES = [pstdev(STEPS), pstdev(STEPS), 100 / 6, pstdev(STEPS) / 2**0.5, pstdev(SUMS) / 2**0.5]


def finds_truth(name, rows):
    if name == "allan-curve":
        missed = [row for row in rows if not row[2] <= gyro_deviation(row[0]) <= row[3]]
        kinds = [rows[0][4], rows[-4][4]]
        return len(rows) == 15 and len(missed) <= 2 and kinds == ["white", "random walk"]
    if name == "control-alarms":
        alarms = {sensor: alarm.split(",")[0] for sensor, alarm in rows}
        return alarms == {"boiler": "beyond", "dryer": "run", "pump": "no reading"}
    if name == "newest-rows":
        return {row[0]: row[1] for row in rows} == {"boiler": "high", "pump": "no reading"}
    if name == "regressions":
        found = {row[0]: row[3] for row in rows}
        return found == {"boiler": "too soon to tell", "dryer": "regression"}
    if name == "heart-rate-variability":
        starts = [row[0] for row in rows] == ["23:50", "23:55", "00:00", "00:05"]
        return starts and all(close(a, b, 0.05) for row in rows for a, b in zip(row[2:], INDICES))
    return len(rows) == 1 and all(close(a, *truth) for a, truth in zip(rows[0], TRUTHS[name]))


def run(shell: Shell) -> Iterator[Verdict]:
    names = [*TRUTHS, "allan-curve", "control-alarms", "heart-rate-variability"]
    names += ["newest-rows", "regressions"]
    reads = {name: f".read sql/recipes/{name}.sql" for name in names}
    reads = {name: read for name, read in reads.items() if shell.understands(read)}
    yield from [Verdict(skipped=True)] * (len(names) - len(reads))
    for name, outcome in zip(
        reads, shell.run([".read sql/data/simulate.sql", *reads.values()])[1:]
    ):
        passed = not outcome.error and finds_truth(name, outcome.rows)
        yield judge(passed, reads[name], "the truth in sql/data/simulate.sql", outcome.text)

    tested = {case.name.split(":")[0] for case in imported_cases()}
    tested |= {"control-chart-svg", "allan-curve-svg"}  # in chart.py
    untested = {path.stem for path in (ROOT / "sql/recipes").iterdir()} - tested
    yield judge(not untested, "recipes without a test on imported text", "none", sorted(untested))
