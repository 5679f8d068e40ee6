"""The tables agree with Python's JSON parser, on real results and on damaged ones."""

import json
import random
from typing import Iterator

from harness import Shell, Verdict, close, judge

COLUMNS = {
    "noise_each": "row t x level cycle residual event sigma expected lower upper".split(),
    "noise_events": "event row t size until".split(),
    "allan_each": "tau count dev lower upper alpha".split(),
}
SAMPLE = """CREATE TABLE s AS
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 200)
SELECT i, datetime(1700000000 + 3600 * i, 'unixepoch') AS day, nullif(i <> 20, 0) * (
  (i * i * i * 7919 % 1009) / 7e9 + 1e-5 * (i BETWEEN 90 AND 130) + 3e-5 * (i % 70 = 11)) AS x
FROM n;"""
CALLS = [
    ("noise_each", "noise_rows(x, day)"),
    ("noise_each", "noise_rows(x, i / 7.0)"),
    ("noise_events", "noise_report(x, day)"),
    ("noise_events", "noise_report(x, i)"),
    ("allan_each", "allan_curve(x, day)"),
    ("allan_each", "allan_phase_curve(x, i, 'modified')"),
]
UNKNOWN = r'{"a": [1, -0.5e+3, true, false, null, "\u00e9\n\"", [], {}], "b": {"c": [[0], 10E-2]}}'


def literal(text):
    return "'" + text.replace("'", "''") + "'"


def records_of(table, result):
    if table != "noise_events":
        return result
    events = [{**e, "event": kind} for kind in ("shift", "spike") for e in result[kind + "s"]]
    return sorted(events, key=lambda event: event["row"])


def check_results(shell: Shell) -> Iterator[Verdict]:
    """As they are written, and as another program may write them again."""
    for table, call in CALLS:
        text = shell.run([SAMPLE, f"SELECT {call} FROM s;"])[1].value
        result = json.loads(text)
        expected = [[r.get(key) for key in COLUMNS[table]] for r in records_of(table, result)]
        spellings = [text, json.dumps(result, indent="\t", sort_keys=True)]
        for outcome in shell.run([f"SELECT * FROM {table}({literal(s)});" for s in spellings]):
            rows = outcome.rows
            passed = len(rows) == len(expected) > 3 and all(
                close(a, b, 1e-14) for row, cells in zip(rows, expected) for a, b in zip(row, cells)
            )
            yield judge(passed, f"{table}({call})", expected[:3], outcome.text[:500])


def is_json(text):
    try:
        json.loads(text)
    except ValueError:
        return False
    return True


def check_damage(shell: Shell) -> Iterator[Verdict]:
    """The value of an unknown key is skipped if it is JSON, and refused otherwise."""
    chance = random.Random(1)
    values = [UNKNOWN[:cut] for cut in range(len(UNKNOWN) + 1)]
    for _ in range(1500):
        place = chance.randrange(len(UNKNOWN))
        patch = chance.choice(["", *'[]{}",:\\ \t0-+.eEutfnT'])
        values.append(UNKNOWN[:place] + patch + UNKNOWN[place + chance.randrange(3) :])
    texts = ['[{"row":1,"new":' + value + "}]" for value in values]
    queries = [f"SELECT sum(row) FROM noise_each({literal(text)});" for text in texts]
    wrong = [
        (text, outcome.text)
        for text, outcome in zip(texts, shell.run(queries))
        if not (outcome.value == 1 if is_json(text) else "noise_rows" in (outcome.error or ""))
    ]
    yield judge(not wrong, "damaged JSON", "the verdict of json.loads", wrong[:5])


def run(shell: Shell) -> Iterator[Verdict]:
    yield from check_results(shell)
    yield from check_damage(shell)
