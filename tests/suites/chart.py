"""The pictures, read against their own axes as a person would, and the recipes that draw."""

import csv
import json
import math
import re
from datetime import datetime, timedelta
from random import Random
from typing import Iterator
from xml.etree import ElementTree

from harness import ROOT, Shell, Verdict, judge
from western_electric import broken_rules, process

PIXEL_ROUNDING = 0.11  # a mark and the ticks that it is read against have one decimal each
HOSTILE = "</text><script>alert('1')</script> &amp; \"]]> <!-- %s $ é"
NUMBER = r"(-?[\d.]+)"
COUNTING = "WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n LIMIT {})"


def quote(value):
    return "NULL" if value is None else "'" + str(value).replace("'", "''") + "'"


class Picture:
    def __init__(self, svg):
        self.svg = svg
        self.elements = list(ElementTree.fromstring(svg))
        self.words = [element.text for element in self.elements if element.text]

    def path(self, name):
        return "".join(e.get("d") for e in self.elements if e.get("class") == name)

    def points(self, name, commands="ML"):
        found = re.findall(f"[{commands}]{NUMBER} {NUMBER}", self.path(name))
        return [(float(x), float(y)) for x, y in found]

    def ticks(self, axis):
        """Each label with its pixel."""
        return [
            (label.text, float(re.findall(NUMBER, tick.get("d"))[axis == "up"]))
            for tick, label in zip(self.elements, self.elements[1:])
            if tick.get("class") == axis
        ]

    def pixel(self, axis, value, read=float):
        (first, start), *_, (last, end) = self.ticks(axis)
        return start + (read(value) - read(first)) / (read(last) - read(first)) * (end - start)

    def places(self, points, read=float):
        return [(self.pixel("across", t, read), self.pixel("up", x, read)) for t, x in points]


def draw(shell, call, points):
    """From text, as .import leaves it, stored latest first."""
    rows = ",".join(f"({quote(t)}, {quote(x)})" for t, x in points[::-1])
    table = f"VALUES {rows}" if points else "SELECT 1, 1 WHERE 0"
    return Picture(shell.run([f"WITH s(t, x) AS ({table}) SELECT {call} FROM s;"])[0].value)


def draw_long(shell, call, rows):
    return Picture(shell.run([f"{COUNTING.format(rows)} SELECT {call} FROM n;"])[0].value)


def same(name, expected, actual):
    return judge(expected == actual, name, expected, actual)


def lie_at(name, expected, drawn):
    """Ticks that are near each other magnify their rounding for what lies beyond them."""
    passed = len(drawn) == len(expected) and all(
        abs(a - b) <= 2 * PIXEL_ROUNDING for pair in zip(drawn, expected) for a, b in zip(*pair)
    )
    return judge(passed, name, expected, drawn)


def check_control_chart(name, picture, points):
    values = [x for _, x in points]
    mean, sigma = process(values)
    broken = broken_rules(values, mean, sigma)
    present = [point for point in points if point[1] is not None]
    yield lie_at(f"{name}: the series", picture.places(present), picture.points("series"))
    pairs = sum(None not in pair for pair in zip(values, values[1:]))
    yield same(f"{name}: the joins", pairs, picture.path("series").count("L"))
    for mark, is_outside in [("outside", True), ("warning", False)]:
        marked = [p for p, r in zip(points, broken) if r and ("beyond" in r) == is_outside]
        yield lie_at(f"{name}: {mark}", picture.places(marked), picture.points(mark))
    for rule in ("beyond", "two_of_three", "four_of_five", "run"):
        places = picture.places(p for p, rules in zip(points, broken) if rule in rules)
        yield lie_at(f"{name}: the lane of {rule}", [p[:1] for p in places], picture.points(rule))
    lines = [mean - 3 * sigma, mean + 3 * sigma, mean]
    drawn = [(y,) for _, y in picture.points("limit") + picture.points("mean")]
    yield lie_at(f"{name}: the lines", [(picture.pixel("up", x),) for x in lines], drawn)
    named = [float(w.split()[-1]) for w in picture.words if re.match(r"(\w+ limit|mean) ", w)]
    near = [abs(a - b) <= sigma / 100 for a, b in zip(named, sorted(lines))]
    yield judge(near == [True] * 3, f"{name}: the lines' names", lines, named)


def check_control_charts(shell):
    with open(ROOT / "sql/data/nile.csv", encoding="utf-8") as file:
        nile = [(int(row["t"]), float(row["x"])) for row in csv.DictReader(file)]
    picture = draw(shell, "control_svg(x, t)", nile)
    yield from check_control_chart("Nile", picture, nile)
    yield same("the years outside", {"1879", "1913"}, {"1879", "1913"} & set(picture.words))
    gaps = [-0.002, 0.001, None, 0.003, 0.001, 0.002, None, 0.04, 0.041, 0.039]
    for name, cells, values in [
        ("gaps", gaps, gaps),
        ("commas", ["1,250", " ", "0,75", "1,125"], [1.25, None, 0.75, 1.125]),
        ("constant", [5] * 4, [5] * 4),
        ("offset", *[[1e9 + i % 3 / 8 for i in range(12)]] * 2),
    ]:
        picture = draw(shell, "control_svg(x, t)", list(enumerate(cells)))
        yield from check_control_chart(name, picture, list(enumerate(values)))


