"""The generated months that the benchmark runs."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from mmpay.sample import files, futures, options, reference, seeds, spells, tape
from mmpay.sample.arrays import whole
from mmpay.sample.assets import FUTURES
from mmpay.sample.days import MINUTE, SECOND, TradingDay, trading_days
from mmpay.sample.duties import Agreement
from mmpay.sample.market import Market
from mmpay.sample.orders import NEVER, Orders
from mmpay.sample.prices import Prices
from mmpay.sample.quoting import Ladder, quote
from mmpay.sample.spells import Mood, Shift, Spells

MONTH = "2024-12"
FILLED_SHARE = 0.015
GAP_ODDS = {Mood.WIDE: 0.5, Mood.THIN: 0.23, Mood.AWAY: 0.25, Mood.CROSSED: 0.02}
MOST_GAPS_IN_A_QUANTUM = 6
OPTION_INSTRUMENTS = tuple(range(1, 41))  # the documents give no minimum size for the rest

# The limits of these pairs are under twelve real ticks, which would pile a deep ladder onto a few prices.
FINE_TICKS = {
    asset: replace(FUTURES[asset], tick=FUTURES[asset].tick / 10) for asset in ("AUDU", "GBPU", "UCHF", "UJPY", "UCAD")
}


@dataclass(frozen=True)
class Workload:
    kind: str
    makers: int
    books: int  # on a usual day, roughly
    depth: int
    reach: int
    far_orders: int = 0  # a side, resting all day


WORKLOADS = {
    "options": Workload("options", makers=2, books=2200, depth=1, reach=1),
    "futures-3": Workload("futures", makers=6, books=100, depth=3, reach=2),
    "futures-20": Workload("futures", makers=6, books=100, depth=20, reach=4),
    "futures-3-deep": Workload("futures", makers=6, books=100, depth=3, reach=2, far_orders=200),
}


def generate(name: str, folder: Path, events: int, days: int = 21, seed: int = 0) -> None:
    """Write about this many events over the month's first days, one file a day, with every input they need.

    Far orders come on top of `events`. Every book is quoted at least once a quantum, however few events are asked for.
    """
    workload = WORKLOADS[name]
    rng = np.random.default_rng(seed)
    ladder = Ladder(workload.depth, workload.reach, own_clocks=True, filled_share=FILLED_SHARE)
    month = trading_days(MONTH)[:days]
    ladders_a_day = events / len(month) / (2 * ladder.depth) / (2 + FILLED_SHARE)

    agreements = _agreements(workload)
    sections = sorted({agreement.section for agreement in agreements})
    market = _market(workload, month, ladders_a_day, rng)
    files.write_inputs(folder, reference.inputs(market, agreements))

    for day in month:
        shifts = [
            Shift(duty, sections.index(agreement.section), agreement.tightness, presence=1 - 0.3 * rng.beta(1.2, 3))
            for agreement in agreements
            for duty in reference.duties(market, day, agreement)
        ]
        affordable_gaps = int((ladders_a_day / len(shifts) - 1) / 2)
        quoted = spells.cut(market, shifts, min(max(affordable_gaps, 0), MOST_GAPS_IN_A_QUANTUM), GAP_ODDS, rng)
        orders = quote(market, quoted, ladder, ladders_a_day, rng)
        if workload.far_orders:
            orders += _far_orders(market, day, quoted, workload.far_orders)
        tape.write_day(folder, market, sections, day, orders)


def _agreements(workload: Workload) -> list[Agreement]:
    """Every maker serves every programme of the workload's kind."""
    agreements = []
    for row in seeds.rows("programmes", kind=workload.kind):
        programme = row["programme"]
        every_k = tuple(seeds.distinct("instruments", "k", programme=programme))
        instruments = OPTION_INSTRUMENTS if workload.kind == "options" else every_k
        for n, tightness in enumerate(np.linspace(0.65, 0.85, workload.makers), start=1):
            maker, section = f"Benchmark Maker {n}", f"BM{n:02}001"
            agreements.append(Agreement(f"{programme}-{n}", maker, programme, section, instruments, tightness))
    return agreements


def _market(workload: Workload, days: list[TradingDay], ladders_a_day: float, rng: np.random.Generator) -> Market:
    """Prices move more slowly when orders are replaced less often, so that presence is alike at every size.

    At full speed a price moves about a tenth of the tighter spread limits in ten seconds.
    """
    order_life_seconds = workload.books * 10 * 3600 / ladders_a_day
    prices = Prices(days, rng, liveliness=min(1, (10 / order_life_seconds) ** 0.5))
    if workload.kind == "options":
        return Market(days, prices, options.contracts(prices, days, OPTION_INSTRUMENTS))
    return Market(days, prices, futures.contracts(days[0].date, FUTURES | FINE_TICKS))


def _far_orders(market: Market, day: TradingDay, quoted: Spells, count: int) -> Orders:
    """Orders placed before the day's first quote, from five limits beyond the day's range of prices outwards."""
    _, books = np.unique([quoted.section, quoted.contract], axis=1, return_index=True)
    minutes = np.concatenate([np.arange(start, end, MINUTE) for start, end in day.sessions])
    fair = np.array([market.fair_ticks(np.full_like(minutes, one), minutes) for one in quoted.contract[books]])

    book, side, level = np.indices((len(books), 2, count)).reshape(3, -1)
    spell, is_buy = books[book], side == 0
    distance = quoted.limit_ticks[spell] * (5 + level / 15)
    never = np.full(len(spell), NEVER)
    return Orders(
        section=quoted.section[spell],
        contract=quoted.contract[spell],
        is_buy=is_buy,
        ticks=whole(np.where(is_buy, fair.min(axis=1)[book] - distance, fair.max(axis=1)[book] + distance)),
        qty=quoted.min_size[spell] * (1 + level % 5) // 10,
        added_at=day.sessions[0][0] - MINUTE + np.arange(len(spell)) * SECOND // 10_000,
        cancelled_at=never,
        filled_at=never,
        filled_qty=np.zeros_like(never),
    )
