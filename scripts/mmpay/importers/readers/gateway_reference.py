"""Dumps of the gateway's other tables: instruments, clearing results, volatility and market-maker obligations."""

from datetime import time

import polars as pl

from mmpay.importers import tables
from mmpay.importers.readers import codes
from mmpay.importers.readers.formats import NOT_POSITIVE, Format, identifier, keyword, meaning, optional
from mmpay.importers.readers.source import Batches, Source, Unread
from mmpay.intake.findings import Fault
from mmpay.intake.layouts import (
    DATE,
    FLAG,
    FLOAT,
    INTEGER,
    MONEY,
    PRICE,
    RATE,
    TEXT,
    TIME_OF_DAY,
    TIMESTAMP,
    Column,
    Form,
)

_PERPETUAL = 0x4000
_SERIES_TYPES = {"w": "weekly", "m": "monthly", "q": "monthly"}
_ACCOUNTS = {"0": "firm", "1": "broker", "2": "client"}

_SESSION = optional("sess_id", INTEGER)
_BASE = optional("base_contract_code", TEXT)
_EXPIRY_TIME = optional("expiration_time", TIME_OF_DAY)
_CONTRACT = (optional("isin_id", INTEGER), optional("isin", TEXT), optional("short_isin", TEXT))
_RECORDED = optional("recorded_at", TIMESTAMP)
_OTHER_NAMES = {
    "code_vcb": "base_contract_code",
    **dict.fromkeys(
        ("received_at", "received", "recv_time", "recv_ts", "local_time", "timestamp", "ts", "time", "moment"),
        "recorded_at",
    ),
}
_NO_CODE = Fault("has neither isin nor short_isin", "Export the table with both columns.")
_NO_CONTRACT = Fault("is empty, and so is isin_id", "Export the table with one of the two.")

_expiry_time = pl.when(pl.col("expiration_time") != time(0)).then("expiration_time")


def _named(source: Source, rows: pl.DataFrame) -> pl.DataFrame:
    """Adds `contract`, which stays empty for an instrument table to fill where a row has only isin_id."""
    rows = rows.with_columns(contract=pl.coalesce("short_isin", "isin"))
    source.flag(rows, "isin", pl.col("contract").is_null() & pl.col("isin_id").is_null(), _NO_CONTRACT)
    return rows


def _sessions(rows: pl.DataFrame) -> tuple[tables.Table, pl.DataFrame]:
    return tables.SESSIONS, rows.drop_nulls("sess_id").unique(["sess_id", "trading_day"], maintain_order=True)


def _instruments(source: Source, rows: pl.DataFrame) -> Batches:
    """A table that lacks the terms of its contracts still gives their codes."""
    source.flag(rows, "isin_id", pl.col("isin").is_null() & pl.col("short_isin").is_null(), _NO_CODE)
    yield tables.INSTRUMENTS, rows.drop_nulls("isin_id")
    yield tables.CODES, codes.pairs(rows, "isin", "short_isin")
    is_options = bool(source.header & {"put", "strike", "option_series_id"})
    needed = {"last_trade_date", *(("put", "strike") if is_options else ("min_step",))}
    if missing := sorted(needed - source.header):
        if len(missing) < len(needed):
            source.warn(f"has no {' or '.join(missing)}, so it gives codes but no contracts", "Export that column too.")
        return
    rows = source.skip(rows, (pl.col("multileg_type").fill_null(0) != 0) | codes.is_spread("isin"), "of spreads")
    source.flag(rows, "min_step", pl.col("min_step") <= 0, NOT_POSITIVE)
    # Session numbers rise with time. Read as seconds they order the dumps, before any list that has a true date.
    listed_at = pl.coalesce("recorded_at", pl.from_epoch("sess_id").cast(pl.Datetime("ns")))
    rows = _named(source, rows).with_columns(
        expiry="last_trade_date", tick="min_step", expiry_time=_expiry_time, listed_at=listed_at
    )
    if is_options:
        kind = pl.col("put").replace_strict({True: "put", False: "call"}, default=None)
        yield tables.CONTRACTS, rows.with_columns(kind=kind, asset=codes.option_asset("isin"))
    else:
        rows = rows.with_columns(asset=pl.coalesce("base_contract_code", codes.future_asset("isin")))
        is_endless = ((pl.col("signs").fill_null(0) & _PERPETUAL) != 0) | codes.is_perpetual(source, "contract")
        yield tables.CONTRACTS, codes.as_futures(source, rows, is_endless)


