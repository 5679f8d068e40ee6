"""An individuals chart by its definition, for the tests of the recipes. None is a gap."""

import math
from statistics import fmean


def process(values):
    """The centre and sigma."""
    pairs = [(a, b) for a, b in zip(values, values[1:]) if None not in (a, b)]
    centre = fmean(x for x in values if x is not None)
    return centre, math.sqrt(fmean((a - b) ** 2 for a, b in pairs) / 2)


def broken_rules(values, centre, sigma):
    """For each row, the names of the rules that it completes."""
    rules = [("beyond", 1, 1, 3), ("run", 8, 8, 0), ("two_of_three", 2, 3, 2)]
    rules += [("four_of_five", 4, 5, 1)]
    since_gap, names = [], []
    for x in values:
        since_gap = [] if x is None else [*since_gap, x - centre]
        side = math.copysign(1, since_gap[-1]) if since_gap else 0
        names.append([])
        for name, needed, among, reach in rules:
            past = [side * offset > reach * sigma for offset in since_gap[-among:]]
            if sum(past) >= needed and past[-1]:
                names[-1].append(name)
    return names
