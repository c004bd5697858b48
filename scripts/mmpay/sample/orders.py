"""Orders from add to cancel, as columns."""

from dataclasses import dataclass, fields

import numpy as np

from mmpay.sample.arrays import Flags, Ints

NEVER = np.iinfo(np.int64).max


@dataclass(frozen=True)
class Orders:
    """An order trades at most once. One that trades as it is added is the active side."""

    section: Ints
    contract: Ints
    is_buy: Flags
    ticks: Ints
    qty: Ints
    added_at: Ints
    cancelled_at: Ints
    filled_at: Ints
    filled_qty: Ints

    def __add__(self, other: "Orders") -> "Orders":
        return Orders(*(np.concatenate([getattr(self, f.name), getattr(other, f.name)]) for f in fields(self)))


def aggressive(section: Ints, contract: Ints, is_buy: Flags, ticks: Ints, qty: Ints, ts: Ints) -> Orders:
    """Orders that are wholly filled on arrival."""
    return Orders(section, contract, is_buy, ticks, qty, ts, np.full(len(ts), NEVER), ts, qty)
