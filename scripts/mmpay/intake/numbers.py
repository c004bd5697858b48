"""Reads numbers as people write them, and refuses those that could be read two ways."""

from collections.abc import Callable

import polars as pl
import pyarrow as pa

from mmpay.intake.findings import Fault
from mmpay.intake.layouts import MONEY, Column, Form
from mmpay.language.notes import note

Flag = Callable[[pl.Series, Fault], None]

_WIDE = pl.Decimal(38, 18)
_FLOAT_NOISE = 1e-8
_EXCEL_DIGITS = 15
_TWO_WAYS = r"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$"
_NUMBER = r"^[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,3})?$"
_OTHER_MARK = {".": ",", ",": "."}

_AMBIGUOUS = Fault(
    "could have a decimal mark or a thousands separator, and nothing in the file settles it",
    "Write it with no thousands separator, as 1234 or 1.2340.",
)
_NOT_A_NUMBER = Fault("is not a number", "Write a number such as 1234.5, with no unit.")
_NOT_WHOLE = Fault("is not a whole number", "Write a whole number.")
_TOO_LARGE = Fault("is too large", "Check the value and its unit.")
_PART_OF_A_KOPECK = Fault("has a fraction of a kopeck", "Give the amount in roubles with at most two decimals.")
_LOST_DIGITS = Fault(
    "has lost its last digits: Excel and floating-point columns keep only about 15",
    "Export the file again from its source, with this column as text or 64-bit integers, and do not save it in Excel.",
)


class Numbers:
    """Parses the numbers of one file. Its other numbers, and then its delimiter, settle what 1,234 means."""

    def __init__(self, delimiter: str | None) -> None:
        self._delimiter = delimiter
        self._decimal_marks = set() if delimiter else {"."}  # typed cells arrive with a point
        self._thousands_marks: set[str] = set()
        self._exact_columns: set[str] = set()

    def learn(self, text: pl.Series) -> None:
        """Note the marks that these values use beyond doubt."""
        if not text.str.contains("[.,]").any():
            return
        clear = text.filter(~text.str.contains(_TWO_WAYS))
        for mark in _OTHER_MARK:
            if clear.str.contains(_grouped_by(mark)).any():
                self._thousands_marks.add(mark)
                self._decimal_marks.add(_OTHER_MARK[mark])
            if clear.str.contains(rf"^[^.,]*[{mark}][0-9]+\s*%?$").any():
                self._decimal_marks.add(mark)

    def parse(self, values: pl.Series, column: Column, flag: Flag) -> pl.Series:
        """Text or numbers as the column's type."""
        if column.form is Form.IDENTIFIER:
            flag(self._has_lost_digits(values, column), _LOST_DIGITS)
        if values.dtype == pl.String:
            values = self._plain(values, column, flag)
        if pa.types.is_floating(column.type):
            floats = (values.cast(pl.String) if values.dtype == pl.Float32 else values).cast(pl.Float64, strict=False)
            flag(~floats.is_finite(), _NOT_A_NUMBER)
            return floats
        if values.dtype.is_float():
            values = values.cast(pl.String)  # the shortest text that gives this float: 0.1, not 0.1000000000000000055
        return _whole(values, column, flag) if pa.types.is_integer(column.type) else _decimal(values, column, flag)

    def _plain(self, text: pl.Series, column: Column, flag: Flag) -> pl.Series:
        """Each value as a program would write it, or empty where it is no number."""
        if text.str.contains(r"^-?[0-9]+$").all():
            return text
        text = text.str.replace("^[−–]", "-")
        is_percent = text.str.ends_with("%")
        if column.form in (Form.PERCENT, Form.FRACTION):
            text = text.str.replace(r"\s*%$", "")
        two_ways = text.str.contains(_TWO_WAYS)
        for mark in _OTHER_MARK:
            grouped = text.str.contains(_grouped_by(mark))
            meaning = self._meaning(mark, is_whole=pa.types.is_integer(column.type))
            if meaning is None:
                flag(grouped & two_ways, _AMBIGUOUS)
            if meaning != "thousands":
                grouped &= ~two_ways
            if grouped.any():
                text = text.str.replace_all(mark, "", literal=True).zip_with(grouped, text)
        spaced = text.str.contains(r"^[+-]?[0-9]{1,3}([\s'’][0-9]{3})+([.,][0-9]*)?$")
        if spaced.any():
            text = text.str.replace_all(r"[\s'’]", "").zip_with(spaced, text)
        text = text.str.replace(",", ".", literal=True)
        if column.form is Form.FRACTION:
            text = (text + "e-2").zip_with(is_percent, text)
        is_number = text.str.contains(_NUMBER)
        flag(~is_number, _NOT_A_NUMBER)
        return pl.select(pl.when(is_number).then(text)).to_series()

    def _meaning(self, mark: str, *, is_whole: bool) -> str | None:
        """What `mark` is in 1,234 or 1.234: "decimal", "thousands", or None when it could be either."""
        if mark in self._thousands_marks:
            return None if mark in self._decimal_marks else "thousands"
        if mark in self._decimal_marks:
            return "decimal"
        if mark == self._delimiter == "," and self._decimal_marks:  # "12,049" beside 259.67: an English Excel
            return "thousands"
        if is_whole:
            writes_points = "." in self._decimal_marks or (self._delimiter == "," and not self._decimal_marks)
            return {",": "thousands", ".": "decimal"}[mark] if writes_points else None
        if not self._decimal_marks and (mark == "." or self._delimiter == ";"):
            return "decimal"
        return None

    def _has_lost_digits(self, values: pl.Series, column: Column) -> pl.Series:
        if values.dtype.is_float():
            return values.abs() >= (2**24 if values.dtype == pl.Float32 else 2**53)
        if values.dtype != pl.String:
            is_text = self._delimiter and column.name not in self._exact_columns  # typed by the short path
            if not (is_text and (~values.is_between(-(10**_EXCEL_DIGITS), 10**_EXCEL_DIGITS, "none")).any()):
                return pl.repeat(False, len(values), eager=True)
            values = values.cast(pl.String)
        through_a_float = values.str.contains(r"[0-9][eE]\+?[0-9]+$|[0-9]{16}[.,]")
        if column.name in self._exact_columns:
            return through_a_float
        # Excel writes zeros after the 15th digit. One true number in 10,000 ends in four zeros, but not all of them.
        tails = values.str.replace_all("[^0-9]", "").str.slice(_EXCEL_DIGITS)
        if tails.str.contains("[1-9]").any():
            self._exact_columns.add(column.name)
        elif tails.filter(values.is_first_distinct()).str.len_bytes().sum() >= 4:
            return through_a_float | (tails != "")
        return through_a_float


