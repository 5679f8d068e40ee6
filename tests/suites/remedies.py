"""Each remedy is cut from its error's message and applied, and gives the right number."""

import re
from typing import Iterator

from harness import ROOT, Shell, Verdict, close, judge

CALL = r"\w+\((?:'(?:[^']|'')*'|[^'()]|\((?:'[^']*'|[^'()])*\))*\)"
REMEDY = re.compile(
    rf"CASE WHEN .*? END|WHERE [xt] (?:<>|IS NOT) (?:NULL|'(?:[^']|'')*')"
    rf"|t \|\| '[^']*'|rowid|{CALL}"
)

# The texts of a column, which of the message's remedies suits them, and the masd that follows.
# Beside bad times, the values are 1, 2, 4, ...
VALUES = [
    (["1,250", "2,500"], 0, 1250),
    (["1,250", "2,500"], 1, 1.25),
    (["1", "3", "n'existe pas", "9"], 0, 2),
    (["1 mm", "3 mm"], 1, 2),
    (["1", "3", "-Infinity", "9"], 0, 2),
    ([1, 3, float("inf"), 9], 0, 2),
    (["(1,234.5)", "0.5"], 0, 1235),
    (["2.5- ", "0.5"], 0, 3),
    (["１１", "１"], 0, 10),
    (["1.200", "1.250,5"], 0, 50.5),
    (["998,5", "1.001", "999,5"], 0, 2),
    (["0,5", "1.125", 1.375], 1, 0.4375),
    (["12:00", "12:01"], 0, 60),
    ([b"1", b"3"], 0, 2),
]
TIMES = [
    (["01-02-2024", "02-01-2024", "01-03-2024"], 0, 2),
    (["01-02-2024", "02-01-2024", "01-03-2024"], 1, 2.5),
    (["03/01/01", "01/01/02", "02/01/03"], 2, 2.5),
    (["1,250", "2", "3,500"], 0, 2),
    (["(1)", "(2)", "(3)"], 0, 1.5),
    (["2024_03_05 9h30", "2024_03_05 10h00", "2024_03_04 23h15"], 0, 2),
    (["1", "2", "Total"], 1, 1),
    (["first", "second", "third"], 2, 1.5),
    (["31/1/70", "31/1/67", "31/1/69"], 0, 2.5),
    (["1/2/70", "1/2/67", "2/1/69"], 1, 2.5),
    (["Mar 25 12:00:00", "Jan 5 12:00:00", "Feb 5 12:00:00"], 0, 2.5),
    (["5 Mar", "5 Jan", "5 Feb"], 0, 2.5),
    (["2023-02-27", "2023-02-28", "2023-02-29"], 0, 1),
    (["3.25.2024", "1.4.2024", "2.3.2024"], 1, 2.5),
    (["23:58", "23:59", "23:60"], 0, 1),
    (["2024-03-05 12:00 IST", "2024-03-05 06:00Z", "2024-03-05 07:00Z"], 0, 2),
    (["1", "2", None], 0, 1),
    (["1", "2", " NA"], 0, 1),
]
# The same, where the failing query already has a format.
FORMATTED = [
    ("mssd_datetime(t)", [30, 10, 20], 0, 2.5),
    ("mssd_datetime(t)", [202403051500, 202403051440, 202403051450], 1, 2.5),
    ("mssd_datetime(t, 's')", [1709649015250, 1709649015050, 1709649015150], 0, 2.5),
    ("mssd_datetime(t, 's')", ["2024-03-07", "2024-03-05", "2024-03-06"], 0, 2.5),
    ("mssd_datetime(t, 'excel')", ["45356", "45357", "Total"], 1, 1),
    ("mssd_datetime(t, '%H%M')", ["930", "1000", "Total"], 0, 1),
]

