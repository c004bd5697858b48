"""The ledger of deliveries, and the reissues and withdrawals that follow from it."""

import random
import shutil
from datetime import date
from pathlib import Path
from unittest.mock import patch

import pytest

from mmpay.importers import orders
from mmpay.intake.layouts import LAYOUTS
from support.importing import Folder
from support.reports import CLEARING, EXIT, SECTION, deal, event, position, result, technical

EVES = {"2024-12-02": "2024-11-29", "2024-12-03": "2024-12-02", "2024-12-04": "2024-12-03"}


def reports(folder, day, edition=0):
    """A day's folder, with the evening before and cancels at the cut-off. Editions differ in rows and in values."""
    rng, base, slashed = random.Random(f"{day} {edition}"), int(day[-2:]) * 100, day.replace("-", "/")
    moments = {1: f"{EVES[day]} 19:30:00", 2: f"{day} 11:00:00", 3: f"{day} 12:00:00"}
    kept = [number for number in moments if number == 2 or not edition or rng.random() < 0.5]
    events, trades = [], []
    for number in kept:
        moment, price = moments[number], 12000 + edition
        events.append(event(2 * number, f"{moment}.100", ID_ORD=base + number, PRICE=price))
        events.append(
            event(2 * number + 1, f"{moment}.{200 + edition}", 2, ID_ORD=base + number, ID_DEAL=base + number)
        )
        trades.append(deal(base + number, slashed, moment[11:], NO_BUY=base + number, PRICE=price, DATE_CLR=slashed))
    events.append(event(9, f"{day} {rng.choice(['18:50:00', '19:01:00'])}.000", 0, ID_ORD=base + 9))
    if edition == 1:
        trades.append(
            technical(base + 8, slashed, "18:55:00", "SBERF", 260, -1, CLEARING | EXIT) | {"DATE_CLR": slashed}
        )
    place = f"edition-{edition}/{day}"
    folder.report(f"{place}/fordlog_A100.csv", *events)
    folder.report(f"{place}/f04_A100.csv", *trades)
    folder.report(f"{place}/f04cl{SECTION}.csv", *trades)
    folder.report(f"{place}/fpos_A100.csv", position(slashed, 3, 3, VAR_MARG_D=edition))
    folder.report(f"{place}/f07.csv", result(slashed), *([] if edition else [result(slashed, f"Si-{day[-1]}.25")]))
    return folder.root / place


def inputs(folder):
    return {name: sorted(folder.rows(name, *layout.names), key=str) for name, layout in LAYOUTS.items()}


def delivered(folder):
    rows = folder.rows("deliveries", "trading_day", "holds", "row_count")
    return [(day.day, holds, count) for day, holds, count in sorted(rows) if holds != "other"]


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.long) for seed in (1, 2))])
def test_any_order_of_corrections_gives_one_clean_import_of_what_remains(tmp_path, monkeypatch, seed):
    monkeypatch.setattr(orders, "LONG_EVENING_ROWS", 2 + seed % 2)  # an evening has two rows
    rng, folder, clean = random.Random(seed), Folder(tmp_path / "a"), Folder(tmp_path / "b")
    remaining = {}
    for _ in range(7):
        day = rng.choice(list(EVES))
        if day in remaining and len(remaining) > 1 and rng.random() < 0.6:
            folder.imports("--withdraw", day)
            del remaining[day]
        else:
            flags = ["--replace"] * (day in remaining)
            remaining[day] = reports(folder, day, rng.randrange(3))
            folder.imports(remaining[day], *flags)

    clean.imports(*remaining.values())

    assert inputs(folder) == inputs(clean)
    assert inputs(clean)["trades"]


def test_a_long_evening_has_its_own_file_and_leaves_its_dates_file_unwritten(folder, monkeypatch):
    monkeypatch.setattr(orders, "LONG_EVENING_ROWS", 2)
    folder.imports(folder.report("a.csv", event(1, "2024-12-02 12:00:00", ID_ORD=1)))
    evening = [event(n, f"2024-12-02 20:00:0{n}", ID_ORD=n) for n in (2, 3)]

    with patch.object(orders.logs, "write", side_effect=AssertionError("The rows were sorted and written again.")):
        output = folder.imports(folder.report("b.csv", *evening))

    assert "Wrote order_log/imported-2024-12-02-evening.parquet: 2 rows" in output
    assert "Nothing changed" in folder.imports(folder.root / "b.csv")
    whole = folder.report("c.csv", event(1, "2024-12-02 12:00:00", ID_ORD=1), evening[0])
    assert "c.csv repeats 2 rows" in folder.imports(whole)
    assert sorted(folder.rows("order_log", "order_id")) == [1, 2, 3]


def test_the_evening_rows_of_a_dates_file_move_when_a_long_evening_comes(folder, monkeypatch):
    monkeypatch.setattr(orders, "LONG_EVENING_ROWS", 2)
    rows = [event(n, f"2024-12-02 {hour}:00:00", ID_ORD=n) for n, hour in enumerate((12, 20, 21), start=1)]
    folder.imports(folder.report("a.csv", *rows[:2]))

    folder.imports(folder.report("b.csv", *rows[1:]))

    assert folder.rows("order_log", "order_id") == [2, 3, 1]  # the evening's file, and then the date's


