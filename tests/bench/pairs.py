"""What the benchmark compares. Each pair is a query, a baseline, and the goal for their ratio."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from tables import MILLION, WINDOW_ROWS

ROWS = 2_000_000
# The report's series, each with the goal for its time over that of mssd_by.
REPORTED = {
    "drifting": 10,
    "triangular": 30,
    **dict.fromkeys(["eventful", "periodic_bursts", "weekly", "weekly_dated", "heavy_counts"], 100),
}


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


def report_pair(table: str, rows: int, count: int) -> Pair:
    """On the first `count` stretches of the table, each a series of its own."""
    stretch = f"{table} WHERE rowid BETWEEN k * {rows} + 1 AND (k + 1) * {rows}"
    query, baseline = (
        f"WITH RECURSIVE n(k) AS (SELECT 0 UNION ALL SELECT k + 1 FROM n LIMIT {count}) "
        f"SELECT total(({scan(call, stretch if count > 1 else table)})) FROM n"
        for call in ("length(noise_report(x, t))", "mssd_by(x, t)")
    )
    size = "1M" if rows == MILLION else f"{rows // 1000}k"
    name = f"noise_report over mssd_by, {table}, {size} rows"
    return Pair(name, query, baseline, REPORTED[table])


def unpacking() -> Pair:
    """Every column of every row."""
    columns = "row t x level cycle residual event sigma expected lower upper".split()
    typed, extracted = (
        " + ".join(f"{'count' if name == 'event' else 'total'}({cell % name})" for name in columns)
        for cell in ('"%s"', "json_extract(value, '$.%s')")
    )
    return Pair(
        "noise_each: times faster than json_each with extracts",
        scan(typed, "stored_rows s, noise_each(s.json)"),
        scan(extracted, "stored_rows s, json_each(s.json)"),
        3,
        speedup=True,
        same_answer=True,
    )


def in_groups(call: str, rows: int, count: int) -> str:
    groups = f"SELECT {call} v FROM rolling WHERE t < {rows * count} GROUP BY t / {rows}"
    return f"SELECT count(v) FROM ({groups})"


def running_growth(name: str, kind: str) -> Pair:
    """10 is constant time per row. Those that start afresh in each frame come near 100."""
    afresh = name.startswith(("rank", "lag", "allan", "noise"))
    tests = re.search("pvalue|lower|upper|order|summary", name)
    rows = 30 if name.startswith("noise") else 150 if afresh else 600 if tests else 20_000
    required = ", 1" if re.match("polyfit|lag|allan_(phase_)?dev|diff_share", name) else ""
    columns = {"STATISTIC": "x", "CHART": "x, 110, 3"}.get(kind, "x, t")
    window = f"{name}({columns}{required}) OVER (ORDER BY t)"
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
    *(
        Pair(
            f"diff_summary_by of {rows} rows: in rows of avg",
            in_groups("diff_summary_by(x, t)", rows, count),
            scan("avg(x)"),
            scale=ROWS / count,
        )
        for rows, count in ((10, 3000), (100, 300), (1000, 200))
    ),
    *(
        report_pair(table, rows, count)
        for rows, count in ((1000, 100), (16_000, 10), (MILLION, 1))
        for table in REPORTED
    ),
    Pair(
        "noise_report, eventful: growth at 10 times the rows",
        *(scan("length(noise_report(x, t))", table) for table in ("eventful", "eventful_tenth")),
        14,
    ),
    Pair(
        "noise_report over diff_summary_by, groups of 100",
        *(in_groups(f"{name}(x, t)", 100, 300) for name in ("noise_report", "diff_summary_by")),
        10,
    ),
    Pair(
        "noise_rows over noise_report",
        *(
            scan(f"length({name}(x, t))", "eventful_tenth")
            for name in ("noise_rows", "noise_report")
        ),
    ),
    unpacking(),
    Pair(
        "running control_rules, all rules, over avg",
        *(
            f"SELECT count(v) FROM (SELECT {call} OVER (ORDER BY t) v FROM million)"
            for call in ("control_rules(x, 110, 3, 'nelson')", "avg(x)")
        ),
        1.6,
    ),
    Pair(
        "mssd_datetime over SQLite's datetime",
        scan("count(mssd_datetime(1700000000 + t, 's'))", "rolling"),
        scan("count(datetime(1700000000 + t, 'unixepoch'))", "rolling"),
    ),
    *(
        against_twin(f"lag_{call}", "rolling", 20)
        for call in ("mssd(x, t, 1, 1e9)", "masd(x, t % 2, 1)")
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
            ("allan_phase_curve(x, t)", None),
            ("rank_vn_ratio_pvalue_by(x, t)", 3),
        )
        for table in ("ordered", "ragged")
    ),
    Pair(
        "lag_mssd: times faster than a self-join",
        scan("lag_mssd(x, t, 12)", "million"),
        "SELECT avg((b.x - a.x) * (b.x - a.x)) FROM million a JOIN million b ON b.t = a.t + 12",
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
