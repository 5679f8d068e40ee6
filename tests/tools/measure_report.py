"""The figures of docs/report.md:  measure_report.py SQLITE3 EXTENSION"""

import importlib
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
shell = importlib.import_module("harness").Shell([sys.argv[1]], sys.argv[2])
for name, count, share, _ in importlib.import_module("suites.report_trials").measure(shell, 500):
    print(f"{name}: {share:.1%} of {count}", flush=True)
