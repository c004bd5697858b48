"""Reads the exchange's Type A history of the Derivatives Market: every order, with no owner and no flags."""

import polars as pl

from mmpay.importers.readers import delimited
from mmpay.importers.readers.delimited import ACTIONS, NOT_POSITIVE, Reader, identifier, keyword, meaning
from mmpay.importers.readers.source import Batches, Source
from mmpay.importers.tables import ORDERS
from mmpay.intake.layouts import INTEGER, PRICE, TEXT, TIMESTAMP, Column, Form
from mmpay.intake.text import TextTable
from mmpay.intake.values import ValueReader

TELLING_COLUMNS = {"symbol", "moment", "action", "open_pos"}

_SIDES = {"b": "buy", "s": "sell"}
_COLUMNS = (
    Column("symbol", TEXT),
    keyword("type", _SIDES),
    Column("moment", TIMESTAMP, Form.EVENT_TIME),
    identifier("id"),
    keyword("action", ACTIONS),
    Column("price", PRICE),
    Column("volume", INTEGER),
    identifier("id_deal", nullable=True),
)
_DIGITS_ONLY = r"^\s*([0-9]{4})([0-9]{2})([0-9]{2})([0-9]{2})([0-9]{2})([0-9]{2})([0-9]{3,9})\s*$"


def reader_for(header: list[str]) -> Reader | None:
    if not {"symbol", "moment"} <= set(header):
        return None
    return _refuse_deals if "open_pos" in header else _read_orders


def _read_orders(source: Source, table: TextTable) -> Batches:
    source.layout = "Type A order log"
    owner = source.anonymous_columns()
    values = ValueReader(_COLUMNS, source.findings, table.delimiter)
    for batch in delimited.text_batches(source, table, _COLUMNS):
        rows = values.read(batch.with_columns(pl.col("moment").str.replace(_DIGITS_ONLY, "$1-$2-$3 $4:$5:$6.$7")))
        source.flag(rows, "volume", pl.col("volume") <= 0, NOT_POSITIVE)
        events = rows.with_columns(
            **owner,
            ts="moment",
            contract="symbol",
            order_id="id",
            side=meaning("type", _SIDES),
            action=meaning("action", ACTIONS),
            qty="volume",
            addressed=pl.lit(False),
            repl_rev=pl.lit(None, pl.Int64),
        )
        yield ORDERS, delimited.as_events(source, events)


def _refuse_deals(source: Source, _table: TextTable) -> Batches:
    cause = "this is a Type A list of deals, which has no order numbers, sections or fees"
    raise source.refusal(cause, "Leave it out. Import the order log (fut_ord or opt_ord), and user_deal for trades.")
