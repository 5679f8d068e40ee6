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
from functools import partial
from pathlib import Path
from statistics import median
from typing import Optional, Sequence

from pairs import PAIRS, REPORTED, ROWS, Pair, scan
from tables import MILLION, TABLES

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
    rows: int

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
        self.make_tables_of(" ".join(queries))
        output, memory = self.run([".timer on", *(f"{query};" for query in queries)])
        found = re.findall(r"(.*)\nRun Time: real \S+ user (\S+) sys (\S+)\n", output)
        return [
            Timing(answer, float(user) + float(system), memory) for answer, user, system in found
        ]

    def make_tables_of(self, sql: str) -> None:
        """Makes those that the file lacks. It is emptied when any table's statements change."""
        stamp = str(zlib.crc32(str([self.rows, TABLES]).encode()) // 2)
        found, *made = self.run(["PRAGMA user_version; SELECT name FROM sqlite_master;"])[0].split()
        if found != stamp:
            self.path.unlink(missing_ok=True)
            made = []
        size = f"CREATE TEMP TABLE size AS SELECT {self.rows} n;"
        missing = [TABLES[name] for name in tables_of(sql) if name not in made]
        if missing:
            self.run(["BEGIN;", size, *missing, f"PRAGMA user_version = {stamp};", "COMMIT;"])


def tables_of(sql: str) -> list[str]:
    """Those that it reads, each after those that it is made from."""
    read = [name for name in re.findall(r"FROM (\w+)", sql) if name in TABLES]
    return list(dict.fromkeys(t for name in read for t in [*tables_of(TABLES[name]), name]))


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
    for table in REPORTED:
        used, idle = (
            database.time(scan(call, table))[0].peak_bytes
            for call in ("length(noise_report(x, t))", "avg(x)")
        )
        report(f"noise_report, {table}: bytes a row", (used - idle) / MILLION, "goal 150")


def measure_growth(small: Database, large: Database) -> None:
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
    database.make_tables_of(scan("*"))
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
    database.make_tables_of(rows)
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
        Database(shell, extension, Path(directory, f"bench-{name}.db"), rows)
        for name, rows in (("small", ROWS), ("large", 10 * ROWS))
    )
    parts = {
        **{pair.name: partial(compare, small, pair) for pair in PAIRS},
        "memory of noise_report": partial(measure_report_memory, small),
        "growth": partial(measure_growth, small, large),
        "pandas": partial(compare_with_pandas, small),
        "dwtest": partial(compare_with_r, small),
    }
    wanted = [name for name in parts if any(word in name for word in only or [""])]
    if not wanted:
        sys.exit("\n  ".join([f"No name contains {' or '.join(only)}. The names are:", *parts]))
    print(small.run(["SELECT 'SQLite ' || sqlite_version();"])[0].strip(), f"- {ROUNDS} rounds")
    for name in wanted:
        parts[name]()


if __name__ == "__main__":
    main()
