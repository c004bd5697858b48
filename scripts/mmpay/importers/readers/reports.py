"""A clearing member's daily reports. They name a contract by its long code."""

import polars as pl

from mmpay.importers.readers import codes, events
from mmpay.importers.readers.events import SIDES
from mmpay.importers.readers.formats import FORMATS
from mmpay.importers.readers.source import FORCED_EXIT_PAYMENT, NOT_POSITIVE, Batches, Reader, Source
from mmpay.importers.tables import CONTRACTS, GREEKS, HOLDINGS, PRICES
from mmpay.intake.findings import Fault

POSITIONS = FORMATS["fpos"]

_NO_ASSET = Fault("is not a long code, such as SBRF-12.24 or SBERP041224CE260", "Export the report with long codes.")
_NO_FEE = "is empty on your side, and so are its two parts"


def _orders(source: Source, rows: pl.DataFrame) -> Batches:
    rows = source.skip(rows, pl.col("amount") == 0, "with no visible quantity")
    rows = rows.with_columns(ts="moment", seq="n", section="client_code", contract="isin", anonymous=False)
    return events.orders(source, rows, "amount", "action", order_id="id_ord", side="dir")


def _trades(source: Source, rows: pl.DataFrame) -> Batches:
    """A report's time is in whole seconds and its date may be the clearing's, so `trades` settles the moment."""
    for side in SIDES:
        is_own, parts = pl.col(f"kod_{side}").is_not_null(), pl.col(f"fee_ex_{side[0]}") + pl.col(f"fee_cc_{side[0]}")
        fee = pl.coalesce(pl.when(parts != 0).then(parts), f"fee_{side}", parts)
        remedy = f"Export the report with the fees. {source.how_to_name([f'fee_{side}'])}"
        source.flag(rows, f"fee_{side}", is_own & fee.is_null(), Fault(_NO_FEE, remedy))
        rows = rows.with_columns(pl.when(is_own).then(fee).alias(f"{side}_charged"))
    rows = rows.with_columns(reported_at=pl.col("date").dt.combine(pl.col("time"), "ns"), cleared_on="date_clr")
    has_no_clock = pl.col("date_clr").is_not_null() | (pl.col("time") == pl.time(0))
    rows = rows.with_columns(
        contract="isin",
        timed_by=pl.lit("report"),
        is_off_book=pl.col("id_mult") != 0,
        exit_day=pl.when(has_no_clock)
        .then(pl.min_horizontal("date", "date_clr"))
        .otherwise(events.cleared_on("reported_at")),
    )
    return events.trades(source, rows, size="vol", order="no", status="signs", section="kod")


def _total(*columns: str) -> pl.Expr:
    """Empty where they all are."""
    return pl.when(pl.any_horizontal(pl.col(columns).is_not_null())).then(pl.sum_horizontal(columns))


def _positions(source: Source, rows: pl.DataFrame) -> Batches:
    rows = source.skip(rows, pl.col("account") != "client", "of brokers' and firms' totals")
    source.flag(rows, "pay_enforcement_exec", pl.col("pay_enforcement_exec") != 0, FORCED_EXIT_PAYMENT)
    has_margin = {"var_marg_p", "var_marg_d"} <= source.header
    rows = rows.with_columns(trading_day="date", section="kod", contract="isin", opening="pos_beg", closing="pos_end")
    rows = rows.with_columns(
        exited=pl.sum_horizontal(pl.col("pos_exec", "pos_enforcement_exec").abs()),
        margin=pl.when(has_margin).then(_total("var_marg_p", "var_marg_d")),
        funding=_total("var_marg_p_swap_rate", "var_marg_d_swap_rate"),
    )
    yield HOLDINGS, rows


def _listed(source: Source, rows: pl.DataFrame) -> pl.DataFrame:
    """Obligations end with trading, which for a future that is delivered is a day before its execution."""
    source.flag(rows, "tick", pl.col("tick") <= 0, NOT_POSITIVE)
    return rows.with_columns(
        trading_day="date",
        listed_at=pl.col("date").cast(pl.Datetime("ns")),
        expiry=pl.coalesce("l_tradeday", "execution"),
    )


def _futures_results(source: Source, rows: pl.DataFrame) -> Batches:
    rows = source.skip(rows, (pl.col("multileg").fill_null(0) != 0) | codes.is_spread("contract"), "of spreads")
    rows = _listed(source, rows).with_columns(asset=codes.future_asset("contract"))
    futures = codes.as_futures(source, rows, codes.is_perpetual(source, "contract"))
    yield CONTRACTS, source.skip(futures, pl.col("asset").is_null(), "of contracts whose code names no asset")
    evening = source.skip(rows, pl.col("settl").fill_null(0) == 0, "with no settlement price")
    yield PRICES, evening.with_columns(clearing=pl.lit("evening"), price="settl")
    yield PRICES, rows.filter(pl.col("pr_settl") != 0).with_columns(clearing=pl.lit("intraday"), price="pr_settl")


def _option_results(source: Source, rows: pl.DataFrame) -> Batches:
    rows = _listed(source, rows).with_columns(kind="put", asset=codes.option_asset("contract"))
    source.flag(rows, "contract", pl.col("asset").is_null(), _NO_ASSET)
    yield CONTRACTS, rows
    for clearing, percent in (("intraday", "pr_volat"), ("evening", "volat")):
        yield GREEKS, source.volatilities(source.at_clearing(rows, clearing), percent)


READERS: dict[str, Reader] = {
    **{"fordlog": _orders, "f04": _trades, "fpos": _positions},
    **{"f07": _futures_results, "o07": _option_results},
}
