"""The functions of time scales straight from their definitions, in exact rational arithmetic."""

from fractions import Fraction
from statistics import median

from naive import mean, mean_square, ratio, root, variance


def spacing(times):
    """The usual step, and the longest that is no dropout."""
    steps = [b - a for a, b in zip(times, times[1:]) if b > a]
    if not steps:
        return None, None
    longest = median(steps) * Fraction(3, 2)
    return mean([step for step in steps if step <= longest]), longest


def lag_differences(times, values, lag, tolerance=None):
    if tolerance is None:
        tolerance = (spacing(times)[0] or 0) / Fraction(2)
    rows = [(t, x) for t, x in zip(times, values) if x is not None]
    return [y - x for t, x in rows for u, y in rows if u > t and abs(u - t - lag) <= tolerance]


LAGS = {
    "lag_mssd": mean_square,
    "lag_masd": lambda differences: mean([abs(d) for d in differences]),
    "lag_sdsd": lambda differences: root(variance(differences, 1)),
    "lag_count": len,
}


def nearest(x):
    return int(x + Fraction(1, 2))


def slots(times, values):
    usual, longest = spacing(times)
    filled = list(values[:1])
    for earlier, later, value in zip(times, times[1:], values[1:]):
        empty = nearest((later - earlier) / usual) - 1 if later - earlier > longest else 0
        filled += [None] * empty + [value]
    return filled


def moving_means(terms, m):
    totals, counts = [0], [0]
    for term in terms:
        totals.append(totals[-1] + (term or 0))
        counts.append(counts[-1] + (term is not None))
    windows = zip(totals, totals[m:], counts, counts[m:])
    return [Fraction(b - a, d - c) if 10 * (d - c) >= 9 * m else None for a, b, c, d in windows]


def apart(terms, m):
    return [None if a is None or b is None else b - a for a, b in zip(terms, terms[m:])]


def levelled(filled):
    """Less the slope of the least-squares line."""
    points = [(slot, x) for slot, x in enumerate(filled) if x is not None]
    if len(points) < 2:
        return filled
    centre = Fraction(sum(slot for slot, _ in points), len(points))
    spread = sum((slot - centre) ** 2 for slot, _ in points)
    slope = sum((slot - centre) * x for slot, x in points) / spread
    return [None if x is None else x - slope * slot for slot, x in enumerate(filled)]


def deviation(rates, m, kind):
    """From the mean rates over m slots; and the number of its terms."""
    terms = apart(rates, m)
    if kind != "allan":
        terms = apart(terms, m) if kind == "hadamard" else moving_means(terms, m)
    terms = [term for term in terms if term is not None]
    return root(ratio(mean_square(terms), 6 if kind == "hadamard" else 2)), len(terms)


def allan(filled, m, kind, step):
    return deviation(moving_means(levelled(filled) if kind == "hadamard" else filled, m), m, kind)


def allan_phase(filled, m, kind, step):
    return deviation([rise and rise / (m * step) for rise in apart(filled, m)], m, kind)
