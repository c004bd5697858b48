"""Dumps of the PLAZA II gateway's orders, trades and fees. No dump format is standard, so columns go by name."""

import polars as pl

from mmpay.importers.readers import events
from mmpay.importers.readers.events import ACTIONS, DIRECTIONS, SIDES
from mmpay.importers.readers.formats import NOT_NANOSECONDS, Format, identifier, keyword, meaning, optional
from mmpay.importers.readers.source import Batches, Source, Unread
from mmpay.importers.tables import FEES, ORDERS, TRADES
from mmpay.intake.findings import Fault
from mmpay.intake.layouts import INTEGER, MONEY, PRICE, TEXT, TIMESTAMP, Column, Form
from mmpay.intake.times import MOSCOW_OFFSET

SNAPSHOT = (
    "this is a snapshot of resting orders (orders or orders_currentday), not a log of what happened to them",
    "Leave it out. Import orders_log or fordlog.",
)

_TIMES = (optional("moment", TIMESTAMP, Form.EVENT_TIME), optional("moment_ns", INTEGER))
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
    if len(rows.filter(is_partly_gone, meaning("public_action", ACTIONS) == "add")):
        raise Unread(source.problem(*SNAPSHOT))
    if "client_code" in source.header:
        owner = {"section": pl.col("client_code"), "anonymous": pl.lit(False)}
        source.flag(rows, "client_code", pl.col("client_code").is_null(), _NO_OWNER)
        if source.options.section:
            source.warn("names its own sections, so --section does not apply to it", "Check that this is meant.")
    else:
        owner = source.anonymous_columns()
    visible = source.skip(rows, pl.col("public_amount") == 0, "with no visible quantity")
    rows = _with_moscow_time(source, visible).with_columns(**owner, side=meaning("dir", DIRECTIONS))
    return events.orders(source, rows, "public_amount", "public_action", order_id="public_order_id")


ORDERS_LOG = Format(
    "gateway orders_log",
    "isin_id public_order_id|public_action",
    (
        identifier("public_order_id"),
        Column("isin_id", INTEGER),
        Column("public_amount", INTEGER),
        optional("public_amount_rest", INTEGER),
        identifier("id_deal", optional=True),
        identifier("xstatus"),
        Column("price", PRICE),
        keyword("dir", DIRECTIONS),
        keyword("public_action", ACTIONS),
        optional("client_code", TEXT, Form.SECTION),
        *_TIMES,
    ),
    _orders,
    other_names={
        **{"id_ord": "public_order_id", "action": "public_action"},
        **{"xamount": "public_amount", "xamount_rest": "public_amount_rest"},
    },
    record="public_order_id",
    log=ORDERS,
)


def _trades(source: Source, rows: pl.DataFrame) -> Batches:
    rows = _with_moscow_time(source, rows).with_columns(
        *(_own(side, "fee").alias(f"{side}_estimate") for side in SIDES),
        is_off_book=pl.col("nosystem") != 0,
        exit_day=events.cleared_on("ts"),
    )
    return events.trades(source, rows, size="xamount", order="public_order_id", status="xstatus", section="code")


USER_DEAL = Format(
    "gateway user_deal",
    "isin_id code_buy|code_sell",
    (
        identifier("id_deal"),
        Column("isin_id", INTEGER),
        Column("xamount", INTEGER),
        Column("price", PRICE),
        optional("nosystem", INTEGER),
        *(identifier(f"public_order_id_{side}") for side in SIDES),
        *(identifier(f"xstatus_{side}", nullable=True) for side in SIDES),
        *(Column(f"code_{side}", TEXT, Form.SECTION, nullable=True) for side in SIDES),
        *(Column(f"fee_{side}", MONEY, nullable=True) for side in SIDES),
        *_TIMES,
    ),
    _trades,
    other_names={f"id_ord_{side}": f"public_order_id_{side}" for side in SIDES},
    record="id_deal",
    log=TRADES,
)


def _fees(_source: Source, rows: pl.DataFrame) -> Batches:
    for side in SIDES:
        fees = rows.with_columns(trade_id="id_deal", side=pl.lit(side), fee=_own(side, "adjusted_fee"))
        yield FEES, fees.drop_nulls("fee")


ADJUSTED_FEE = Format(
    "gateway adjusted_fee",
    "adjusted_fee_buy|adjusted_fee_sell",
    (
        identifier("id_deal"),
        *(Column(f"code_{side}", TEXT, nullable=True) for side in SIDES),
        *(Column(f"adjusted_fee_{side}", MONEY, nullable=True) for side in SIDES),
    ),
    _fees,
    record="id_deal",
    log=FEES,
)

FORMATS = (ADJUSTED_FEE, USER_DEAL, ORDERS_LOG)
