"""Writes the sample month as the files that a clearing member has: a folder of reports for each Trading Day."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import polars as pl

from mmpay.sample import files, member_trading, options
from mmpay.sample.clearing import Cleared, Inputs, decimal
from mmpay.sample.days import TradingDay, month_start, open_days
from mmpay.sample.market import SIGNS, Market
from mmpay.sample.member_trading import DATE
from mmpay.sample.month import generate

FIRM = "SM00"
Files = Iterator[tuple[str, pl.DataFrame]]


def generate_reports(folder: Path, month: str = "2024-12", seed: int = 0, scale: int = 1) -> None:
    """The folder must be new or empty, or hold only an earlier sample."""
    with TemporaryDirectory() as scratch:
        source = Path(scratch)
        market = generate(source, month, seed, scale)
        files.clear(folder)
        inputs = {path.stem: _read(path) for path in source.glob("*.parquet")}
        try:
            for name, rows in (*_by_day(source, inputs, market), *_others(inputs)):
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                with (folder / name).open("wb") as file:
                    rows.write_csv(file, separator="," if "agreements" in name else ";")
        finally:
            files.list_text_files(folder)


def _read(path: Path) -> pl.DataFrame:
    return pl.read_parquet(path.read_bytes())


def _by_day(source: Path, inputs: Inputs, market: Market) -> Files:
    """The month opens with the results of the day before it. Those of the day after show that no day is missing."""
    first, last = market.days[0], market.days[-1]
    after = open_days(month_start(last.date, 1), month_start(last.date, 2))[0]
    yield f"reports/{first.previous.date}/f07.csv", futures_results(inputs, first.previous.date)
    yield f"reports/{first.previous.date}/o07.csv", _option_results(inputs, market, first.previous)
    yield f"reports/{after}/f07.csv", futures_results(inputs, last.date).with_columns(DATE=pl.lit(f"{after:{DATE}}"))
    held = {
        (section, contract): qty for section, contract, qty in inputs["positions"]["section", "contract", "qty"].rows()
    }
    option_names = inputs["contracts"].filter(pl.col("kind").is_in(SIGNS))["contract"].implode()
    for day in market.days:
        orders, trades = (_read(source / log / f"{day.date}.parquet") for log in ("order_log", "trades"))
        cleared = {contract: Cleared(inputs, contract, day) for _, contract in held}
        reports = {
            "f07": futures_results(inputs, day.date),
            "o07": _option_results(inputs, market, day),
            f"fpos_{FIRM}": member_trading.positions(cleared, held, trades),
            "fut_sess_settl": _settlements(cleared),
        }
        for prefix, is_option in (("f", False), ("o", True)):
            of_kind = pl.col("contract").is_in(option_names) == is_option
            reports[f"{prefix}ordlog_{FIRM}"] = member_trading.orders(orders.filter(of_kind), trades)
            reports[f"{prefix}04_{FIRM}"] = member_trading.trades(
                trades.filter(of_kind), day, {} if is_option else cleared
            )
        client = min(section for section, _ in held)
        is_clients = (pl.col("KOD_BUY") == client) | (pl.col("KOD_SELL") == client)
        reports[f"f04cl{client}"] = reports[f"f04_{FIRM}"].filter(is_clients)
        yield from ((f"reports/{day.date}/{name}.csv", rows) for name, rows in reports.items())


def futures_results(inputs: Inputs, day: date) -> pl.DataFrame:
    prices = inputs["settlement_prices"].filter(pl.col("ts").dt.date() == day)
    evening, intraday = (
        prices.filter(clearing=name).select("contract", **{name: "price"}) for name in ("evening", "intraday")
    )
    listed = inputs["contracts"].join(evening, "contract", maintain_order="left")
    return listed.join(intraday, "contract", "left", maintain_order="left").select(
        DATE=pl.lit(f"{day:{DATE}}"),
        CONTRACT="contract",
        EXECUTION=pl.col("expiry").fill_null(date(2100, 1, 1)).dt.to_string(DATE),
        SETTL="evening",
        TICK="tick",
        PR_SETTL=pl.col("intraday").fill_null(0),
        MULTILEG=0,
    )


def _option_results(inputs: Inputs, market: Market, day: TradingDay) -> pl.DataFrame:
    listed = inputs["contracts"].filter(pl.col("kind").is_in(SIGNS), pl.col("expiry") >= day.date)
    index = np.array([market.index[name] for name in listed["contract"]], int)
    percent = {name: market.greeks(index, np.full(len(index), ts))[0] * 100 for name, ts in day.clearings.items()}
    return listed.select(
        DATE=pl.lit(f"{day.date:{DATE}}"),
        CONTRACT="contract",
        EXECUTION=pl.col("expiry").dt.to_string(DATE),
        TICK="tick",
        STRIKE="strike",
        PUT=pl.col("kind").str.head(1).str.to_uppercase(),
        EVROP=pl.lit("E"),
        VOLAT=pl.Series(percent["evening"]).round(2),
        PR_VOLAT=pl.Series(percent.get("intraday", np.zeros(len(index)))).round(2),
    )


def _settlements(cleared: dict[str, Cleared]) -> pl.DataFrame:
    """The gateway's table, as no report has the swap rate or the dividend. The rate keeps more decimals than there."""
    rows = [
        (
            f"{one.day.date:{DATE}}",
            name,
            decimal(one.price(one.day.date, "evening")),
            decimal(one.swap_rate, 12),
            one.dividend,
        )
        for name, one in cleared.items()
    ]
    cells = [[f"{cell:f}" if isinstance(cell, Decimal) else cell for cell in row] for row in rows]
    return pl.DataFrame(cells, ["date_clr", "isin", "settl_price", "swap_rate", "index_div"], orient="row")


def _others(inputs: Inputs) -> Files:
    yield "agreements.csv", inputs["agreements"].filter(pl.col("programme") != options.PROGRAMME)
    yield "options/agreements.csv", inputs["agreements"]
    code = pl.col("asset") + "P" + pl.col("expiry").dt.to_string("%d%m%y") + "XE"
    yield (
        "options/sess_option_series.csv",
        inputs["option_series"].select(
            recorded_at=pl.col("ts").dt.to_string(f"{DATE} %H:%M:%S"),
            series_id=code.rank("dense"),
            small_name=code,
            expiration_date=pl.col("expiry").dt.to_string(DATE),
            margin_style=1,
            strike_step="strike_step",
            underlying_price="underlying_price",
        ),
    )
