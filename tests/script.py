"""Tests written as SQL: the files in tests/sql, and the sql blocks of the manual.

A statement or dot command is followed by one line for each row that it must give, or by the words
that its error must contain. With neither, it must print nothing.

    SELECT mssd(x), count(*) FROM t;
    --> 2.5 | 3
    SELECT mssd('12 mm');
    --> error: mssd 12 mm

Numbers agree to a relative 1e-12, or to what the last line like "-- tolerance: 1e-10" has set.
"""

import re
from dataclasses import dataclass, field
from typing import Iterator

from harness import Outcome, Shell, Value, Verdict, close, judge, parse_cell


@dataclass
class Case:
    line: int
    sql: str
    tolerance: float
    expected: list[str] = field(default_factory=list)


def parse_cases(text: str) -> list[Case]:
    cases: list[Case] = []
    tolerance = 1e-12
    unfinished = False
    for number, line in enumerate(text.splitlines(), 1):
        if line.startswith("-->"):
            cases[-1].expected.append(line[3:].strip())
        elif line.startswith("-- tolerance:"):
            tolerance = float(line.split()[2])
        elif line.strip() and not line.lstrip().startswith("--"):
            if unfinished:
                cases[-1].sql += "\n" + line
            else:
                cases.append(Case(number, line, tolerance))
            unfinished = not re.search(r"\A\.|;\s*(--.*)?\Z", cases[-1].sql)
    return cases


def cell_agrees(actual: Value, expected: str, tolerance: float) -> bool:
    if isinstance(actual, str):
        return actual == expected and expected != "NULL"
    return close(actual, parse_cell(expected), tolerance)


def case_passes(case: Case, outcome: Outcome) -> bool:
    if case.expected and case.expected[0].startswith("error:"):
        message = outcome.error or ""
        return bool(message) and all(word in message for word in case.expected[0].split()[1:])
    expected = [[cell.strip() for cell in row.split(" | ")] for row in case.expected]
    rows = outcome.rows
    return (
        not outcome.error
        and [len(row) for row in rows] == [len(row) for row in expected]
        and all(
            cell_agrees(actual, cell, case.tolerance)
            for row, cells in zip(rows, expected)
            for actual, cell in zip(row, cells)
        )
    )


def run_script(shell: Shell, name: str, text: str) -> Iterator[Verdict]:
    cases = parse_cases(text)
    runnable = []
    for case in cases:
        if shell.understands(case.sql):
            runnable.append(case)
        elif not case.expected:
            break  # what follows depends on this step
    yield from [Verdict(skipped=True)] * (len(cases) - len(runnable))
    for case, outcome in zip(runnable, shell.run([case.sql for case in runnable])):
        passed = case_passes(case, outcome)
        if case.expected or not passed:
            query = f"{name}:{case.line}: {case.sql}"
            yield judge(passed, query, " / ".join(case.expected), outcome.text.strip()[:2000])