def test_a_second_copy_that_lacks_a_trade_is_named_and_with_replace_takes_it_out(folder):
    first = folder.report("first/f04_A100.csv", deal(1), deal(2))
    second = folder.report("second/F04_A100.csv", deal(1))
    folder.imports(first, folder.report("f04_A100.csv", deal(3, "2024/12/03")))

    assert "lacks 1 row of another copy of that report, f04_A100.csv: trade 2 in" in folder.imports(second)
    assert folder.rows("trades", "trade_id") == [1, 2, 3]

    assert "Took out 1 row of f04_A100.csv that F04_A100.csv lacks: trade 2 in" in folder.imports(second, "--replace")
    assert folder.rows("trades", "trade_id") == [1, 3]

    assert "F04_A100.csv lacks 1 row" in folder.imports(first)  # as when the whole folder is imported again


def test_a_trade_that_another_report_still_gives_stays_and_is_named(folder):
    folder.imports(*(folder.report(f"first/{name}.csv", deal(1), deal(2)) for name in ("f04_A100", "f04clA100001")))

    output = folder.imports(folder.report("f04_A100.csv", deal(1)), "--replace")

    assert "that another file still gives: trade 2 in" in output
    assert folder.rows("trades", "trade_id") == [1, 2]


def test_a_file_of_another_name_overrules_row_by_row_and_for_good(folder):
    folder.imports(folder.report("f04.csv", deal(1), deal(2)))
    folder.imports(folder.report("mended.csv", deal(1, VOL=7)), "--replace")
    folder.imports(folder.report("more.csv", deal(2), deal(3)))

    assert folder.rows("trades", "trade_id", "qty") == [(1, 7), (2, 2), (3, 2)]


def test_a_report_with_no_rows_is_delivered_for_the_day_that_its_name_neighbours_or_folder_show(folder):
    header = ";".join(deal(1)) + "\n"
    folder.report("in/2024-12-03/f07.csv", result("2024/12/02"))  # the folder is named for the morning after
    for name in ("2024-12-03/f04_A100", "2024-12-04/o04_A100", "flat/f04_A100_20241205", "flat/f04_A100"):
        folder.file(f"in/{name}.csv", header)

    assert "flat/f04_A100.csv has no rows, and nothing shows which Trading Day" in folder.imports(folder.root / "in")
    assert delivered(folder) == [(2, "futures_trades", 0), (4, "option_trades", 0), (5, "futures_trades", 0)]
    assert "Nothing changed" in folder.imports(folder.root / "in")

    folder.imports(folder.report("f04_A100.csv", deal(1, "2024/12/06")))
    folder.imports(folder.file("06.12.2024/f04_A100.csv", header), "--replace")
    assert folder.rows("trades", "trade_id") == []
    assert [path.name for path in (folder.data / "trades").iterdir()] == ["imported-none.parquet"]


def test_a_holidays_session_is_delivered_with_the_next_trading_day(folder):
    moments = ("2026-06-12 10:00:00", "2026-06-15 10:00:00", "2026-06-16 00:10:00")
    folder.imports(folder.report("fordlog.csv", *(event(n, at, ID_ORD=n + 1) for n, at in enumerate(moments))))
    assert delivered(folder) == [(15, "futures_orders", 3)]

    assert "nothing was imported for 2026-06-12" in folder.refuses("--withdraw", "2026-06-12")
    folder.imports("--withdraw", "2026-06-15")
    assert list(folder.data.rglob("*.parquet")) == []


def test_a_dump_covers_each_day_of_its_span_and_loses_only_the_day_withdrawn(folder):
    trade = {"isin_id": 1, "xamount": 1, "price": 5, "public_order_id_buy": 2, "public_order_id_sell": 1}
    trade |= {"xstatus_buy": 0, "xstatus_sell": 0, "code_buy": SECTION, "code_sell": "", "fee_buy": 1, "fee_sell": 0}
    moments = ("2024-12-02 10:00:00", "2024-12-02 20:00:00", "2024-12-05 10:00:00")
    dump = folder.table("deals.csv", [trade | {"id_deal": n, "moment": at} for n, at in enumerate(moments, start=1)])
    folder.imports(dump, folder.table("contents.csv", [{"isin_id": 1, "short_isin": "GZZ4"}]))
    assert [(day, count) for day, holds, count in delivered(folder) if holds == "option_trades"] == [
        *((2, 1), (3, 1), (4, 0), (5, 1))
    ]

    folder.imports("--withdraw", "2024-12-03")

    assert folder.rows("trades", "trade_id") == [1, 3]
    assert {day for day, _, _ in delivered(folder)} == {2, 4, 5}


def test_the_days_of_an_older_release_count_as_delivered_and_can_be_withdrawn(folder):
    shutil.copytree(Path(__file__).with_name("release_0_1"), folder.data)
    folder.imports(folder.report("o04.csv", deal(77, "2024/12/03", ISIN="SBERP041224CE260")))
    assert (2, "option_trades") in [(day, holds) for day, holds, _ in delivered(folder)]

    folder.imports("--withdraw", "2024-12-02")

    assert folder.rows("trades", "trade_id") == [77]
    assert folder.rows("order_log", "ts") == []
    assert date(2024, 12, 2) not in [ts.date() for ts in folder.rows("settlement_prices", "ts")]
    assert folder.rows("contracts", "contract")


def test_an_import_that_is_killed_among_its_renames_is_finished_by_the_next(tmp_path):
    folder, clean, rename = Folder(tmp_path / "a"), Folder(tmp_path / "b"), Path.replace
    first, second = reports(folder, "2024-12-02"), reports(folder, "2024-12-03")

    def dying(path, target):
        if target.parent.name == "trades":
            raise SystemError
        return rename(path, target)

    with patch.object(Path, "replace", dying), pytest.raises(SystemError):
        folder.imports(first)
    folder.imports(second)
    clean.imports(first, second)

    assert inputs(folder) == inputs(clean)
