"""The figures of docs/report.md:  measure_report.py SQLITE3 EXTENSION [trials | kinds]"""

import importlib
import sys
from pathlib import Path

SERIES = {"trials": 500, "kinds": 100}

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
shell = importlib.import_module("harness").Shell([sys.argv[1]], sys.argv[2])
for suite in sys.argv[3:] or SERIES:
    measure = importlib.import_module(f"suites.report_{suite}").measure
    for name, count, share, _ in measure(shell, SERIES[suite]):
        print(f"{name}: {share:.1%} of {count}", flush=True)
