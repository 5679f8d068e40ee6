"""What the recipes in sql/papers print, against what the papers printed.

A line of tests/data/printed-tables.csv names a recipe, the first cell of one of its rows, and the
paper's entries for the other cells. "-" is a cell that the paper leaves blank. "2.82>2.91914048"
is a misprint and the right value, which was computed without the extension.

No recipe is skipped: all of them must run on the oldest shell.
"""

import csv
from collections import defaultdict
from decimal import Decimal
from typing import Iterator

from harness import ROOT, Shell, Value, Verdict, judge

EXTRA_DIGITS = 2  # that a recipe prints at least, beyond the paper's


def printed_tables() -> dict[str, dict[float, list[str]]]:
    tables: dict[str, dict[float, list[str]]] = defaultdict(dict)
    with open(ROOT / "tests/data/printed-tables.csv", encoding="utf-8") as file:
        for line in csv.DictReader(file):
            tables[line["recipe"]][float(line["row"])] = line["entries"].split()
    return tables


def agrees(cell: Value, entry: str) -> bool:
    if not isinstance(cell, float):
        return False
    value = Decimal(f"{cell:.12g}")
    printed, *right = map(Decimal, entry.split(">"))
    unit = Decimal(1).scaleb(int(printed.as_tuple().exponent))
    rounding = unit.scaleb(-EXTRA_DIGITS) / 2
    if right:
        return abs(value - printed) > unit and abs(value - right[0]) <= rounding
    return abs(value - printed) < unit


def run(shell: Shell) -> Iterator[Verdict]:
    tables = printed_tables()
    recipes = {path.stem for path in (ROOT / "sql/papers").iterdir()}
    yield judge(recipes == set(tables), "the files in sql/papers", sorted(tables), sorted(recipes))
    commands = [f".read sql/papers/{name}.sql" for name in tables]
    for command, table, outcome in zip(commands, tables.values(), shell.run(commands)):
        rows = {row[0]: row[1:] for row in outcome.rows}
        if outcome.error or list(rows) != list(table):
            yield judge(False, command, f"the rows {list(table)}", outcome.text[:2000])
            continue
        for key, entries in table.items():
            for column, entry in enumerate(entries):
                if entry != "-":
                    cell = rows[key][column]
                    where = f"{command}: row {key:g}, entry {column + 1}"
                    yield judge(agrees(cell, entry), where, entry, cell)
