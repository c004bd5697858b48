"""Dumps of the PLAZA II gateway's orders, trades and fees, and the exchange's Type A history of orders."""

import polars as pl

from mmpay.importers.readers import events
from mmpay.importers.readers.events import SIDES
from mmpay.importers.readers.source import NOT_NANOSECONDS, Batches, Reader, Source, Unread
from mmpay.importers.tables import FEES
from mmpay.intake.findings import Fault
from mmpay.intake.times import MOSCOW_OFFSET

_SNAPSHOT = (
    "this is a snapshot of resting orders (orders or orders_currentday), not a log of what happened to them",
    "Leave it out. Import orders_log or fordlog.",
)

_YEAR_2000, _YEAR_2100 = 946_684_800 * 10**9, 4_102_444_800 * 10**9
_NO_TIME = Fault("is empty, and so is moment_ns", "Export the table with at least one of the two.")
_NO_OWNER = Fault("is empty", "Fill it in, or remove the row.")


def _with_moscow_time(source: Source, rows: pl.DataFrame) -> pl.DataFrame:
    """Adds `ts`: from moment_ns, which is UTC, or else from moment, which is Moscow time."""
    nanoseconds = pl.col("moment_ns").replace(0, None)
    source.flag(rows, "moment_ns", ~nanoseconds.is_between(_YEAR_2000, _YEAR_2100), NOT_NANOSECONDS)
    source.flag(rows, "moment", nanoseconds.is_null() & pl.col("moment").is_null(), _NO_TIME)
    in_moscow = (nanoseconds + MOSCOW_OFFSET.seconds * 10**9).cast(pl.Datetime("ns"))
    return rows.with_columns(ts=pl.coalesce(in_moscow, "moment"))


def _own(side: str, column: str) -> pl.Expr:
    """The gateway writes zero for another firm's fee, which is not a fee of zero."""
    return pl.when(pl.col(f"code_{side}").is_not_null()).then(f"{column}_{side}")


def _orders(source: Source, rows: pl.DataFrame) -> Batches:
    # In a log, nothing is gone from an order yet when it is added.
    is_partly_gone = pl.col("public_amount_rest").is_between(0, "public_amount", closed="none")
    if len(rows.filter(is_partly_gone, pl.col("public_action") == "add")):
        raise Unread(source.problem(*_SNAPSHOT))
    if "client_code" in source.header:
        owner = {"section": pl.col("client_code"), "anonymous": pl.lit(False)}
        source.flag(rows, "client_code", pl.col("client_code").is_null(), _NO_OWNER)
        if source.options.section:
            source.warn("names its own sections, so --section does not apply to it", "Check that this is meant.")
    else:
        owner = source.anonymous_columns()
    visible = source.skip(rows, pl.col("public_amount") == 0, "with no visible quantity")
    rows = _with_moscow_time(source, visible).with_columns(**owner, side="dir")
    return events.orders(source, rows, "public_amount", "public_action", order_id="public_order_id")


def _trades(source: Source, rows: pl.DataFrame) -> Batches:
    rows = _with_moscow_time(source, rows).with_columns(
        *(_own(side, "fee").alias(f"{side}_estimate") for side in SIDES),
        is_off_book=pl.col("nosystem") != 0,
        exit_day=events.cleared_on("ts"),
    )
    return events.trades(source, rows, size="xamount", order="public_order_id", status="xstatus", section="code")


def _fees(_source: Source, rows: pl.DataFrame) -> Batches:
    for side in SIDES:
        fees = rows.with_columns(trade_id="id_deal", side=pl.lit(side), fee=_own(side, "adjusted_fee"))
        yield FEES, fees.drop_nulls("fee")


def _type_a(source: Source, rows: pl.DataFrame) -> Batches:
    rows = rows.with_columns(**source.anonymous_columns(), side="type")
    return events.orders(source, rows, "volume", "action", ts="moment", contract="symbol", order_id="id")


READERS: dict[str, Reader] = {"adjusted_fee": _fees, "user_deal": _trades, "orders_log": _orders, "type_a": _type_a}
