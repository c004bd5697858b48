"""Six swap rates that the exchange published for USDRUBF and EURRUBF, whose formula is that of SBERF and GAZPF."""

import csv
from datetime import date, timedelta

from support.month import Month
from support.rerun import rerun
from support.results import query


def test_each_is_reproduced_to_the_exchanges_five_decimals(tmp_path, reference):
    with (reference / "data/funding/published_swap_rates_2026-07.csv").open() as file:
        published = {(row["contract"], date.fromisoformat(row["date"])): row for row in csv.DictReader(file)}
    days = [date(2026, 6, 30), *(date(2026, 7, 20) + timedelta(n) for n in (1, 2, 4, 7, 8))]
    month = Month(*days)
    for contract in ("USDRUBF", "EURRUBF"):
        month.rule("perpetual_contracts", {"contract": "SBERF"}, contract=contract, tick_value=10, lot=1000)
        any_row = published[contract, days[-1]]
        month.add("contracts", contract=contract, asset="SBER", kind="perpetual", tick="0.01")
        month.add(
            "funding_parameters",
            valid_from=days[0],
            contract=contract,
            k1_pct=any_row["k1_pct"],
            k2_pct=any_row["k2_pct"],
        )
        for day, following in zip(days, [*days[1:], None], strict=True):
            month.price(
                contract, f"{day}T23:55", published.get((contract, following), any_row)["prev_settle"], "evening"
            )
            row = published.get((contract, day), any_row)
            prices = {"contract_price": row["vwap_1000_1530"], "underlying_price": row["cbr_rate"]}
            month.add("minute_prices", ts=f"{day}T12:00", contract=contract, **prices)

    database = rerun(tmp_path, "2026-07", month, select=["perpetual_funding"]).database

    ours = {
        (row[0], row[1]): round(row[2], 5)
        for row in query(database, "select contract, trading_day, swap_rate from perpetual_funding")
    }
    assert [ours[key] for key in published] == [float(row["published_swaprate"]) for row in published.values()]
    assert len(published) == 6
