"""Doubtful input that does not stop a run is kept in data_warnings."""

import random

from support.month import Month
from support.perpetuals import market
from support.rerun import rerun
from support.results import query


def test_each_warning_is_raised_and_some_are_doubts_too(tmp_path):
    days = ["2024-12-02", "2024-12-03"]
    month = Month("2024-11-15", *days)
    contract = month.future("RGBI", "2025-09-01")
    month.price(contract, "2024-11-15T14:05", 10000)
    for name in ("A", "twin"):
        month.agreement(name, "rgbi_futures", section="S")
    # The log is in UTC, so its 09:00 to 18:50 reads as 06:00 to 15:50. The second day has only its evening.
    month.quote("S", contract, "2024-12-02T06:00", "2024-12-02T15:50", 9990, 10010, 100)
    month.event("2024-12-02T19:00", "stranger", contract, 1, "cancel")
    month.event("2024-12-02T12:00", "F", "CNY-2024-12-19", 2, "fill", qty=1)
    month.agreement("evenings", "currency_futures", 7, section="F")
    month.price(month.future("CNY", "2024-12-19"), "2024-11-15T14:05", 10)
    month.price(month.future("CNY", "2025-03-20"), "2024-11-15T14:05", 10)
    month.add("places", month="2024-12", agreement="A", k=1, quanta="2", place=1)

    month.agreement("absent", "rgbi_futures")
    month.agreement("options", "premium_options", 36)
    for name in ("placed", "unplaced"):
        month.agreement(name, "premium_options", 4, section="S")
    month.add("places", month="2024-12", agreement="placed", k=4, quanta="2", place=1)
    for asset in ("ROSN", "ALRS"):
        month.options(asset, "2024-12-18", range(5, 16), "2024-11-15T09:00")
        month.series(asset, "2024-12-18", "2024-11-15T09:00", 10, 1, 10)
        for section in ("S", "options"):  # a rating of 0 would take no place
            month.quote(section, f"{asset}-2024-12-18-call-10", "2024-12-02T10:00", "2024-12-02T11:00", 1, "1.01", 9000)

    market(month, ["2024-11-15", *days], random.Random(1))
    month.rows["minute_prices"] = [row for row in month.rows["minute_prices"] if row["ts"] < days[1]]
    for row in month.rows["settlement_prices"]:
        row["swap_rate"] = "0.01" if row["ts"] > days[1] else None
    month.add("funding_parameters", valid_from="2024-01-01", contract="SBERF", k1_pct="0.05", k2_pct="0.15")
    month.add("positions", month="2024-12", section="P", contract="SBERF", qty=1)
    month.add("contracts", contract="USDRUBF", asset="USD", kind="perpetual", tick="0.01")
    for _ in range(2):
        month.trade("2024-12-02T12:00", "USDRUBF", "S", None, trade_id=1)

    database = rerun(tmp_path, "2024-12", month).database
    warnings = dict(query(database, "select warning, min(message) from data_warnings group by 1"))
    assert sorted(warnings) == [
        "borrowed_rule",
        "calendar_gap",
        "day_has_only_its_evening",
        "distant_expiry",
        "evening_not_in_log",
        "few_minutes",
        "fills_without_trades",
        "margin_not_computed",
        "never_quoted",
        "no_dividends_given",
        "orphan_events",
        "place_not_published",
        "place_not_used",
        "repeated_trades",
        "sections_not_in_log",
        "shared_section",
        "single_entrant",
        "stale_prices",
        "time_zone",
    ]
    doubts = {doubt for (doubt,) in query(database, "select doubt from doubts")}
    assert doubts.intersection(warnings) == {
        *("calendar_gap", "day_has_only_its_evening", "distant_expiry", "evening_not_in_log", "no_dividends_given"),
        *("few_minutes", "fills_without_trades", "place_not_used", "shared_section", "stale_prices", "time_zone"),
        "orphan_events",
    }
    assert "three hours before" in warnings["time_zone"]
    assert query(database, "select agreement from rankings where k = 4 and is_provisional") == [("unplaced",)]


def test_the_sample_month_has_none(sample_run):
    assert query(sample_run.out, "from data_warnings") == query(sample_run.out, "from doubts") == []
