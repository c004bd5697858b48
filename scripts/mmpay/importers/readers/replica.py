"""What all dumps of gateway tables share: replication columns, deleted rows, older names, times and status bits."""

from collections.abc import Iterator, Sequence

import polars as pl

from mmpay.importers.readers import delimited
from mmpay.importers.readers.delimited import identifier
from mmpay.importers.readers.source import Source
from mmpay.importers.tables import DELETIONS, Table
from mmpay.intake.findings import Fault
from mmpay.intake.layouts import INTEGER, SOURCE_ROW, TIMESTAMP, Column, Form
from mmpay.intake.text import TextTable
from mmpay.intake.times import MOSCOW_OFFSET
from mmpay.intake.values import ValueReader

NAMES_BEFORE_2020 = {
    "id_ord": "public_order_id",
    "id_ord_buy": "public_order_id_buy",
    "id_ord_sell": "public_order_id_sell",
    "action": "public_action",
}
TIMES = (
    Column("moment", TIMESTAMP, Form.EVENT_TIME, optional=True, nullable=True),
    Column("moment_ns", INTEGER, optional=True, nullable=True),
)

_OFF_BOOK = (
    0x4  # kept out of quotes
    | 0x2000000  # clearing trade
    | 0x4000000  # addressed
    | 0x8000000  # multileg
    | 0x80000000  # negotiated, matched by reference
    | 0x400000000000  # request for stream
    | 0x20  # option exercise
    | 0x80  # expiry
    | 0x800000  # option lapse
    | 0x40000000  # futures execution
)
_REPLICATION = [identifier(name, optional=True) for name in ("replid", "replrev", "replact")]
_YEAR_2000, _YEAR_2100 = 946_684_800 * 10**9, 4_102_444_800 * 10**9

_NO_TIME = Fault("is empty, and so is moment_ns", "Export the table with at least one of the two.")
_NOT_NANOSECONDS = Fault(
    "is not a Unix time in nanoseconds with all its digits", "Export the table again, and do not save it in Excel."
)
_UNTRACEABLE = Fault("deletes a row, but replID or replRev is missing", "Export the table with both columns.")


def use_current_names(table: TextTable, older_names: dict[str, str]) -> None:
    present = set(table.header)
    table.header = [name if older_names.get(name, name) in present else older_names[name] for name in table.header]


def rows_and_deletions(
    source: Source, table: TextTable, columns: Sequence[Column], record: str
) -> Iterator[tuple[pl.DataFrame, pl.DataFrame]]:
    """Each batch as its live rows, typed, and its deletions, whose other cells may be empty."""
    replication = ValueReader([*_REPLICATION, identifier(record, nullable=True)], source.findings, table.delimiter)
    values = ValueReader(columns, source.findings, table.delimiter)
    is_deletion = pl.col("replact").fill_null(0) != 0
    for batch in delimited.text_batches(source, table, [*columns, *_REPLICATION]):
        states = replication.read(batch).rename({"replid": "repl_id", "replrev": "repl_rev", record: "record_id"})
        if source.findings.problems:
            return
        deletions = states.filter(is_deletion).with_columns(pl.col("record_id").replace(0, None))
        source.flag(deletions, "replact", pl.col("repl_id").is_null() | pl.col("repl_rev").is_null(), _UNTRACEABLE)
        source.skipped["marked as deleted"] += len(deletions)
        live = batch.join(deletions, on=SOURCE_ROW, how="anti", maintain_order="left")
        if "moment_ns" in live.columns:
            source.flag(live, "moment_ns", pl.col("moment_ns").str.contains("[0-9][eE]"), _NOT_NANOSECONDS)
        yield values.read(live).hstack(states.remove(is_deletion).select("repl_id", "repl_rev")), deletions


def deleted_from(table: Table, deletions: pl.DataFrame) -> tuple[Table, pl.DataFrame]:
    return DELETIONS, deletions.with_columns(deleted_from=pl.lit(table.name))


def with_moscow_time(source: Source, rows: pl.DataFrame) -> pl.DataFrame:
    """Adds `ts`: from moment_ns, which is UTC, or else from moment, which is Moscow time."""
    nanoseconds = pl.col("moment_ns").replace(0, None)
    source.flag(rows, "moment_ns", ~nanoseconds.is_between(_YEAR_2000, _YEAR_2100), _NOT_NANOSECONDS)
    source.flag(rows, "moment", nanoseconds.is_null() & pl.col("moment").is_null(), _NO_TIME)
    in_moscow = (nanoseconds + MOSCOW_OFFSET.seconds * 10**9).cast(pl.Datetime("ns"))
    return rows.with_columns(ts=pl.coalesce(in_moscow, "moment"))


def is_off_book(status: str) -> pl.Expr:
    return (pl.col(status).fill_null(0) & _OFF_BOOK) != 0
