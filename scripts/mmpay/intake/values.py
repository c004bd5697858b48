"""Turns batches of text, or of loosely typed Parquet columns, into the types of a layout."""

from collections.abc import Sequence

import polars as pl
import pyarrow as pa

from mmpay.intake.findings import Fault, Findings
from mmpay.intake.layouts import DATE, FLAG, SOURCE_ROW, TIME_OF_DAY, TIMESTAMP, Column, Form
from mmpay.intake.numbers import Flag, Numbers
from mmpay.intake.times import Times, times_of_day

BY_SPELLING_FROM = 1_000  # rows
SECTION_LENGTH = 7
SECTION_AS_NUMBER = Fault(
    "is stored as a number, so it may have lost leading zeros",
    "Store the column as text, and enter the section codes in full.",
)

_BLANKS = " \t\r\n\xa0\u2007\u2009\u202f\u3000\u200b\ufeff"
_WORD_FOR_EMPTY = r"^(?i:null|none|nan|nat|na|<na>|\\N)$"  # as databases, pandas and R write it
_EXCEL_ERROR = r"^#(N/A|Н/Д|[\p{Lu}/0]+[!?]|#+)$"
_FLAGS = {
    **dict.fromkeys(["true", "t", "yes", "y", "1", "1.0", "истина", "да"], True),
    **dict.fromkeys(["false", "f", "no", "n", "0", "0.0", "ложь", "нет"], False),
}

_EMPTY = Fault("is empty", "Fill it in, or remove the row.")
_FAILED_FORMULA = Fault("is a spreadsheet error", "Mend the formula, or enter the value.")
_NOT_A_FLAG = Fault("is neither true nor false", "Write true or false.")
_NOT_QUANTA = Fault("is not a list of quanta", "Write it as 2 or 1,3, in a cell formatted as text.")


class ValueReader:
    """Types the batches of one file, whose `delimiter` is None unless it is delimited text.

    Keep one reader for the whole file: what one batch shows about decimal marks and dates serves the next.
    """

    def __init__(self, columns: Sequence[Column], findings: Findings, delimiter: str | None = None) -> None:
        self._columns, self._findings = columns, findings
        self._numbers, self._times = Numbers(delimiter), Times()

    def read(self, batch: pl.DataFrame) -> pl.DataFrame:
        """Every column in its type, and `source_row`. A bad value is noted in the findings and left empty."""
        given = {c.name: batch[c.name] for c in self._columns if c.name in batch.columns}
        distinct = {c.name: given[c.name].unique() for c in self._columns if _is_repetitive(given.get(c.name), c)}
        cleaned = {c.name: _cleaned((given | distinct)[c.name], c) for c in self._columns if c.name in given}
        for column in self._columns:
            if column.name in cleaned and cleaned[column.name].dtype == pl.String:
                if _is_numeric(column):
                    self._numbers.learn(cleaned[column.name])
                elif column.type in (DATE, TIMESTAMP):
                    self._times.learn(cleaned[column.name])
        rows, typed = batch[SOURCE_ROW], {}
        absent = pl.repeat(None, len(rows), dtype=pl.String, eager=True)
        for column in self._columns:
            name, values = column.name, cleaned.get(column.name, absent)
            if name in distinct:  # each spelling is read once, unless a fault needs its rows
                parsed = self._read_column(values, column, rows.head(len(values)), trial := Findings(""))
                if not (trial.problems or trial.warnings):
                    is_same = parsed.equals(distinct[name], check_dtypes=True)
                    typed[name] = given[name] if is_same else given[name].replace_strict(distinct[name], parsed)
                    continue
                values = _cleaned(given[name], column)
            typed[name] = self._read_column(values, column, rows, self._findings)
        return pl.DataFrame({**typed, SOURCE_ROW: rows})

    def _read_column(self, values: pl.Series, column: Column, rows: pl.Series, findings: Findings) -> pl.Series:
        unusable = values.is_null()
        if not column.nullable:
            findings.add(column.name, _EMPTY, rows.filter(unusable))
        if unusable.all():
            return pl.Series(pa.nulls(len(values), column.type))

        def flag(is_faulty: pl.Series, fault: Fault) -> None:
            """A cell is reported once, for the first fault found in it."""
            nonlocal unusable
            is_new = is_faulty.fill_null(False) & ~unusable
            if is_new.any():
                findings.add(column.name, fault, rows.filter(is_new), values.filter(is_new))
                if not fault.is_warning:
                    unusable = unusable | is_new

        if values.dtype == pl.String and values.str.starts_with("#").any():
            flag(values.str.contains(_EXCEL_ERROR), _FAILED_FORMULA)
        parsed = self._parse(values, column, flag)
        return pl.select(pl.when(~unusable).then(parsed)).to_series() if unusable.any() else parsed

    def _parse(self, values: pl.Series, column: Column, flag: Flag) -> pl.Series:
        if _is_numeric(column):
            return self._numbers.parse(values if values.dtype.is_numeric() else values.cast(pl.String), column, flag)
        if column.type == TIMESTAMP:
            return self._times.timestamps(values, column, flag)
        if column.type == DATE:
            return self._times.dates(values, flag)
        if column.type == TIME_OF_DAY:
            return times_of_day(values, flag)
        if column.type == FLAG:
            return _flags(values, flag)
        if column.form is Form.MONTH:
            return self._times.months(values if values.dtype.is_temporal() else values.cast(pl.String), flag)
        return _text(values, column, flag)


