"""What the readers of Type A logs and gateway dumps share."""

from collections.abc import Callable, Iterator, Sequence

import polars as pl

from mmpay.importers.readers.source import Batches, Source
from mmpay.intake.findings import Fault
from mmpay.intake.header import check_columns
from mmpay.intake.layouts import INTEGER, SOURCE_ROW, TEXT, Column, Form, Layout
from mmpay.intake.text import TextTable

Reader = Callable[[Source, TextTable], Batches]

ACTIONS = {"0": "cancel", "1": "add", "2": "fill"}
NOT_POSITIVE = Fault("is not above zero", "Export the file again from its source.")
_NO_DEAL = Fault("is missing on a fill, so a repeat of the fill cannot be told", "Export the file with deal numbers.")


def identifier(name: str, *, nullable: bool = False, optional: bool = False) -> Column:
    return Column(name, INTEGER, Form.IDENTIFIER, optional=optional, nullable=nullable or optional)


def keyword(name: str, meanings: dict[str, str]) -> Column:
    return Column(name, TEXT, Form.KEYWORD, choices=tuple(meanings))


def meaning(name: str, meanings: dict[str, str]) -> pl.Expr:
    return pl.col(name).replace_strict(meanings, default=None, return_dtype=pl.String)


def text_batches(source: Source, table: TextTable, columns: Sequence[Column]) -> Iterator[pl.DataFrame]:
    """The columns as text, once the header is known to have those that are required."""
    layout = Layout(f"a {source.layout}", tuple(columns))
    check_columns([name for name in table.header if name in layout.names], layout, source.findings)
    for batch in table.batches(layout.names):
        source.rows += len(batch)
        yield batch


def as_events(source: Source, rows: pl.DataFrame) -> pl.DataFrame:
    """Adds what `merge` needs to tell an order log's events apart. `rows` has action, id_deal and repl_rev."""
    is_fill = pl.col("action") == "fill"
    deal_id = pl.when(is_fill).then(pl.col("id_deal").replace(0, None))
    source.flag(rows, "id_deal", is_fill & deal_id.is_null() & pl.col("repl_rev").is_null(), _NO_DEAL)
    return rows.with_columns(
        seq=pl.coalesce("repl_rev", SOURCE_ROW),
        deal_id=deal_id,
        snapshot=pl.lit(False),
        filled_unseen=pl.when(pl.col("action") == "add").then(0),
    )
