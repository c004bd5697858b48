import json
from datetime import date, datetime
from decimal import Decimal

EXPIRY = date(2026, 9, 17)
NOON = ("--as-of", "2026-06-17 12:00")


def option(strike, asset="Si", on="F", kind="C"):
    return {
        **{"SECID": f"{asset}{strike}{on}{kind}", "ASSETCODE": asset, "LASTTRADEDATE": str(EXPIRY), "MINSTEP": 1},
        **{"OPTIONTYPE": kind, "STRIKE": strike, "UNDERLYINGTYPE": on},
        **{"CENTRALSTRIKE": 7500, "UNDERLYINGSETTLEPRICE": 7480.5},
    }


def calculator_board(folder):
    calls = [
        {"secid": f"SI{strike}FC", "strike": strike, "volatility": 30.31, "vega": 24.5, "intrinsic_value": intrinsic}
        for strike, intrinsic in [(7000, 637), (7500, 137), (8000, 0), (8500, 0)]
    ]
    puts = [{**calls[2], "secid": "SI8000FP", "intrinsic_value": 363, "volatility": 0}]
    return folder.file("board.json", json.dumps({"call": calls, "put": puts}))


def series(folder):
    return folder.rows("option_series", "ts", "asset", "expiry", "central_strike", "strike_step", "underlying_price")


def test_a_list_gives_contracts_and_series_and_keeps_options_on_futures_apart(folder):
    on_share = [option(strike, "LKOH", "S") for strike in (6000, 7400, 7500, 7600)]
    rows = [*on_share, option(7500, "LKOH", "F", "P")]
    saved = [{"SECID": "any", "SYSTIME": "2026-06-17 10:00:00"}]

    output = folder.imports(folder.answer("list.json", securities=rows, marketdata=saved))

    assert set(folder.rows("contracts", "asset", "kind")) == {("LKOH", "call"), ("LKOH futures", "put")}
    assert series(folder) == [(datetime(2026, 6, 17, 10), "LKOH", EXPIRY, 7500, 100, Decimal("7480.5"))]
    assert "LKOH futures 2026-09-17 have no strike_step" in output


def test_uneven_strikes_give_no_step(folder):
    rows = [option(strike) for strike in (7400, 7500, 7700)]

    assert "have no strike_step" in folder.imports(folder.answer("list.json", securities=rows), *NOON)
    assert series(folder) == []


def test_a_moment_that_is_held_back_between_two_whole_ones_is_named(folder):
    for hour, top in [(10, 7600), (11, 7700), (12, 7600)]:
        rows = [option(strike) for strike in (7400, 7500, top)]
        output = folder.imports(folder.answer("list.json", securities=rows), "--as-of", f"2026-06-17 {hour}:00")

    assert "2026-09-17 at 2026-06-17 11:00:00 have no strike_step" in output
    assert [ts.hour for ts in folder.rows("option_series", "ts")] == [10, 12]


def test_a_board_is_given_no_time_that_it_does_not_have(folder):
    assert "--as-of" in folder.imports(calculator_board(folder))
    assert not folder.data.exists()


def test_the_calculators_answers_are_completed_by_a_later_list(folder):
    listed = {"optionseries_code": "X", "asset_code": "SI", "asset_type": "futures", "expiration_date": str(EXPIRY)}
    series_list = json.dumps([{**listed, "central_strike": 8000.0, "updatetime": "2026-06-17T11:00:00"}])

    output = folder.imports(calculator_board(folder), folder.file("series.json", series_list), *NOON)

    assert "have no strike_step or underlying_price" in output
    assert "may be in the wrong case" in output
    assert series(folder) == []

    folder.imports(folder.answer("list.json", securities=[option(strike) for strike in (7000, 7500, 8000, 8500)]))

    noon = datetime(2026, 6, 17, 12)
    assert series(folder) == [(noon, "Si futures", EXPIRY, 8000, 500, 7637)]
    assert folder.rows("option_greeks", "ts", "contract", "iv", "vega") == [
        (noon, f"Si{strike}FC", 0.3031, 24.5) for strike in (7000, 7500, 8000, 8500)
    ]


def test_the_statistics_board_gives_a_series_and_iv_with_no_vega(folder):
    strikes = (7250, 7500, 7750)
    folder.imports(folder.answer("list.json", securities=[option(strike) for strike in strikes]))
    calls = [{"SECID": f"Si{strike}FC", "STRIKE": strike, "VOLAT": 20} for strike in strikes]
    asset = [{"CENTRALSTRIKE": 7500, "UNDERLYINGSETTLEPRICE": 7490}]

    folder.imports(folder.answer("board.json", call=calls, asset=asset), *NOON)

    assert series(folder) == [(datetime(2026, 6, 17, 12), "Si futures", EXPIRY, 7500, 250, 7490)]
    assert folder.rows("option_greeks", "iv", "vega") == [(0.2, None)] * 3


def test_an_option_on_a_share_has_the_share_as_its_asset_and_not_its_future(folder):
    rows = [
        {**option(260, "SBRF", "S"), "SHORTNAME": "", "UNDERLYINGASSET": "SBER"},
        {**option(270, "SBPR", "S"), "SHORTNAME": "SBERPP170926CE270", "UNDERLYINGASSET": None},
        {**option(280, "SBRF", "F"), "SHORTNAME": "SBRF-9.26M170926CA280", "UNDERLYINGASSET": "SRU6"},
    ]
    folder.imports(folder.answer("list.json", securities=rows))

    assert sorted(folder.rows("contracts", "strike", "asset")) == [(260, "SBER"), (270, "SBERP"), (280, "SBRF futures")]