def _grouped_by(mark: str) -> str:
    return rf"^[+-]?[1-9][0-9]{{0,2}}([{mark}][0-9]{{3}})+([{_OTHER_MARK[mark]}][0-9]*)?$"


def _whole(values: pl.Series, column: Column, flag: Flag) -> pl.Series:
    target = pl.Int32 if pa.types.is_int32(column.type) else pl.Int64
    if not values.dtype.is_decimal():
        whole = values.cast(target, strict=False)
        if whole.null_count() == values.null_count():
            return whole
    exact = values.cast(_WIDE, strict=False)
    flag(exact != exact.round(0), _NOT_WHOLE)
    whole = exact.cast(target, strict=False)
    flag(whole.is_null() & values.is_not_null(), _TOO_LARGE)
    return whole


def _decimal(values: pl.Series, column: Column, flag: Flag) -> pl.Series:
    target = pl.Decimal(column.type.precision, column.type.scale)
    if values.dtype == target:
        return values
    exact = values.cast(_WIDE, strict=False)
    fits = exact.cast(pl.Float64).abs() < 10.0 ** (column.type.precision - column.type.scale)
    exact = pl.select(pl.when(fits).then(exact)).to_series()
    rounded = exact.round(target.scale, mode="half_away_from_zero")
    result = rounded.cast(target, strict=False)
    flag(result.is_null() & values.is_not_null(), _TOO_LARGE)
    was_rounded = Fault(
        note("was rounded to {places} decimals", places=target.scale),
        note("Round it yourself if that is wrong."),
        is_warning=True,
    )
    is_inexact = (exact - rounded).cast(pl.Float64).abs() > _FLOAT_NOISE
    flag(is_inexact, _PART_OF_A_KOPECK if column.type == MONEY else was_rounded)
    return result
