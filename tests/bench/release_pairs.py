"""Queries that run on both this build and the first release, and how much faster this should be."""

from dataclasses import dataclass
from typing import Optional

RELEASE_ROWS = 150_000
GROUP_COUNTS = {10: 300, 100: 60, 400: 80, 1000: 100}  # of summaries, by the rows in a group


@dataclass(frozen=True)
class ReleasePair:
    name: str
    query: str  # one number, on which the two must agree
    goal: Optional[float] = None


def group_tables(rows: int) -> str:
    """Even groups; and ragged ones of 0.5 to 1.5 times the rows, with 2% of the values NULL."""
    slot = 3 * rows // 2
    return f"""
        CREATE TABLE even_{rows} (g, t, x, PRIMARY KEY (g, t)) WITHOUT ROWID;
        INSERT INTO even_{rows} SELECT t / {rows}, t, x FROM ordered;
        CREATE TABLE ragged_{rows} (g, t, x, PRIMARY KEY (g, t)) WITHOUT ROWID;
        INSERT INTO ragged_{rows}
        SELECT t / {slot} g, t, CASE WHEN CAST(x * 10000 AS INTEGER) % 50 THEN x END FROM ordered
        WHERE t % {slot} < {rows // 2} + g * 7919 % {rows + 1};"""


RELEASE_TABLES = [
    *map(group_tables, GROUP_COUNTS),
    "CREATE TABLE rollups AS SELECT diff_rollup(x, t) r FROM ragged_100 GROUP BY g LIMIT 60;",
    # The depth of a lower tail is its probability; z sets an upper tail of about the same depth.
    """CREATE TABLE far AS
       WITH sizes(n, root) AS (VALUES (1000, 32.0), (3000, 55.0), (10000, 100.0)),
            depths(prob, z) AS (VALUES (1e-10, 1), (1e-30, 2), (1e-100, 4), (1e-300, 8))
       SELECT n, prob, 1 + z / root ratio_high, diffvar_ratio_quantile(prob, n, 9) ratio_low,
              diffvar_quantile(prob, n, 10) diffvar_low, polyfit_ratio_quantile(prob, n, 9) fit_low
       FROM sizes, depths;""",
]


def by_group(call: str, table: str) -> str:
    return f"SELECT total(v) FROM (SELECT {call} v FROM {table} GROUP BY g LIMIT 600)"


def summary_total(summaries: str, count: int) -> str:
    """LIMIT also keeps SQLite from computing a summary again for each of its fields."""
    fields = ("sigma_lower", "sigma_upper", "vn_ratio_pvalue", "orders[5].pvalue")
    totals = " + ".join(f"total(json_extract(s, '$.{field}'))" for field in fields)
    return f"SELECT {totals} FROM ({summaries} LIMIT {count})"


def far_out(call: str, repeats: int) -> str:
    return f"SELECT total({call}) FROM far, ordered WHERE ordered.rowid <= {repeats}"


RELEASE_PAIRS = [
    *(
        ReleasePair(
            f"diff_summary_by, {shape} groups of {rows}",
            summary_total(f"SELECT diff_summary_by(x, t) s FROM {shape}_{rows} GROUP BY g", count),
            10 if rows in (100, 400) else 4,
        )
        for rows, count in GROUP_COUNTS.items()
        for shape in ("even", "ragged")
    ),
    ReleasePair(
        "diff_rollup_summary, ragged groups of 100",
        summary_total("SELECT diff_rollup_summary(r) s FROM rollups", 60),
        10,
    ),
    # Of one test of a low order, much of the time is now that of reading the rows.
    *(
        ReleasePair(f"{call}, groups of 100", by_group(call, table))
        for call, table in (
            ("diff_order_by(x, t)", "ragged_100"),
            ("diffvar_ratio_pvalue_by(x, t, 5)", "ragged_100"),
            ("polyfit_ratio_pvalue_by(x, t, 5)", "even_100"),
        )
    ),
    *(
        ReleasePair(f"{name}, far out", far_out(call, repeats), 10)
        for name, call, repeats in (
            ("diffvar_ratio_cdf, p = 9", "diffvar_ratio_cdf(ratio_low, n, 9) / prob", 4),
            ("diffvar_ratio_sf, p = 9", "diffvar_ratio_sf(ratio_high, n, 9) / prob", 2),
            ("diffvar_ratio_quantile, p = 9", "diffvar_ratio_quantile(prob, n, 9)", 1),
            ("diffvar_cdf, p = 10", "diffvar_cdf(diffvar_low, n, 10) / prob", 50),
            ("diffvar_quantile, p = 10", "diffvar_quantile(prob, n, 10)", 15),
            ("polyfit_ratio_cdf, degree 9", "polyfit_ratio_cdf(fit_low, n, 9) / prob", 15),
            ("polyfit_ratio_quantile, degree 9", "polyfit_ratio_quantile(prob, n, 9)", 4),
        )
    ),
]
