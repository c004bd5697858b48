"""The one path by which the cells of every table in a declared layout become typed rows."""

from collections.abc import Callable, Iterable, Mapping, Sequence

import polars as pl

from mmpay.importers.readers.formats import REPLICATION, Format, identifier
from mmpay.importers.readers.source import NOT_NANOSECONDS, Batches, Reader, Source
from mmpay.importers.tables import DELETIONS
from mmpay.intake.findings import Fault
from mmpay.intake.layouts import Column
from mmpay.intake.values import ValueReader

# Gives the named columns in batches, as text or in the types of the mapping.
Cells = Callable[[list[str], Mapping[str, Column]], Iterable[pl.DataFrame]]

_UNTRACEABLE = Fault("deletes a row, but replID or replRev is missing", "Export the table with both columns.")
_UNLIKELY_DATE = Fault("is not between 1990 and 2099", "Correct the year.")
_CLOCK = r"[0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?"
# The exchange has one type for dates and times of day. Type A writes a moment in digits alone.
_TIDIED = {
    "date": (rf"[T\s]+{_CLOCK}(?:[.,][0-9]+)?\s*$", ""),
    "time": (rf"^(?:.*[T\s])?({_CLOCK})(?:[.,][0-9]+)?\s*$", "$1"),
    "digits_time": (rf"^\s*([0-9]{{4}}){'([0-9]{2})' * 5}([0-9]{{3,9}})\s*$", "$1-$2-$3 $4:$5:$6.$7"),
}


def read(
    source: Source, format_: Format, reader: Reader, header: Sequence[str], cells: Cells, delimiter: str | None
) -> Batches:
    names = source.begin(format_, header)
    values = ValueReader(format_.columns, source.findings, delimiter)
    states = ValueReader([*REPLICATION, identifier("record_id", optional=True)], source.findings, delimiter)
    typed = {old: format_.layout.column(new) for old, new in names.items() if format_.kinds.get(new) != "digits_time"}
    for batch in cells(list(names), typed):
        source.rows += len(batch)
        text, versions = batch.rename(names, strict=False), pl.DataFrame()
        if format_.record:  # Outside the logs, deletions only clear a table for a new day.
            state = states.read(text.with_columns(record_id=format_.record if format_.log else pl.lit(None, pl.String)))
            if source.findings.problems:
                continue
            state = state.rename({"replid": "repl_id", "replrev": "repl_rev"})
            is_deletion = state["replact"].fill_null(0) != 0
            yield from _deletions(source, state.filter(is_deletion))
            text, versions = text.filter(~is_deletion), state.filter(~is_deletion).select("repl_id", "repl_rev")
        if text.schema.get("moment_ns") == pl.String:
            source.flag(text, "moment_ns", pl.col("moment_ns").str.contains("[0-9][eE]"), NOT_NANOSECONDS)
        rows = _with_meanings(format_, values.read(_tidied(format_, text)))
        yield from reader(source, _with_likely_dates(source, rows.with_columns(versions.get_columns())))


def _deletions(source: Source, rows: pl.DataFrame) -> Batches:
    source.skipped["marked as deleted"] += len(rows)
    if source.log:
        source.flag(rows, "replact", pl.col("repl_id").is_null() | pl.col("repl_rev").is_null(), _UNTRACEABLE)
        yield DELETIONS, rows.with_columns(pl.col("record_id").replace(0, None), deleted_from=pl.lit(source.log.name))


def _tidied(format_: Format, text: pl.DataFrame) -> pl.DataFrame:
    """A zero stands for a date or a time that is not set."""
    return text.with_columns(
        pl.when(~(pl.col(column.name).str.contains(r"^\s*0?\s*$") & column.nullable))
        .then(column.name)
        .str.replace(*tidied)
        for column in format_.columns
        if column.name in text.columns and (tidied := _TIDIED.get(str(format_.kinds[column.name])))
    )


def _with_meanings(format_: Format, rows: pl.DataFrame) -> pl.DataFrame:
    return rows.with_columns(
        pl.col(name).replace_strict(kind, default=None, return_dtype=pl.String)
        for name, kind in format_.kinds.items()
        if not isinstance(kind, str)
    )


def _with_likely_dates(source: Source, rows: pl.DataFrame) -> pl.DataFrame:
    """A row's own date becomes a timestamp and a step in the calendar, which a mistyped year would overflow."""
    for name in sorted({"date", "date_clr", "tradedate"}.intersection(rows.columns)):
        is_unlikely = ~pl.col(name).dt.year().is_between(1990, 2099)
        source.flag(rows, name, is_unlikely, _UNLIKELY_DATE)
        rows = rows.remove(is_unlikely)
    return rows
