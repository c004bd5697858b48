"""The tables that readers fill: what identifies a row, and what two copies of it must agree on.

Rows are kept as each delivery gave them, and merged whenever an input is written. So a delivery can be taken out.
"""

from dataclasses import dataclass

import pyarrow as pa

from mmpay.intake import layouts
from mmpay.intake.layouts import DATE, FLAG, INTEGER, MONEY, PRICE, RATE, TEXT, TIME_OF_DAY, TIMESTAMP


@dataclass(frozen=True, eq=False)
class Table:
    """`key`, `label`, `preference` and `stretch` are SQL. `stretch` places a row in time for the ledger.

    A row with a higher `version` replaces its copies. With `version_of`, it does so only where that column is equal.
    A later import may revise a table that `is_revisable`. `rough` gives the SQL by which a fact is compared, where
    layouts differ in how exactly they give it. In a table with an `isin_id`, that column may stand for the contract.
    """

    name: str
    schema: pa.Schema
    key: tuple[str, ...]
    facts: tuple[str, ...]
    label: str
    stretch: str = "stated(null)"
    version: str | None = None
    version_of: str | None = None
    preference: tuple[str, ...] = ()
    is_revisable: bool = False
    rough: tuple[tuple[str, str], ...] = ()
    deleted_as: tuple[str, str] | None = None  # the table that the gateway's deletions name, and its column of records


def _schema(*first: pa.Field, **more: pa.DataType) -> pa.Schema:
    origin = {"from_file": TEXT, "from_row": INTEGER, "delivery": INTEGER, "is_overruled": FLAG}
    return pa.schema([*first, *more.items(), *origin.items()])


_GATEWAY = {"isin_id": INTEGER, "repl_id": INTEGER, "repl_rev": INTEGER}

