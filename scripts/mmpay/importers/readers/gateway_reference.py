"""Dumps of the gateway's other tables: instruments, clearing results, volatility and market-maker obligations."""

from datetime import time

import polars as pl

from mmpay.importers import tables
from mmpay.importers.readers import codes
from mmpay.importers.readers.formats import FORMATS
from mmpay.importers.readers.source import FORCED_EXIT_PAYMENT, NOT_POSITIVE, Batches, Reader, Source, Unread
from mmpay.intake.findings import Fault

INSTRUMENTS, OBLIGATIONS = FORMATS["sess_contents"], FORMATS["mm_info"]
POSITIONS, PRICES = FORMATS["fut_pos"], FORMATS["fut_sess_settl"]

_PERPETUAL = 0x4000
_SERIES_TYPES = {"w": "weekly", "m": "monthly", "q": "monthly"}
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
            source.warn(
                f"has no {' or '.join(missing)}, so it gives codes but no contracts", source.how_to_name(missing)
            )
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


def _assets(_source: Source, rows: pl.DataFrame) -> Batches:
    yield tables.ASSETS, rows.with_columns(share=pl.col("seccode").str.to_uppercase(), expiry_time=_expiry_time)


def _series(source: Source, rows: pl.DataFrame) -> Batches:
    """With no time of its own, a row holds from the start of its session, so only its first version can be placed."""
    rows = rows.with_columns(
        ts=source.recorded_at(),
        option_series_id="series_id",
        asset=pl.coalesce(codes.option_asset("small_name"), codes.option_asset("name")),
        expiry=pl.coalesce("expiration_date", codes.series_expiry("small_name"), codes.series_expiry("name")),
        tick=pl.when(pl.col("min_step") > 0).then("min_step"),
        series=pl.col("series_type").replace_strict(_SERIES_TYPES, default=None, return_dtype=pl.String),
        is_premium=pl.col("margin_style") == 1,
        expiry_time=_expiry_time,
    )
    yield tables.SERIES_TERMS, rows
    priced = source.skip(rows, pl.col("underlying_price").fill_null(0) <= 0, "with no underlying price")
    is_untimed = pl.col("ts").is_null()
    priced = source.skip(priced, is_untimed & pl.col("sess_id").is_null(), "with no time, which --as-of would give")
    is_later = is_untimed & ~pl.struct("sess_id", "option_series_id").is_first_distinct()
    yield tables.SERIES_PRICES, source.skip(priced, is_later, "that change a series at an unrecorded time")


def _prices(source: Source, rows: pl.DataFrame) -> Batches:
    rows = _named(source, rows).with_columns(trading_day="date_clr")
    yield _sessions(rows)
    rows = source.skip(rows, codes.is_spread("contract"), "of spreads")
    rows = source.skip(rows, pl.col("settl_price").fill_null(0) == 0, "with no settlement price")
    is_paid = (pl.col("exp_enforcement_pay") != 0) & pl.col("contract").is_in(list(source.rules.perpetuals))
    source.flag(rows, "exp_enforcement_pay", is_paid, FORCED_EXIT_PAYMENT)
    is_dated = codes.future_asset("isin").is_not_null()
    funding = {"swap_rate": pl.when(~is_dated).then("swap_rate"), "dividend": pl.when(~is_dated).then("index_div")}
    yield tables.PRICES, rows.with_columns(clearing=pl.lit("evening"), price="settl_price", **funding)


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


def _positions(source: Source, rows: pl.DataFrame) -> Batches:
    """The table has no date. Its session gets one from fut_sess_settl."""
    rows = source.skip(rows, pl.col("account_type") != "client", "of brokers' and firms' totals")
    source.flag(rows, "pay_enforcement_exec", pl.col("pay_enforcement_exec") != 0, FORCED_EXIT_PAYMENT)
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


def _limits(source: Source, rows: pl.DataFrame) -> Batches:
    """A row comes again each time its percentage moves, so only those that change the limit are kept."""
    if "mm_spread" not in source.header:
        remedy = f"Give it to `mmpay reconcile`. {source.how_to_name(['mm_spread'])}"
        raise Unread(source.problem("column mm_spread not found, so it has no limits", remedy))
    rows = source.skip(rows, pl.col("active_sign") == 1, "that are retired")
    rows = source.skip(rows, pl.col("mm_spread").fill_null(0) <= 0, "with no limit")
    period = ("client_code", "isin_id", "agmt_id", "period_start")
    rows = rows.filter(pl.col("mm_spread").ne_missing(pl.col("mm_spread").shift().over(period)))
    yield tables.LIMITS, rows.with_columns(section="client_code", spread_limit="mm_spread")


READERS: dict[str, Reader] = {
    **{"mm_info": _limits, "fut_pos": _positions, "fut_sess_settl": _prices, "volat": _volatility},
    **{"sess_option_series": _series, "sess_contents": _instruments, "fut_vcb": _assets},
}
