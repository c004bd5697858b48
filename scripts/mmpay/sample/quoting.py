"""Fills each spell with a ladder of orders that follow the fair price, and trades a few of them."""

from dataclasses import dataclass

import numpy as np

from mmpay.sample.arrays import Flags, Ints, expand, whole
from mmpay.sample.days import SECOND
from mmpay.sample.market import Market
from mmpay.sample.orders import NEVER, Orders, aggressive
from mmpay.sample.spells import Mood, Spells

WHOLE_FILLS = 0.3  # of passive fills
ACTIVE_TRADES = 0.25  # for each passive one


@dataclass(frozen=True)
class Ladder:
    depth: int  # orders a side
    reach: int  # the order at which a side usually reaches the minimum size
    own_clocks: bool  # each order is replaced by itself, not the whole ladder at once
    filled_share: float  # of all orders


def quote(market: Market, spells: Spells, ladder: Ladder, ladders: float, rng: np.random.Generator) -> Orders:
    """Place about this many ladders in all, and at least one in each spell."""
    spell, rung, added_at, cancelled_at = _lifetimes(spells, ladder, ladders, rng)
    level, is_buy = rung // 2, rung % 2 == 0
    section, contract = spells.section[spell], spells.contract[spell]

    fair = market.fair_ticks(contract, added_at)
    middle = whole(np.maximum(fair, (spells.limit_ticks * spells.tightness / 2 + 1)[spell]))  # leaves room for a bid
    distance = _distances(spells, ladder, spell, level, rng)
    ticks = np.maximum(np.where(is_buy, middle - distance, middle + distance), 1)
    qty = _sizes(spells, ladder, spell, rng)

    # Only the best order of a side is hit, and the maker replaces it within seconds.
    may_trade = (level == 0) & (spells.mood == Mood.GOOD)[spell]
    odds = ladder.filled_share * ladder.depth / (1 + ACTIVE_TRADES)
    hit = _some(may_trade, odds, rng)
    filled_at, filled_qty = np.full(len(qty), NEVER), np.zeros_like(qty)
    reaction = np.minimum(rng.integers(SECOND // 50, 3 * SECOND, len(hit)), (cancelled_at - added_at)[hit] // 5)
    filled_at[hit] = cancelled_at[hit] - reaction
    filled_qty[hit] = np.where(rng.random(len(hit)) < WHOLE_FILLS, qty[hit], _part_of(qty[hit], rng))
    resting = Orders(section, contract, is_buy, ticks, qty, added_at, cancelled_at, filled_at, filled_qty)

    take = _some(may_trade, odds * ACTIVE_TRADES, rng)
    taken = _part_of(qty[take], rng)
    return resting + aggressive(section[take], contract[take], is_buy[take], middle[take], taken, added_at[take])


def _lifetimes(
    spells: Spells, ladder: Ladder, ladders: float, rng: np.random.Generator
) -> tuple[Ints, Ints, Ints, Ints]:
    """Each order's spell, rung, start and end. An order starts as the last one on its rung ends."""
    length, rungs = spells.end - spells.start, 2 * ladder.depth
    spare = max(ladders - len(length), 0)
    turns = 1 + (spare * length / length.sum(dtype=float) + rng.random(len(length))).astype(np.int64)
    spell, turn = (column[:, None] for column in expand(turns))

    jitter = rng.uniform(-0.49, 0.49, (len(spell), rungs if ladder.own_clocks else 1)) * (turn > 0)
    start = spells.start[spell] + whole((turn + jitter) * (length / turns)[spell])
    end = np.where(turn == turns[spell] - 1, spells.end[spell], np.roll(start, -1, axis=0))
    spell, rung, start, end = (column.ravel() for column in np.broadcast_arrays(spell, np.arange(rungs), start, end))
    return spell, rung, start, end


def _distances(spells: Spells, ladder: Ladder, spell: Ints, level: Ints, rng: np.random.Generator) -> Ints:
    """Ticks from the middle price. The order at the ladder's reach stands at half the maker's usual spread."""
    half_spread = spells.limit_ticks * spells.tightness / 2
    usual = half_spread[spell] * (1 + (level + 1) / ladder.reach) / 2 * rng.uniform(0.9, 1.1, len(spell))
    retreat = np.select(
        [spells.mood == Mood.WIDE, spells.mood == Mood.CROSSED],
        [spells.limit_ticks * rng.uniform(0.5, 3, len(half_spread)), -1.5 * half_spread],
    )
    return (np.maximum(usual, 1) + retreat[spell]).astype(np.int64)


def _sizes(spells: Spells, ladder: Ladder, spell: Ints, rng: np.random.Generator) -> Ints:
    usual = spells.min_size / np.where(spells.mood == Mood.THIN, 2 * ladder.depth, ladder.reach - 0.5)
    return np.maximum(whole(usual[spell] * rng.uniform(0.6, 1.5, len(spell))), 1)


def _some(candidates: Flags, odds: float, rng: np.random.Generator) -> Ints:
    positions = np.flatnonzero(candidates)
    return positions[rng.random(len(positions)) < odds]


def _part_of(qty: Ints, rng: np.random.Generator) -> Ints:
    return np.maximum(whole(qty * rng.uniform(0.02, 0.5, len(qty))), 1)
