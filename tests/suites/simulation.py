"""On independent normal values, each p-value is uniform and each interval covers at its level."""

from random import Random
from typing import Iterator

from harness import Shell, Verdict, judge

SERIES, LENGTH, SIGMA = 2000, 20, 3
KOLMOGOROV_LIMIT = 1.95 / SERIES**0.5  # a uniform sample exceeds it once in 1000 times

UNBROKEN = "x"
GAPPY = "CASE WHEN t NOT IN (2, 4, 11) THEN x END"
LATE = "t + 5 * (t > 6) + 5 * (t > 8)"

PVALUES = [
    *(
        call
        for x in (UNBROKEN, GAPPY)
        for call in (
            f"vn_ratio_pvalue_by({x}, t)",
            f"vn_ratio_pvalue_by({x}, t, 'oscillation')",
            f"vn_ratio_pvalue_by({x}, t, 'two-sided')",
            f"diffvar_ratio_pvalue_by({x}, t)",
            f"diffvar_ratio_pvalue_by({x} + t * t, t, 3)",
        )
    ),
    f"vn_ratio_pvalue_by(x, {LATE}, 'trend', 1)",
    "polyfit_ratio_pvalue_by(x, t, 0)",
    "polyfit_ratio_pvalue_by(x + t * t, t, 2)",
    f"geisser_t_cdf(geisser_t_by(x, t, 50), {LENGTH})",
    f"mmssd_cdf(mmssd_by(x, t) / {SIGMA**2}, {LENGTH})",
]
INTERVALS = [(x, p, level) for x in (UNBROKEN, GAPPY) for p, level in ((1, 0.95), (3, 0.6))]


def run(shell: Shell) -> Iterator[Verdict]:
    random = Random(1941)
    rows = (
        f"({g},{t},{random.gauss(50, SIGMA):.8f})" for g in range(SERIES) for t in range(LENGTH)
    )
    setup = ["CREATE TABLE noise (g, t, x);", f"INSERT INTO noise VALUES {','.join(rows)};"]
    uniform = [f"SELECT {call} FROM noise GROUP BY g ORDER BY 1;" for call in PVALUES]
    misses = [
        (
            f"SELECT avg(miss) FROM (SELECT diffsd_{side}_by({x}, t, {p}, {level}) {beyond} "
            f"{SIGMA} miss FROM noise GROUP BY g);",
            (1 - level) / 2,
        )
        for x, p, level in INTERVALS
        for side, beyond in (("lower", ">"), ("upper", "<"))
    ]
    outcomes = iter(shell.run(setup + uniform + [query for query, _ in misses])[len(setup) :])
    for query, outcome in zip(uniform, outcomes):
        pvalues = [row[0] for row in outcome.rows]
        distance = max(abs(p - (i + 0.5) / SERIES) for i, p in enumerate(pvalues))
        passed = len(pvalues) == SERIES and distance < KOLMOGOROV_LIMIT
        yield judge(passed, query, f"within {KOLMOGOROV_LIMIT:.3f} of uniform", distance)
    for (query, share), outcome in zip(misses, outcomes):
        margin = 3.3 * (share * (1 - share) / SERIES) ** 0.5
        yield judge(
            abs(outcome.value - share) < margin, query, f"{share} +- {margin}", outcome.value
        )