INSTRUMENTS = Format(
    "gateway instrument table",
    "isin_id|last_trade_date isin|short_isin !client_code|xpos_beg|xpos_end|pos_beg|pos_end",
    (
        *(*_CONTRACT, _SESSION, _BASE, _EXPIRY_TIME, _RECORDED),
        optional("last_trade_date", DATE),
        optional("put", FLAG),
        *(optional(name, PRICE) for name in ("min_step", "strike")),
        *(identifier(name, optional=True) for name in ("signs", "multileg_type", "option_series_id")),
    ),
    _instruments,
    _OTHER_NAMES,
    record="isin_id",
)


def _assets(_source: Source, rows: pl.DataFrame) -> Batches:
    yield tables.ASSETS, rows.with_columns(share=pl.col("seccode").str.to_uppercase(), expiry_time=_expiry_time)


ASSETS = Format(
    "gateway fut_vcb",
    "base_contract_code seccode|expiration_time",
    (Column("base_contract_code", TEXT), optional("seccode", TEXT), _EXPIRY_TIME),
    _assets,
    _OTHER_NAMES,
    record="base_contract_code",
)


def _series(source: Source, rows: pl.DataFrame) -> Batches:
    """With no time of its own, a row holds from the start of its session, so only its first version can be placed."""
    rows = rows.with_columns(
        ts=source.recorded_at(),
        asset=pl.coalesce(codes.option_asset("code"), codes.option_asset("name")),
        expiry=pl.coalesce("expiration_date", codes.series_expiry("code"), codes.series_expiry("name")),
        tick=pl.when(pl.col("min_step") > 0).then("min_step"),
        series=meaning("series_type", _SERIES_TYPES),
        is_premium=pl.col("margin_style") == 1,
        expiry_time=_expiry_time,
    )
    yield tables.SERIES_TERMS, rows
    priced = source.skip(rows, pl.col("underlying_price").fill_null(0) <= 0, "with no underlying price")
    is_untimed = pl.col("ts").is_null()
    priced = source.skip(priced, is_untimed & pl.col("sess_id").is_null(), "with no time, which --as-of would give")
    is_later = is_untimed & ~pl.struct("sess_id", "option_series_id").is_first_distinct()
    yield tables.SERIES_PRICES, source.skip(priced, is_later, "that change a series at an unrecorded time")


SERIES = Format(
    "gateway sess_option_series",
    "option_series_id strike_step|underlying_price|series_type|margin_style !isin|isin_id|short_isin",
    (
        *(_SESSION, _BASE, _EXPIRY_TIME, _RECORDED),
        identifier("option_series_id"),
        *(optional(name, TEXT) for name in ("code", "name")),
        optional("expiration_date", DATE),
        optional("series_type", TEXT, Form.KEYWORD),
        optional("margin_style", INTEGER),
        *(optional(name, PRICE) for name in ("min_step", "strike_step", "underlying_price")),
    ),
    _series,
    _OTHER_NAMES,
    record="option_series_id",
)


def _prices(source: Source, rows: pl.DataFrame) -> Batches:
    rows = _named(source, rows).with_columns(trading_day="date_clr")
    yield _sessions(rows)
    rows = source.skip(rows, codes.is_spread("contract"), "of spreads")
    rows = source.skip(rows, pl.col("settl_price").fill_null(0) == 0, "with no settlement price")
    is_dated = codes.future_asset("isin").is_not_null()
    funding = {"swap_rate": pl.when(~is_dated).then("swap_rate"), "dividend": pl.when(~is_dated).then("index_div")}
    yield tables.PRICES, rows.with_columns(clearing=pl.lit("evening"), price="settl_price", **funding)


PRICES = Format(
    "gateway fut_sess_settl",
    "settl_price isin|isin_id !volat|last_trade_date",
    (
        *(*_CONTRACT, _SESSION),
        Column("date_clr", DATE),
        Column("settl_price", PRICE, nullable=True),
        optional("swap_rate", RATE),
        optional("index_div", PRICE),
    ),
    _prices,
    record="isin",
)


