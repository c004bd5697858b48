"""Tells which ISS answer a file is, and reads those about futures, shares and the calendar."""

import re
from datetime import date, datetime, timedelta
from functools import partial
from pathlib import PurePath

import polars as pl

from mmpay.importers.readers import codes, iss_options
from mmpay.importers.readers.answers import Block
from mmpay.importers.readers.formats import FORMATS, Format, Names, nearest
from mmpay.importers.readers.source import NOT_POSITIVE, Batches, Reader, Source, Unread
from mmpay.importers.tables import CANDLES, CODES, CONTRACTS, DAYS, DIVIDENDS, PAGES, PRICES
from mmpay.intake.findings import Fault
from mmpay.intake.layouts import DATE, INTEGER, SOURCE_ROW, TEXT, TIMESTAMP

TELLING_COLUMNS = {"secid", "is_work_day", "is_traded", "centralstrike", "pagesize", "optionseries_code", "begin"}

_FORMATS = [format_ for name, format_ in FORMATS.items() if name.startswith("iss_")]
_LISTS = ("iss_futures", "iss_options")
_FRIDAY = 5
_WEEKEND_SESSIONS_FROM = date(2025, 1, 1)
_NOT_A_MINUTE = Fault("is over a minute after begin", "Ask for candles with interval=1.")


def read(source: Source, blocks: list[Block]) -> Batches:
    def having(*columns: str) -> list[Block]:
        return [block for block in blocks if block.has(*columns)]

    for engine in (block for block in having("name") if block.name == "engine"):
        if others := set(engine.cells["name"]) - {"futures"}:
            cause = f"this is the calendar of the market {others.pop()!r}"
            raise Unread(source.problem(cause, "Import that of the futures market."))
    names = source.rules.column_names
    found = [(block, _format_of(block, names)) for block in blocks]
    if lists := [(block, format_) for block, format_ in found if format_ and format_.name in _LISTS]:
        times = [block.typed(source, systime=TIMESTAMP)["systime"] for block in having("secid", "systime")]
        saved_at = max((time for column in times for time in column.drop_nulls()), default=source.options.as_of)
        for block, format_ in lists:
            yield from block.read(source, format_, partial(_securities, saved_at=saved_at))
    elif boards := [block for block, format_ in found if format_ is iss_options.BOARD]:
        yield from iss_options.read_board(source, boards, having("centralstrike"))
    elif tables := [(block, format_) for block, format_ in found if format_]:
        for block, format_ in tables:
            yield from block.read(source, format_, _READERS[format_.name])
            for cursor in having("index", "total") if format_.name == "iss_history" else ():
                yield from _page(source, block, cursor)
    else:
        for block in blocks:  # one that nearly fits is refused with what it lacks
            if near := nearest(_FORMATS, block.cells.columns, names):
                source.begin(near, block.cells.drop(SOURCE_ROW).columns)
        if any(block.name == "description" for block in blocks):
            cause = "this is a security's card, which ISS now gives in place of its dividends"
            raise Unread(source.problem(cause, "Import fut_sess_settl, or type dividends.csv."))
        cause = "it is not an ISS list of securities, history, calendar, dividends, candles or answer about options"
        raise Unread(source.problem(cause, "See docs/importing.md for the answers that are read and their columns."))


def _format_of(block: Block, names: Names) -> Format | None:
    return next((format_ for format_ in _FORMATS if format_.fits(block.cells.columns, names)), None)


def _securities(source: Source, rows: pl.DataFrame, saved_at: datetime | None) -> Batches:
    """Their settlement prices are left alone: a list does not say which day or clearing they are from."""
    rows = source.skip(rows, pl.col("assetcode").is_null() | codes.is_spread("shortname"), "of spreads")
    source.flag(rows, "minstep", pl.col("minstep") <= 0, NOT_POSITIVE)
    listed_at = pl.coalesce(pl.lit(saved_at, pl.Datetime("ns")), pl.col("imtime").max())
    rows = rows.with_columns(contract="secid", expiry="lasttradedate", tick="minstep", listed_at=listed_at)
    yield CODES, codes.pairs(rows, "shortname", "secid")
    if "optiontype" in source.header:
        yield from iss_options.read_list(source, rows, saved_at)
    else:
        yield CONTRACTS, codes.as_futures(source, rows.with_columns(asset="assetcode"), pl.lit(False))