def _is_numeric(column: Column) -> bool:
    return any(test(column.type) for test in (pa.types.is_integer, pa.types.is_decimal, pa.types.is_floating))


def _is_repetitive(values: pl.Series | None, column: Column) -> bool:
    """Codes, keywords, prices and dates, of which a long log has few."""
    is_long_text = values is not None and values.dtype == pl.String and len(values) >= BY_SPELLING_FROM
    return is_long_text and column.form is not Form.IDENTIFIER and column.type != TIMESTAMP


def _cleaned(values: pl.Series, column: Column) -> pl.Series:
    """Trimmed, with each way of writing "nothing" as null."""
    if values.dtype.is_float():
        return values.fill_nan(None)
    if values.dtype not in (pl.String, pl.Categorical, pl.Enum):
        return values
    text = values.cast(pl.String).str.strip_chars(_BLANKS)
    if text.str.starts_with('="').any():  # how exports keep Excel from taking a code for a number
        text = text.str.replace(r'^="(.*)"$', "$1")
    is_empty = (text == "") | text.str.contains(_WORD_FOR_EMPTY) if column.nullable else text == ""
    return pl.select(pl.when(~is_empty).then(text)).to_series()


def _flags(values: pl.Series, flag: Flag) -> pl.Series:
    if values.dtype == pl.Boolean:
        return values
    flags = values.cast(pl.String).str.to_lowercase().replace_strict(_FLAGS, default=None, return_dtype=pl.Boolean)
    flag(flags.is_null(), _NOT_A_FLAG)
    return flags


def _text(values: pl.Series, column: Column, flag: Flag) -> pl.Series:
    text = values.cast(pl.String)
    if values.dtype.is_numeric() or column.form is Form.QUANTA:
        text = text.str.replace(r"[.,]0+$", "")
    text = text.str.replace_all("\xa0", " ", literal=True)
    if column.form is Form.SECTION:
        if values.dtype.is_numeric():
            flag(~text.str.contains(f"^[0-9]{{{SECTION_LENGTH}}}$"), SECTION_AS_NUMBER)
        flag(text.str.contains(r"^[0-9][0-9.,]*E\+[0-9]+$"), SECTION_AS_NUMBER)
    elif column.form is Form.QUANTA:
        flag(~text.str.contains(r"^[0-9]{1,2}(\s*[,.; ]\s*[0-9]{1,2})*$"), _NOT_QUANTA)
        quanta = text.str.extract_all("[0-9]{1,2}").cast(pl.List(pl.Int32)).list.unique().list.sort()
        text = quanta.cast(pl.List(pl.String)).list.join(",")
    elif column.form is Form.KEYWORD:
        text = text.str.to_lowercase()
    if column.choices:
        flag(~text.is_in(column.choices), Fault("is not a known value", f"Write one of: {', '.join(column.choices)}."))
    return text
