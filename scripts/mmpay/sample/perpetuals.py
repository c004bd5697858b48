"""The perpetual futures: two makers' positions and trades, funding inputs, a dividend and an exercise."""

from collections.abc import Iterator, Sequence
from datetime import date

import numpy as np

from mmpay.sample import files, futures, seeds
from mmpay.sample.arrays import whole
from mmpay.sample.assets import FUTURES
from mmpay.sample.days import MINUTE, TradingDay, moment, month_start
from mmpay.sample.makers import SECTIONS
from mmpay.sample.market import Contract, Market
from mmpay.sample.orders import Orders, aggressive
from mmpay.sample.prices import Prices

# Section, contract and quantity. A month of trades is too small to turn any of these round.
POSITIONS = (
    (SECTIONS[0], "SBERF", 2500),
    (SECTIONS[0], "GAZPF", -3000),
    (SECTIONS[1], "SBERF", -2000),
    (SECTIONS[1], "GAZPF", 4000),
)
TRADES_A_DAY, LARGEST_TRADE = 6, 10
EXERCISED = 500  # of the first position, on the tenth Trading Day
DIVIDEND_ASSET, DIVIDEND = "SBER", 8.25  # recorded on the seventh Trading Day
EARLIER_DIVIDEND_ASSET, EARLIER_DIVIDEND = "GAZP", 5.5  # recorded months before
K1_PCT, K2_PCT = 0.05, 0.15


def contracts(day: date) -> Iterator[Contract]:
    for name in dict.fromkeys(contract for _, contract, _ in POSITIONS):
        row = seeds.in_force("perpetual_contracts", day, contract=name)
        fee = FUTURES[row["settlement_asset"]].fee
        yield Contract(name, row["asset"], "perpetual", row["asset"], float(row["tick"]), fee)


def go_ex_dividend(prices: Prices, days: Sequence[TradingDay]) -> None:
    prices.drop(DIVIDEND_ASSET, moment(_record_date(days)), DIVIDEND)


def orders(market: Market, day: TradingDay, rng: np.random.Generator) -> Orders:
    """A few trades for each position, in any session but not just before a settlement price is published."""
    minutes = np.concatenate([np.arange(start, end, MINUTE) for start, end in day.sessions])
    for published in day.clearings.values():
        minutes = minutes[(minutes < published - 5 * MINUTE) | (minutes >= published)]

    section = np.repeat([SECTIONS.index(section) for section, _, _ in POSITIONS], TRADES_A_DAY)
    contract = np.repeat([market.index[contract] for _, contract, _ in POSITIONS], TRADES_A_DAY)
    ts = rng.choice(minutes, len(contract)) + rng.integers(MINUTE, size=len(contract))
    qty = rng.integers(1, LARGEST_TRADE + 1, len(ts))
    return aggressive(section, contract, rng.random(len(ts)) < 0.5, whole(market.fair_ticks(contract, ts)), qty, ts)


def inputs(market: Market, rng: np.random.Generator) -> dict[str, files.Columns]:
    first = market.days[0]
    names = [contract.name for contract in contracts(first.date)]
    section, contract, qty = zip(*POSITIONS, strict=True)
    return {
        "positions": {
            "month": [f"{first.date:%Y-%m}"] * len(qty),
            "section": section,
            "contract": contract,
            "qty": qty,
        },
        "minute_prices": _minute_prices(market, names, rng),
        "funding_parameters": {
            "valid_from": [first.previous.date] * len(names),
            "contract": names,
            "k1_pct": files.decimals([K1_PCT] * len(names)),
            "k2_pct": files.decimals([K2_PCT] * len(names)),
        },
        "dividends": {
            "asset": [DIVIDEND_ASSET, EARLIER_DIVIDEND_ASSET],
            "record_date": [_record_date(market.days), month_start(first.date, -5)],
            "amount": files.decimals([DIVIDEND, EARLIER_DIVIDEND]),
        },
        "exercises": _exercise(market),
    }


def _record_date(days: Sequence[TradingDay]) -> date:
    return days[6].date


def _minute_prices(market: Market, names: Sequence[str], rng: np.random.Generator) -> files.Columns:
    """The contract strays from the share by the day, so that funding falls inside, between and past the bands."""
    blocks = []
    for day in market.days:
        for name in names:
            row = seeds.in_force("perpetual_contracts", day.date, contract=name)
            minutes = np.arange(moment(day.date, row["funding_from"]), moment(day.date, row["funding_to"]), MINUTE)
            basis = rng.normal(0.0005, 0.0012) + rng.normal(0, 0.0003, len(minutes))
            blocks.append((minutes, np.full(len(minutes), market.index[name]), basis))

    ts, contract, basis = map(np.concatenate, zip(*blocks, strict=True))
    share = market.fair_ticks(contract, ts)
    return {
        "ts": files.timestamps(ts),
        "contract": files.labels(contract, market.names),
        "contract_price": files.decimals((share * (1 + basis)).round() * market.tick[contract]),
        "underlying_price": files.decimals(share.round() * market.tick[contract]),
    }


def _exercise(market: Market) -> files.Columns:
    section, contract, _ = POSITIONS[0]
    day, next_day = market.days[9].date, market.days[10].date
    asset = seeds.in_force("perpetual_contracts", day, contract=contract)["settlement_asset"]
    _, nearest = futures.unexpired(market, asset, next_day)[0]
    return {
        "trading_day": [day],
        "section": [section],
        "contract": [contract],
        "qty": [EXERCISED],
        "into_contract": [nearest],
    }
