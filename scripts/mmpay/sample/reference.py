"""The inputs that describe the market and the makers, as opposed to what the makers did."""

from collections.abc import Iterator, Sequence
from datetime import timedelta

import numpy as np
import pyarrow as pa

from mmpay.sample import files, futures, options
from mmpay.sample.days import TradingDay, open_days
from mmpay.sample.duties import Agreement, Duty
from mmpay.sample.market import SIGNS, Market


def option_instruments(agreements: Sequence[Agreement]) -> list[int]:
    return sorted({k for one in agreements if one.programme == options.PROGRAMME for k in one.instruments})


def duties(market: Market, day: TradingDay, agreement: Agreement) -> Iterator[Duty]:
    for k in agreement.instruments:
        if agreement.programme == options.PROGRAMME:
            yield from options.duties(market.prices, day, k)
        else:
            yield from futures.duties(market, day, agreement.programme, k)


def inputs(market: Market, agreements: Sequence[Agreement]) -> dict[str, files.Columns]:
    """Each input that the agreements and the contracts need, by its name."""
    found = {"agreements": _agreements(agreements), "calendar": _calendar(market.days), "contracts": _contracts(market)}
    if any(contract.kind not in SIGNS for contract in market.contracts):
        found["settlement_prices"] = _settlement_prices(market)
    if instruments := option_instruments(agreements):
        series = [
            one for day in market.days for k in instruments for one in options.obliged_series(market.prices, day, k)
        ]
        found |= {"option_series": _option_series(series), "option_greeks": _option_greeks(market, series)}
    return found


def _agreements(agreements: Sequence[Agreement]) -> files.Columns:
    rows = [(one.name, one.maker, one.programme, one.section, k) for one in agreements for k in one.instruments]
    return dict(zip(("agreement", "maker", "programme", "section", "k"), zip(*rows, strict=True), strict=True))


def _calendar(days: Sequence[TradingDay]) -> files.Columns:
    """A whole month's calendar runs on into the next, to show that a holiday at its end is no missing day."""
    last = days[-1].date
    ahead = open_days(last + timedelta(1), last + timedelta(14))
    is_whole_month = ahead[0].month != last.month
    return {"trading_day": open_days(days[0].previous.date, ahead[-1] if is_whole_month else last)}


def _contracts(market: Market) -> files.Columns:
    listed = market.contracts
    strike = np.array([contract.strike or 0 for contract in listed])
    return {
        "contract": market.names,
        "asset": [contract.asset for contract in listed],
        "kind": [contract.kind for contract in listed],
        "expiry": pa.array([contract.expiry for contract in listed], pa.date32()),
        "tick": files.decimals(market.tick),
        "strike": files.decimals(strike, missing=strike == 0),
        "series": pa.array([contract.series for contract in listed], pa.string()),
    }


def _settlement_prices(market: Market) -> files.Columns:
    rows = [
        (ts, index, clearing)
        for day in (market.days[0].previous, *market.days)
        for clearing, ts in day.clearings.items()
        for index, contract in enumerate(market.contracts)
        if contract.kind not in SIGNS and day.date <= (contract.expiry or day.date)
    ]
    ts, contract, clearing = map(np.array, zip(*rows, strict=True))
    return {
        "ts": files.timestamps(ts),
        "contract": files.labels(contract, market.names),
        "clearing": clearing,
        "price": files.decimals(market.fair_ticks(contract, ts).round() * market.tick[contract]),
    }


def _option_series(series: Sequence[options.Series]) -> files.Columns:
    return {
        "ts": files.timestamps(np.concatenate([one.ts for one in series])),
        "asset": [one.asset for one in series for _ in one.ts],
        "expiry": [one.expiry for one in series for _ in one.ts],
        "central_strike": files.decimals(np.concatenate([one.central_steps * one.strike_step for one in series])),
        "strike_step": files.decimals([one.strike_step for one in series for _ in one.ts]),
        "underlying_price": files.decimals(np.concatenate([one.underlying_price for one in series])),
    }


def _option_greeks(market: Market, series: Sequence[options.Series]) -> files.Columns:
    grids = [np.meshgrid([market.index[option.name] for option in one.contracts()], one.ts) for one in series]
    option, ts = (np.concatenate([grid.ravel() for grid in column]) for column in zip(*grids, strict=True))
    iv, vega = market.greeks(option, ts)
    return {
        "ts": files.timestamps(ts),
        "contract": files.labels(option, market.names),
        "iv": files.decimals(iv.round(4)),
        "vega": files.decimals(vega),
    }
