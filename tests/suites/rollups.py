"""Rollups of random series merge to the summary of the whole, and damaged ones are refused."""

import json
import struct
from random import Random
from typing import Iterator

from harness import Shell, Verdict, close, judge
from naive import STATISTICS, as_float, mean, root, variance
from samples import SEED, Sample


def flatten(summary):
    orders = summary.pop("orders")
    return summary | {f"{key} {o['p']}": value for o in orders for key, value in o.items()}


def naive_summary(series):
    values = series.differences(0)
    exact = {"n": len(values), "missing": len(series.values) - len(values)}
    exact |= {"mean": mean(values), "sd": root(variance(values, 1))}
    exact |= {name: STATISTICS[name][0](series) for name in ("mssd", "rmssd", "masd", "vn_ratio")}
    for p in range(1, 11):
        exact[f"count {p}"] = STATISTICS["diff_count"][0](series, p)
        exact[f"diffsd {p}"] = STATISTICS["diffsd"][0](series, p)
    return {key: as_float(x) for key, x in exact.items()}


def compare(query, outcome, expected):
    if outcome.error:
        return judge(False, query, expected, outcome.error)
    actual = flatten(json.loads(outcome.value))
    # Far in a tail, the last bit of the statistic moves a p-value by much more than itself.
    wrong = [
        k for k in expected if not close(actual[k], expected[k], 1e-9 if "pvalue" in k else 1e-12)
    ]
    return judge(not wrong, query, {k: expected[k] for k in wrong}, {k: actual[k] for k in wrong})


def draw_merges(random):
    n = random.randint(1, 120)
    sample = Sample(random, n, random.random() < 0.4)
    max_gap = random.choice([None, 1, 2])
    arguments = f"x, t, {max_gap or 'NULL'}"
    part = f"(t - {sample.times[0]}) / {random.choice([1, 2, 3, 7, 12, 40])}"
    parts = f"SELECT {part} k, diff_rollup({arguments}) r FROM shuffled GROUP BY k"
    queries = [
        f"SELECT diff_summary_by({arguments}) FROM shuffled;",
        f"SELECT diff_rollup_summary(diff_rollup({arguments})) FROM shuffled;",
        f"SELECT diff_rollup_summary(diff_merge(r)) FROM ({parts} ORDER BY k * 37 % 11);",
        f"SELECT diff_rollup_summary(diff_merge(r)) FROM "
        f"(SELECT diff_merge(r) r FROM ({parts}) GROUP BY -(k / 3));",
    ]
    return sample, queries, naive_summary(sample.series(range(n), max_gap))


def check_merges(sample, queries, expected, outcomes):
    whole, *merged = outcomes[len(sample.setup) :]
    data = f"\n  t: {sample.times}\n  x: {sample.values}"
    yield compare(queries[0] + data, whole, expected)
    for query, outcome in zip(queries[1:], merged):
        yield compare(query + data, outcome, flatten(json.loads(whole.value)))


def encode(
    kind=0, max_gap=1e999, step=1.0, missing=0, exponent=0, inner=(), stretches=None, more=b""
):
    """The rollup of 5, 7 at the times 1, 2, written from the layout in docs/rollups.md."""

    def datum(x):
        return struct.pack("<dh", x, 0)

    def stretch(first=1, last=2, unbroken=1, head=2, tail=2, value=5):
        edges = (
            struct.pack("<Q", n) + datum(value) + datum(7) * (min(n, 10) - 1) for n in (head, tail)
        )
        return datum(first) + datum(last) + bytes([unbroken]) + b"".join(edges)

    def total(x):
        return struct.pack("<ddh", x, 0, exponent)

    stretches = stretches or [{}]
    body = b"MSSD\1" + struct.pack("<BddQ", kind, max_gap, step, missing)
    body += (
        total(12)
        + struct.pack("<dd", 6 / 2**22, 0)
        + total(2)
        + total(2)
        + total(4)
        + total(0) * 9
    )
    body += struct.pack("<I", len(inner)) + b"".join(struct.pack("<QQ", *run) for run in inner)
    body += struct.pack("<I", len(stretches)) + b"".join(stretch(**s) for s in stretches)
    checksum = 0xCBF29CE484222325
    for byte in body:
        checksum = (checksum ^ byte) * 0x100000001B3 % 2**64
    return body + struct.pack("<Q", checksum) + more


def check_format(shell):
    good = encode()
    later = [{"first": 3, "last": 4}]
    forged = [
        encode(kind=3),
        encode(max_gap=-1),
        encode(step=float("nan")),
        encode(missing=10**12 - 1),
        encode(exponent=1),
        encode(exponent=-3000),
        encode(inner=[(3, 1), (3, 1)]),
        encode(inner=[(3, 0)]),
        encode(inner=[(10**11, 10**11)]),
        encode(stretches=[{"first": 3}]),
        encode(stretches=[{"tail": 1}]),
        encode(stretches=[{"unbroken": 2}]),
        encode(stretches=[{"value": 1e999}]),
        encode(stretches=[{"head": 2**63, "tail": 2**63}]),
        encode(stretches=[{}, {}]),
        encode(more=b"\0"),
    ]
    changed = [good[:i] + bytes([good[i] ^ 1 << i % 8]) + good[i + 1 :] for i in range(len(good))]
    truncated = [good[:i] for i in range(len(good))]
    queries = [
        f"SELECT diff_rollup_summary(x'{b.hex()}');" for b in [good, *forged, *changed, *truncated]
    ]
    huge = (encode(missing=6 * 10**11, stretches=s).hex() for s in (None, later))
    too_long = "SELECT diff_merge(column1) FROM (VALUES (x'{}'), (x'{}'));".format(*huge)
    merged, read, *refused = shell.run([too_long, *queries])
    yield judge("more than 1e12 rows" in (merged.error or ""), too_long, "an error", merged.text)
    yield compare(queries[0], read, {"n": 2, "mean": 6, "sd": 2**0.5, "mssd": 4, "masd": 2})
    for query, outcome in zip(queries[1:], refused):
        named = (outcome.error or "").startswith("diff_rollup_summary: ")
        yield judge(named, query, "an error", outcome.text)


def run(shell: Shell) -> Iterator[Verdict]:
    random = Random(SEED)
    drawn = [draw_merges(random) for _ in range(80)]
    scripts = [sample.setup + queries for sample, queries, _ in drawn]
    for merges, outcomes in zip(drawn, shell.run_each(scripts)):
        yield from check_merges(*merges, outcomes)
    yield from check_format(shell)