def _history(source: Source, rows: pl.DataFrame) -> Batches:
    has_no_asset = pl.col("assetcode").is_null() & ("assetcode" in source.header)
    rows = source.skip(rows, codes.is_spread("shortname") | has_no_asset, "of spreads")
    rows = source.skip(rows, pl.col("secid").is_null(), "with no code")
    rows = rows.with_columns(trading_day="tradedate", contract="secid")
    yield CODES, codes.pairs(rows, "shortname", "secid")
    evening = source.skip(rows, pl.col("settleprice").fill_null(0) == 0, "with no settlement price")
    swap_rate = pl.when(codes.is_perpetual(source, "secid") | (pl.col("shortname") == pl.col("secid"))).then("swaprate")
    yield PRICES, evening.with_columns(clearing=pl.lit("evening"), price="settleprice", swap_rate=swap_rate)
    intraday = rows.filter(pl.col("settlepriceday") != 0)
    yield PRICES, intraday.with_columns(clearing=pl.lit("intraday"), price="settlepriceday")


def _page(source: Source, history: Block, cursor: Block) -> Batches:
    """A history is of one date or of one contract. That and its length tell which pages belong together."""
    page = cursor.typed(source, index=INTEGER, total=INTEGER).drop_nulls().head(1)
    rows = history.typed(source, tradedate=DATE, secid=TEXT)
    for first, total, _ in page.rows():
        if len(rows) < total:
            source.layout += f" (the page from row {first + 1:,} of {total:,})"
        only = pl.when(pl.col("tradedate", "secid").n_unique() == 1).then(pl.col("tradedate", "secid").first())
        yield PAGES, page.hstack(rows.select(only)).with_columns(skipped="index", size=len(rows))


def _calendar(source: Source, rows: pl.DataFrame) -> Batches:
    """The answer lists exceptions to Monday to Friday. It is trusted from its first date to its last."""
    rows = source.skip(rows.drop_nulls("date"), pl.col("engine") != "futures", "of other markets")
    if rows.is_empty():
        return
    first, last = min(rows["date"]), max(rows["date"])
    is_weekday = pl.col("date").dt.weekday() <= _FRIDAY
    open_weekends = rows.filter("is_work_day", ~is_weekday, pl.col("date") >= _WEEKEND_SESSIONS_FROM)
    if "trade_session_date" not in source.header and len(open_weekends):
        cause = f"column trade_session_date not found, so {open_weekends['date'][0]} may be a weekend session"
        raise source.refusal(cause, "Save the answer again, with all its columns.")
    # A weekend session is part of a later Trading Day, not one of its own.
    is_own_day = pl.col("is_work_day") & (pl.coalesce("trade_session_date", "date") == pl.col("date"))
    days = pl.DataFrame({"date": pl.date_range(first, last, eager=True)}).join(rows, on="date", how="left")
    yield DAYS, days.with_columns(day="date", is_trading_day=pl.coalesce(is_own_day, is_weekday))


def _dividends(source: Source, rows: pl.DataFrame) -> Batches:
    """Two dividends with one record date, such as a final and an interim one, are paid together."""
    rows = source.skip(rows, ~pl.col("currencyid").is_in(["rub", "sur"]), "that are not in roubles")
    rows = source.skip(rows, pl.col("value").fill_null(0) == 0, "with no amount")
    rows = rows.unique(["secid", "registryclosedate", "value"], maintain_order=True)
    by_date = rows.group_by(asset=pl.col("secid").str.to_uppercase(), record_date="registryclosedate")
    yield DIVIDENDS, by_date.agg(pl.col(SOURCE_ROW).min(), amount=pl.col("value").sum())


def _candles(source: Source, rows: pl.DataFrame) -> Batches:
    source.flag(rows, "end", pl.col("end") - pl.col("begin") > timedelta(minutes=1), _NOT_A_MINUTE)
    security = pl.col("secid").fill_null(_security(source)) if rows["secid"].has_nulls() else pl.col("secid")
    yield CANDLES, rows.with_columns(security=security, ts="begin")


def _security(source: Source) -> str:
    """Candles do not say what they are of. The flag does, or else the name of the file or of a folder above it."""
    known = {code for row in source.rules.perpetuals.values() for code in (row["contract"], row["asset"])}
    for name in (source.options.security or "", *reversed(PurePath(source.findings.file).parts[-2:])):
        if len(named := known.intersection(re.split("[^A-Z0-9]+", name.upper()))) == 1:
            return str(named.pop())
        if source.options.security:
            break
    remedy = f"Add --security, or put the code in the file's name. It is one of {', '.join(sorted(known))}."
    raise source.refusal("it is not known which perpetual future or share these candles are of", remedy)


_READERS: dict[str, Reader] = {
    **{"iss_history": _history, "iss_calendar": _calendar, "iss_dividends": _dividends, "iss_candles": _candles},
    "iss_series": iss_options.read_series,
}
