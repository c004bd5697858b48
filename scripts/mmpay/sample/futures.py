"""Quarterly and monthly futures: the contracts and the duties in them."""

from collections.abc import Iterator, Mapping
from datetime import date

import numpy as np

from mmpay.sample import seeds
from mmpay.sample.assets import FUTURES, FutureTerms
from mmpay.sample.days import THURSDAY, TradingDay, is_alive, month_start, open_days, third
from mmpay.sample.duties import Duty
from mmpay.sample.market import Contract, Market

MONTHS_LISTED = {"quarterly": 9, "all": 3}


def contracts(month: date, terms: Mapping[str, FutureTerms] = FUTURES) -> Iterator[Contract]:
    """The three nearest expiries of every asset in a futures programme."""
    cycles = {
        row["asset"]: row["expiry_cycle"]
        for programme in seeds.rows("programmes", kind="futures")
        for row in seeds.rows("instruments", programme=programme["programme"])
    }
    for asset, future in terms.items():
        for months_later in range(MONTHS_LISTED[cycles[asset]]):
            expiry = third(THURSDAY, month_start(month, months_later))
            if cycles[asset] == "all" or expiry.month % 3 == 0:
                name = f"{asset}-{expiry.month}.{expiry:%y}"
                yield Contract(
                    name, asset, "future", future.underlying, future.tick, future.fee, expiry, future.lot, future.carry
                )


def unexpired(market: Market, asset: str, day: date) -> list[tuple[date, str]]:
    """The asset's futures, nearest expiry first."""
    futures = (contract for contract in market.contracts if contract.kind == "future" and contract.asset == asset)
    return sorted((future.expiry, future.name) for future in futures if future.expiry and future.expiry >= day)


def duties(market: Market, day: TradingDay, programme: str, k: int) -> Iterator[Duty]:
    asset = seeds.in_force("instruments", day.date, programme=programme, k=k)["asset"]
    for i in seeds.distinct("futures_obligations", "i", programme=programme, k=k):
        for q in seeds.distinct("futures_obligations", "q", programme=programme, k=k, i=i):
            start, end = day.quantum(programme, q)
            listed = [future for future in unexpired(market, asset, day.date) if is_alive(future[0], day, start)]
            days_to_first_expiry = len(open_days(day.date, listed[0][0])) - 1
            row = seeds.in_force("futures_obligations", day.date, programme=programme, k=k, i=i, q=q)
            if row["days_to_first_expiry_below"] and days_to_first_expiry >= int(row["days_to_first_expiry_below"]):
                continue
            _, name = listed[i - 1]
            index = market.index[name]
            price = market.fair_ticks(np.array([index]), np.array([start]))[0] * market.tick[index]
            limit = price * float(row["spread_pct"]) / 100
            yield Duty(name, start, end, int(row["min_size"]), limit, float(row["min_presence_pct"]) / 100)
