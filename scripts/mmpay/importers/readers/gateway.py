"""Reads dumps of the PLAZA II gateway's tables. No dump format is standard, so columns are matched by name."""

import polars as pl

from mmpay.importers.readers import delimited, replica
from mmpay.importers.readers.delimited import ACTIONS, NOT_POSITIVE, Reader, identifier, keyword, meaning
from mmpay.importers.readers.source import Batches, Source
from mmpay.importers.tables import CODES, FEES, INSTRUMENTS, ORDERS, TRADES
from mmpay.intake.findings import Fault
from mmpay.intake.layouts import INTEGER, MONEY, PRICE, TEXT, Column, Form
from mmpay.intake.text import TextTable

TELLING_COLUMNS = {"isin_id", "isin", "short_isin", "dir", "id_deal", "code_buy", "adjusted_fee_buy"}

_DIRECTIONS = {"1": "buy", "2": "sell"}
_SIDES = ("buy", "sell")
_ACTIVE = 0x20000000000

_ORDERS_LOG = (
    identifier("public_order_id"),
    Column("isin_id", INTEGER),
    Column("public_amount", INTEGER),
    identifier("id_deal", optional=True),
    identifier("xstatus"),
    Column("price", PRICE),
    keyword("dir", _DIRECTIONS),
    keyword("public_action", ACTIONS),
    *replica.TIMES,
)
_CLIENT_CODE = Column("client_code", TEXT, Form.SECTION)
_USER_DEAL = (
    identifier("id_deal"),
    Column("isin_id", INTEGER),
    Column("xamount", INTEGER),
    Column("price", PRICE),
    Column("nosystem", INTEGER, optional=True, nullable=True),
    *(identifier(f"public_order_id_{side}") for side in _SIDES),
    *(identifier(f"xstatus_{side}", nullable=True) for side in _SIDES),
    *(Column(f"code_{side}", TEXT, Form.SECTION, nullable=True) for side in _SIDES),
    *(Column(f"fee_{side}", MONEY, nullable=True) for side in _SIDES),
    *replica.TIMES,
)
_ADJUSTED_FEE = (
    identifier("id_deal"),
    *(Column(f"code_{side}", TEXT, nullable=True) for side in _SIDES),
    *(Column(f"adjusted_fee_{side}", MONEY, nullable=True) for side in _SIDES),
)
_SESSION_CONTENTS = (
    Column("isin_id", INTEGER),
    Column("isin", TEXT, optional=True, nullable=True),
    Column("short_isin", TEXT, optional=True, nullable=True),
)

_NO_CODE = Fault("has neither isin nor short_isin", "Export the table with both columns.")
_NO_ORDER = Fault("names no order, and the two order numbers tell the active side", "Export the table with both.")
_OTHER_SIDE_ACTIVE = Fault(
    "is marked active on the side with the lower order number, and a run goes by the numbers",
    "Expect the exchange's split of active and passive fees to differ for this trade.",
    is_warning=True,
)


def reader_for(header: list[str]) -> Reader | None:
    names = set(header)
    if "adjusted_fee_buy" in names:
        return _read_adjusted_fee
    if {"isin_id", "code_buy"} <= names:
        return _read_user_deal
    if {"isin_id", "dir"} <= names:
        return _read_orders_log
    if "isin_id" in names and names & {"isin", "short_isin"} and "settl_price" not in names:
        return _read_session_contents
    return None


