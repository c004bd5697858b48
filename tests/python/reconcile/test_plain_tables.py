from decimal import Decimal

import polars as pl
import pytest

from mmpay.errors import InputError
from mmpay.reconcile.comparison import Tolerances, compare
from mmpay.reconcile.figures import Ours, PresenceKey, Theirs
from support.cli import mmpay
from support.results import query

PRESENCE = "agreement,k,i,q,trading_day,presence_pct"


@pytest.fixture
def full_day(sample_run):
    """The six rows of a day on which early-A was well above the full threshold, each a list ending in its percent."""
    sql = """select agreement, k, i, q, trading_day, round(presence_share * 100, 2) from daily_indicators
             where agreement = 'early-A' qualify min(presence_share) over (partition by trading_day) > 0.88
             order by trading_day, k, i limit 6"""
    return [list(row) for row in query(sample_run.out, sql)]


@pytest.fixture
def paid(sample_run):
    return dict(query(sample_run.out, "select agreement, sum(amount) from payouts where maker like '% D' group by 1"))


def table(header, rows):
    return [header, *(",".join("" if cell is None else str(cell) for cell in row) for row in rows)]


def test_figures_that_agree_exit_0_and_say_what_was_not_compared(reconcile, full_day, sample_run):
    [(quanta,)] = query(sample_run.out, "select count(*) from daily_indicators")
    result = reconcile(table(PRESENCE, full_day))
    assert result.exit_code == 0
    assert f"6 figures agree; 0 differences.\nNot compared: {quanta - 6:,} quanta" in result.stdout


def test_verdict_changes_come_first_and_rows_on_one_side_are_listed(reconcile, full_day):
    day = full_day[0][4]
    full_day[0][-1] -= 1
    full_day[1][-1] = 69.99
    full_day[2][-1] = 85  # exactly at the full threshold is still full
    full_day[5][0] = "stranger"
    result = reconcile(table(PRESENCE, full_day))
    assert result.exit_code == 1
    _, verdicts, past, theirs, ours, summary = result.stdout.split("\n\n")
    assert verdicts.startswith(f"Differences that change a verdict (1)\n  early-A {day} k=1 i=2 q=0: ours ")
    assert "(full), theirs 69.99% (missed)" in verdicts
    assert verdicts.endswith("[1.csv, row 3]")
    assert [line.split(":")[0][-11:] for line in past.splitlines()[1:]] == ["k=2 i=1 q=0", "k=1 i=1 q=0"]
    assert f"stranger {day} k=3 i=2 q=0" in theirs
    assert ours.startswith(f"Only in ours (1)\n  early-A {day} k=3 i=2 q=0")
    assert summary.startswith("2 figures agree; 5 differences.")


@pytest.mark.parametrize(("tolerance", "exit_code"), [("0.9", 1), ("1.1", 0)])
def test_the_presence_tolerance(reconcile, full_day, tolerance, exit_code):
    full_day[0][-1] -= 1
    assert reconcile(table(PRESENCE, full_day), "--presence-tolerance", tolerance).exit_code == exit_code


def test_no_tolerance_hides_a_changed_verdict():
    key = PresenceKey("a", None, 1, 0, 1, None, None)
    ours = Ours(Decimal("69.999"), "missed", ((Decimal(70), "met"), (Decimal(0), "missed")), scope=())
    result = compare([Theirs(key, Decimal(70), "f", 2)], {key: ours}, Tolerances(Decimal(5), Decimal(5)), [])
    assert (len(result.verdict_changes), result.agreed) == (1, 0)


def test_options_are_compared_pooled_or_by_strike(reconcile, sample_run):
    where = "where agreement = 'options-B' and trading_day = '2024-12-02'"
    columns = "agreement, k, i, q, trading_day, presence_share * 100"
    pooled = query(sample_run.out, f"select {columns}, null, null from daily_indicators {where} and k = 10")
    slots = query(
        sample_run.out, f"select {columns}, option_type, strike_offset from daily_presence {where} and k = 19"
    )
    result = reconcile(table(f"{PRESENCE},option_type,strike_offset", pooled + slots[1:]))
    assert "Only in ours (1)" in result.stdout
    assert "86 figures agree; 1 difference." in result.stdout  # 3 quanta, and 3 quanta of 28 strikes less one


def test_payouts_are_compared_to_the_kopeck(reconcile, paid):
    amounts = paid | {"options-D": paid["options-D"] + Decimal("0.01")}
    lines = table("agreement,amount", amounts.items())
    assert "(paid), difference 0.01" in reconcile(lines).stdout
    assert reconcile(lines, "--payout-tolerance", "0.01").exit_code == 0


def test_pay_for_a_voided_agreement_changes_a_verdict_and_the_makers_other_payouts_are_missed(reconcile):
    text = reconcile(["agreement,formula,amount", "early-D,2,100"]).stdout
    assert "verdict (1)\n  early-D 2024-12 Formula 2: ours 0.00 RUB (not paid), theirs 100.00 RUB (paid)" in text
    assert "Only in ours (2)\n  early-D 2024-12 Formula 1: 0.00 RUB (not paid)\n  options-D 2024-12 payout" in text


def test_a_payout_of_another_month_is_not_taken_for_this_one(reconcile):
    assert (
        "exchange's figures (1)\n  early-D 2024-11" in reconcile(["month,agreement,amount", "2024-11,early-D,0"]).stdout
    )


def test_workbooks_parquet_and_russian_csv_read_alike(reconcile, paid, tmp_path):
    frame = pl.DataFrame({"Agreement": list(paid), "Amount": list(map(float, paid.values()))})
    frame.write_excel(tmp_path / "a.xlsx")
    frame.write_parquet(tmp_path / "a.parquet")
    text = "Выплаты за декабрь\n" + frame.write_csv(separator=";", decimal_comma=True)
    (tmp_path / "a.csv").write_text(text, encoding="utf-16")
    for name in ("a.xlsx", "a.parquet", "a.csv"):
        assert "2 figures agree; 0 differences." in reconcile(name).stdout


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["a,b", "1,2"], "no figure was found in it"),
        (["agreement,amount"], "no figure was found in it"),
        (["isin_id,isin", "1,X"], "there is no figure to compare"),
        (["agreement,presence_pct", "a,5"], "columns k, i, q, trading_day not found"),
        ([PRESENCE, "a,1,1,0,2024-12-02,101"], "row 2: presence_pct '101.0' is not between 0 and 100"),
        ([f"{PRESENCE},option_type", "a,1,1,0,2024-12-02,9,call"], "row 2: only one of option_type and strike_offset"),
        (["agreement,amount", "a,1", "a,2"], "row 3: a 2024-12 payout has another figure in 1.csv, row 2"),
    ],
)
def test_bad_tables_are_refused(reconcile, lines, message):
    with pytest.raises(InputError, match=message):
        reconcile(lines)


def test_bad_input_exits_2(sample_run, tmp_path):
    (tmp_path / "paid.csv").write_text("agreement,amount\nearly-A,lots\n")
    result = mmpay("reconcile", tmp_path / "paid.csv", "--out", sample_run.out)
    assert result.returncode == 2
    assert "paid.csv, row 2: amount 'lots' is not a number" in result.stderr
