"""The chain of a day. Thresholds, shares and hours are those of the exchange's documents."""

import re
from datetime import date
from decimal import Decimal

import pytest

from mmpay.errors import InputError
from mmpay.explain.chain import explain_day
from mmpay.explain.subject import find_subject
from mmpay.publish.folder import OutputFolder
from support.cli import mmpay, succeed
from support.results import query


@pytest.fixture
def explain(sample_run):
    def lines(agreement, instrument, day):
        with OutputFolder(sample_run.out).find(None).connect() as connection:
            text = " ".join(explain_day(find_subject(connection, agreement, str(instrument), day)))
        return " ".join(text.split())

    return lines


def first_day(sample_run, agreement, condition):
    sql = f"select trading_day from daily_indicators where agreement = ? and {condition} order by 1"
    return query(sample_run.out, sql, agreement)[0][0]


def test_a_missed_day_leads_from_its_longest_gap_to_no_pay(sample_run):
    day = first_day(sample_run, "early-B", "k = 1 and is_miss")
    sql = """select left(started_at::varchar, 19)[12:] from presence_intervals
             where agreement = 'early-B' and k = 1 and trading_day = ? and state != 'present'
             order by duration_ns desc"""
    longest_from = query(sample_run.out, sql, day)[0][0]
    text = succeed("explain", "--out", sample_run.out, "--agreement", "early-B", "--k", "gazr", "--day", day).stdout
    assert f"GAZR k=1 i=1 q=0, {day} 07:00:00 to 10:00:00" in text
    assert "300 contracts a side" in text
    assert "0.3% of the intraday settlement price" in text
    assert any("Longest gaps" in line and f", {longest_from}" in line for line in text.splitlines())
    assert "I = −1, as presence is below the minimum of 70%" in text
    assert "max(0, −1 × (120,000 − 60,000) + 60,000) = 0.00" in text
    [(due,)] = query(sample_run.out, "select amount from payouts where agreement = 'early-B' and formula = 2")
    assert re.search(f"The day adds 0.00 RUB to the month's [0-9,.]+ ÷ 126 = {due:,} RUB", text)
    assert "RUB: missed" in text


def test_a_day_between_the_thresholds_shows_the_power(sample_run, explain):
    day = first_day(sample_run, "early-B", "k = 2 and i = 1 and indicator between 0.0001 and 0.99")
    sql = "select present_ns from daily_presence where agreement = 'early-B' and k = 2 and i = 1 and trading_day = ?"
    percent = Decimal(query(sample_run.out, sql, day)[0][0]) / (3 * 3600 * 10**7)
    indicator = str(((percent - 70) / 15) ** 5)[:9]
    assert f"({str(percent)[:7]} − 70) / (85 − 70)) ^ 5 = {indicator}" in explain("early-B", 2, day)


def test_a_voided_day_is_not_paid_however_present(sample_run, explain):
    text = explain("early-D", "SBRF", first_day(sample_run, "early-D", "k = 3 and indicator = 1"))
    assert "Voided, as GAZR (k=1, q=0) missed 7 times, 5 allowed" in text
    assert text.count("0.00 RUB, as voided services are not paid") == 4  # two formulas for two expiries


def test_an_options_day_pools_its_strikes_and_ends_with_the_prizes(sample_run, explain):
    text = explain("options-C", 19, first_day(sample_run, "options-C", "k = 19 and q = 2 and indicator = -1"))
    assert text.count("over 28 strikes") == 3  # calls and puts, ±3 steps, two expiries; in each of three quanta
    assert "L = 0, as a strike missed" in text
    assert "λ = 0.3" in text
    assert "the month's ranking for q=1,3" in text


@pytest.mark.parametrize(
    ("subject", "message"),
    [
        (("x'; --", 1, date(2024, 12, 2)), "Choose from currency-A, currency-C"),
        (("early-A", 4, date(2024, 12, 2)), r"Choose from 1 \(GAZR\), 2 \(LKOH\), 3 \(SBRF\)"),
        (("early-A", 1, date(2024, 12, 7)), "Trading Day of 2024-12: 2, 3, 4, 5, 6, 9"),
    ],
)
def test_what_is_not_there_is_refused_with_the_choices(explain, subject, message):
    with pytest.raises(InputError, match=message):
        explain(*subject)


def test_a_day_of_an_unpublished_month_is_bad_input(sample_run):
    result = mmpay("explain", "--out", sample_run.out, "--agreement", "early-A", "--k", 1, "--day", "2025-01-09")
    assert result.returncode == 2
    assert "2025-01 is not published here" in result.stderr