# An event is known by what happened and never by `seq`, which depends on the file that it came in.
ORDERS = Table(
    "order_log",
    _schema(
        *layouts.ORDER_LOG.schema,
        deal_id=INTEGER,
        anonymous=FLAG,
        snapshot=FLAG,
        filled_unseen=INTEGER,
        given_code=TEXT,  # where the contract has since taken its short code
        **_GATEWAY,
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
    stretch="moment(ts)",
    version="repl_rev",
    version_of="repl_id",
    preference=("snapshot", "epoch_ns(ts) % 1000000 = 0"),
    rough=(("ts", "epoch_ns({}) // 1000000"),),
    deleted_as=("order_log", "order_id"),
)
# The input's own columns are worked out from these, each time that a day is written. See `trades`.
TRADES = Table(
    "trades",
    _schema(
        *layouts.TRADES.schema,
        **dict.fromkeys(("buy_estimate", "sell_estimate", "buy_charged", "sell_charged"), MONEY),
        buy_is_active=FLAG,
        stand_in=TEXT,
        technical=TEXT,
        timed_by=TEXT,
        reported_at=TIMESTAMP,
        cleared_on=DATE,
        **_GATEWAY,
    ),
    key=("trade_id", "contract"),
    facts=(
        *("ts", "price", "qty", "addressed", "buy_is_active", "technical", "reported_at", "cleared_on"),
        *("buy_order_id", "buy_section", "buy_estimate", "buy_charged"),
        *("sell_order_id", "sell_section", "sell_estimate", "sell_charged"),
    ),
    label="concat('trade ', trade_id, ' in ', contract)",
    stretch="coalesce(stated(cleared_on), reported(reported_at), moment(ts))",
    version="repl_rev",
    version_of="repl_id",
    deleted_as=("trades", "trade_id"),
)
FEES = Table(
    "fees",
    _schema(trade_id=INTEGER, side=TEXT, fee=MONEY, repl_id=INTEGER, repl_rev=INTEGER),
    key=("trade_id", "side"),
    facts=("fee",),
    label="concat('the ', side, ' fee of trade ', trade_id)",
    version="repl_rev",
    deleted_as=("fees", "trade_id"),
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
    _schema(
        *layouts.CONTRACTS.schema,
        listed_at=TIMESTAMP,
        trading_day=DATE,
        base_contract_code=TEXT,
        option_series_id=INTEGER,
    ),
    key=("contract",),
    facts=("asset", "kind", "expiry", "tick", "strike", "expiry_time", "base_contract_code", "option_series_id"),
    label="concat('contract ', contract)",
    stretch="stated(trading_day)",
    version="listed_at",
    is_revisable=True,
)
PRICES = Table(
    "prices",
    _schema(
        trading_day=DATE, contract=TEXT, clearing=TEXT, price=PRICE, swap_rate=RATE, dividend=PRICE, isin_id=INTEGER
    ),
    key=("trading_day", "contract", "clearing"),
    facts=("price", "swap_rate", "dividend"),
    label="concat('the ', clearing, ' price of ', contract, ' on ', trading_day)",
    stretch="stated(trading_day)",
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
    _schema(*layouts.OPTION_GREEKS.schema, isin_id=INTEGER),
    key=("ts", "upper(contract)"),
    facts=("iv", "vega"),
    label="concat(contract, ' at ', ts)",
    stretch="moment(ts)",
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
    stretch="moment(ts)",
)
ASSETS = Table(
    "assets",
    _schema(base_contract_code=TEXT, share=TEXT, expiry_time=TIME_OF_DAY),
    key=("base_contract_code",),
    facts=("share", "expiry_time"),
    label="concat('asset ', base_contract_code)",
    is_revisable=True,
)
SERIES_TERMS = Table(
    "series_terms",
    _schema(
        option_series_id=INTEGER,
        sess_id=INTEGER,
        **dict.fromkeys(("asset", "base_contract_code", "series"), TEXT),
        expiry=DATE,
        expiry_time=TIME_OF_DAY,
        tick=PRICE,
        is_premium=FLAG,
    ),
    key=("option_series_id",),
    facts=("asset", "base_contract_code", "series", "expiry", "expiry_time", "tick", "is_premium"),
    label="concat('option series ', option_series_id)",
    version="sess_id",
    is_revisable=True,
)
SERIES_PRICES = Table(
    "series_prices",
    _schema(option_series_id=INTEGER, sess_id=INTEGER, ts=TIMESTAMP, strike_step=PRICE, underlying_price=PRICE),
    key=("option_series_id", "ts", "case when ts is null then sess_id end"),
    facts=("strike_step", "underlying_price"),
    label="concat('option series ', option_series_id, ' at ', coalesce(ts::text, 'session ' || sess_id))",
    stretch="coalesce(stated(session_day(sess_id)), moment(ts))",
)
SESSIONS = Table(
    "sessions",
    _schema(sess_id=INTEGER, trading_day=DATE),
    key=("sess_id", "trading_day"),
    facts=("trading_day",),
    label="concat('session ', sess_id)",
    stretch="stated(trading_day)",
)
# A section's position in one contract through one Trading Day. `exited` has no sign.
HOLDINGS = Table(
    "holdings",
    _schema(
        trading_day=DATE,
        **dict.fromkeys(("section", "contract"), TEXT),
        **dict.fromkeys(("sess_id", "isin_id", "opening", "closing", "exited"), INTEGER),
        **dict.fromkeys(("margin", "funding"), MONEY),
    ),
    key=("trading_day", "section", "contract", "case when trading_day is null then sess_id end"),
    facts=("opening", "closing", "exited", "margin", "funding"),
    label="concat('the position of ', section, ' in ', contract, ' on ', coalesce(trading_day::text, sess_id::text))",
    stretch="stated(coalesce(trading_day, session_day(sess_id)))",
)
# One side of the technical trade that ends a perpetual position, or that `opens` the quarterly future in its place.
EXITS = Table(
    "exits",
    _schema(
        trade_id=INTEGER,
        side=TEXT,
        trading_day=DATE,
        section=TEXT,
        contract=TEXT,
        qty=INTEGER,
        price=PRICE,
        opens=FLAG,
        **_GATEWAY,
    ),
    key=("trade_id", "side", "contract"),
    facts=("trading_day", "section", "qty", "price", "opens"),
    label="concat('the exit by trade ', trade_id, ' in ', contract)",
    stretch="clearing(trading_day)",
    version="repl_rev",
    version_of="repl_id",
    deleted_as=("trades", "trade_id"),
)
LIMITS = Table(
    "limits",
    _schema(
        section=TEXT,
        contract=TEXT,
        isin_id=INTEGER,
        **dict.fromkeys(("period_start", "period_end", "recorded_at"), TIMESTAMP),
        spread_limit=PRICE,
    ),
    key=("section", "contract", "period_start", "recorded_at", "spread_limit"),
    facts=("spread_limit",),
    label="concat('the limit of ', section, ' in ', contract)",
    stretch="moment(period_start)",
)
DIVIDENDS = Table(
    "dividends",
    _schema(*layouts.DIVIDENDS.schema),
    key=("asset", "record_date"),
    facts=("amount",),
    label="concat('the dividend of ', asset, ' for ', record_date)",
)
CANDLES = Table(
    "candles",
    _schema(security=TEXT, ts=TIMESTAMP, close=PRICE),
    key=("security", "ts"),
    facts=("close",),
    label="concat('the candle of ', security, ' at ', ts)",
    stretch="moment(ts)",
)
# A page of ISS history: the date or contract that all its rows share, and its place among the history's rows.
PAGES = Table(
    "pages",
    _schema(tradedate=DATE, secid=TEXT, total=INTEGER, skipped=INTEGER, size=INTEGER),
    key=("tradedate", "secid", "total", "skipped", "size"),
    facts=("size",),
    label="'a page of history'",
    stretch="stated(tradedate)",
)

LOGS = (ORDERS, TRADES)
KEPT = (  # the first three say how the rows of the others are read
    *(DELETIONS, INSTRUMENTS, CODES, FEES, CONTRACTS, PRICES, DAYS, GREEKS, SERIES, ASSETS, SERIES_TERMS),
    *(SERIES_PRICES, SESSIONS, HOLDINGS, EXITS, LIMITS, DIVIDENDS, CANDLES, PAGES),
)
