"""Cuts each duty into spells of good quoting and the gaps between them."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from mmpay.sample.arrays import Floats, Ints, whole
from mmpay.sample.days import SECOND
from mmpay.sample.duties import Duty
from mmpay.sample.market import Market


class Mood(IntEnum):
    GOOD = 0
    WIDE = 1
    THIN = 2
    AWAY = 3
    CROSSED = 4


@dataclass(frozen=True)
class Shift:
    """A duty as one maker serves it."""

    duty: Duty
    section: int
    tightness: float
    presence: float


@dataclass(frozen=True)
class Spells:
    """Stretches of time in which a maker has orders in one contract, and quotes them in one way."""

    section: Ints
    contract: Ints
    start: Ints
    end: Ints
    mood: Ints
    min_size: Ints
    limit_ticks: Floats
    tightness: Floats


def cut(
    market: Market, shifts: Sequence[Shift], gaps: int, odds: dict[Mood, float], rng: np.random.Generator
) -> Spells:
    """Spread each shift's absence over this many gaps, whose moods are drawn at the odds given.

    A section's shifts with the same hours and presence have their gaps together, as in an outage. An option slot
    then keeps that presence as it passes from strike to strike.
    """
    count = len(shifts)
    presence = np.array([[shift.presence if gaps else 1] for shift in shifts])
    shares = np.zeros((count, 2 * gaps + 1))
    shares[:, ::2] = presence * rng.dirichlet(np.ones(gaps + 1), count)
    shares[:, 1::2] = (1 - presence) * rng.dirichlet(np.ones(gaps), count)
    first_alike: dict[object, int] = {}
    keys = [(shift.section, shift.duty.start, shift.duty.end, shift.presence) for shift in shifts]
    shares = shares[[first_alike.setdefault(key, n) for n, key in enumerate(keys)]]
    mood = np.full(shares.shape, Mood.GOOD.value)
    mood[:, 1::2] = rng.choice(list(odds), (count, gaps), p=list(odds.values()))

    arrives = np.array([[shift.duty.start] for shift in shifts]) + rng.integers(2 * SECOND, size=(count, 1))
    leaves = np.array([[shift.duty.end] for shift in shifts])
    edges = np.hstack([arrives, arrives + whole(shares.cumsum(axis=1)[:, :-1] * (leaves - arrives)), leaves])
    has_orders = (mood != Mood.AWAY) & (np.diff(edges) >= SECOND)

    row = np.nonzero(has_orders)[0]
    contract = np.array([market.index[shift.duty.contract] for shift in shifts])[row]
    return Spells(
        section=np.array([shift.section for shift in shifts])[row],
        contract=contract,
        start=edges[:, :-1][has_orders],
        end=edges[:, 1:][has_orders],
        mood=mood[has_orders],
        min_size=np.array([shift.duty.min_size for shift in shifts])[row],
        limit_ticks=np.array([shift.duty.limit for shift in shifts])[row] / market.tick[contract],
        tightness=np.array([shift.tightness for shift in shifts])[row],
    )
