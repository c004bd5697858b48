from datetime import UTC, date, datetime, time
from decimal import Decimal

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mmpay.intake import layouts
from mmpay.intake.findings import Findings
from mmpay.intake.layouts import Column, Form
from mmpay.intake.values import ValueReader

PRICE = layouts.SETTLEMENT_PRICES.column("price")
PUBLISHED = layouts.SETTLEMENT_PRICES.column("ts")
FEE = layouts.TRADES.column("buy_fee")
QTY = layouts.TRADES.column("qty")
ORDER_ID = layouts.ORDER_LOG.column("order_id")
SECTION = layouts.ORDER_LOG.column("section")
TS = layouts.ORDER_LOG.column("ts")
DAY = layouts.CALENDAR.column("trading_day")
FLAG = layouts.CALENDAR.column("expect_no_orders")
K = layouts.AGREEMENTS.column("k")
IV = layouts.OPTION_GREEKS.column("iv")
K1 = layouts.FUNDING_PARAMETERS.column("k1_pct")
MONTH = layouts.PLACES.column("month")
QUANTA = layouts.PLACES.column("quanta")
CLEARING = layouts.SETTLEMENT_PRICES.column("clearing")
CLOCK = Column("starts_at", layouts.TIME_OF_DAY, Form.PLAIN)
COLUMNS = [PRICE, PUBLISHED, FEE, QTY, ORDER_ID, SECTION, TS, DAY, FLAG, K, IV, K1, MONTH, QUANTA, CLEARING, CLOCK]

EVENING = datetime(2024, 12, 31, 18, 45)


def read(column, values, delimiter=","):
    findings = Findings("file")
    batch = pl.DataFrame({column.name: values, "source_row": range(2, 2 + len(values))})
    return ValueReader([column], findings, delimiter).read(batch)[column.name], findings


def spellings(column, expected, *values):
    return [pytest.param(column, value, expected, id=f"{column.name} {value!r}") for value in values]


@pytest.mark.parametrize(
    ("column", "value", "expected"),
    [
        *spellings(PRICE, Decimal("-1234.5"), "-1234.5", "−1 234,5", "-1,234.50", "-1.234,5", "-1.2345E+3", -1234.5),
        *spellings(PRICE, Decimal("0.3"), "0,300", ".3", 0.1 + 0.2, "0.30000000000000004"),
        *spellings(FEE, Decimal("559.95"), 559.9499999999999, "559.950000"),
        *spellings(FEE, None, " ", "NULL", float("nan")),
        *spellings(QTY, 1200, "1 200", "1200.0", "+1200", 1200.0, Decimal("1200.00")),
        *spellings(ORDER_ID, 1892948862244421633, "1892948862244421633", '="1892948862244421633"'),
        *spellings(ORDER_ID, 21024239476, 21024239476.0),
        *spellings(IV, 0.35, "35%", "0,35"),
        *spellings(K1, Decimal("0.15"), "0,15 %", "0.15"),
        *spellings(SECTION, "0012345", " 0012345", "\ufeff0012345"),
        *spellings(SECTION, "1234567", 1234567, 1234567.0),
        *spellings(CLEARING, "evening", " EVENING "),
        *spellings(FLAG, True, "TRUE", "да", "1", 1),
        *spellings(FLAG, False, "ЛОЖЬ", "f", 0.0),
        *spellings(DAY, date(2024, 12, 31), "31.12.24", "20241231", 20241231, "2024/12/31", "31.12.2024 0:00"),
        *spellings(DAY, date(2024, 12, 31), "31-Dec-2024", "December 31, 2024", "31 декабря 2024 г.", "12/31/2024"),
        *spellings(DAY, date(2024, 12, 31), *(datetime(2024, 12, *at, tzinfo=UTC) for at in [(31, 0), (30, 21)])),
        *spellings(DAY, date(2024, 4, 4), "04/04/2024"),
        *spellings(DAY, date(9999, 12, 31), "9999-12-31"),
        *spellings(PUBLISHED, EVENING, "31.12.2024 18:45", "12/31/2024 6:45 PM", "2024-12-31 18:45:00 MSK"),
        *spellings(TS, EVENING, "2024-12-31T15:45:00Z", "2024-12-31 18:45:00+03", "2024-12-31 10:15:00-05:30"),
        *spellings(TS, EVENING, "2024-12-31T18:45:00", EVENING, datetime(2024, 12, 31, 15, 45, tzinfo=UTC)),
        *spellings(TS, datetime(2024, 12, 31, 0, 5), "12/31/2024 12:05:00 AM"),
        *spellings(CLOCK, time(7), "7:00", "07:00:00", "7:00 AM"),
        *spellings(MONTH, "2024-12", "2024-12", "12.2024", 202412, "01.12.2024", "Dec-24", "дек.24", date(2024, 12, 1)),
        *spellings(QUANTA, "1,3", "1,3", "3; 1", "1.3", 1.3),
        *spellings(QUANTA, "2", 2, 2.0),
    ],
)
def test_a_value_is_read_however_it_is_spelt(column, value, expected):
    values, findings = read(column, [value])
    assert findings.problems + findings.warnings == []
    assert values.to_list() == [expected]