# Remedies in words: the query that fails, the words, and that query as they amend it.
TIMED = "(SELECT column1 t, column2 x FROM (VALUES %s))"
DAYS = TIMED % "('9.1.2024', 1), ('10.1.2024', 2), ('10.1.2024', 6)"
MIXED = TIMED % "('01/02/2024', 1), ('13/01/2024', 2), ('01/14/2024', 4)"
COMMAS = "(SELECT column1 x FROM (VALUES ('1,250'), ('0,75'), ('1,001.75')))"
STAMPS = TIMED % "(202403051450, 1), (202403051500, 3), (202403051600, 20)"
NIGHT = TIMED % "('00:01', 7), ('00:00', 4), ('23:59', 2), ('23:58', 1)"
AUTUMN = TIMED % ", ".join(
    f"('11/03/2024 {clock}', {i})" for i, clock in enumerate("0:30 1:00 1:30 1:00 1:30".split())
)
WORDED = [
    (
        f"SELECT masd_by(x, t, '15 min') FROM {STAMPS}",
        "mssd_datetime(t, '%Y%m%d%H%M')",
        f"SELECT masd_by(x, mssd_datetime(t, '%Y%m%d%H%M'), '15 min') FROM {STAMPS}",
        2,
    ),
    (
        f"SELECT masd_by(x, t, '45 min') FROM {AUTUMN}",
        "mssd_datetime(t, 'mdy')",
        f"SELECT masd_by(x, mssd_datetime(t, 'mdy'), '45 min') FROM {AUTUMN}",
        1,
    ),
    (
        f"SELECT masd_by(x, t) OVER (ROWS 3 PRECEDING) FROM {NIGHT}",
        "ORDER BY rowid, with DESC",
        "SELECT max(v) FROM (SELECT masd_by(x, t, '90 s') OVER (ORDER BY rowid DESC) v "
        f"FROM (SELECT *, row_number() OVER () rowid FROM {NIGHT}))",
        2,
    ),
    (f"SELECT masd_by(t, x) FROM {DAYS}", "swap them", f"SELECT masd_by(x, t) FROM {DAYS}", 2.5),
    (
        f"SELECT masd_by(x, t) OVER (ORDER BY t) v FROM {DAYS}",
        "OVER (ORDER BY mssd_time(t)",
        f"SELECT max(v) FROM (SELECT masd_by(x, t) OVER (ORDER BY mssd_time(t)) v FROM {DAYS})",
        2.5,
    ),
    (
        f"SELECT diffvar_uneven(x, t, 1) FROM {DAYS}",
        "GROUP BY t",
        "SELECT diffvar_uneven(x, t, 1) "
        f"FROM (SELECT t, avg(mssd_number(x)) x FROM {DAYS} GROUP BY t)",
        4.5,
    ),
    (
        f"SELECT masd_by(x, mssd_time(t), '6 hours') FROM {DAYS}",
        "mssd_datetime(t, 's')",
        f"SELECT masd_by(x, mssd_datetime(mssd_time(t), 's'), '6 hours') FROM {DAYS}",
        4,
    ),
    (
        f"SELECT masd_by(x, t) FROM {MIXED}",
        "CASE to take mssd_datetime(t, 'dmy')",
        "SELECT masd_by(x, CASE WHEN x < 4 THEN mssd_datetime(t, 'dmy') "
        f"ELSE mssd_datetime(t, 'mdy') END) FROM {MIXED}",
        2.5,
    ),
    (
        f"SELECT masd(x) FROM {COMMAS}",
        "replace(x, ',', '.') where it is decimal",
        "SELECT masd(CASE WHEN x LIKE '%.%' THEN replace(x, ',', '') "
        f"ELSE replace(x, ',', '.') END) FROM {COMMAS}",
        500.75,
    ),
    (
        "SELECT mssd_time('13/01/1970', 'mdy')",
        "'dmy'",
        "SELECT mssd_time('13/01/1970', 'dmy')",
        12 * 86400,
    ),
]


def literal(cell):
    if isinstance(cell, bytes):
        return f"x'{cell.hex()}'"
    if isinstance(cell, str):
        return "'" + cell.replace("'", "''") + "'"
    return "NULL" if cell is None else str(cell).replace("inf", "9e999")


def query(column, cells, remedy=None, time="t"):
    rows = ",".join(f"({i}, {2**i}, {literal(cell)})" for i, cell in enumerate(cells))
    other = {"x": "column1 t", "t": "column2 x"}[column]
    source = f"(SELECT column1 rowid, {other}, column3 {column} FROM (VALUES {rows}))"
    arguments = {"x": "x", "t": time}
    if remedy and remedy.startswith("WHERE"):
        source += " " + remedy
    elif remedy:
        arguments[column] = remedy
    return f"SELECT masd_by({arguments['x']}, {arguments['t']}) FROM {source};"


def check_all_are_tried(messages):
    source = (ROOT / "ext/input/problems.c").read_text(encoding="utf-8")
    for name, start in re.findall(r'\[READ_(\w+)\] =\s+"([^"@$]{1,45})', source)[2:]:
        yield judge(any(start in message for message in messages), name, "a test here", "none")


def run(shell: Shell) -> Iterator[Verdict]:
    cases = [("x", "t", *case) for case in VALUES] + [("t", "t", *case) for case in TIMES]
    cases += [("t", *case) for case in FORMATTED]
    failing = [query(column, cells, time=time) for column, time, cells, _, _ in cases]
    failing += [sql + ";" for sql, _, _, _ in WORDED]
    messages = [outcome.error or "" for outcome in shell.run(failing)]
    yield from check_all_are_tried(messages)

    mended = []
    for (column, time, cells, choice, expected), message in zip(cases, messages):
        remedies = REMEDY.findall(message.partition("; ")[2])
        mended.append((query(column, cells, remedies[choice], time), expected))
    for (sql, words, amended, expected), message in zip(WORDED, messages[len(cases) :]):
        yield judge(words in message, sql, words, message)
        mended.append((amended + ";", expected))
    for (sql, expected), outcome in zip(mended, shell.run([sql for sql, _ in mended])):
        yield judge(close(outcome.value, expected, 1e-12), sql, expected, outcome.text)
