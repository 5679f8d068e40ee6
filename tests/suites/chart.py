"""The recipes that draw."""

import csv
import json
import math
import re
from typing import Iterator, Optional, Sequence
from xml.etree import ElementTree

from harness import ROOT, Shell, Verdict, judge
from western_electric import broken_rules, process

LOAD = ".read sql/data/load.sql"
DRAW = ".read sql/recipes/control-chart-svg.sql"
PIXEL_ROUNDING = 0.11  # a mark and the grid lines that it is read against have one decimal each
HOSTILE = "</text><script>alert('1')</script> &amp; \"]]> <!-- %s é"
LANES = {"beyond": "outside", "two_of_three": "2 of", "four_of_five": "4 of", "run": "8 in"}

Series = Sequence[Optional[float]]


def quote(value: object) -> str:
    return "NULL" if value is None else "'" + str(value).replace("'", "''") + "'"


def draw(shell: Shell, points: Sequence[tuple[object, object]], title: str = "") -> str:
    """The chart of values held as text, as .import leaves them, and stored latest first."""
    outcomes = shell.run(
        [
            "CREATE TEMP TABLE chart_points (t, x);",
            *(
                f"INSERT INTO chart_points VALUES ({quote(t)}, {quote(x)});"
                for t, x in points[::-1]
            ),
            f"CREATE TEMP VIEW chart_titles(title, across, up) AS VALUES ({quote(title)}, "
            f"{quote(title + 'across')}, {quote(title + 'up')});",
            DRAW,
        ]
    )
    return "".join(outcome.text for outcome in outcomes)


def check_marks(name: str, svg: str, series: Series) -> Iterator[Verdict]:
    """Reads each mark against the labelled grid, as a person would."""
    elements = list(ElementTree.fromstring(svg))

    def marks(*classes: str) -> list[ElementTree.Element]:
        return [element for element in elements if element.get("class") in classes]

    def height(line: ElementTree.Element) -> float:
        return float(re.split("[ H]", line.attrib["d"])[1])

    grid = [
        (float(label.text or ""), height(line))
        for line, label in zip(elements, elements[1:])
        if label.get("text-anchor") == "end"
    ]
    (top, top_y), (bottom, bottom_y) = grid[0], grid[-1]
    values = [x for x in series if x is not None]
    pairs = [(a, b) for a, b in zip(series, series[1:]) if a is not None and b is not None]
    mean, sigma = process(series)
    reach = 3 * sigma
    circles = marks("inside", "outside")
    for what, expected, drawn in [
        ("grid", [value for value, _ in grid], [y for _, y in grid]),
        ("lines", [mean - reach, mean, mean + reach], list(map(height, marks("mean", "limit")))),
        ("points", values, [float(circle.attrib["cy"]) for circle in circles]),
    ]:
        heights = [top_y + (x - top) * (bottom_y - top_y) / (bottom - top) for x in expected]
        passed = len(drawn) == len(heights) and all(
            abs(a - b) <= PIXEL_ROUNDING and 44 <= a <= 252 for a, b in zip(drawn, heights)
        )
        yield judge(passed, f"{name}: the heights of the {what}", heights, drawn)

    outside = [abs(x - mean) > reach for x in values]
    marked = [circle.get("class") == "outside" for circle in circles]
    yield judge(marked == outside, f"{name}: the points outside", outside, marked)
    broken = [names for names, x in zip(broken_rules(series, mean, sigma), series) if x is not None]
    coloured = [circle.get("fill") != "#0969da" for circle in circles]
    yield judge(coloured == list(map(bool, broken)), f"{name}: the colours", broken, coloured)
    for rule, words in LANES.items():
        label = next(e for e in elements if (e.text or "").startswith(words))
        top = int(label.attrib["y"]) - 9
        ticks = [f"M{c.get('cx')} {top}v10" for c, names in zip(circles, broken) if rule in names]
        drawn = sorted(mark.attrib["d"] for mark in marks(rule))
        yield judge(drawn == sorted(ticks), f"{name}: the lane of {rule}", ticks, drawn)
    labels = [e.text or "" for e in elements if re.match(r"(\w+ limit|mean) ", e.text or "")]
    levels = [float(label.split()[-1]) for label in labels]
    near = [abs(x - mean - k * reach) <= sigma / 100 for x, k in zip(levels, (-1, 0, 1))]
    yield judge(near == [True] * 3, f"{name}: the lines' labels", (mean, reach), labels)
    path = marks("series")[0].attrib["d"]
    yield judge(path.count("L") == len(pairs), f"{name}: the joins", len(pairs), path)