@pytest.mark.parametrize(
    ("column", "value", "cause"),
    [
        *spellings(PRICE, "is not a number", "12 34", "1.2.3", "5 руб", "inf", "30%", "1,23,456"),
        *spellings(PRICE, "is too large", "1e12", "999999999999.9999999", 1e300, float("inf")),
        *spellings(PRICE, "is empty", " ", float("nan")),
        *spellings(FEE, "fraction of a kopeck", "0.255", 0.2501),
        *spellings(QTY, "is not a whole number", "1.5", 1.5),
        *spellings(K, "is not a number", "n/a", "-", "1-3"),
        *spellings(K, "spreadsheet error", "#N/A", "#ДЕЛ/0!"),
        *spellings(K, "is too large", "3000000000"),
        *spellings(ORDER_ID, "lost its last digits", "1,89295E+18", "1892948862244420000", 1.892948862244421e18),
        *spellings(ORDER_ID, "is too large", "9223372036854775808"),
        *spellings(SECTION, "leading zeros", 12345, "1,20E+02"),
        *spellings(CLEARING, "not a known value", "night"),
        *spellings(FLAG, "neither true nor false", "2"),
        *spellings(DAY, "day or the month first", "03/04/2024"),
        *spellings(DAY, "is not a date", "30.02.2024", "2024-12-31 18:45", "24/12/31", EVENING),
        *spellings(DAY, "lost its format", "45657"),
        *spellings(TS, "has no seconds", "31.12.2024 18:45"),
        *spellings(TS, "not a date with a time", "2024-12-31", "9999-12-31 00:00:00", "2024-12-31 24:00:00"),
        *spellings(TS, "not a date with a time", "2024-12-31 10:00:60", 1733133600, datetime(2500, 1, 1)),
        *spellings(CLOCK, "not a time of day", "25:00", "0.75"),
        *spellings(MONTH, "is not a month", "2024-13", "15.12.2024"),
        *spellings(QUANTA, "not a list of quanta", "2024-03-01"),
    ],
)
def test_a_bad_value_is_named_once_and_left_empty(column, value, cause):
    values, findings = read(column, [value])
    [problem] = findings.problems
    assert cause in problem.cause
    assert problem.cause.startswith(column.name)
    assert problem.row == 2
    assert values.to_list() == [None]


@pytest.mark.parametrize(
    ("column", "delimiter", "values", "first"),
    [
        (PRICE, ";", ["13,845"], "13.845"),
        (PRICE, ";", ["13.845"], "13.845"),
        (PRICE, "\t", ["13,845", "0,5"], "13.845"),
        (PRICE, ",", ["13,845", "0.5"], "13845"),
        (PRICE, ";", ["13.845", "1.000,5"], "13845"),
        (PRICE, "\t", ["13,845"], None),
        (PRICE, ",", ["13,845"], None),
        (PRICE, ";", ["13,845", "0.5"], None),
        (PRICE, ";", ["13.845", "0,5"], None),
        (PRICE, None, ["13,845"], None),
        (QTY, ",", ["1,000"], "1000"),
        (QTY, ";", ["1,000"], None),
        (QTY, ";", ["1.000"], None),
    ],
)
def test_three_digits_after_a_mark_are_settled_by_the_file_or_refused(column, delimiter, values, first):
    parsed, findings = read(column, values, delimiter)
    assert parsed[0] == (first and Decimal(first))
    assert ["nothing in the file settles it" in problem.cause for problem in findings.problems] == [True] * (not first)


def test_dates_in_both_orders_settle_nothing():
    _, findings = read(DAY, ["31/12/2024", "12/31/2024", "03/04/2024"])
    assert [problem.row for problem in findings.problems] == [4]


def test_a_round_order_number_among_exact_ones_is_kept():
    values, _ = read(ORDER_ID, ["1892948862244420000", "1892948862244420001"])
    assert values.to_list() == [1892948862244420000, 1892948862244420001]


@pytest.mark.parametrize("text", ["1970-01-02 00:00:00.123456789", "02.01.1970 00:00:00,123456789"])
def test_nanoseconds_survive(text):
    assert read(TS, [text])[0].cast(pl.Int64).to_list() == [86_400_123_456_789]


def test_a_price_with_too_many_decimals_is_rounded_with_a_warning():
    values, findings = read(PRICE, ["0.0014025"])
    assert values.to_list() == [Decimal("0.001403")]
    assert [warning.cause for warning in findings.warnings] == ["price '0.0014025' was rounded to 6 decimals"]


def test_a_cause_shows_three_rows_and_counts_the_rest():
    _, findings = read(QTY, ["x"] * 1003)
    assert [problem.row for problem in findings.problems] == [2, 3, 4, None]
    assert findings.problems[-1].cause == "in 1,000 more rows, qty is not a number"


@settings(max_examples=25)
@given(st.lists(st.decimals(-(10**11), 10**11, places=6), min_size=1), st.sampled_from([" ", "\xa0", ""]))
def test_russian_numbers_are_read_exactly(numbers, space):
    written = [f"{number:,f}".replace(",", space).replace(".", ",") for number in numbers]
    assert read(PRICE, written, ";")[0].to_list() == numbers


@settings(max_examples=80)
@given(
    st.sampled_from(COLUMNS),
    st.one_of(
        st.lists(kind, min_size=1, max_size=4)
        for kind in (
            st.text("0123456789.,:/-+ eE%TZ"),
            st.text(),
            st.floats(),
            st.integers(-(2**63), 2**63 - 1),
            st.datetimes(),
            st.dates(),
            st.times(),
            st.booleans(),
        )
    ),
)
def test_any_value_is_read_or_reported(column, values):
    parsed, findings = read(column, values)
    assert parsed.to_arrow().cast(column.type).type == column.type
    assert findings.problems or column.nullable or parsed.null_count() == 0
