"""The gateway's tables of instruments, volatility and obligations, and tables that look like others."""

from datetime import date, datetime, time
from decimal import Decimal


def lines(folder, name, *text):
    return folder.file(f"dump/{name}.csv", "\n".join([*text, ""]))


def test_futures_get_their_terms_and_the_later_session_holds(folder):
    lines(
        folder,
        "fut_sess_contents",
        "sess_id,isin_id,isin,short_isin,base_contract_code,last_trade_date,min_step,signs,multileg_type",
        "8,1,CNY-12.24,CRZ4,CNY,2024/12/19 00:00:00.000,0.001,0,0",
        "8,2,SBERF,SBERF,SBERF,2024/12/03 00:00:00.000,0.01,16384,0",
        "8,3,CNY-12.24-3.25,CRZ4CRH5,CNY,2024/12/19 00:00:00.000,0.001,0,3",
    )
    lines(folder, "older", "sess_id,isin_id,isin,last_trade_date,min_step", "7,1,CNY-12.24,2024/12/19,0.01")
    lines(folder, "fut_vcb", "base_contract_code,SECCODE,expiration_time", "CNY,,1900/01/01 14:00:00.000")

    assert "The lists disagree about CRZ4" in folder.imports(folder.root / "dump")

    assert folder.rows("contracts", "contract", "asset", "kind", "expiry", "tick", "expiry_time") == [
        ("CRZ4", "CNY", "future", date(2024, 12, 19), Decimal("0.001"), time(14)),
        ("SBERF", "SBER", "perpetual", date(2100, 1, 1), Decimal("0.01"), None),
    ]


def test_options_are_pieced_together_from_their_series_and_asset(folder):
    header = "isin_id,short_isin,base_contract_code,put,strike,last_trade_date,option_series_id"
    contents = lines(
        folder, "contents", header, "5,SR260CX4A,SBRF,1,260,2024/12/04,40", "6,SR26000BL4,SBRF,0,26000,2024/12/18,41"
    )
    assert "SR26000BL4, SR260CX4A lack an asset, expiry or tick" in folder.imports(contents)

    lines(
        folder,
        "sess_option_series",
        "sess_id,series_id,min_step,series_type,margin_style,expiration_time,strike_step,underlying_price",
        "7,40,0.01,W,1,19:00:00,10,258.79",
        "7,40,0.01,W,1,19:00:00,10,263",
        "7,41,1,Q,0,19:00:00,250,0",
    )
    lines(folder, "fut_vcb", "base_contract_code,SECCODE", "SBRF,SBER")
    lines(folder, "opt_sess_settl", "sess_id,date_clr,isin_id,volat", "7,2024/12/02,5,36")
    lines(folder, "volat", "isin_id,volat,received", "5,34,2024-12-02 10:00:00", "5,35,2024-12-02 10:00:00")
    lines(folder, "untimed", "isin_id,volat,theor_price", "5,99,1")
    assert "has no timestamp, so its IV was not imported" in folder.imports(folder.root / "dump")

    assert folder.rows("contracts", "asset", "kind", "tick", "series", "expiry_time") == [
        ("SBRF futures", "call", 1, "monthly", time(19)),
        ("SBER", "put", Decimal("0.01"), "weekly", time(19)),
    ]
    assert folder.rows(
        "option_series", "ts", "asset", "expiry", "central_strike", "strike_step", "underlying_price"
    ) == [(datetime(2024, 11, 29, 18, 55), "SBER", date(2024, 12, 4), None, 10, Decimal("258.79"))]
    assert folder.rows("option_greeks", "ts", "contract", "iv") == [
        (datetime(2024, 12, 2, 10), "SR260CX4A", 0.35),
        (datetime(2024, 12, 2, 18, 55), "SR260CX4A", 0.36),
    ]


def test_a_limit_holds_from_when_it_was_recorded_and_is_never_given_a_time(folder):
    header, period = "isin_id,client_code,period_start,period_end,mm_spread", "2024-12-02 10:00,2024-12-02 18:45"
    recorded = [("09:00", 30), ("09:30", 36), ("11:00", 36), ("14:03", 37), ("19:00", 38)]
    lines(folder, "contents", "isin_id,short_isin", "1,GZZ4")
    lines(
        folder, "timed", f"{header},recorded_at", *(f"1,A,{period},{limit},2024-12-02 {at}" for at, limit in recorded)
    )
    lines(folder, "untimed", header, f"1,B,{period},36", f"1,B,{period},36", f"1,C,{period},36", f"1,C,{period},37")

    assert "several limits for GZZ4 from 2024-12-02 10:00:00" in folder.imports(folder.root / "dump")

    assert folder.rows("published_limits", "ts", "section", "contract", "spread_limit") == [
        (datetime(2024, 12, 2, 10), "A", "GZZ4", 36),
        (datetime(2024, 12, 2, 10), "B", "GZZ4", 36),
        (datetime(2024, 12, 2, 14, 3), "A", "GZZ4", 37),
    ]


LOG = "public_order_id,isin_id,client_code,moment,xstatus,dir,price,public_action,public_amount,public_amount_rest"
ADD = "1,1,A,2024-12-02 10:00:00,1,1,100,1,300"
LOOK_ALIKES = {
    "snapshot of resting orders": (f"{LOG},public_init_amount", f"{ADD},300,300"),
    "not a log of what happened": (LOG, f"{ADD},20"),
    "calendar spreads": (f"{LOG},swap_price", f"{ADD},300,5"),
    "rejected orders": ("order_id,isin_id,dir,moment,moment_reject",),
    "aggregated order book": ("isin_id,price,volume,moment,dir",),
    "running position": ("client_code,isin_id,xpos,waprice",),
    "option positions": ("DATE;KOD;ACCOUNT;ISIN;POS_BEG;POS_END;PREM",),
    "Type B history": ("#SYMBOL,SYSTEM,TYPE,MOMENT,DEAL_ID,PRICE,VOLUME",),
    "equities": ("NO,SECCODE,BUYSELL,TIME,ORDERNO,ACTION,PRICE,VOLUME",),
}


def test_a_table_that_looks_like_another_is_refused_by_what_it_is(folder):
    files = [lines(folder, f"orders_log_{number}", *text) for number, text in enumerate(LOOK_ALIKES.values())]

    for cause, file in zip(LOOK_ALIKES, files, strict=True):
        assert cause in folder.refuses(file)


def test_the_payment_on_a_forced_exit_is_a_warning_that_is_not_stored(folder):
    header = "sess_id,isin,client_code,account_type,xpos_beg,xpos_end,vm,pay_enforcement_exec"
    lines(folder, "fut_pos", header, "7,SBERF,A100001,2,3,3,0,0.00", "7,GAZPF,A100001,2,3,0,0,-450.00")
    header = "sess_id,date_clr,isin,settl_price,exp_enforcement_pay"
    lines(folder, "settl", header, "7,2024/12/02,SBERF,260,0", "7,2024/12/02,GAZPF,120,150", "7,2024/12/02,EURF,9,1")

    output = folder.imports(folder.root / "dump")

    assert "fut_pos.csv, row 3: pay_enforcement_exec '-450.000000' shows the one-off payment on a forced exit" in output
    assert "settl.csv, row 3: exp_enforcement_pay '150." in output
    assert "row 2" not in output
    assert "row 4" not in output
    assert folder.stored_warnings("positions") + folder.stored_warnings("settlement_prices") == ""
