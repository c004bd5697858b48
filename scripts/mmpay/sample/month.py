"""Puts the sample month together."""

from pathlib import Path

import numpy as np

from mmpay.errors import InputError, Problem
from mmpay.sample import files, futures, options, perpetuals, reference, seeds, spells, tape
from mmpay.sample.days import TradingDay, trading_days
from mmpay.sample.makers import AGREEMENTS, SECTIONS, Plan
from mmpay.sample.market import Market
from mmpay.sample.prices import Prices
from mmpay.sample.quoting import Ladder, quote
from mmpay.sample.spells import Mood, Shift

GAP_ODDS = {Mood.WIDE: 0.4, Mood.THIN: 0.2, Mood.AWAY: 0.4}

# For each kind of programme: its ladder, and how many are placed in a day at scale 1.
QUOTING = {
    "futures": (Ladder(depth=3, reach=2, own_clocks=False, filled_share=0.04), 600),
    "options": (Ladder(depth=1, reach=1, own_clocks=False, filled_share=0.04), 3400),
}


def generate(folder: Path, month: str = "2024-12", seed: int = 0, scale: int = 1) -> Market:
    """Write every input of a month. The folder must be new or empty, or hold only an earlier sample."""
    days = trading_days(month)
    _check_covered(month, days)
    files.clear(folder)

    rng = np.random.default_rng(seed)
    market = _market(days, rng)
    files.write_inputs(folder, reference.inputs(market, AGREEMENTS) | perpetuals.inputs(market, rng))

    plans = {agreement: Plan(agreement, [day.date for day in days], rng) for agreement in AGREEMENTS}
    for day in days:
        orders = perpetuals.orders(market, day, rng)
        for kind, (ladder, ladders) in QUOTING.items():
            shifts = [
                Shift(duty, SECTIONS.index(agreement.section), agreement.tightness, plan.presence(day.date, duty))
                for agreement, plan in plans.items()
                if seeds.in_force("programmes", day.date, programme=agreement.programme)["kind"] == kind
                for duty in reference.duties(market, day, agreement)
            ]
            orders += quote(market, spells.cut(market, shifts, 1, GAP_ODDS, rng), ladder, ladders * scale, rng)
        tape.write_day(folder, market, SECTIONS, day, orders)
    return market


def _check_covered(month: str, days: list[TradingDay]) -> None:
    """The month opens with the prices of the day before it, so that day needs a timetable too."""
    earliest = min(row["valid_from"] for row in seeds.rows("timetables"))
    if days[0].previous.date.isoformat() < earliest:
        raise InputError(Problem(f"--month {month}", f"the rules start on {earliest}.", "Choose a later month."))


def _market(days: list[TradingDay], rng: np.random.Generator) -> Market:
    prices = Prices(days, rng)
    perpetuals.go_ex_dividend(prices, days)
    listed = [
        *futures.contracts(days[0].date),
        *options.contracts(prices, days, reference.option_instruments(AGREEMENTS)),
        *perpetuals.contracts(days[0].date),
    ]
    return Market(days, prices, listed)