def _volatility(source: Source, rows: pl.DataFrame) -> Batches:
    rows = _named(source, rows)
    if "date_clr" in source.header:
        source.layout = "gateway opt_sess_settl"
        rows = source.at_clearing(rows.with_columns(trading_day="date_clr"), "evening")
        yield _sessions(rows)
    else:
        rows = rows.with_columns(ts=source.recorded_at())
        if rows["ts"].has_nulls():
            remedy = (
                "Record it with a column recorded_at, or import it with --as-of and the time at which it was saved."
            )
            source.warn("has no timestamp, so its IV was not imported", remedy)
    yield tables.GREEKS, source.volatilities(rows, "volat")


VOLATILITY = Format(
    "gateway volat",
    "volat isin_id|isin !secid !last_trade_date",
    (*_CONTRACT, _SESSION, _RECORDED, optional("date_clr", DATE), Column("volat", FLOAT, Form.PERCENT, nullable=True)),
    _volatility,
    _OTHER_NAMES,
    record="isin_id",
)


def _positions(source: Source, rows: pl.DataFrame) -> Batches:
    """The table has no date. Its session gets one from fut_sess_settl."""
    rows = source.skip(rows, meaning("account_type", _ACCOUNTS) != "client", "of brokers' and firms' totals")
    as_of = pl.lit(source.options.as_of, pl.Datetime("ns")).dt.date()
    rows = _named(source, rows).with_columns(
        trading_day=pl.coalesce("date_clr", as_of),
        section="client_code",
        opening="xpos_beg",
        closing="xpos_end",
        exited=pl.sum_horizontal(pl.col("xpos_exec", "pos_enforcement_exec").abs()),
        margin="vm",
    )
    if len(rows.filter(pl.col("trading_day").is_null(), pl.col("sess_id").is_null())):
        remedy = "Export the table with sess_id, or give --as-of with the Trading Day that it is of."
        raise source.refusal("column sess_id not found, so the day of these positions is unknown", remedy)
    yield tables.HOLDINGS, rows


POSITIONS = Format(
    "gateway fut_pos",
    "xpos_beg|xpos_end !settlement_account|var_marg_d",
    (
        *(*_CONTRACT, _SESSION),
        optional("date_clr", DATE),
        Column("client_code", TEXT, Form.SECTION),
        keyword("account_type", _ACCOUNTS),
        *(Column(name, INTEGER) for name in ("xpos_beg", "xpos_end")),
        *(optional(name, INTEGER) for name in ("xpos_exec", "pos_enforcement_exec")),
        optional("vm", MONEY),
    ),
    _positions,
    {
        "account": "account_type",
        "date": "date_clr",
        **{name: f"x{name}" for name in ("pos_beg", "pos_end", "pos_exec")},
    },
    record="isin",
)


def _limits(source: Source, rows: pl.DataFrame) -> Batches:
    """A row comes again each time its percentage moves, so only those that change the limit are kept."""
    if "mm_spread" not in source.header:
        raise Unread(source.problem("column mm_spread not found, so it has no limits", "Give it to `mmpay reconcile`."))
    rows = source.skip(rows, pl.col("active_sign") == 1, "that are retired")
    rows = source.skip(rows, pl.col("mm_spread").fill_null(0) <= 0, "with no limit")
    period = ("client_code", "isin_id", "agmt_id", "period_start")
    rows = rows.filter(pl.col("mm_spread").ne_missing(pl.col("mm_spread").shift().over(period)))
    yield tables.LIMITS, rows.with_columns(section="client_code", spread_limit="mm_spread")


OBLIGATIONS = Format(
    "gateway fut_MM_info or opt_MM_info",
    "mm_spread|percent_time",
    (
        Column("isin_id", INTEGER),
        Column("client_code", TEXT, Form.SECTION),
        optional("mm_spread", PRICE),
        optional("percent_time", TEXT),
        Column("period_start", TIMESTAMP),
        optional("period_end", TIMESTAMP),
        *(optional(name, INTEGER) for name in ("active_sign", "agmt_id")),
        _RECORDED,
    ),
    _limits,
    _OTHER_NAMES,
    record="isin_id",
)

FORMATS = (OBLIGATIONS, POSITIONS, PRICES, VOLATILITY, SERIES, INSTRUMENTS, ASSETS)
