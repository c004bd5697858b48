"""The table of gaps that ends an import."""

import re

from support.reports import SECTION, deal, event, position, result


def test_each_needed_input_shows_its_days_and_the_file_for_its_gaps(folder):
    folder.own(
        "agreements.csv",
        "agreement,maker,programme,section,k",
        f"early,F,early_stock_futures,{SECTION},1",
        f"options,F,premium_options,{SECTION},19",
    )
    folder.own("calendar.csv", "trading_day", "2024-11-29", *(f"2024-12-0{day}" for day in (2, 3, 4)), "2025-01-03")
    orders = [
        event(1, "2024-11-29 19:30:00.000", action=2, ID_DEAL=1),  # Monday's evening
        event(2, "2024-12-03 10:00:00.000", action=2, ID_DEAL=2),
        event(3, "2024-12-04 10:00:00.000", ID_ORD=501, CLIENT_CODE="ANOTHER"),
    ]
    days = ("2024/11/29", "2024/12/02", "2024/12/03")
    folder.report("in/fordlog.csv", *orders)
    folder.report("in/f04.csv", deal(1, time="19:30:00"))
    folder.report("in/f07.csv", *(result(day, code) for day in days for code in ("GAZR-12.24", "SBERF")))
    folder.report("in/fpos.csv", position("2024/12/02", 3, 3))

    output = folder.imports(folder.root / "in", coverage=True)

    table = {cells[0]: cells[1:] for line in output.splitlines() if len(cells := re.split(" {3,}", line.strip())) > 1}
    assert table["Input for 2024-12"][0] == "Days"
    assert table["calendar"] == table["contracts: futures"] == table["positions"] == ["3 of 3"]
    assert table["order_log: futures"] == ["2 of 3", "4 Dec", "fordlog or orders_log"]
    assert table["order_log: options"] == ["0 of 3", "2 Dec to 4 Dec", "oordlog or orders_log"]
    assert table["trades: futures"][:2] == ["1 of 3", "3 Dec to 4 Dec"]
    assert table["settlement_prices"][:2] == table["settlement_prices: perpetuals"][:2] == ["2 of 3", "4 Dec"]
    assert table["option_series"][::2] == ["0 of 3", "sess_option_series"]
    assert table["swap rates"][::2] == ["0 of 3", "fut_sess_settl or the ISS history"]
