"""The benchmark:  bench.py SQLITE3 EXTENSION DIRECTORY [PART OF A NAME ...]

The two sides of each pair run in turn, and the median of their ratios of processor time is shown.
"""

import math
import os
import re
import subprocess
import sys
import zlib
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Optional, Sequence

from pairs import EXTRA_TABLES, PAIRS, ROWS, Pair, scan

HERE = Path(__file__).resolve().parent
ROUNDS = int(os.environ.get("ROUNDS", 5))
TOLERANCE = 1e-9


@dataclass(frozen=True)
class Timing:
    answer: str
    seconds: float
    peak_bytes: int = 0


@dataclass(frozen=True)
class Database:
    shell: str
    extension: str
    path: Path

    def run(self, statements: Sequence[str]) -> tuple[str, int]:
        """What a new shell prints, and its peak memory in bytes."""
        command = [self.shell, "-bail", "-batch", "-init", "/dev/null", str(self.path)]
        process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )
        assert process.stdin and process.stdout
        with process.stdin:
            process.stdin.write("\n".join([f".load {self.extension}", *statements, ""]))
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            sys.exit(f"the shell failed on {statements}")
        return output, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)

    def time(self, *queries: str) -> list[Timing]:
        """The queries run one after another in a new shell."""
        output, memory = self.run([".timer on", *(f"{query};" for query in queries)])
        found = re.findall(r"(.*)\nRun Time: real \S+ user (\S+) sys (\S+)\n", output)
        return [
            Timing(answer, float(user) + float(system), memory) for answer, user, system in found
        ]

    def fill(self, rows: int, more: Sequence[str] = ()) -> None:
        """Makes the tables, unless the file has them from the same statements."""
        statements = [(HERE / "data.sql").read_text(), *more]
        stamp = str(zlib.crc32(str([rows, statements]).encode()) // 2)
        if self.run(["PRAGMA user_version;"])[0].strip() != stamp:
            self.path.unlink(missing_ok=True)
            size = f"CREATE TEMP TABLE size AS SELECT {rows} n;"
            self.run(["BEGIN;", size, *statements, f"PRAGMA user_version = {stamp};", "COMMIT;"])


def require_agreement(name: str, first: str, second: str, tolerance: float) -> None:
    if not math.isclose(float(first), float(second), rel_tol=tolerance):
        sys.exit(f"{name}: the answers differ, {first} and {second}")


def report(name: str, figure: float, note: str = "") -> None:
    print(f"{name:<66}{figure:8.2f}  {note}", flush=True)


def report_rounds(pair: Pair, rounds: Sequence[tuple[Timing, Timing]]) -> None:
    """Each round is the query's timing and the baseline's."""
    if pair.same_answer:
        require_agreement(pair.name, rounds[0][0].answer, rounds[0][1].answer, TOLERANCE)
    ratio = pair.scale * median(query.seconds / baseline.seconds for query, baseline in rounds)
    figure = 1 / ratio if pair.speedup else ratio
    note = " / ".join(f"{median(r[side].seconds for r in rounds):.3f} s" for side in (0, 1))
    if pair.goal:
        met = figure >= pair.goal if pair.speedup else figure <= pair.goal
        note += f", goal {pair.goal:g}{'' if met else ' MISSED'}"
    report(pair.name, figure, note)


def compare(database: Database, pair: Pair) -> None:
    queries = [pair.query, pair.baseline] * ROUNDS
    timings = [database.time(q)[0] for q in queries] if pair.cold else database.time(*queries)
    report_rounds(pair, list(zip(timings[::2], timings[1::2])))


def measure_report_memory(database: Database) -> None:
    """Beyond what a query that keeps no rows takes."""
    peaks = [
        database.time(scan(call, "eventful"))[0].peak_bytes
        for call in ("length(noise_report(x, t))", "avg(x)")
    ]
    report("noise_report, eventful: bytes a row", (peaks[0] - peaks[1]) / 1e6, "goal 200")


def measure_growth(small: Database, large: Database) -> None:
    large.fill(10 * ROWS)
    for call, table in (
        ("mssd(x)", "ordered"),
        ("mssd_by(x, t)", "ordered"),
        ("mssd_by(x, t)", "shuffled"),
    ):
        query = scan(call, table)
        rounds = [(large.time(query)[0], small.time(query)[0]) for _ in range(ROUNDS)]
        ratio = median(big.seconds / little.seconds for big, little in rounds)
        report(
            f"{call}, {table}: 10 times the rows",
            ratio,
            f"peak {rounds[0][0].peak_bytes / 1e6:.0f} MB",
        )


def run_other_tool(command: Sequence[str]) -> Optional[Timing]:
    """The command prints an answer and the seconds it took. None if it is not installed."""
    try:
        answer, seconds = subprocess.check_output(
            command, stderr=subprocess.DEVNULL, text=True
        ).split()
    except (OSError, subprocess.CalledProcessError):
        return None
    return Timing(answer, float(seconds))


def compare_with_tool(
    name: str, command: Sequence[str], database: Database, query: str, tolerance: float = TOLERANCE
) -> None:
    ratios = []
    for _ in range(ROUNDS):
        theirs = run_other_tool(command)
        if not theirs:
            print(f"{name}: not installed")
            return
        ours = database.time(query)[0]
        require_agreement(name, ours.answer, theirs.answer, tolerance)
        ratios.append(theirs.seconds / ours.seconds)
    report(name, median(ratios))


def compare_with_pandas(database: Database) -> None:
    found = (
        p
        for p in (sys.executable, "/usr/bin/python3")
        if run_other_tool([p, "-c", "import pandas; print(0, 0)"])
    )
    command = [next(found, sys.executable), str(HERE / "with_pandas.py"), str(database.path)]
    curve = f"json_each(({scan('allan_curve(x, t)')}))"
    for job, query in {
        "mssd_by": scan("mssd_by(x, t)"),
        "lag_mssd": scan("lag_mssd(x, t, 12)"),
        "allan_curve": scan("total(json_extract(value, '$.dev'))", curve),
    }.items():
        compare_with_tool(f"{job}: times faster than pandas", [*command, job], database, query)


def compare_with_r(database: Database) -> None:
    """The mean p-value of 200 series of 99 values, the most that dwtest treats exactly."""
    rows = "SELECT t / 99 g, t, x FROM rolling WHERE t < 200 * 99"
    values = database.path.with_suffix(".txt")
    values.write_text(database.run([f"SELECT x FROM ({rows});"])[0])
    program = f"""library(lmtest); series <- matrix(scan('{values}', quiet = TRUE), 99)
        time <- system.time(p <- apply(series, 2, function(x) dwtest(x ~ 1)$p.value))
        cat(format(mean(p), digits = 15), time[1] + time[2])"""
    query = f"SELECT avg(p) FROM (SELECT vn_ratio_pvalue_by(x, t) p FROM ({rows}) GROUP BY g)"
    name = "vn_ratio_pvalue_by: times faster than R's dwtest"
    # At n = 99 dwtest's own answer moves in the fourth digit with its number of iterations.
    compare_with_tool(name, ["Rscript", "-e", program], database, query, tolerance=1e-3)


def main() -> None:
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    shell, extension, directory, *only = sys.argv[1:]
    small, large = (
        Database(shell, extension, Path(directory, f"bench-{name}.db"))
        for name in ("small", "large")
    )
    small.fill(ROWS, EXTRA_TABLES)

    def wanted(name: str) -> bool:
        return any(part in name for part in only or [""])

    print(small.run(["SELECT 'SQLite ' || sqlite_version();"])[0].strip(), f"- {ROUNDS} rounds")
    for pair in PAIRS:
        if wanted(pair.name):
            compare(small, pair)
    if wanted("noise_report"):
        measure_report_memory(small)
    if wanted("growth"):
        measure_growth(small, large)
    if wanted("pandas"):
        compare_with_pandas(small)
    if wanted("dwtest"):
        compare_with_r(small)


if __name__ == "__main__":
    main()
