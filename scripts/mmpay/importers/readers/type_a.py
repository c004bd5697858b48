"""The exchange's Type A history of the Derivatives Market: every order, with no owner and no flags."""

import polars as pl

from mmpay.importers.readers import events
from mmpay.importers.readers.formats import Format, identifier, keyword, meaning
from mmpay.importers.readers.source import Batches, Source
from mmpay.importers.tables import ORDERS
from mmpay.intake.layouts import INTEGER, PRICE, TEXT, TIMESTAMP, Column, Form

_SIDES = {"b": "buy", "s": "sell"}
_DIGITS_ONLY = r"^\s*([0-9]{4})([0-9]{2})([0-9]{2})([0-9]{2})([0-9]{2})([0-9]{2})([0-9]{3,9})\s*$"


def _orders(source: Source, rows: pl.DataFrame) -> Batches:
    rows = rows.with_columns(**source.anonymous_columns(), side=meaning("type", _SIDES))
    return events.orders(source, rows, "volume", "action", ts="moment", contract="symbol", order_id="id")


ORDER_LOG = Format(
    "Type A order log",
    "symbol moment",
    (
        Column("symbol", TEXT),
        keyword("type", _SIDES),
        Column("moment", TIMESTAMP, Form.EVENT_TIME),
        identifier("id"),
        keyword("action", events.ACTIONS),
        Column("price", PRICE),
        Column("volume", INTEGER),
        identifier("id_deal", nullable=True),
    ),
    _orders,
    log=ORDERS,
    tidy={"moment": lambda cell: cell.str.replace(_DIGITS_ONLY, "$1-$2-$3 $4:$5:$6.$7")},
)
