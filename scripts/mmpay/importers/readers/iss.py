"""Tells which ISS answer a file is, and reads those about futures and the calendar."""

from datetime import date, datetime

import polars as pl

from mmpay.importers.readers import iss_options
from mmpay.importers.readers.answers import Block, optional
from mmpay.importers.readers.source import Batches, Source
from mmpay.importers.tables import CODES, CONTRACTS, DAYS, PRICES
from mmpay.intake.findings import Fault
from mmpay.intake.layouts import DATE, FLAG, INTEGER, PRICE, RATE, SOURCE_ROW, TEXT, TIMESTAMP, Column

TELLING_COLUMNS = {"secid", "is_work_day", "is_traded", "centralstrike", "pagesize", "optionseries_code"}

_NEVER_EXPIRES = date(2100, 1, 1)
_FRIDAY = 5
_MAX_CALENDAR_YEARS = 100

_SECURITIES = (
    Column("secid", TEXT),
    optional("shortname", TEXT),
    Column("assetcode", TEXT, nullable=True),
    Column("lasttradedate", DATE),
    Column("minstep", PRICE),
    optional("imtime", TIMESTAMP),
)
_HISTORY = (
    Column("tradedate", DATE),
    Column("secid", TEXT, nullable=True),
    optional("shortname", TEXT),
    optional("assetcode", TEXT),
    Column("settleprice", PRICE, nullable=True),
    optional("settlepriceday", PRICE),
    optional("swaprate", RATE),
)
_NO_TICK = Fault("is not above zero", "Save the answer again, unedited.")


def read(source: Source, blocks: list[Block]) -> Batches:
    def having(*columns: str) -> list[Block]:
        return [block for block in blocks if block.has(*columns)]

    if found := having("secid", "minstep"):
        yield from _read_securities(source, found, _saved_at(source, having("secid", "systime")))
    elif found := having("secid", "tradedate", "settleprice"):
        yield from _read_history(source, found, having("index", "total", "pagesize"))
    elif found := having("date", "is_work_day") + having("tradedate", "is_traded"):
        yield from _read_calendars(source, found)
    elif found := having("secid", "strike", "volat") + having("secid", "strike", "volatility"):
        yield from iss_options.read_board(source, found, having("centralstrike"))
    elif found := having("optionseries_code"):
        yield from iss_options.read_series_lists(source, found)
    else:
        raise source.refusal(
            "it is not an ISS list of securities, price history, calendar, option board or list of option series",
            "See docs/importing.md for the answers that are read and the columns that they need.",
        )
    source.rows = sum(len(block.cells) for block in found)


def _saved_at(source: Source, market_data: list[Block]) -> datetime | None:
    times = [block.typed(source, [optional("systime", TIMESTAMP)])["systime"].drop_nulls() for block in market_data]
    return max((time for column in times for time in column), default=source.options.as_of)


def _read_securities(source: Source, blocks: list[Block], saved_at: datetime | None) -> Batches:
    """Their settlement prices are left alone: a list does not say which day or clearing they are from."""
    source.layout = "ISS list of securities"
    for block in blocks:
        is_options = block.has("optiontype")
        rows = block.typed(source, [*_SECURITIES, *(iss_options.LIST_COLUMNS if is_options else ())])
        rows = source.skip(rows, pl.col("assetcode").is_null() | _is_spread(), "of spreads")
        source.flag(rows, "minstep", pl.col("minstep") <= 0, _NO_TICK)
        listed_at = pl.coalesce(pl.lit(saved_at, pl.Datetime("ns")), pl.col("imtime").max())
        rows = rows.with_columns(contract="secid", expiry="lasttradedate", tick="minstep", listed_at=listed_at)
        yield CODES, _codes(rows)
        if is_options:
            yield from iss_options.read_list(source, rows, saved_at)
        else:
            yield CONTRACTS, _futures(source, rows)


