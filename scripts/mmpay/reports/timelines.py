"""Draws a missed quantum as bins of time, each filled from the bottom with the share of every state but `present`."""

from collections.abc import Sequence
from itertools import groupby

MOST_DRAWN = 60
BINS = 240
HEIGHT = 20

_BOTTOM_UP = ("short_size", "too_wide", "crossed")


def outlines(bins: Sequence[tuple[int, str, float]]) -> list[tuple[str, str]]:
    """Each state with its SVG path, in painting order: a path reaches the bottom, and the next covers its foot."""
    filled = [0.0] * BINS
    paths = []
    for state in _BOTTOM_UP:
        shares = [(index, share) for index, name, share in bins if name == state]
        for index, share in shares:
            filled[index] += share
        if shares:
            runs = groupby(HEIGHT - round(share * HEIGHT) for share in filled)
            steps = "".join(f"V{top}h{len(list(run))}" for top, run in runs)
            paths.append((state, f"M0 {HEIGHT}{steps}V{HEIGHT}z"))
    return paths[::-1]