def check_report(shell):
    """A cycle, a shift, a spike and two rows to forecast."""
    chance = Random(1)
    values = [chance.gauss(20 * (i >= 70) + 4 * math.sin(i * math.pi / 6), 1) for i in range(120)]
    values[30] += 25
    points = list(enumerate([*values, None, None]))
    picture = draw(shell, "noise_svg(x, t)", points)
    both = f"WITH s(t, x) AS (VALUES {','.join(f'({t}, {quote(x)})' for t, x in points)})"
    [(listed, text)] = shell.run([f"{both} SELECT noise_rows(x, t), noise_text(x, t) FROM s;"])[
        0
    ].rows
    rows = json.loads(listed)
    limited = [row for row in rows if row["upper"] is not None]
    for name, expected in [
        ("series", points[:120]),
        ("level", [(row["t"], row["level"]) for row in rows]),
        ("cycles", [(row["t"], row["level"] + row["cycle"]) for row in rows]),
        ("spikes", [points[30]]),
    ]:
        yield lie_at(f"the report's {name}", picture.places(expected), picture.points(name))
    [(_, top)], [(_, bottom)] = picture.points("shifts"), picture.points("across")[:1]
    band = [(r["t"], r["upper"]) for r in limited] + [(r["t"], r["lower"]) for r in limited[::-1]]
    expected = [(x, y if top + 8 <= y <= bottom - 8 else ...) for x, y in picture.places(band)]
    drawn = picture.points("limits")
    yield judge(len(drawn) == len(band) > 200, "the points of the limits", len(band), len(drawn))
    expected = [(x, at[1] if y is ... else y) for (x, y), at in zip(expected, drawn)]
    yield lie_at("the report's limits", expected, drawn)
    yield lie_at("the shift", [(picture.pixel("across", 70),)], picture.points("shifts"))
    yield judge(" ".join(picture.words).endswith(text), "the findings", text, picture.words)


def check_long_series(shell):
    noise = "(i * i % 1009 * i % 1009) / 1009.0"
    for function in ("noise_svg", "control_svg"):
        spiky = f"{noise} + 2 * (i % 3001 = 7) - 2 * (i % 3001 = 1500)"
        picture = draw_long(shell, f"{function}({spiky}, i)", 30000)
        high, low = picture.pixel("up", 1.5), picture.pixel("up", -0.5)
        heights = [y for _, y in picture.points("series")]
        counts = sum(y < high for y in heights), sum(y > low for y in heights)
        yield same(f"{function}: the spikes that thinning keeps", (10, 10), counts)

        wild = f"CASE i WHEN 99 THEN 1e9 WHEN 200 THEN -9999 ELSE {noise} END"
        picture = draw_long(shell, f"{function}({wild}, i + 500 * (i > 300))", 500)
        height = picture.pixel("up", 0) - picture.pixel("up", 1)
        yield judge(height > 50, f"{function}: the height beside wild values", "over 50", height)
        shown = len(picture.points("off")), {"1000000000", "-9999"} <= set(picture.words)
        yield same(f"{function}: the wild values", (2, True), shown)
        yield same(f"{function}: the pieces around a dropout", 2, picture.path("series").count("M"))
        lone = f"CASE WHEN i NOT IN (97, 98, 100, 101) THEN {noise} END"
        dots = draw_long(shell, f"{function}({lone}, i)", 500).points("points")
        yield same(f"{function}: the dots, for a value between gaps", 1, len(dots))

    # Every strip has rows outside on both sides, rows that warn, and gaps.
    crowded = f"nullif(i % 40 > 0, 0) * (i / 20 % 2 - 0.5) * (i % 20 + {noise})"
    size = len(draw_long(shell, f"control_svg({crowded}, i, hex(zeroblob(999)))", 60000).svg)
    yield judge(size < 300000, "the size of a crowded chart", "under 300 kB", size)


