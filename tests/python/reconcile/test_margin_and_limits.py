"""Reports and dumps made up from the sample month's results, each with one figure changed."""

from decimal import Decimal

import pytest

from mmpay.errors import InputError
from support.results import query

FPOS = "DATE;KOD;ACCOUNT;ISIN;POS_BEG;POS_END;VAR_MARG_P;VAR_MARG_D;VAR_MARG_D_SWAP_RATE"
FUT_POS = "sess_id,isin,client_code,account_type,xpos_beg,xpos_end,vm"
SETTLED = "sess_id,date_clr,isin,settl_price,swap_rate"
DAY = "2024-12-02"


@pytest.fixture
def held(sample_run):
    """Section SMA0001's first day in each perpetual: opening, closing, margin, funding, price and swap rate."""
    sql = """
        select contract, opening_qty, closing_qty, sum(amount), round(sum(funding * qty), 2)::decimal(18, 2),
               max(settlement_price) filter (clearing = 'evening'), round(swap_rate, 5)
        from perpetual_positions join variation_margin_lots using (section, contract, trading_day)
        join perpetual_funding using (contract, trading_day)
        where section = 'SMA0001' and trading_day = ? group by contract, opening_qty, closing_qty, swap_rate
    """
    return {contract: figures for contract, *figures in query(sample_run.out, sql, DAY)}


def fpos(held, contract, position=0, move=0, funding=0):
    opening, closing, margin, funded, _, _ = held[contract]
    return f"{DAY};SMA0001;CL;{contract};{opening};{closing + position};{move};{margin + funding};{funded + funding}"


def test_a_firms_and_a_clients_report_agree_once_and_other_rows_are_counted(reconcile, held):
    rows = [fpos(held, "SBERF"), fpos(held, "GAZPF")]
    others = [
        f"{DAY};SM00000;RF;SBERF;1;1;5;5;5",
        f"{DAY};SMA0001;CL;Si-12.24;1;1;5;5;0",
        "2024-11-29;X;CL;SBERF;1;1;5;5;5",
    ]

    result = reconcile([FPOS, *rows, *others], [FPOS, *rows])

    assert result.exit_code == 0
    assert "2 figures agree; 0 differences." in result.stdout
    for line in ("1 row of days that the run did not judge", "1 row of contracts that are not", "82 rows of ours"):
        assert f"Not compared: {line}" in result.stdout


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"move": Decimal("0.01")}, "difference 0.01. The price move differs by 0.01 [1.csv, row 2]"),
        ({"funding": -500}, "difference −500.00. The funding differs by −500.00 ["),
        ({"move": 500, "funding": 700}, "The price move differs by 500.00 and the funding differs by 700.00 ["),
        ({"position": 1}, ". The position differs ["),
    ],
)
def test_a_difference_is_put_down_to_its_cause(reconcile, held, change, cause):
    result = reconcile([FPOS, fpos(held, "SBERF", **change), fpos(held, "GAZPF")])

    assert result.exit_code == 1
    assert f"Differences in margin and positions (1)\n  SMA0001 SBERF {DAY}: " in result.stdout
    assert cause in result.stdout


def test_other_tables_in_a_folder_are_skipped(reconcile, held, tmp_path):
    (tmp_path / "day").mkdir()
    for name, text in {"fpos": f"{FPOS}\n{fpos(held, 'SBERF')}\n", "pay": "AMOUNT\n1\n", "notes": "ISIN\nX\n"}.items():
        (tmp_path / "day" / f"{name}.csv").write_text(text)

    assert "Skipped 2 files with no figure to compare: day/notes.csv, day/pay.csv." in reconcile("day").stdout


def test_a_position_on_one_side_only_is_a_difference(reconcile, held):
    text = reconcile([FPOS, fpos(held, "SBERF"), f"{DAY};STRANGE;CL;SBERF;0;2;0;5;0"]).stdout

    assert "STRANGE SBERF 2024-12-02: margin ours 0.00 RUB, theirs 5.00 RUB" in text
    assert f"SMA0001 GAZPF {DAY}: ours margin" in text


def test_fut_pos_takes_its_date_and_its_cause_from_fut_sess_settl(reconcile, held):
    opening, closing, margin, _, price, rate = held["SBERF"]
    dump = [FUT_POS, f"7,SBERF,SMA0001,2,{opening},{closing},{margin + 100}"]

    with pytest.raises(InputError, match="row 2: the date of session 7 is unknown"):
        reconcile(dump)
    assert (
        "The funding differs: swap rate" in reconcile(dump, [SETTLED, f"7,{DAY},SBERF,{price},{rate + 1:.5f}"]).stdout
    )
    assert "The price move differs: price" in reconcile(dump, [SETTLED, f"7,{DAY},SBERF,{price + 1},{rate:.5f}"]).stdout


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([FPOS, "2024-11-29;X;CL;SBERF;1;1;5;5;5"], "no figure to compare with 2024-12; the rows are of days that"),
        ([FPOS, f"{DAY};X;CL;SBERF;1;1;5;5;5", f"{DAY};X;CL;SBERF;1;2;5;5;5"], "row 3: X SBERF 2024-12-02 has another"),
        (["N;ID_ORD;ISIN;AMOUNT", "1;1;SBERF;5"], r"report of orders \(fordlog, oordlog\) has no figure"),
    ],
)
def test_files_that_cannot_be_compared_are_refused(reconcile, lines, message):
    with pytest.raises(InputError, match=message):
        reconcile(lines)


def test_our_limits_stand_beside_mm_spread(reconcile, sample_run):
    sql = """select contract, spread_limit from obligation_windows
             where agreement = 'rgbi-B' and trading_day = ? and q = 2 order by started_at"""
    (contract, morning), (_, afternoon) = query(sample_run.out, sql, DAY)
    header, period = "isin_id,client_code,period_start,period_end,mm_spread,recorded_at", f"{DAY} 10:00,{DAY} 18:50"
    rows = [f"1,SMB0001,{period},{int(morning)},{DAY} 09:59", f"1,SMB0001,{period},{int(afternoon) + 5},{DAY} 14:03"]

    result = reconcile(["isin_id,isin", f"1,{contract}"], [header, *rows, f"1,STRANGE,{period},1,{DAY} 10:00"])

    assert result.exit_code == 1
    assert (
        f"SMB0001 {contract} from {DAY} 14:03:00: ours {afternoon.normalize():f}, theirs {int(afternoon) + 5}"
        in result.stdout
    )
    assert "Of spread limits, 1 of 2 agree.\nNot compared: 1 row of mm_spread" in result.stdout