def check_nile(shell: Shell) -> Iterator[Verdict]:
    if not shell.understands(LOAD):
        yield Verdict(skipped=True)
        return
    svg = shell.run([LOAD, DRAW])[1].text
    stored = (ROOT / "docs/control-chart.svg").read_text(encoding="utf-8")
    yield judge(svg == stored, "docs/control-chart.svg", "redrawn as in docs/recipes.md", svg[:400])
    with open(ROOT / "sql/data/nile.csv", encoding="utf-8") as file:
        yield from check_marks("Nile", svg, [float(row["x"]) for row in csv.DictReader(file)])


def check_own_data(shell: Shell) -> Iterator[Verdict]:
    series = [-0.002, 0.001, None, 0.003, 0.001, 0.002, None, 0.04, 0.041, 0.039]
    cells = ["" if i == 2 else x for i, x in enumerate(series)]
    yield from check_marks("gaps", draw(shell, list(enumerate(cells))), series)
    imported = [(8, "12,5"), (9, "12,1"), (10, "NA"), (11, "13,9"), (100, "11,5")]
    yield from check_marks("imported", draw(shell, imported), [12.5, 12.1, None, 13.9, 11.5])
    for cells, series in [
        (["1,250", " ", "0,75", "1,125"], [1.25, None, 0.75, 1.125]),
        (["1,250", " ", "998", "1,013.25"], [1250, None, 998, 1013.25]),
    ]:
        yield from check_marks("settled commas", draw(shell, list(enumerate(cells))), series)
    dated = [("12/30/2023", 4), ("1/2/2024", 1), ("2/1/2024", 2)]
    yield from check_marks("settled dates", draw(shell, dated), [4, 1, 2])
    yield from check_marks("constant", draw(shell, list(enumerate([5] * 4))), [5] * 4)
    for count in (0, 1):
        svg = draw(shell, [(1, 7)] * count)
        drawn = [e.get("class") for e in ElementTree.fromstring(svg) if e.get("class")]
        expected = ["series"] + ["inside"] * count
        yield judge(drawn == expected, f"a chart of {count} points", expected, drawn)


def check_escaping(shell: Shell) -> Iterator[Verdict]:
    """The titles, the first time on the axis, and the times of the three points outside."""
    time = "{}:00Z (" + HOSTILE.replace(")", "") + "\x01)"  # a time may end in a comment
    points = [(time.format(i), x) for i, x in enumerate([0, 0, None, 9])]
    root = ElementTree.fromstring(draw(shell, points, HOSTILE))
    tags = {element.tag.split("}")[1] for element in root.iter()}
    allowed = {"svg", "rect", "path", "circle", "text"}
    yield judge(tags == allowed, "the elements of a chart with hostile labels", allowed, tags)
    words = [element.text for element in root if "script" in (element.text or "")]
    expected = [HOSTILE, HOSTILE + "across", HOSTILE + "up"]
    expected += [time.format(i).replace("\x01", " ") for i in (0, 0, 1, 3)]
    yield judge(words == expected, "hostile labels", expected, words)


def check_allan(shell: Shell) -> Iterator[Verdict]:
    """Reads each point and its limits against the labels of both logarithmic axes."""
    setup, draw_curve = ".read sql/data/simulate.sql", ".read sql/recipes/allan-curve-svg.sql"
    if not shell.understands(draw_curve):
        yield Verdict(skipped=True)
        return
    _, drawn, curve = shell.run([setup, draw_curve, "SELECT allan_curve(x, t) FROM gyro;"])
    stored = (ROOT / "docs/allan-curve.svg").read_text(encoding="utf-8")
    yield judge(drawn.text == stored, "docs/allan-curve.svg", "redrawn", drawn.text[:400])
    elements = list(ElementTree.fromstring(drawn.text))

    def place(value: float, axis: str) -> float:
        labels = [
            e for e in elements if (e.get("y") == "270" if axis == "x" else e.get("x") == "65")
        ]
        ticks = [(math.log(float(e.text)), float(e.get(axis)) - 4 * (axis == "y")) for e in labels]
        (first, start), (last, end) = ticks[0], ticks[-1]
        return start + (math.log(value) - first) * (end - start) / (last - first)

    bars = [re.findall(r"[\d.]+", e.get("d")) for e in elements if e.get("class") == "limits"]
    dots = [(e.get("cx"), e.get("cy")) for e in elements if e.get("class") == "dev"]
    actual = [float(pixel) for dot, bar in zip(dots, bars) for pixel in (*dot, *bar)]
    expected = [
        place(point[key], "x" if key == "tau" else "y")
        for point in json.loads(curve.value)
        for key in ("tau", "dev", "tau", "lower", "upper")
    ]
    near = all(abs(a - b) <= 2 * PIXEL_ROUNDING for a, b in zip(actual, expected))
    yield judge(near and len(actual) == len(expected), "the Allan curve's marks", expected, actual)


def run(shell: Shell) -> Iterator[Verdict]:
    yield from check_nile(shell)
    yield from check_own_data(shell)
    yield from check_escaping(shell)
    yield from check_allan(shell)
