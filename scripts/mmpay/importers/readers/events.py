"""What order logs and lists of trades share, whichever of the exchange's layouts they come in."""

import polars as pl

from mmpay.importers.readers.source import NOT_POSITIVE, Batches, Source
from mmpay.importers.tables import EXITS, ORDERS, TRADES
from mmpay.intake.findings import Fault
from mmpay.intake.layouts import SOURCE_ROW

SIDES = ("buy", "sell")

# The bits of xstatus, from the PLAZA II gateway manual.
_ACTIVE, _PASSIVE = 0x20000000000, 0x40000000000
_EXIT = 0x10000000000000 | 0x400000000000000  # from a perpetual future: on request, or forced
_OPENED_BY_EXIT = 0x800000000000000
_OFF_BOOK = (
    0x4  # kept out of quotes
    | 0x8  # position transfer
    | 0x2000000  # clearing trade
    | 0x4000000  # addressed
    | 0x8000000  # multileg
    | 0x80000000  # negotiated, matched by reference
    | 0x400000000000  # request for stream
    | 0x20  # option exercise
    | 0x80  # expiry
    | 0x800000  # option lapse
    | 0x40000000  # futures execution
    | _EXIT
    | _OPENED_BY_EXIT
)

_NO_DEAL = Fault("is missing on a fill, so a repeat of the fill cannot be told", "Export the file with deal numbers.")
_NO_ORDER = Fault("names no order, and the two order numbers tell the active side", "Export the table with both.")
_BY_THE_NUMBERS = "Expect the exchange's split of active and passive fees to differ for this trade."
_ACTIVE_BUT_LOWER, _PASSIVE_BUT_HIGHER = (
    Fault(f"is marked {marked} order number, and a run goes by the numbers", _BY_THE_NUMBERS, is_warning=True)
    for marked in ("active on the side with the lower", "passive on the side with the higher")
)


def _has(status: str, bits: int) -> pl.Expr:
    return (pl.col(status).fill_null(0) & bits) != 0


def orders(source: Source, rows: pl.DataFrame, size: str, action: str, **columns: pl.Expr | str) -> Batches:
    """`rows` has id_deal, and `size` and `action` are its names for those columns. `columns` gives the rest."""
    source.flag(rows, size, pl.col(size) <= 0, NOT_POSITIVE)
    addressed = _has("xstatus", _OFF_BOOK) if "xstatus" in rows.columns else pl.lit(False)
    events = rows.with_columns(qty=size, action=action, addressed=addressed, **columns)
    if "repl_rev" not in events.columns:
        events = events.with_columns(repl_rev=pl.lit(None, pl.Int64))
    is_fill = pl.col("action") == "fill"
    deal_id = pl.when(is_fill).then(pl.col("id_deal").replace(0, None))
    source.flag(events, "id_deal", is_fill & deal_id.is_null() & pl.col("repl_rev").is_null(), _NO_DEAL)
    added = pl.when(pl.col("action") == "add").then(0)
    seq = pl.coalesce("^seq$", "repl_rev", SOURCE_ROW)
    yield ORDERS, events.with_columns(seq=seq, deal_id=deal_id, snapshot=pl.lit(False), filled_unseen=added)


def trades(source: Source, rows: pl.DataFrame, *, size: str, order: str, status: str, section: str) -> Batches:
    """The last three begin the names of a pair of columns. `rows` has id_deal, is_off_book and exit_day.

    Another firm's side shows only the off-book bits. A report may also lack an order number, but not the gateway.
    """

    def either(bits: int) -> pl.Expr:
        return _has(f"{status}_buy", bits) | _has(f"{status}_sell", bits)

    def is_marked_active(side: str, other: str) -> pl.Expr:
        return _has(f"{status}_{side}", _ACTIVE) | _has(f"{status}_{other}", _PASSIVE)

    source.flag(rows, size, pl.col(size) <= 0, NOT_POSITIVE)
    buy_is_active, sell_is_active = is_marked_active(*SIDES), is_marked_active(*SIDES[::-1])
    rows = rows.with_columns(
        *(pl.when(pl.col(f"{order}_{side}") > 0).then(f"{order}_{side}").alias(f"{side}_order_id") for side in SIDES),
        *(pl.col(f"{section}_{side}").alias(f"{side}_section") for side in SIDES),
        trade_id="id_deal",
        qty=size,
        addressed=either(_OFF_BOOK) | pl.col("is_off_book").fill_null(False),
        buy_is_active=pl.when(buy_is_active != sell_is_active).then(buy_is_active),
    )
    in_book = rows.remove("addressed")
    for side, other in (SIDES, SIDES[::-1]):
        own, counter = pl.col(f"{side}_order_id"), pl.col(f"{other}_order_id")
        if "reported_at" not in rows.columns:
            source.flag(in_book, f"{order}_{side}", own.is_null(), _NO_ORDER)
        source.flag(in_book, "id_deal", _has(f"{status}_{side}", _ACTIVE) & (own < counter), _ACTIVE_BUT_LOWER)
        source.flag(in_book, "id_deal", _has(f"{status}_{side}", _PASSIVE) & (own > counter), _PASSIVE_BUT_HIGHER)
        opens = _has(f"{status}_{side}", _OPENED_BY_EXIT)
        exits = rows.filter(either(_EXIT) | opens, pl.col(f"{side}_section").is_not_null())
        signed_as_position = pl.col("qty") * pl.when(opens == (side == "buy")).then(1).otherwise(-1)
        columns = {"trading_day": "exit_day", "section": f"{side}_section"}
        yield EXITS, exits.with_columns(**columns, qty=signed_as_position, side=pl.lit(side), opens=opens)
    is_exit = either(_EXIT | _OPENED_BY_EXIT)
    is_transfer = pl.col("addressed") & (pl.col("price") == 0)
    technical = pl.when(is_exit).then(pl.lit("exit")).when(is_transfer).then(pl.lit("transfer"))
    yield TRADES, rows.with_columns(technical=technical)


def cleared_on(ts: str) -> pl.Expr:
    """The Trading Day whose evening clearing this moment is in. That clearing may run past midnight."""
    return (pl.col(ts) - pl.duration(hours=6)).dt.date()
