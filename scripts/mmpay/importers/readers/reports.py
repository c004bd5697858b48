"""A clearing member's daily reports. They name a contract by its long code."""

import polars as pl

from mmpay.importers.readers import codes, events
from mmpay.importers.readers.events import ACTIONS, DIRECTIONS, SIDES
from mmpay.importers.readers.formats import NOT_POSITIVE, Format, identifier, keyword, meaning, optional
from mmpay.importers.readers.source import Batches, Source
from mmpay.importers.tables import CONTRACTS, GREEKS, HOLDINGS, ORDERS, PRICES, TRADES
from mmpay.intake.findings import Fault
from mmpay.intake.layouts import DATE, FLOAT, INTEGER, MONEY, PRICE, TEXT, TIME_OF_DAY, TIMESTAMP, Column, Form

_DATE = {"date1": "date", "date_clr": "date"}
_KINDS = {"c": "call", "p": "put", "0": "call", "1": "put"}
_ACCOUNTS = {"cl": "client", "bf": "broker", "rf": "firm"}
_NO_ASSET = Fault("is not a long code, such as SBRF-12.24 or SBERP041224CE260", "Export the report with long codes.")
_NO_FEE = Fault("is empty on your side, and so are its two parts", "Export the report with the fees.")


def _orders(source: Source, rows: pl.DataFrame) -> Batches:
    rows = source.skip(rows, pl.col("amount") == 0, "with no visible quantity")
    rows = rows.with_columns(ts="moment", seq="n", section="client_code", contract="isin", anonymous=False)
    return events.orders(source, rows, "amount", "action", order_id="id_ord", side=meaning("dir", DIRECTIONS))


ORDER_LOG = Format(
    "report of orders (fordlog, oordlog)",
    "isin id_ord|remove_type !isin_id",
    (
        identifier("n", optional=True),
        identifier("id_ord"),
        Column("isin", TEXT),
        Column("amount", INTEGER),
        identifier("id_deal", nullable=True),
        identifier("xstatus"),
        Column("price", PRICE),
        Column("moment", TIMESTAMP, Form.EVENT_TIME),
        keyword("dir", DIRECTIONS),
        keyword("action", ACTIONS),
        Column("client_code", TEXT, Form.SECTION),
    ),
    _orders,
    other_names={"public_order_id": "id_ord", "public_amount": "amount", "public_action": "action"},
    log=ORDERS,
)


def _trades(source: Source, rows: pl.DataFrame) -> Batches:
    """A report's time is in whole seconds and its date may be the clearing's, so `trades` settles the moment."""
    for side in SIDES:
        is_own, parts = pl.col(f"kod_{side}").is_not_null(), pl.col(f"fee_ex_{side[0]}") + pl.col(f"fee_cc_{side[0]}")
        fee = pl.coalesce(pl.when(parts != 0).then(parts), f"fee_{side}", parts)
        source.flag(rows, f"fee_{side}", is_own & fee.is_null(), _NO_FEE)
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


TRADE_LIST = Format(
    "report of trades (f04, o04)",
    "kod_buy|kod_sell|no_buy",
    (
        identifier("id_deal"),
        Column("isin", TEXT),
        Column("price", PRICE),
        Column("vol", INTEGER),
        Column("date", DATE),
        Column("time", TIME_OF_DAY),
        optional("date_clr", DATE),
        identifier("id_mult", optional=True),
        *(Column(f"kod_{side}", TEXT, Form.SECTION, nullable=True) for side in SIDES),
        *(identifier(f"{name}_{side}", nullable=True) for name in ("no", "signs") for side in SIDES),
        *(optional(f"fee_{part}", MONEY) for part in (*SIDES, "ex_b", "cc_b", "ex_s", "cc_s")),
    ),
    _trades,
    other_names={"date1": "date", "date2": "date"},
    log=TRADES,
)


def _total(*columns: str) -> pl.Expr:
    """Empty where they all are."""
    return pl.when(pl.any_horizontal(pl.col(columns).is_not_null())).then(pl.sum_horizontal(columns))


def _positions(source: Source, rows: pl.DataFrame) -> Batches:
    rows = source.skip(rows, pl.col("account") != "cl", "of brokers' and firms' totals")
    has_margin = {"var_marg_p", "var_marg_d"} <= source.header
    yield (
        HOLDINGS,
        rows.with_columns(
            trading_day="date",
            section="kod",
            contract="isin",
            opening="pos_beg",
            closing="pos_end",
            exited=pl.sum_horizontal(pl.col("pos_exec", "pos_enforcement_exec").abs()),
            margin=pl.when(has_margin).then(_total("var_marg_p", "var_marg_d")),
            funding=_total("var_marg_p_swap_rate", "var_marg_d_swap_rate"),
        ),
    )


POSITIONS = Format(
    "report of positions (fpos)",
    "kod pos_beg|pos_end",
    (
        Column("date", DATE),
        Column("kod", TEXT, Form.SECTION),
        keyword("account", _ACCOUNTS),
        Column("isin", TEXT),
        *(Column(name, INTEGER) for name in ("pos_beg", "pos_end")),
        *(optional(name, INTEGER) for name in ("pos_exec", "pos_enforcement_exec")),
        *(optional(f"var_marg_{part}", MONEY) for part in ("p", "d", "p_swap_rate", "d_swap_rate")),
    ),
    _positions,
    other_names=_DATE,
)

_RESULTS = (
    Column("date", DATE),
    Column("contract", TEXT),
    Column("execution", DATE, nullable=True),
    optional("l_tradeday", DATE),
    Column("tick", PRICE),
)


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


FUTURES_RESULTS = Format(
    "report of futures results (f07)",
    "contract|execution settl|pr_settl",
    (*_RESULTS, Column("settl", PRICE, nullable=True), optional("pr_settl", PRICE), optional("multileg", INTEGER)),
    _futures_results,
    other_names={**_DATE, "date2": "date", "execution2": "execution"},
)


def _option_results(source: Source, rows: pl.DataFrame) -> Batches:
    rows = _listed(source, rows).with_columns(kind=meaning("put", _KINDS), asset=codes.option_asset("contract"))
    source.flag(rows, "contract", pl.col("asset").is_null(), _NO_ASSET)
    yield CONTRACTS, rows
    for clearing, percent in (("intraday", "pr_volat"), ("evening", "volat")):
        yield GREEKS, source.volatilities(source.at_clearing(rows, clearing), percent)


OPTION_RESULTS = Format(
    "report of option results (o07)",
    "contract|execution put|evrop|fut_contr",
    (
        *_RESULTS,
        Column("strike", PRICE),
        keyword("put", _KINDS),
        Column("volat", FLOAT, Form.PERCENT, nullable=True),
        optional("pr_volat", FLOAT, Form.PERCENT),
    ),
    _option_results,
    other_names=FUTURES_RESULTS.other_names,
)

# A file that is named like a report and fits nothing is read as that report, so that the missing column is named.
BY_FILE_NAME = {
    **{"fordlog": ORDER_LOG, "oordlog": ORDER_LOG, "f04": TRADE_LIST, "o04": TRADE_LIST},
    **{"fpos": POSITIONS, "f07": FUTURES_RESULTS, "o07": OPTION_RESULTS},
}
FORMATS = (ORDER_LOG, TRADE_LIST, POSITIONS, OPTION_RESULTS, FUTURES_RESULTS)
