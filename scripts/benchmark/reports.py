"""Writes a workload as a clearing member's daily reports."""

from datetime import date
from pathlib import Path

import polars as pl

from benchmark import harness, workloads
from mmpay.files import remove
from mmpay.sample import member, member_trading
from mmpay.sample.days import trading_days
from mmpay.terminal import err

WORKLOAD = "futures-3"
ORDERS = "fordlog.csv"


def folder_of(events: int, folder: Path) -> Path:
    """Has `agreements.parquet`, and a folder in `reports` for each day. It is generated unless it is there already."""
    data = harness.inputs(WORKLOAD, events, folder)
    if not (target := data.with_name("member")).exists():
        err.print(f"{WORKLOAD}: writing the reports")
        remove(unfinished := data.with_name("unfinished"))
        _write(data, unfinished)
        unfinished.rename(target)
    return target


def _write(data: Path, target: Path) -> None:
    inputs = {path.stem: pl.read_parquet(path, glob=False) for path in data.glob("*.parquet")}

    def save(day: date, name: str, rows: pl.DataFrame) -> None:
        (target / "reports" / str(day)).mkdir(parents=True, exist_ok=True)
        rows.write_csv(target / "reports" / str(day) / name, separator=";")

    for day in inputs["settlement_prices"]["ts"].dt.date().unique():
        save(day, "f07.csv", member.futures_results(inputs, day))
    for day in trading_days(workloads.MONTH):
        log, trades = (
            pl.read_parquet(data / name / f"{day.date}.parquet", glob=False) for name in ("order_log", "trades")
        )
        unread = {"SESS_ID": pl.lit(day.date.toordinal()), "REMOVE_TYPE": pl.lit(0), "DEAL_PRICE": pl.lit("0.00000")}
        save(day.date, ORDERS, member_trading.orders(log, trades).with_columns(**unread))
        save(day.date, "f04.csv", member_trading.trades(trades, day, {}))
    inputs["agreements"].write_parquet(target / "agreements.parquet")
