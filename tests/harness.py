"""Runs SQL in a sqlite3 shell that has the extension loaded, and judges what comes back."""

import math
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Sequence, Union

ROOT = Path(__file__).resolve().parent.parent

Value = Union[None, int, float, str, bytes]
Row = tuple[Value, ...]

# What older shells lack. A statement that uses it is skipped there.
NEWER_SYNTAX = [
    ((3, 28), r"\bGROUPS\b|\bEXCLUDE\b|\bRANGE (BETWEEN )?[\d.]|\bRANGE BETWEEN .* AND [\d.]"),
    ((3, 30), r"\bFILTER \((?:[^()]|\([^()]*\))*\)(?!\s*OVER)|pragma_function_list"),
    ((3, 31), r"trusted_schema|hard_heap_limit|\bGENERATED\b"),
    ((3, 32), r"\.import --|\biif\("),
    ((3, 34), r"\bgenerate_series\(|\.mode (box|markdown|table)"),
    ((3, 35), r"\b(sqrt|exp|ln|pow|pi|a?sin|a?cos|floor|ceil)\(|\bMATERIALIZED\b"),
    ((3, 38), r"->>|\bunixepoch\(|\bformat\("),
    ((3, 44), r"\w\((?!\s*(SELECT|WITH)\b)(?:[^()]|\([^()]*\))+ ORDER BY "),
]
# What a build may leave out, by the compile option that says so.
OMITTED = {"OMIT_LOAD_EXTENSION": r"\bload_extension\(", "MAX_WORKER_THREADS=0": r"PRAGMA threads"}
# What a release of SQLite gets wrong, with its own sum() or json_each() too.
FAULTS = {
    (3, 26, 0): [r"\bLEFT JOIN \w+\("],
    (3, 55, 0): [r"\bFILTER \(.*\bROWS BETWEEN \d+ FOLLOWING"],
}
ERROR = re.compile(r"(?:(?:Runtime|Parse) error|Error)(?::? near line \d+)?: (.*)")
CELL = re.compile(r"('(?:[^']|'')*'|unistr\('(?:[^']|'')*'\)|[^,\n]+)([,\n])")
MARK = "#statement#"
MAX_FAILURES_SHOWN = 50


@dataclass(frozen=True)
class Verdict:
    """One test. It has passed unless there is a failure to show, or it was skipped."""

    failure: Optional[str] = None
    skipped: bool = False


def judge(passed: bool, query: str, expected: object, actual: object) -> Verdict:
    return Verdict(None if passed else f"{query}\n  expected: {expected}\n  actual:   {actual}")


def report(verdicts: Sequence[Verdict]) -> int:
    """Prints the failures and the count, and returns the exit status."""
    failures = [verdict.failure for verdict in verdicts if verdict.failure is not None]
    for failure in failures[:MAX_FAILURES_SHOWN]:
        print(f"FAILED {failure}\n")
    skipped = sum(verdict.skipped for verdict in verdicts)
    if skipped:
        print(f"{skipped} skipped, for what this SQLite or this machine lacks")
    print(f"{len(verdicts) - len(failures) - skipped} passed, {len(failures)} failed")
    return 1 if failures or not verdicts else 0


def close(actual: Value, expected: Value, tolerance: float) -> bool:
    """Numbers agree to a relative tolerance, and anything else exactly."""
    if isinstance(actual, (int, float)) and isinstance(expected, (int, float)):
        return actual == expected or (
            math.isfinite(expected) and abs(actual - expected) <= tolerance * abs(expected)
        )
    return actual == expected


def parse_cell(cell: str) -> Value:
    if cell == "NULL":
        return None
    if cell[:2] in ("X'", "x'"):
        return bytes.fromhex(cell[2:-1])
    if cell.startswith("unistr("):
        return re.sub(r"\\u(\w{4})", lambda m: chr(int(m[1], 16)), str(parse_cell(cell[7:-1])))
    if cell.startswith("'"):
        return cell[1:-1].replace("''", "'")
    for number in (int, float):
        try:
            return number(cell)
        except ValueError:
            pass
    return cell


@dataclass(frozen=True)
class Outcome:
    """What one statement printed."""

    text: str

    @property
    def error(self) -> Optional[str]:
        found = ERROR.search(self.text)
        return found[1] if found else None

    @property
    def rows(self) -> list[Row]:
        rows: list[Row] = []
        row: list[Value] = []
        for cell, end in CELL.findall(self.text):
            row.append(parse_cell(cell))
            if end == "\n":
                rows.append(tuple(row))
                row = []
        return rows

    @property
    def value(self) -> Value:
        """The only value, or else all that was printed."""
        rows = self.rows
        return rows[0][0] if not self.error and [len(row) for row in rows] == [1] else self.text


class Shell:
    def __init__(self, command: Sequence[str], extension: str) -> None:
        self.command = [*command, "-batch", "-init", "/dev/null", ":memory:"]
        self.extension = extension
        version, options = self.run(["SELECT sqlite_version();", "PRAGMA compile_options;"])
        self.version = tuple(int(part) for part in str(version.value).split("."))
        self.lacks = [pattern for needed, pattern in NEWER_SYNTAX if self.version < needed]
        self.lacks += [OMITTED[str(option)] for (option,) in options.rows if option in OMITTED]
        self.lacks += FAULTS.get(self.version, [])

    def understands(self, sql: str) -> bool:
        for name in re.findall(r"^\.read (\S+)", sql, re.M):
            if not self.understands((ROOT / name).read_text(encoding="utf-8")):
                return False
        return not any(re.search(pattern, sql) for pattern in self.lacks)

    def run(self, statements: Sequence[str]) -> list[Outcome]:
        """Runs SQL statements (with their semicolons) and dot commands on one fresh database."""
        separator = f"\n.mode quote\n.headers off\n.print {MARK}\n"
        done = subprocess.run(
            self.command,
            input=separator.join([f".load {self.extension}", *statements, ""]).encode(),
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            cwd=ROOT,
            check=False,
        )
        output = done.stdout.decode(errors="replace").replace("\r\n", "\n")
        loading, *printed, leaving = output.split(MARK + "\n")
        if loading or leaving or len(printed) != len(statements) or done.returncode not in (0, 1):
            where = statements[len(printed)] if len(printed) < len(statements) else "the end"
            raise RuntimeError(f"the shell failed at {where[:2000]}\n{loading}{leaving}")
        return [Outcome(text) for text in printed]

    def run_each(self, scripts: Sequence[Sequence[str]]) -> list[list[Outcome]]:
        """Runs them in turn on one database, since some shells take half a second to start."""
        outcomes = iter(self.run([statement for script in scripts for statement in script]))
        return [[next(outcomes) for _ in script] for script in scripts]
