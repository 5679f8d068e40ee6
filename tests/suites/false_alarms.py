"""The table of false alarms in docs/charts.md, against charts of simulated noise."""

import re
from random import Random
from statistics import fmean, stdev
from typing import Iterator

from harness import ROOT, Shell, Verdict, judge

CHARTS, LENGTH = 400, 100
RULES = ["beyond", "western electric", "nelson"]  # the table's columns
ALARMS = f"""
SELECT {", ".join(f"count(broken{i})" for i in range(len(RULES)))} FROM (
  SELECT g, {", ".join(
      f"control_rules(x, centre, sigma, '{rules}') OVER (PARTITION BY g ORDER BY t) broken{i}"
      for i, rules in enumerate(RULES))}
  FROM noise JOIN (SELECT g, avg(x) centre, masd_by(x, t) / 1.128 sigma FROM noise GROUP BY g)
  USING (g))
GROUP BY g;"""


def noise(random, correlation):
    for g in range(CHARTS):
        x = random.gauss(0, 1)
        for t in range(LENGTH):
            yield f"({g},{t},{x:.5f})"
            x = correlation * x + random.gauss(0, (1 - correlation**2) ** 0.5)


def holds(what, printed, percentages):
    """Within the figure's rounding, and a sampling error that is exceeded once in 1000 times."""
    rounding = 0.5 / 10 ** len(printed.partition(".")[2])
    margin = rounding + 3.3 * stdev(percentages) / CHARTS**0.5
    measured = fmean(percentages)
    return judge(abs(measured - float(printed)) <= margin, what, f"{printed} ± {margin}", measured)


def run(shell: Shell) -> Iterator[Verdict]:
    random = Random(1956)
    page = (ROOT / "docs/charts.md").read_text(encoding="utf-8")
    table = re.findall(r"^\| ([\d.]+)" + r" \| ([\d.]+)% \(([\d.]+)%\)" * len(RULES), page, re.M)
    yield judge(len(table) == 3, "docs/charts.md", "three rows of false alarms", table)
    for correlation, *figures in table:
        rows = ",".join(noise(random, float(correlation)))
        setup = ["CREATE TABLE noise (g, t, x);", f"INSERT INTO noise VALUES {rows};"]
        charts = shell.run([*setup, ALARMS])[-1].rows
        for i, rules in enumerate(RULES):
            what = f"'{rules}' at a correlation of {correlation}"
            yield holds(f"rows, {what}", figures[2 * i], [100 * c[i] / LENGTH for c in charts])
            yield holds(f"charts, {what}", figures[2 * i + 1], [100 * (c[i] > 0) for c in charts])
