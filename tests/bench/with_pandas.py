"""with_pandas.py DATABASE JOB: prints a figure of the benchmark's table as pandas and numpy find
it, and the processor seconds taken. The lag and the curve take the rows to be evenly spaced."""

import sqlite3
import sys
import time

import numpy
import pandas


def allan_total(x):
    """The sum of the curve's deviations."""
    totals = numpy.concatenate([[0], numpy.cumsum(x - x.mean())])
    scales = (2**k for k in range(64) if 2 ** (k + 1) < len(x))
    steps = ((totals[2 * m :] - 2 * totals[m:-m] + totals[: -2 * m]) / m for m in scales)
    return sum(numpy.sqrt(numpy.mean(step**2) / 2) for step in steps)


JOBS = {
    "mssd_by": lambda x: (x.diff() ** 2).mean(),
    "lag_mssd": lambda x: (x.diff(12) ** 2).mean(),
    "allan_curve": lambda x: allan_total(x.to_numpy()),
}

start = time.process_time()
rows = pandas.read_sql("SELECT t, x FROM ordered", sqlite3.connect(sys.argv[1]))
answer = JOBS[sys.argv[2]](rows.sort_values("t")["x"])
print(answer, time.process_time() - start)
