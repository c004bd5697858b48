"""The tables that readers fill: what identifies a row, and what two copies of it must agree on.

The two logs are stored in the input files themselves. The other tables are kept in a hidden folder, so that a
later import can build on them.
"""

from dataclasses import dataclass

import pyarrow as pa

from mmpay.intake import layouts
from mmpay.intake.layouts import DATE, FLAG, INTEGER, MONEY, PRICE, RATE, TEXT, TIMESTAMP


@dataclass(frozen=True)
class Table:
    """`key`, `label` and `preference` are SQL.

    A row with a higher `version` replaces its copies. With `version_of`, it does so only where that column is equal.
    """

    name: str
    schema: pa.Schema
    key: tuple[str, ...]
    facts: tuple[str, ...]
    label: str
    version: str | None = None
    version_of: str | None = None
    preference: tuple[str, ...] = ()


def _schema(*first: pa.Field, **more: pa.DataType) -> pa.Schema:
    return pa.schema([*first, *more.items(), ("from_file", TEXT), ("from_row", INTEGER)])


_GATEWAY = {"isin_id": INTEGER, "repl_id": INTEGER, "repl_rev": INTEGER}

# An event is known by what happened and never by `seq`, which depends on the file that it came in.
ORDERS = Table(
    "order_log",
    _schema(
        *layouts.ORDER_LOG.schema, deal_id=INTEGER, anonymous=FLAG, snapshot=FLAG, filled_unseen=INTEGER, **_GATEWAY
    ),
    key=(
        "order_id",
        "contract",
        "action",
        "deal_id",
        "case when action = 'cancel' then epoch_ns(ts) // 1000000 end",
        "case when action = 'fill' and deal_id is null then repl_rev end",
    ),
    facts=("ts", "section", "side", "price", "qty", "addressed", "filled_unseen"),
    label="concat('the ', action, ' of order ', order_id, ' in ', contract)",
    version="repl_rev",
    version_of="repl_id",
    preference=("snapshot",),
)
TRADES = Table(
    "trades",
    _schema(*layouts.TRADES.schema, buy_estimate=MONEY, sell_estimate=MONEY, **_GATEWAY),
    key=("trade_id", "contract"),
    facts=(
        *("ts", "price", "qty", "addressed"),
        *("buy_order_id", "buy_section", "buy_estimate"),
        *("sell_order_id", "sell_section", "sell_estimate"),
    ),
    label="concat('trade ', trade_id, ' in ', contract)",
    version="repl_rev",
    version_of="repl_id",
)
FEES = Table(
    "fees",
    _schema(trade_id=INTEGER, side=TEXT, fee=MONEY, repl_id=INTEGER, repl_rev=INTEGER),
    key=("trade_id", "side"),
    facts=("fee",),
    label="concat('the ', side, ' fee of trade ', trade_id)",
    version="repl_rev",
)
# `record_id` is the order or trade that the deleted row was about, where the deletion says so.
DELETIONS = Table(
    "deletions",
    _schema(deleted_from=TEXT, repl_id=INTEGER, repl_rev=INTEGER, record_id=INTEGER),
    key=("deleted_from", "repl_id", "repl_rev", "record_id"),
    facts=("record_id",),
    label="concat('the deletion of replID ', repl_id)",
)
INSTRUMENTS = Table(
    "instruments",
    _schema(isin_id=INTEGER, isin=TEXT, short_isin=TEXT),
    key=("isin_id",),
    facts=("isin", "short_isin"),
    label="concat('isin_id ', isin_id)",
)
CODES = Table(
    "codes",
    _schema(long_code=TEXT, short_code=TEXT),
    key=("long_code",),
    facts=("short_code",),
    label="concat('contract ', long_code)",
)
CONTRACTS = Table(
    "contracts",
    _schema(*layouts.CONTRACTS.schema, listed_at=TIMESTAMP),
    key=("contract",),
    facts=("asset", "kind", "expiry", "tick", "strike"),
    label="concat('contract ', contract)",
    version="listed_at",
)
PRICES = Table(
    "prices",
    _schema(trading_day=DATE, contract=TEXT, clearing=TEXT, price=PRICE, swap_rate=RATE),
    key=("trading_day", "contract", "clearing"),
    facts=("price", "swap_rate"),
    label="concat('the ', clearing, ' price of ', contract, ' on ', trading_day)",
)
DAYS = Table(
    "days",
    _schema(day=DATE, is_trading_day=FLAG),
    key=("day",),
    facts=("is_trading_day",),
    label="concat('the date ', day)",
)
GREEKS = Table(
    "greeks",
    _schema(*layouts.OPTION_GREEKS.schema),
    key=("ts", "upper(contract)"),
    facts=("iv", "vega"),
    label="concat(contract, ' at ', ts)",
)
# What one answer shows of one option series. A board names its series only through one of its contracts.
SERIES = Table(
    "series",
    _schema(
        ts=TIMESTAMP,
        asset=TEXT,
        expiry=DATE,
        contract=TEXT,
        central_strike=PRICE,
        underlying_price=PRICE,
        strikes=pa.list_(PRICE),
    ),
    key=("ts", "asset", "expiry", "contract"),
    facts=("central_strike", "underlying_price", "strikes"),
    label="concat('the series of ', concat_ws(' ', contract, asset, expiry), ' at ', ts)",
)

LOGS = (ORDERS, TRADES)
KEPT = (FEES, DELETIONS, INSTRUMENTS, CODES, CONTRACTS, PRICES, DAYS, GREEKS, SERIES)
