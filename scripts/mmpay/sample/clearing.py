"""What the clearing house would report for the sample's perpetual futures, in exact fractions.

It follows the Perpetual futures Specification, clause 2.1.3, and shares no code with the models, so that
`mmpay reconcile` has a second calculation to agree with.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

import polars as pl

from mmpay.sample import seeds
from mmpay.sample.days import TradingDay, moment

Inputs = Mapping[str, pl.DataFrame]


def decimal(value: Fraction, places: int = 2) -> Decimal:
    """Halves go away from zero."""
    units = math.floor(abs(value) * 10**places + Fraction(1, 2))
    return Decimal(units if value >= 0 else -units).scaleb(-places)


@dataclass(frozen=True)
class Cleared:
    """One perpetual future on one Trading Day."""

    inputs: Inputs
    contract: str
    day: TradingDay

    @property
    def terms(self) -> seeds.Row:
        return seeds.in_force("perpetual_contracts", self.day.date, contract=self.contract)

    def price(self, day: date, clearing: str) -> Fraction:
        prices = self.inputs["settlement_prices"].filter(pl.col("ts").dt.date() == day, contract=self.contract)
        return Fraction(prices.filter(clearing=clearing)["price"].item())

    @property
    def _point_value(self) -> Fraction:
        return Fraction(self.terms["tick_value"]) / Fraction(self.terms["tick"])

    @property
    def dividend(self) -> Decimal:
        """The sample's record dates are Trading Days."""
        return Decimal(
            self.inputs["dividends"].filter(asset=self.terms["asset"], record_date=self.day.date)["amount"].sum()
        )

    @cached_property
    def swap_rate(self) -> Fraction:
        ts, times = pl.col("ts").cast(pl.Int64), self.day.timetable
        minutes = self.inputs["minute_prices"].filter(pl.col("ts").dt.date() == self.day.date, contract=self.contract)
        if times["intraday_clearing_from"]:
            start, end = (moment(self.day.date, times[f"intraday_clearing_{edge}"]) for edge in ("from", "to"))
            minutes = minutes.remove(ts.is_between(start, end, closed="left"))
        deviation = Fraction((minutes["contract_price"] - minutes["underlying_price"]).sum()) / len(minutes)
        bands = self.inputs["funding_parameters"].filter(contract=self.contract).select("k1_pct", "k2_pct").row(0)
        base = self.price(self.day.previous.date, "evening") * self._point_value / Fraction(self.terms["lot"])
        l1, l2 = (Fraction(percent) / 100 * base for percent in bands)
        return min(l2, max(-l2, min(-l1, deviation) + max(l1, deviation)))

    def margin(self, carried: int, trades: Iterable[tuple[int, Decimal, int]]) -> dict[str, Decimal]:
        """fpos's columns for a position and its trades, each of which is a moment, a price and a signed quantity."""
        date_, intraday_from = self.day.date, self.day.timetable["intraday_clearing_from"]
        funding = -self.swap_rate * Fraction(self.terms["lot"])
        evening = self.price(date_, "evening")
        intraday = self.price(date_, "intraday") if intraday_from else evening
        amounts = dict.fromkeys(
            ("VAR_MARG_P", "VAR_MARG_D", "VAR_MARG_P_SWAP_RATE", "VAR_MARG_D_SWAP_RATE"), Decimal("0.00")
        )
        lots = [(ts, Fraction(price), qty) for ts, price, qty in trades]
        for ts, base, qty in ((0, self.price(self.day.previous.date, "evening"), carried), *lots):
            if intraday_from and ts < moment(date_, intraday_from):
                amounts["VAR_MARG_P"] += qty * decimal((intraday - base) * self._point_value)
                base = intraday
            dividend = Fraction(self.dividend) if ts < moment(date_) else 0
            amounts["VAR_MARG_D"] += qty * decimal((evening - base + dividend) * self._point_value + funding)
            amounts["VAR_MARG_D_SWAP_RATE"] += qty * decimal(funding)
        return amounts