def _read_orders_log(source: Source, table: TextTable) -> Batches:
    source.layout = "gateway orders_log"
    replica.use_current_names(table, {**replica.NAMES_BEFORE_2020, "xamount": "public_amount"})
    if _CLIENT_CODE.name in table.header:
        columns, owner = [*_ORDERS_LOG, _CLIENT_CODE], {"section": pl.col("client_code"), "anonymous": pl.lit(False)}
        if source.options.section:
            source.warn("names its own sections, so --section does not apply to it", "Check that this is meant.")
    else:
        columns, owner = [*_ORDERS_LOG], source.anonymous_columns()
    for rows, deletions in replica.rows_and_deletions(source, table, columns, "public_order_id"):
        yield replica.deleted_from(ORDERS, deletions)
        visible = source.skip(rows, pl.col("public_amount") == 0, "with no visible quantity")
        source.flag(visible, "public_amount", pl.col("public_amount") < 0, NOT_POSITIVE)
        events = replica.with_moscow_time(source, visible).with_columns(
            **owner,
            order_id="public_order_id",
            side=meaning("dir", _DIRECTIONS),
            action=meaning("public_action", ACTIONS),
            qty="public_amount",
            addressed=replica.is_off_book("xstatus"),
        )
        yield ORDERS, delimited.as_events(source, events)


def _read_user_deal(source: Source, table: TextTable) -> Batches:
    source.layout = "gateway user_deal"
    replica.use_current_names(table, replica.NAMES_BEFORE_2020)
    for rows, deletions in replica.rows_and_deletions(source, table, _USER_DEAL, "id_deal"):
        yield replica.deleted_from(TRADES, deletions)
        yield TRADES, _trades(source, rows)


def _trades(source: Source, rows: pl.DataFrame) -> pl.DataFrame:
    is_off_book = pl.any_horizontal(replica.is_off_book(f"xstatus_{side}") for side in _SIDES)
    trades = replica.with_moscow_time(source, rows).with_columns(
        trade_id="id_deal", qty="xamount", addressed=is_off_book | (pl.col("nosystem").fill_null(0) != 0)
    )
    source.flag(trades, "xamount", pl.col("xamount") <= 0, NOT_POSITIVE)
    in_book = trades.remove("addressed")
    for side, other in (_SIDES, _SIDES[::-1]):
        order, counter_order = pl.col(f"public_order_id_{side}"), pl.col(f"public_order_id_{other}")
        is_active = (pl.col(f"xstatus_{side}") & _ACTIVE) != 0
        source.flag(in_book, f"public_order_id_{side}", order <= 0, _NO_ORDER)
        source.flag(in_book, "id_deal", is_active & (order < counter_order), _OTHER_SIDE_ACTIVE)
        trades = trades.with_columns(
            order.alias(f"{side}_order_id"),
            pl.col(f"code_{side}").alias(f"{side}_section"),
            _own(side, f"fee_{side}").alias(f"{side}_estimate"),
        )
    return trades


def _read_adjusted_fee(source: Source, table: TextTable) -> Batches:
    source.layout = "gateway adjusted_fee"
    for rows, deletions in replica.rows_and_deletions(source, table, _ADJUSTED_FEE, "id_deal"):
        yield replica.deleted_from(FEES, deletions)
        for side in _SIDES:
            fees = rows.with_columns(trade_id="id_deal", side=pl.lit(side), fee=_own(side, f"adjusted_fee_{side}"))
            yield FEES, fees.drop_nulls("fee")


def _read_session_contents(source: Source, table: TextTable) -> Batches:
    """A contract that has left the table is still named by older rows, so deletions here undo nothing."""
    source.layout = "gateway instrument table"
    for rows, _deletions in replica.rows_and_deletions(source, table, _SESSION_CONTENTS, "isin_id"):
        source.flag(rows, "isin_id", pl.col("isin").is_null() & pl.col("short_isin").is_null(), _NO_CODE)
        yield INSTRUMENTS, rows
        codes = rows.filter(pl.col("isin") != pl.col("short_isin"))
        yield CODES, codes.rename({"isin": "long_code", "short_isin": "short_code"})


def _own(side: str, column: str) -> pl.Expr:
    """The gateway writes zero for another firm's fee, which is not a fee of zero."""
    return pl.when(pl.col(f"code_{side}").is_not_null()).then(column)
