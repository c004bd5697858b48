"""Reads dates, timestamps, times of day and months. A timestamp comes out in Moscow time, with no zone."""

from datetime import time, timedelta

import polars as pl

from mmpay.intake.findings import Fault
from mmpay.intake.layouts import Column, Form
from mmpay.intake.numbers import Flag

MOSCOW_OFFSET = timedelta(hours=3)

_YEARS = (1970, 2199)  # well inside what 64 bits of nanoseconds hold
_ISO_TIMESTAMP = r"^20[0-9]{2}-[0-9]{2}-[0-9]{2}[ T][0-9]{2}:[0-9]{2}:[0-5][0-9](\.[0-9]{1,9})?$"
_CLOCK = (
    r"(?<hour>[0-9]{1,2}):(?<minute>[0-5][0-9])(?::(?<second>[0-5][0-9])(?:[.,](?<fraction>[0-9]{1,9})0*)?)?"
    r"\s*(?<half>am|pm)?"
)
_ZONE = r"(?<zone>z|utc|gmt|msk|мск)?(?:(?<sign>[+-])(?<zone_hours>1[0-4]|0?[0-9])(?::?(?<zone_minutes>[0-5][0-9]))?)?"
_MOMENT = rf"^(?<date>[^:]+?)(?:(?:t|,?\s+){_CLOCK}\s*{_ZONE})?$"
_SLASHED = r"^([0-9]{1,2})[/-]([0-9]{1,2})[/-]([0-9]{4})"
_MONTH_NAMES = (
    "jan|янв", "feb|фев", "mar|мар", "apr|апр", "may|ма[йя]", "jun|июн",
    "jul|июл", "aug|авг", "sep|сен", "oct|окт", "nov|ноя", "dec|дек",
)  # fmt: skip

_AMBIGUOUS = Fault(
    "could have the day or the month first, and no other date in the file settles it",
    "Write dates as 2024-12-31 or 31.12.2024.",
)
_EXCEL_SERIAL = Fault("is a number, as Excel shows a date that has lost its format", "Format the column as dates.")
_NOT_A_DATE = Fault("is not a date", "Write it as 2024-12-31 or 31.12.2024, with no time of day.")
_NOT_A_TIMESTAMP = Fault("is not a date with a time of day", "Write it as 2024-12-31 18:45:00, in Moscow time.")
_NOT_A_TIME = Fault("is not a time of day", "Write it as 18:45 or 18:45:00.")
_NOT_A_MONTH = Fault("is not a month", "Write it as 2024-12.")
_NO_SECONDS = Fault(
    "has no seconds, which Excel drops when it saves a CSV file", "Export the log again from its source."
)


class Times:
    """Parses the dates of one file. A date such as 31/12/2024 settles what 03/04/2024 means in it."""

    def __init__(self) -> None:
        self._orders: set[str] = set()

    def learn(self, text: pl.Series) -> None:
        """Note whether these values put the day or the month first."""
        slashed = text.filter(text.str.contains(_SLASHED))
        for group, order in ((1, "$3-$2-$1"), (2, "$3-$1-$2")):
            if (slashed.str.extract(_SLASHED, group).cast(pl.Int32) > 12).any():
                self._orders.add(order)

    def dates(self, values: pl.Series, flag: Flag) -> pl.Series:
        if values.dtype == pl.Date:
            dates = values
        elif isinstance(values.dtype, pl.Datetime):
            moments = _in_moscow(values)
            midnights = [time(0), time(3)] if values.dtype.time_zone else [time(0)]  # in Moscow, or in UTC
            dates = _only(moments.dt.date(), moments.dt.time().is_in(midnights))
        else:
            parts = _parts(values, _MOMENT)
            is_midnight = parts.select(pl.col("hour").is_null() | (_nanoseconds() == 0)).to_series()
            dates = _only(self._date(parts["date"], flag), is_midnight)
        dates = _only(dates, dates.dt.year().is_between(1900, 9999))
        flag(dates.is_null(), _NOT_A_DATE)
        return dates

    def timestamps(self, values: pl.Series, column: Column, flag: Flag) -> pl.Series:
        if isinstance(values.dtype, pl.Datetime):
            moments = _in_moscow(_only(values, values.dt.year().is_between(*_YEARS))).dt.cast_time_unit("ns")
        elif values.dtype == pl.String and values.str.contains(_ISO_TIMESTAMP).all():
            spaced = values.str.replace("T", " ", literal=True)
            moments = spaced.str.to_datetime("%Y-%m-%d %H:%M:%S%.f", time_unit="ns", strict=False)
        else:
            parts = _parts(values, _MOMENT)
            dates = self._date(parts["date"], flag)
            if column.form is Form.EVENT_TIME:
                flag(parts["hour"].is_not_null() & parts["second"].is_null(), _NO_SECONDS)
            midnights = _only(dates, dates.dt.year().is_between(*_YEARS)).cast(pl.Datetime("ns"))
            moments = midnights + parts.select(_nanoseconds() + _to_moscow()).to_series().cast(pl.Duration("ns"))
        flag(moments.is_null(), _NOT_A_TIMESTAMP)
        return moments

    def months(self, values: pl.Series, flag: Flag) -> pl.Series:
        """2024-12, 12.2024, Dec-24, or the first of the month, which is what Excel makes of 2024-12."""
        if values.dtype == pl.String:
            values = values.str.to_lowercase().str.replace(r"^([0-9]{4})[-./]?([0-9]{1,2})$", "$1-$2-01")
            values = values.str.replace(r"^([0-9]{1,2})[-./]([0-9]{4})$", "$2-$1-01")
            values = values.str.replace(r"^(\p{L}+)[-. ]+(?:20)?([0-9]{2})$", "1 $1 20$2")
            values = values.str.replace(r"^0?1/([0-9]{1,2})/([0-9]{4})$", "$2-$1-01")
            values = values.str.replace(r"^([0-9]{1,2})/0?1/([0-9]{4})$", "$2-$1-01")
        dates = self.dates(values, lambda _rows, _fault: None)
        months = _only(dates, dates.dt.day() == 1).dt.to_string("%Y-%m")
        flag(months.is_null(), _NOT_A_MONTH)
        return months

    def _date(self, text: pl.Series, flag: Flag) -> pl.Series:
        flag(text.str.contains(r"^[0-9]{5}([.,][0-9]+)?$"), _EXCEL_SERIAL)
        spellings = text.unique().drop_nulls()
        if spellings.is_empty():
            return text.cast(pl.Date, strict=False)
        readings = [_date_from(spellings, order) for order in ("$3-$2-$1", "$3-$1-$2")]
        if len(self._orders) == 1:
            dates = _date_from(spellings, *self._orders)
        else:
            flag(text.is_in(spellings.filter(readings[0] != readings[1]).to_list()), _AMBIGUOUS)
            dates = readings[0].fill_null(readings[1])
        return text.replace_strict(spellings, dates, default=None, return_dtype=pl.Date)


