"""Premium options: the series, their strikes and the duties in them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from mmpay.sample import seeds
from mmpay.sample.arrays import Floats, Ints, whole
from mmpay.sample.assets import SHARES
from mmpay.sample.days import HOUR, WEDNESDAY, TradingDay, is_alive, open_on_or_before, third
from mmpay.sample.duties import Duty
from mmpay.sample.market import SIGNS, Contract
from mmpay.sample.prices import INDEX, Prices

PROGRAMME = "premium_options"
STRIKE_STEPS = (0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 25, 50, 100)
FEE_PER_ROUBLE_OF_SHARE_PRICE = 0.0004


@dataclass(frozen=True)
class Series:
    """One asset's options with one expiry through one Trading Day. The exchange updates it on the hour."""

    asset: str
    cycle: str
    expiry: date
    strike_step: float
    reach: int  # strikes obliged on each side of the central one
    ts: Ints
    underlying_price: Floats

    @property
    def central_steps(self) -> Ints:
        return whole(self.underlying_price / self.strike_step)

    def contracts(self, hours: slice = slice(None)) -> Iterator[Contract]:
        """Every option that is within reach of the central strike at one of these updates."""
        central, price = self.central_steps[hours], SHARES[self.asset].price
        tick = 0.001 if price < 50 else 0.01 if price < 1000 else 0.1
        fee = price * FEE_PER_ROUBLE_OF_SHARE_PRICE
        prefix = f"{self.asset}P{self.expiry:%d%m%y}"
        for steps in range(central.min() - self.reach, central.max() + self.reach + 1):
            strike = round(steps * self.strike_step, 2)
            for kind in SIGNS:
                name = f"{prefix}{kind[0].upper()}E{strike:g}"
                yield Contract(
                    name, self.asset, kind, self.asset, tick, fee, self.expiry, strike=strike, series=self.cycle
                )


def obliged_series(prices: Prices, day: TradingDay, k: int) -> list[Series]:
    instrument = seeds.in_force("instruments", day.date, programme=PROGRAMME, k=k)
    asset, cycle = instrument["asset"], instrument["expiry_cycle"]
    rows = _obligations(day, k)
    reach = max(max(seeds.distinct("strike_ladders", "strike_offset", ladder=row["ladder"])) for row in rows)
    expiries = sorted({expiry for row in rows for expiry in _owed_expiries(day, cycle, row)})

    step = min(STRIKE_STEPS, key=lambda step: abs(step / SHARES[asset].price - 0.02))
    ts = np.concatenate([np.arange(start, end, HOUR) for start, end in day.sessions])
    price = prices.at(INDEX[asset], ts).round(2)
    return [Series(asset, cycle, expiry, step, reach, ts, price) for expiry in expiries]


def contracts(prices: Prices, days: Sequence[TradingDay], instruments: Sequence[int]) -> list[Contract]:
    """Every option that is obliged on one of the days."""
    series = (series for day in days for k in instruments for series in obliged_series(prices, day, k))
    return list(dict.fromkeys(contract for one in series for contract in one.contracts()))


def duties(prices: Prices, day: TradingDay, k: int) -> Iterator[Duty]:
    """The limit is the floor of b% of the underlying, which holds wherever the central strike goes."""
    for series in obliged_series(prices, day, k):
        for row in _obligations(day, k):
            if series.expiry not in _owed_expiries(day, series.cycle, row):
                continue
            start, end = day.quantum(PROGRAMME, int(row["q"]))
            hours = slice(np.searchsorted(series.ts, start, "right") - 1, np.searchsorted(series.ts, end))
            limit = series.underlying_price[hours].min() * float(row["b_pct"]) / 100
            for option in series.contracts(hours):
                yield Duty(option.name, start, end, int(row["min_size"]), limit, float(row["min_presence_pct"]) / 100)


def _obligations(day: TradingDay, k: int) -> list[seeds.Row]:
    quanta = seeds.distinct("option_obligations", "q", programme=PROGRAMME, k=k)
    return [seeds.in_force("option_obligations", day.date, programme=PROGRAMME, k=k, q=q) for q in quanta]


def _owed_expiries(day: TradingDay, cycle: str, row: seeds.Row) -> list[date]:
    start, _ = day.quantum(PROGRAMME, int(row["q"]))
    return [expiry for expiry in _expiries(day.date, cycle) if is_alive(expiry, day, start)][: int(row["expiries"])]


def _expiries(day: date, cycle: str) -> list[date]:
    """Options expire on Wednesdays, or before a holiday. The month's third is the monthly series."""
    wednesdays = (day + timedelta((WEDNESDAY - day.weekday()) % 7 + 7 * week) for week in range(10))
    in_cycle = (one for one in wednesdays if (one == third(WEDNESDAY, one)) == (cycle == "monthly"))
    return [open_on_or_before(wednesday) for wednesday in in_cycle]