def check_time_axes(shell):
    start = datetime(2023, 12, 30, 22, 47, 3)
    for seconds, spelling, label in [
        (0.004, "%Y-%m-%d %H:%M:%S.%f", r"22:47:03(\.\d\d?)?"),
        (2, "%Y-%m-%d %H:%M:%S", r"22:4\d:\d[05]"),
        (60, "%H:%M:%S", r"2\d:\d[05]"),
        (3600, "%Y-%m-%dT%H:%M:%SZ", r"(00|06|12|18):00"),
        (86400, "%d.%m.%Y", r"2024-0[12]-\d\d"),
        (86400 * 12, "%Y-%m-%d", r"202[45]-\d\d"),
        (86400 * 365, "%Y-%m-%d", r"20\d[05]"),
    ]:
        times = [f"{start + timedelta(seconds=seconds * i):{spelling}}" for i in range(45)]
        picture = draw(shell, "control_svg(x, t)", [(t, i % 3) for i, t in enumerate(times)])
        labels = [text for text, _ in picture.ticks("across")]
        passed = len(labels) >= 3 and all(re.fullmatch(label, text) for text in labels)
        yield judge(passed, f"the ticks for steps of {seconds} s", label, labels)

    days = [f"2024-03-0{day}" for day in range(1, 5)]
    picture = draw(shell, "control_svg(x, t)", [(t, i % 2) for i, t in enumerate(days)])
    yield same("the ticks of four days", days, [text for text, _ in picture.ticks("across")])

    # Each row lies at the tick that shows its time, also after the clock has gone back.
    hours = [f"2024-10-27 {hour:02}:{m:02}" for hour in (0, 1, 2, 2, 3, 4) for m in (0, 20, 40)]
    picture = draw(shell, "control_svg(x, t)", [(t, i % 2) for i, t in enumerate(hours)])
    ticks, drawn = dict(picture.ticks("across")), picture.points("series")
    yield lie_at("local time", [(ticks["01:00"],), (ticks["04:00"],)], [drawn[3], drawn[15]])
    yield same("the dates under the hours", 1, picture.words.count("2024-10-27"))
    months = [(f"{2000 + i // 12}-{i % 12 + 1:02}-01", i % 2) for i in range(60)]
    picture = draw(shell, "control_svg(x, t)", months)
    yield lie_at(
        "years", [(dict(picture.ticks("across"))["2003"],)], [picture.points("series")[36]]
    )


def check_odd_input(shell):
    for call in (
        "noise_svg(x, t, {})",
        "control_svg(x, t, {})",
        "allan_svg(allan_curve(x, t), {})",
    ):
        for title, expected in [
            (quote(HOSTILE), [HOSTILE]),
            ("'a' || char(1, 10) || 'b'", ["a ", "b"]),
            ("x'41ff42c32800eda080efbfbff4908080c080f8e282'", ["A�B�( ������"]),
            ("CAST(x'e282acf09f9880' AS TEXT)", ["€😀"]),
            ("2024", ["2024"]),
        ]:
            picture = draw(shell, call.format(title), [(1, 1), (2, 3)])
            yield same(call.format(title), expected, picture.words[: len(expected)])
            tags = {element.tag.split("}")[1] for element in picture.elements}
            yield judge(tags <= {"rect", "path", "text"}, call, "only shapes and text", tags)
        picture = draw(shell, call.format("hex(zeroblob(500000))"), [(1, 1)])
        yield judge(picture.words[3].endswith("0…"), "a long title", "cut short", picture.words)
        for points in ([], [(1, None)], [("2024-03-05", 7)]):
            words = " ".join(draw(shell, call.format("NULL"), points).words)
            yield judge(bool(re.search(r"\bvalues?\b.*\.$", words)), call, "too few values", words)
        for scale in (1.7e308, 5e-324, 0):
            points = [(i * (scale / 20 or 5e-324), scale * (-1) ** i) for i in range(-9, 9)]
            picture = draw(shell, call.format("NULL"), points)
            places = [pixel for point in picture.points("series") for pixel in point]
            yield judge(all(0 < pixel < 760 for pixel in places), call, "all on the page", places)


def check_allan(shell):
    call = "allan_curve(i * i * i % 1009 + i / 3.0, i / 10.0)"
    curve = json.loads(shell.run([f"{COUNTING.format(3000)} SELECT {call} FROM n;"])[0].value)
    picture = draw_long(shell, f"allan_svg({call})", 3000)
    for name, points in [
        ("dev", [(p["tau"], p["dev"]) for p in curve]),
        (
            "limits",
            [(p["tau"], p["upper"]) for p in curve] + [(p["tau"], p["lower"]) for p in curve[::-1]],
        ),
    ]:
        places = picture.places(points, lambda value: math.log(float(value)))
        yield lie_at(f"the Allan curve's {name}", places, picture.points(name))


def check_recipes(shell):
    """The manual's pictures are what the recipes draw, and a recipe takes a user's own views."""
    for name, data in [("control-chart", "load"), ("allan-curve", "simulate")]:
        setup, recipe = f".read sql/data/{data}.sql", f".read sql/recipes/{name}-svg.sql"
        if not shell.understands(setup):
            yield Verdict(skipped=True)
            continue
        stored = (ROOT / f"docs/{name}.svg").read_text(encoding="utf-8")
        svg = shell.run([setup, recipe])[1].text
        yield judge(
            svg == stored, f"docs/{name}.svg", "as make manual-pictures draws it", svg[:400]
        )
        views = [
            "CREATE TEMP VIEW chart_points(t, x) AS VALUES (1, '1,5'), (2, '4'), (3, '2');",
            "CREATE TEMP VIEW chart_titles(title, across, up) AS VALUES ('<Mine>', 'day', 'ppb');",
        ]
        words = Picture(shell.run([*views, recipe])[2].text).words
        yield same(recipe, ["<Mine>", "ppb against day"], words[:2])


def run(shell: Shell) -> Iterator[Verdict]:
    yield from check_control_charts(shell)
    yield from check_report(shell)
    yield from check_long_series(shell)
    yield from check_time_axes(shell)
    yield from check_odd_input(shell)
    yield from check_allan(shell)
    yield from check_recipes(shell)