def times_of_day(values: pl.Series, flag: Flag) -> pl.Series:
    nanoseconds = _parts(values, f"^{_CLOCK}$").select(_nanoseconds()).to_series()
    times = _only(nanoseconds, nanoseconds % 10**9 == 0).cast(pl.Time)
    flag(times.is_null(), _NOT_A_TIME)
    return times


def _date_from(text: pl.Series, slashed_order: str) -> pl.Series:
    """The patterns for the names of months are slow to compile, so dates in digits go without them."""
    text = text.str.replace(r"\s*г\.?$", "")
    for number, name in enumerate(_MONTH_NAMES if text.str.contains("[^ -9]").any() else (), start=1):
        month = rf"(?:{name})\p{{L}}*\.?"
        text = text.str.replace(rf"^([0-9]{{1,2}})[-. ]{month}[-, ]*([0-9]+)$", f"${{1}}.{number}.$2")
        text = text.str.replace(rf"^{month} ([0-9]{{1,2}}),? ([0-9]{{4}})$", f"${{1}}.{number}.$2")
    text = (
        text.str.replace(r"^([0-9]{1,2})\.([0-9]{1,2})\.([0-9]{2})$", "20$3-$2-$1")
        .str.replace(r"^([0-9]{1,2})\.([0-9]{1,2})\.([0-9]{4})$", "$3-$2-$1")
        .str.replace(r"^([0-9]{4})[./]([0-9]{1,2})[./]([0-9]{1,2})$", "$1-$2-$3")
        .str.replace(r"^([0-9]{4})([0-9]{2})([0-9]{2})$", "$1-$2-$3")
        .str.replace(_SLASHED + "$", slashed_order)
    )
    is_iso = text.str.contains(r"^[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}$")
    return _only(text, is_iso).str.to_date("%Y-%m-%d", strict=False)


def _parts(values: pl.Series, pattern: str) -> pl.DataFrame:
    return values.cast(pl.String).str.to_lowercase().str.extract_groups(pattern).struct.unnest()


def _number(part: str) -> pl.Expr:
    return pl.col(part).cast(pl.Int64).fill_null(0)


def _nanoseconds() -> pl.Expr:
    """Since midnight, from the parts of `_CLOCK`; empty where there is no valid time."""
    hour, half = pl.col("hour").cast(pl.Int64), pl.col("half")
    on_twelve_hour_clock = pl.when(hour.is_between(1, 12)).then(hour % 12 + (half == "pm").cast(pl.Int64) * 12)
    hour = pl.when(half.is_not_null()).then(on_twelve_hour_clock).when(hour < 24).then(hour)
    fraction = pl.col("fraction").str.pad_end(9, "0").cast(pl.Int64).fill_null(0)
    return (hour * 3600 + _number("minute") * 60 + _number("second")) * 10**9 + fraction


def _to_moscow() -> pl.Expr:
    """The nanoseconds to add, from the parts of `_ZONE`."""
    zone, sign = pl.col("zone"), pl.col("sign")
    east_of_zone = (_number("zone_hours") * 3600 + _number("zone_minutes") * 60) * pl.when(sign == "-").then(
        -1
    ).otherwise(1)
    from_moscow = zone.is_in(["msk", "мск"]).fill_null(sign.is_null())
    return (pl.when(from_moscow).then(0).otherwise(MOSCOW_OFFSET.seconds) - east_of_zone) * 10**9


def _in_moscow(moments: pl.Series) -> pl.Series:
    if isinstance(moments.dtype, pl.Datetime) and moments.dtype.time_zone:
        return moments.dt.convert_time_zone("UTC").dt.replace_time_zone(None) + MOSCOW_OFFSET
    return moments


def _only(values: pl.Series, keep: pl.Series) -> pl.Series:
    return pl.select(pl.when(keep).then(values)).to_series()