def _futures(source: Source, rows: pl.DataFrame) -> pl.DataFrame:
    is_perpetual = pl.col("expiry") >= _NEVER_EXPIRES
    share = pl.col("secid").replace_strict(source.rules.perpetual_assets, default=None, return_dtype=pl.String)
    return rows.with_columns(
        kind=pl.when(is_perpetual).then(pl.lit("perpetual")).otherwise(pl.lit("future")),
        asset=pl.coalesce(share, "assetcode"),
    )


def _read_history(source: Source, blocks: list[Block], cursors: list[Block]) -> Batches:
    source.layout = "ISS price history"
    # A dated future's long code has its month in it, and a perpetual's is its short code.
    is_perpetual = pl.col("secid").is_in(list(source.rules.perpetual_assets)) | (pl.col("shortname") == pl.col("secid"))
    for block in blocks:
        rows = block.typed(source, _HISTORY).with_columns(trading_day="tradedate", contract="secid")
        has_no_asset = pl.col("assetcode").is_null() & block.has("assetcode")
        rows = source.skip(rows, _is_spread() | has_no_asset, "of spreads")
        rows = source.skip(rows, pl.col("secid").is_null(), "with no code")
        yield CODES, _codes(rows)
        evening = source.skip(rows, pl.col("settleprice").fill_null(0) == 0, "with no settlement price")
        swap_rate = pl.when(is_perpetual).then("swaprate")
        yield PRICES, evening.with_columns(clearing=pl.lit("evening"), price="settleprice", swap_rate=swap_rate)
        intraday = rows.filter(pl.col("settlepriceday") != 0)
        yield PRICES, intraday.with_columns(clearing=pl.lit("intraday"), price="settlepriceday")
    for cursor in cursors:
        pages = cursor.typed(source, [Column("index", INTEGER), Column("total", INTEGER)]).drop_nulls()
        for first, total, _ in pages.head(1).rows():
            if len(blocks[0].cells) < total:
                source.layout += f" (the page from row {first + 1:,} of {total:,})"


def _is_spread() -> pl.Expr:
    """A calendar spread's long code has two months, as in Si-9.26-12.26."""
    return pl.col("shortname").str.contains(r"-[0-9]+\.[0-9]+-[0-9]+\.[0-9]+$")


def _codes(rows: pl.DataFrame) -> pl.DataFrame:
    return rows.filter(pl.col("shortname") != pl.col("secid")).rename({"shortname": "long_code", "secid": "short_code"})


def _read_calendars(source: Source, blocks: list[Block]) -> Batches:
    """The answer lists exceptions to Monday to Friday. It is trusted from its first date to its last."""
    source.layout = "ISS calendar"
    for block in blocks:
        day, is_open = ("date", "is_work_day") if block.has("is_work_day") else ("tradedate", "is_traded")
        columns = [Column(day, DATE), Column(is_open, FLAG), Column("trade_session_date", DATE, nullable=True)]
        rows = block.typed(source, [*columns, optional("engine", TEXT)]).rename({day: "day"}).drop_nulls("day")
        rows = source.skip(rows, pl.col("engine").str.to_lowercase() != "futures", "of other markets")
        if rows.is_empty():
            continue
        first, last = min(rows["day"]), max(rows["day"])
        if last.year - first.year > _MAX_CALENDAR_YEARS:
            raise source.refusal(f"its dates run from {first} to {last}", "Correct the date that is wrong.")
        # A weekend session is part of a later Trading Day, not one of its own.
        is_own_day = pl.col(is_open) & (pl.coalesce("trade_session_date", "day") == pl.col("day"))
        days = pl.DataFrame({"day": pl.date_range(first, last, eager=True)}).join(rows, on="day", how="left")
        is_weekday = pl.col("day").dt.weekday() <= _FRIDAY
        yield DAYS, days.select("day", SOURCE_ROW, is_trading_day=pl.coalesce(is_own_day, is_weekday))
