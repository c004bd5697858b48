"""Array types and the few array idioms that the generator shares."""

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]


def expand(counts: Ints) -> tuple[Ints, Ints]:
    """Give each parent `counts` children. Returns each child's parent and its number within that parent."""
    parent = np.repeat(np.arange(len(counts)), counts)
    return parent, np.arange(len(parent)) - (np.cumsum(counts) - counts)[parent]


def whole(values: Floats) -> Ints:
    return np.rint(values).astype(np.int64)
