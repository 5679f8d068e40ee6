"""Each statistic of random series, as aggregate, twin and window, against naive.py."""

import sys
from dataclasses import dataclass
from random import Random
from typing import Iterator, Optional

from harness import Shell, Verdict, close, judge
from naive import STATISTICS, as_float
from samples import SEED, Sample

# These have no naive form here. A frame must give what the aggregate gives on the same rows.
INFERENCES = {
    "vn_ratio_pvalue": ("'trend'", "'two-sided'"),
    "diffvar_ratio_pvalue": (1, 3),
    "polyfit_ratio_pvalue": (0, 2),
    "diff_order": (0.05, 0.5),
    "diffsd_lower": ("1, 0.9", "0, 0.5"),
    "diffsd_upper": ("2, 0.99",),
    "diffsd_lower_adjusted": ("1, 0.95", "3, 0.9"),
    "diffsd_upper_adjusted": ("0, 0.95", "2, 0.5"),
    "rank_vn_ratio_pvalue": ("'trend'", "'two-sided'"),
}


@dataclass
class Call:
    name: str
    options: tuple
    timed: bool
    max_gap: Optional[int]
    filtered: bool

    @staticmethod
    def pick(random, name):
        choices = INFERENCES[name] if name in INFERENCES else STATISTICS[name][1]
        timed = "uneven" in name or random.random() < 0.5
        max_gap = random.choice([None, 1, 2]) if timed else None
        options = (random.choice(choices),) if choices else ()
        return Call(name, options, timed, max_gap, random.random() < 0.2)

    def sql(self):
        name = self.name + "_by" * (self.timed and "uneven" not in self.name)
        arguments = ["x", *["t"] * self.timed, *self.options, *filter(None, [self.max_gap])]
        return f"{name}({', '.join(map(str, arguments))})" + " FILTER (WHERE keep)" * self.filtered

    def naive(self, sample, rows):
        rows = [row for row in rows if sample.keep[row] or not self.filtered]
        exact = STATISTICS[self.name][0](sample.series(rows, self.max_gap), *self.options)
        return as_float(exact)


def pick_frame(random, sample, reach):
    """The SQL of a window, and the rows of each row's frame."""
    n = len(sample.times)
    # SQLite works out a RANGE in doubles.
    unit = random.choice(
        ["ROWS", "ROWS", "GROUPS", "RANGE" if sample.times[0] < 2**53 else "ROWS"]
    )
    distinct = sorted(set(sample.times))
    keys = {"ROWS": range(n), "RANGE": sample.times, "GROUPS": map(distinct.index, sample.times)}
    key = list(keys[unit])
    low, high = sorted(random.randint(-reach, reach // 2) for _ in range(2))
    low = -(2**62) if random.random() < 0.15 else low
    high = 2**62 if random.random() < 0.15 else high

    def bound(offset):
        distance = "UNBOUNDED" if abs(offset) == 2**62 else abs(offset)
        return (
            f"{distance} {'PRECEDING' if offset < 0 else 'FOLLOWING'}" if offset else "CURRENT ROW"
        )

    order = "i" if unit == "ROWS" else "t"
    return f"OVER (ORDER BY {order} {unit} BETWEEN {bound(low)} AND {bound(high)})", [
        [row for row in range(n) if low <= key[row] - centre <= high] for centre in key
    ]


def agree(actual, expected):
    underflows = expected is not None and abs(expected) < sys.float_info.min
    return close(actual, expected, 1e-12) or (underflows and abs(actual - expected) < 1e-320)


def queries_for(random, sample, call, reach):
    """Pairs of a query and what it must give: a list of values, or a second query."""
    n = len(sample.times)
    window, frames = pick_frame(random, sample, reach)
    checked = sorted(random.sample(range(n), min(n, 5)))
    if "pvalue" in call.name:
        # With very few values it can be the square root of the statistic's last bit.
        present = [sum(sample.values[row] is not None for row in frame) for frame in frames]
        checked = [row for row in checked if not 3 <= present[row] <= 6]
    if not checked:
        return
    sliding = (
        f"SELECT v FROM (SELECT i, {call.sql()} {window} v FROM s) "
        f"WHERE i IN ({','.join(map(str, checked))}) ORDER BY i;"
    )
    if call.name in INFERENCES:
        parts = (
            f"SELECT {call.sql()} FROM s WHERE i IN ({','.join(map(str, frames[row]))})"
            for row in checked
        )
        yield sliding, " UNION ALL ".join(parts) + ";"
        return
    yield sliding, [call.naive(sample, frames[row]) for row in checked]
    whole = [call.naive(sample, range(n))]
    yield f"SELECT {call.sql()} FROM s;", whole
    if call.timed:
        yield f"SELECT {call.sql()} FROM shuffled;", whole
        yield f"SELECT {call.sql()} OVER () FROM shuffled LIMIT 1 OFFSET {n - 1};", whole


def draw_cases(random, n, reach, names):
    ties = random.random() < 0.4
    sample = Sample(random, n, ties)
    return sample, [
        case
        for name in names
        if not (ties and "uneven" in name)
        for case in queries_for(random, sample, Call.pick(random, name), reach)
    ]


def check_cases(sample, cases, outcomes):
    for query, expected in cases:
        actual = [row[0] for row in next(outcomes).rows]
        if isinstance(expected, str):
            expected = [row[0] for row in next(outcomes).rows]
        passed = len(actual) == len(expected) and all(map(agree, actual, expected))
        context = f"{query}\n  t: {sample.times}\n  x: {sample.values}\n  keep: {sample.keep}"
        yield judge(passed, context, expected, actual)


def run(shell: Shell) -> Iterator[Verdict]:
    random = Random(SEED)
    short = [*STATISTICS, *INFERENCES]
    drawn = [draw_cases(random, random.randint(1, 45), 24, short) for _ in range(60)]
    # Long enough for several blocks of terms, and for old rows to be dropped.
    long = [*STATISTICS, *["vn_ratio_pvalue"] * 2, "diffsd_robust", "polyfit_ratio", "vn_ratio"]
    drawn += [draw_cases(random, 700, random.choice([12, 400]), [name]) for name in long * 2]
    usable, scripts = [], []
    for sample, cases in drawn:
        kept = [(q, e) for q, e in cases if shell.understands(q) and shell.understands(str(e))]
        yield from [Verdict(skipped=True)] * (len(cases) - len(kept))
        usable.append((sample, kept))
        scripts.append(sample.setup + [q for case in kept for q in case if isinstance(q, str)])
    for (sample, cases), outcomes in zip(usable, shell.run_each(scripts)):
        yield from check_cases(sample, cases, iter(outcomes[len(sample.setup) :]))
