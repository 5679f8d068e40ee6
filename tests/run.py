"""Runs the tests:  run.py SQLITE3 EXTENSION [PART OF A FILE NAME ...] [-PART TO LEAVE OUT ...]

They are the SQL files in tests/sql and the sql blocks of the manual (see script.py), and the
modules in tests/suites, each of which has a function `run(shell)` that yields verdicts.
"""

import importlib
import re
import shlex
import sys
import traceback
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import chain
from pathlib import Path

from harness import ROOT, Shell, Verdict, report
from script import run_script

PATTERNS = ["tests/suites/*.py", "tests/sql/*.sql", "README.md", "docs/*.md"]
SLOW = "tests/slow/*.sql"  # only when asked for


def sql_blocks(page: str) -> str:
    """The SQL of a page, with the rest blanked so that the line numbers stay."""
    parts = re.split(r"(?<=^```sql\n)(.*?)(?=^```)", page, flags=re.M | re.S)
    return "".join(part if i % 2 else "\n" * part.count("\n") for i, part in enumerate(parts))


def run_file(shell: Shell, path: Path) -> list[Verdict]:
    name = str(path.relative_to(ROOT))
    try:
        if path.suffix == ".py":
            return list(importlib.import_module(f"suites.{path.stem}").run(shell))
        text = path.read_text(encoding="utf-8")
        return list(run_script(shell, name, sql_blocks(text) if path.suffix == ".md" else text))
    except Exception:
        return [Verdict(f"{name}: {traceback.format_exc()}")]


def is_chosen(path: Path, words: list[str]) -> bool:
    name = str(path.relative_to(ROOT))
    wanted = [word for word in words if not word.startswith("-")] or [""]
    unwanted = [word[1:] for word in words if word.startswith("-")]
    return any(part in name for part in wanted) and not any(part in name for part in unwanted)


def main() -> int:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    shell = Shell(shlex.split(sys.argv[1]), sys.argv[2])
    paths = [
        path
        for pattern in PATTERNS + [SLOW] * ("slow" in sys.argv[3:])
        for path in sorted(ROOT.glob(pattern))
        if is_chosen(path, sys.argv[3:])
    ]
    with ProcessPoolExecutor() as pool:
        return report(list(chain.from_iterable(pool.map(partial(run_file, shell), paths))))


if __name__ == "__main__":
    sys.exit(main())
