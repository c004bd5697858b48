"""How a layout of the exchange is declared, and the one path by which every table in such a layout is read."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import polars as pl
import pyarrow as pa

from mmpay.importers.readers.source import Batches, Source
from mmpay.importers.tables import DELETIONS, Table
from mmpay.intake.findings import Fault
from mmpay.intake.header import check_columns
from mmpay.intake.layouts import DATE, INTEGER, TEXT, TIME_OF_DAY, Column, Form, Layout
from mmpay.intake.values import ValueReader

NOT_POSITIVE = Fault("is not above zero", "Export the file again from its source.")
NOT_NANOSECONDS = Fault(
    "is not a Unix time in nanoseconds with all its digits", "Export the table again, and do not save it in Excel."
)

_UNTRACEABLE = Fault("deletes a row, but replID or replRev is missing", "Export the table with both columns.")
_UNLIKELY_DATE = Fault("is not between 1990 and 2099", "Correct the year.")
_CLOCK = r"[0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?"
_UNSET = r"^\s*0?\s*$"


def optional(name: str, type_: pa.DataType, form: Form = Form.PLAIN) -> Column:
    return Column(name, type_, form, optional=True, nullable=True)


def identifier(name: str, *, nullable: bool = False, optional: bool = False) -> Column:
    return Column(name, INTEGER, Form.IDENTIFIER, optional=optional, nullable=nullable or optional)


def keyword(name: str, meanings: Mapping[str, str]) -> Column:
    return Column(name, TEXT, Form.KEYWORD, choices=tuple(meanings))


def meaning(name: str, meanings: Mapping[str, str]) -> pl.Expr:
    return pl.col(name).replace_strict(meanings, default=None, return_dtype=pl.String)


_REPLICATION = tuple(identifier(name, optional=True) for name in ("replid", "replrev", "replact"))
_REPLICATION_IN_WORDS = {f"repl_{word}": f"repl{word}" for word in ("id", "rev", "act")}


@dataclass(frozen=True, eq=False)
class Format:
    """One layout: how to know it, the columns to read, and the rows of `tables` that they give.

    `marks` are the columns that tell it from the others: "a b|c !d" is a, with b or c, and no d.
    `other_names` maps older or likely names to those of `columns`. `tidy` changes cells while they are still text.
    A gateway table has a `record`, the column that says what a row is about, and its rows may be revised or deleted.
    """

    name: str
    marks: str
    columns: tuple[Column, ...]
    gives: Callable[[Source, pl.DataFrame], Batches]
    other_names: Mapping[str, str] = field(default_factory=dict)
    tidy: Mapping[str, Callable[[pl.Expr], pl.Expr]] = field(default_factory=dict)
    record: str | None = None
    log: Table | None = None

    def fits(self, header: Sequence[str]) -> bool:
        return has_marks(self._renamed(header), self.marks)

    def read(
        self,
        source: Source,
        header: Sequence[str],
        cells: Callable[[list[str], Mapping[str, Column]], Iterable[pl.DataFrame]],
        mark: str | None,
    ) -> Batches:
        """`cells` gives the text of the named columns in batches, and `mark` is the file's delimiter."""
        layout = Layout(f"the {self.name}", (*self.columns, *(_REPLICATION if self.record else ())))
        names = {old: new for old, new in zip(header, self._renamed(header), strict=True) if new in layout.names}
        source.layout, source.format, source.header = self.name, self, set(names.values())
        source.log = self.log
        check_columns(list(names.values()), layout, source.findings)
        values = ValueReader(self.columns, source.findings, mark)
        states = ValueReader([*_REPLICATION, identifier("record_id", optional=True)], source.findings, mark)
        typed = {old: layout.column(new) for old, new in names.items() if new not in self.tidy}
        for batch in cells(list(names), typed):
            source.rows += len(batch)
            text = self._tidied(batch.rename(names, strict=False))
            if self.record:
                yield from self._read_replica(source, text, values, states)
            else:
                yield from self.gives(source, _with_likely_dates(source, values.read(text)))

    def _read_replica(self, source: Source, text: pl.DataFrame, values: ValueReader, states: ValueReader) -> Batches:
        """The other cells of a deletion may be empty. Outside the logs, deletions only clear a table for a new day."""
        state = states.read(text.with_columns(record_id=self.record if self.log else pl.lit(None, pl.String)))
        if source.findings.problems:
            return
        state = state.rename({"replid": "repl_id", "replrev": "repl_rev"})
        is_deletion = pl.col("replact").fill_null(0) != 0
        deletions = state.filter(is_deletion).with_columns(pl.col("record_id").replace(0, None))
        source.skipped["marked as deleted"] += len(deletions)
        if self.log:
            source.flag(deletions, "replact", pl.col("repl_id").is_null() | pl.col("repl_rev").is_null(), _UNTRACEABLE)
            yield DELETIONS, deletions.with_columns(deleted_from=pl.lit(self.log.name))
        live = text.filter(state.select(~is_deletion).to_series())
        if live.schema.get("moment_ns") == pl.String:
            source.flag(live, "moment_ns", pl.col("moment_ns").str.contains("[0-9][eE]"), NOT_NANOSECONDS)
        rows = values.read(live).hstack(state.remove(is_deletion).select("repl_id", "repl_rev"))
        yield from self.gives(source, _with_likely_dates(source, rows))

    def _renamed(self, header: Sequence[str]) -> list[str]:
        """A column takes its current name unless another has it already."""
        names = list(header)
        for other, name in {**self.other_names, **_REPLICATION_IN_WORDS}.items():
            if other in names and name not in names:
                names[names.index(other)] = name
        return names

    def _tidied(self, text: pl.DataFrame) -> pl.DataFrame:
        """The exchange has one type for dates and times of day, and writes a zero for one that is not set."""
        changes = {name: tidy(pl.col(name)) for name, tidy in self.tidy.items()}
        for column in self.columns:
            cell = pl.when(~(pl.col(column.name).str.contains(_UNSET) & column.nullable)).then(column.name)
            if column.type == DATE:
                changes[column.name] = cell.str.replace(rf"[T\s]+{_CLOCK}(?:[.,][0-9]+)?\s*$", "")
            elif column.type == TIME_OF_DAY:
                changes[column.name] = cell.str.replace(rf"^(?:.*[T\s])?({_CLOCK})(?:[.,][0-9]+)?\s*$", "$1")
        return text.with_columns(**{name: change for name, change in changes.items() if name in text.columns})


def _with_likely_dates(source: Source, rows: pl.DataFrame) -> pl.DataFrame:
    """A row's own date becomes a timestamp and a step in the calendar, which a mistyped year would overflow."""
    for name in sorted({"date", "date_clr", "tradedate"}.intersection(rows.columns)):
        is_unlikely = ~pl.col(name).dt.year().is_between(1990, 2099)
        source.flag(rows, name, is_unlikely, _UNLIKELY_DATE)
        rows = rows.remove(is_unlikely)
    return rows


def has_marks(header: Collection[str], marks: str) -> bool:
    return all(
        any(name in header for name in mark.lstrip("!").split("|")) != mark.startswith("!") for mark in marks.split()
    )
