"""What the benchmark compares. Each pair is a query, a baseline, and the goal for their ratio."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

ROWS = 2_000_000
WINDOW_ROWS = 500_000

EXTRA_TABLES = [
    "CREATE TABLE imported AS SELECT CAST(t AS TEXT) t, CAST(x AS TEXT) x FROM ordered;",
    "CREATE TABLE dated AS SELECT datetime(1700000000 + t, 'unixepoch') t, x FROM ordered;",
    "CREATE TABLE ragged AS SELECT t + t * t % 7 / 50.0 t, x FROM ordered WHERE t * t % 997 > 19;",
    "CREATE TABLE groups (g, t, x, PRIMARY KEY (g, t)) WITHOUT ROWID;",
    "INSERT INTO groups SELECT t / 10, t, x FROM ordered;",
    "CREATE TABLE rolling (t INTEGER PRIMARY KEY, x REAL);",
    f"INSERT INTO rolling SELECT t, x FROM ordered LIMIT {WINDOW_ROWS};",
]


@dataclass(frozen=True)
class Pair:
    name: str
    query: str
    baseline: str
    goal: Optional[float] = None
    scale: float = 1  # multiplies the ratio of the times
    speedup: bool = False  # the ratio is the baseline's time over the query's
    same_answer: bool = False
    cold: bool = False  # each query is the first of a new process, whose memory is untouched


def scan(call: str, table: str = "ordered") -> str:
    return f"SELECT {call} FROM {table}"


def grouped(call: str) -> str:
    return f"SELECT total(v) FROM (SELECT {call} v FROM groups GROUP BY g)"


def rolling(call: str, frame: int, rows: int = WINDOW_ROWS) -> str:
    window = f"{call} OVER (ORDER BY t ROWS {frame - 1} PRECEDING)"
    return f"SELECT total(v) FROM (SELECT {window} v FROM rolling WHERE t < {rows})"


def calls(call: str, count: int) -> str:
    """The call for `count` values of z from -4 to 4, and of prob from 0 to 1."""
    prob = f"(t + 0.5) / {count}"
    points = f"SELECT {prob} prob, 8 * {prob} - 4 z FROM rolling WHERE t < {count}"
    return f"SELECT total({call}) FROM ({points})"


def against_lag(name: str, table: str, goal: Optional[float] = None, order: str = "t") -> Pair:
    return Pair(
        f"mssd_by, {name}: times faster than LAG",
        scan("mssd_by(x, t)", table),
        f"SELECT avg(d * d) FROM (SELECT x - lag(x) OVER (ORDER BY {order}) d FROM {table})",
        goal,
        speedup=True,
        same_answer=True,
    )


def cdf_call(n: int) -> str:
    """Over four standard deviations each way, or over the support if that is narrower."""
    return f"vn_ratio_cdf({2 * n / (n - 1)} + z * {min(2 / n**0.5, 0.37)}, {n})"


def cdf_in_rows(n: int, far_out: bool = False) -> Pair:
    count = 10_000
    name = f"vn_ratio_cdf, n = {n:g}{', far in the tail' * far_out}: in rows of avg"
    call = f"vn_ratio_cdf(0.01 + prob / 4, {n})" if far_out else cdf_call(n)
    goal = 800 if n < 60 else 250 if far_out else 150
    return Pair(name, calls(call, count), scan("avg(x)"), goal, ROWS / count)


def diffvar_calls(n: int) -> str:
    return calls(f"diffvar_cdf(1 + z * {2.15 / n**0.5}, {n}, 3)", 2000)


def against_twin(call: str, table: str, goal: Optional[float] = None) -> Pair:
    return Pair(
        f"{call} over mssd_by, {table}", scan(call, table), scan("mssd_by(x, t)", table), goal
    )


def running_growth(name: str, kind: str) -> Pair:
    """10 is constant time per row. Those that start afresh in each frame come near 100."""
    afresh = name.startswith(("rank", "lag", "allan"))
    tests = re.search("pvalue|lower|upper|order|summary", name)
    rows = 150 if afresh else 600 if tests else 20_000
    required = ", 1" if re.match("polyfit|lag|allan_dev|diff_share", name) else ""
    window = f"{name}(x{', t' * (kind != 'STATISTIC')}{required}) OVER (ORDER BY t)"
    long, short = (
        f"SELECT count(v) FROM (SELECT {window} v FROM rolling WHERE t < {n})"
        for n in (10 * rows, rows)
    )
    return Pair(f"running {name}: growth at 10 times the rows", long, short, None if afresh else 15)


TABLE = Path(__file__).resolve().parents[2].joinpath("ext/sql/table.c").read_text(encoding="utf-8")

PAIRS = [
    *(
        Pair(f"{call} over avg", scan(call), scan("avg(x)"), goal)
        for call, goal in (("mssd(x)", 1.3), ("diffvar(x, 3)", 1.5), ("vn_ratio(x)", 1.3))
    ),
    Pair(
        "mssd over avg, with ORDER BY", scan("mssd(x ORDER BY t)"), scan("avg(x ORDER BY t)"), 1.1
    ),
    Pair("mssd(x) over avg, first query of a process", scan("mssd(x)"), scan("avg(x)"), cold=True),
    against_lag("in order", "ordered", 9),
    against_lag("shuffled", "shuffled", 7),
    against_lag("text from .import", "imported", order="t + 0"),
    against_lag("ISO timestamps", "dated"),
    Pair(
        "mssd_by, shuffled: times faster than mssd(x ORDER BY t)",
        scan("mssd_by(x, t)", "shuffled"),
        scan("mssd(x ORDER BY t)", "shuffled"),
        speedup=True,
        same_answer=True,
    ),
    *(
        Pair(
            f"rolling {f} over avg, {frame} rows",
            rolling(f"{f}(x)", frame),
            rolling("avg(x)", frame),
            goal,
        )
        for f, goal in (("mssd", 1.15), ("vn_ratio", 1.3))
        for frame in (10, 1000, 100_000)
    ),
    *(cdf_in_rows(n) for n in (3, 10, 59, 60, 1000, 10**6, 10**12)),
    cdf_in_rows(60, far_out=True),
    *(
        Pair(
            f"vn_ratio_quantile over cdf, n = {n}",
            calls(f"vn_ratio_quantile(prob, {n})", 5000),
            calls(cdf_call(n), 5000),
            6,
        )
        for n in (10, 1000)
    ),
    Pair(
        "diffvar_cdf, p = 3: n = 1e9 over n = 1000", diffvar_calls(10**9), diffvar_calls(1000), 2
    ),
    Pair("diff_summary_by over mssd_by", scan("diff_summary_by(x, t)"), scan("mssd_by(x, t)"), 3),
    Pair(
        "diff_summary_by of 100 rows: in rows of avg",
        "SELECT count(s) FROM (SELECT diff_summary_by(x, t) s FROM rolling WHERE t < 10000 "
        "GROUP BY t / 100)",
        scan("avg(x)"),
        scale=ROWS / 100,
    ),
    Pair("mssd over avg, groups of 10", grouped("mssd(x)"), grouped("avg(x)")),
    Pair("mssd_by over avg, groups of 10", grouped("mssd_by(x, t)"), grouped("avg(x)")),
    Pair(
        "mssd over avg, text from .import", scan("mssd(x)", "imported"), scan("avg(x)", "imported")
    ),
    *(
        Pair(
            f"rolling {f} over avg, 100 rows",
            rolling(f"{f}(x)", 100, rows),
            rolling("avg(x)", 100, rows),
        )
        for f, rows in (
            ("vn_ratio_pvalue", 50_000),
            ("diffsd_upper", 200_000),
            ("diffsd_robust", 200_000),
        )
    ),
    *(
        Pair(
            f"rolling polyfit_ratio, degree {degree}, over avg, {frame} rows",
            rolling(f"polyfit_ratio(x, {degree})", frame, 100_000),
            rolling("avg(x)", frame, 100_000),
        )
        for degree in (1, 9)
        for frame in (100, 10_000)
    ),
    *(
        against_twin(call, table, goal)
        for call, goal in (
            ("lag_mssd(x, t, 12)", 1.6),
            ("allan_curve(x, t)", 3.5),
            ("allan_curve(x, t, 'hadamard')", None),
            ("allan_curve(x, t, 'modified')", None),
            ("rank_vn_ratio_pvalue_by(x, t)", 3),
        )
        for table in ("ordered", "ragged")
    ),
    Pair(
        "lag_mssd: times faster than a self-join",
        scan("lag_mssd(x, t, 12)"),
        "SELECT avg((b.x - a.x) * (b.x - a.x)) FROM ordered a JOIN ordered b ON b.t = a.t + 12",
        speedup=True,
        same_answer=True,
    ),
    Pair(
        "rank_vn_ratio_pvalue, exact at n = 10: in rows of avg",
        "SELECT total(v) FROM (SELECT rank_vn_ratio_pvalue(x) v FROM groups WHERE g < 200 "
        "GROUP BY g)",
        scan("avg(x)"),
        scale=ROWS / 200,
    ),
    *(
        running_growth(name, kind)
        for name, kind in re.findall(r"^  ROW\((\w+), +&(\w+)", TABLE, re.M)
    ),
]
