"""The sample's orders, trades and positions in the layouts of a clearing member's reports."""

from collections.abc import Iterator

import polars as pl

from mmpay.sample.clearing import Cleared, decimal
from mmpay.sample.days import TradingDay

DATE = "%Y/%m/%d"

_SIDES = ("buy", "sell")
_DAY_ORDER, _ACTIVE, _PASSIVE = 0x1, 0x20000000000, 0x40000000000
_CLEARING_TRADE, _EXIT, _OPENED_BY_EXIT = 0x2000004, 0x10000000000000, 0x800000000000000


def orders(log: pl.DataFrame, day_trades: pl.DataFrame) -> pl.DataFrame:
    """fordlog. MOMENT keeps the sample's nanoseconds, where a real report has milliseconds."""
    deals = day_trades.select(
        "trade_id",
        action=pl.lit("fill"),
        order_id=pl.when(pl.col("buy_section").is_null()).then("sell_order_id").otherwise("buy_order_id"),
    )
    change = pl.when(pl.col("action") == "add").then("qty").otherwise(-pl.col("qty"))
    filled = log.filter(pl.col("order_id").is_in(deals["order_id"].implode()))
    fills = filled.with_columns(rest=change.cum_sum().over("order_id")).join(deals, ["order_id", "action"])
    return log.join(fills.select("seq", "trade_id", "rest"), "seq", "left", maintain_order="left").select(
        N=pl.int_range(1, pl.len() + 1),
        ID_ORD="order_id",
        ISIN="contract",
        AMOUNT="qty",
        AMOUNT_REST=pl.coalesce("rest", change.clip(0)),
        ID_DEAL=pl.col("trade_id").fill_null(0),
        XSTATUS=_DAY_ORDER,
        PRICE="price",
        MOMENT=pl.col("ts").dt.to_string("%Y-%m-%d %H:%M:%S%.9f"),
        DIR=pl.col("side").replace_strict({"buy": 1, "sell": 2}),
        ACTION=pl.col("action").replace_strict({"cancel": 0, "add": 1, "fill": 2}),
        CLIENT_CODE="section",
    )


def trades(rows: pl.DataFrame, day: TradingDay, cleared: dict[str, Cleared]) -> pl.DataFrame:
    """f04, with the least that one may hold: whole seconds, the clearing's date, and no order of another firm."""
    sides: dict[str, pl.Expr] = {}
    for side, other in (_SIDES, _SIDES[::-1]):
        is_own, fee = pl.col(f"{side}_section").is_not_null(), pl.col(f"{side}_fee").fill_null(0)
        role = pl.when(pl.col(f"{side}_order_id") > pl.col(f"{other}_order_id")).then(_ACTIVE).otherwise(_PASSIVE)
        sides |= {
            f"KOD_{side}": pl.col(f"{side}_section"),
            f"NO_{side}": pl.when(is_own).then(f"{side}_order_id").otherwise(0),
            f"FEE_{side}": fee,
            f"SIGNS_{side}": pl.when(is_own).then(role + _DAY_ORDER).otherwise(0),
        }
    plain = rows.select(
        ID_DEAL="trade_id",
        ISIN="contract",
        PRICE="price",
        VOL="qty",
        TIME=pl.col("ts").dt.to_string("%H:%M:%S"),
        **{name.upper(): column for name, column in sides.items()},
    )
    technical = [pl.DataFrame([row]) for one in cleared.values() for row in _exits(one)]
    return pl.concat([plain, *technical], how="diagonal_relaxed").with_columns(
        DATE=pl.lit(f"{day.date:{DATE}}"), DATE_CLR=pl.lit(f"{day.date:%d.%m.%Y}")
    )


def _exits(cleared: Cleared) -> Iterator[dict[str, object]]:
    """An exit is a technical trade out of the perpetual, and another into the quarterly future."""
    day = cleared.day
    price = cleared.price(day.date, "evening")
    for number, row in enumerate(_exercises(cleared).iter_rows(named=True)):
        out, into = _SIDES[::-1] if row["qty"] > 0 else _SIDES
        legs = (
            (out, row["contract"], price, _EXIT),
            (into, row["into_contract"], price * int(cleared.terms["lot"]), _OPENED_BY_EXIT),
        )
        for leg, (side, contract, at, bit) in enumerate(legs, start=1):
            yield {
                **{"ID_DEAL": 2 * number + leg, "ISIN": contract, "PRICE": decimal(at), "VOL": abs(row["qty"])},
                **{"TIME": f"{day.timetable['cut_off']}:00", "NO_BUY": 0, "NO_SELL": 0, "FEE_BUY": 0, "FEE_SELL": 0},
                **{"SIGNS_BUY": _CLEARING_TRADE, "SIGNS_SELL": _CLEARING_TRADE},
                **{f"KOD_{side.upper()}": row["section"], f"SIGNS_{side.upper()}": _CLEARING_TRADE | bit},
            }


def _exercises(cleared: Cleared) -> pl.DataFrame:
    return cleared.inputs["exercises"].filter(trading_day=cleared.day.date, contract=cleared.contract)


def positions(cleared: dict[str, Cleared], held: dict[tuple[str, str], int], day_trades: pl.DataFrame) -> pl.DataFrame:
    """fpos, for the perpetual futures. `held` moves on to the day's close."""
    rows = []
    for (section, contract), opening in held.items():
        one = cleared[contract]
        sign = pl.when(pl.col("buy_section") == section).then(1).when(pl.col("sell_section") == section).then(-1)
        own = day_trades.filter(contract=contract).select(
            pl.col("ts").cast(pl.Int64), "price", qty=sign * pl.col("qty")
        )
        own, exited = own.drop_nulls(), int(_exercises(one).filter(section=section)["qty"].sum())
        held[section, contract] = closing = opening + int(own["qty"].sum()) - exited
        rows.append(
            {
                **{"DATE": f"{one.day.date:{DATE}}", "KOD": section, "ACCOUNT": "CL", "ISIN": contract},
                **{"POS_BEG": opening, "POS_END": closing, "POS_EXEC": exited},
                **one.margin(opening, own.rows()),
            }
        )
    clients = pl.DataFrame(rows)
    totals = clients.group_by("DATE", "ISIN", maintain_order=True).agg(pl.col("^(POS|VAR)_.*$").sum())
    return pl.concat(
        [clients, totals.with_columns(KOD=pl.lit("SM00000"), ACCOUNT=pl.lit("RF"))], how="diagonal_relaxed"
    )
