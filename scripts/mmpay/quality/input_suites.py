"""What makes reference values and the user's rule rows plausible. dbt checks the same, and much else, on its own."""

import polars as pl

from mmpay.database import literal
from mmpay.intake.seeds import rule_tables
from mmpay.quality.checks import Check, Suite, at_least, between, filled, in_order, positive

_LOWEST_ROWS = 10_000


def _rows(table: str, *checks: Check, where: str = "true", scope: str = "every row") -> Suite:
    return Suite(table, f'select * from "{table}" where {where}', checks, scope)


def _lowest_rows(table: str, *checks: Check, where: str, scope: str) -> Suite:
    """For lower bounds on a table of millions of rows: if any row breaks one, the lowest do."""
    lowest = ", ".join(column for check in checks for column in check.columns)
    query = f"select * from {table} where {where} order by least({lowest}), source_row limit {_LOWEST_ROWS}"
    return Suite(table, query, checks, f"{scope}, up to the {_LOWEST_ROWS:,} lowest")


def _rule(table: str, *checks: Check) -> Suite:
    return _rows(f"rules/{table}", *checks)


_VALIDITY = in_order("valid_from", "valid_to")
_IS_OPTION = "kind in ('call', 'put')"
# Margin is computed for the shipped perpetuals whether or not contracts lists them.
_SHIPPED = pl.read_csv(rule_tables()["perpetual_contracts"].shipped.read_bytes())["contract"]
_OF_A_PERPETUAL = (
    "(contract in (select contract from contracts where kind = 'perpetual')"
    f" or contract in ({', '.join(map(literal, _SHIPPED))}))"
)

INPUT_SUITES = (
    _rows("agreements", _VALIDITY),
    _rows("contracts", positive("tick")),
    _rows("contracts", filled("expiry"), where="kind <> 'perpetual'", scope="futures and options"),
    _rows("contracts", filled("strike"), where=_IS_OPTION, scope="options"),
    _lowest_rows(
        "option_series",
        positive("central_strike"),
        positive("strike_step"),
        positive("underlying_price"),
        where=f"asset in (select asset from contracts where {_IS_OPTION})",
        scope="rows of assets with listed options",
    ),
    _lowest_rows(
        "option_greeks",
        at_least("vega", 0),
        where="contract in (select contract from contracts)",
        scope="rows of listed contracts",
    ),
    _rows("places", at_least("place", 1)),
    _lowest_rows(
        "minute_prices",
        positive("contract_price"),
        positive("underlying_price"),
        where=f"{_OF_A_PERPETUAL} and auction is not true",
        scope="minutes of listed perpetuals outside auctions",
    ),
    _rows(
        "funding_parameters",
        between("k1_pct", 0, 100),
        between("k2_pct", 0, 100),
        in_order("k1_pct", "k2_pct"),
        where=_OF_A_PERPETUAL,
        scope="rows of listed perpetuals",
    ),
    _rows("dividends", at_least("amount", 0)),
    _rule("programmes", between("full_presence_pct", 0, 100), at_least("exponent", 1)),
    _rule(
        "instruments",
        at_least("k", 1),
        at_least("misses_allowed", 0),
        between("active_share", 0, 1),
        between("passive_share", 0, 1),
    ),
    _rule("quanta", at_least("q", 0), in_order("starts_at", "ends_at", may_be_equal=False)),
    _rule(
        "futures_obligations",
        _VALIDITY,
        at_least("i", 1),
        between("spread_pct", 0, 100),
        positive("spread_pct"),
        at_least("min_size", 1),
        between("min_presence_pct", 0, 100),
        at_least("days_to_first_expiry_below", 1),
        at_least("s1", 0),
        in_order("s1", "s2"),
    ),
    _rule(
        "option_obligations",
        _VALIDITY,
        at_least("expiries", 1),
        at_least("min_size", 1),
        at_least("a", 0),
        at_least("wide_a", 0),
        *(between(name, 0, 100) for name in ("b_pct", "wide_b_pct", "min_presence_pct", "min_total_presence_pct")),
    ),
    _rule("strike_ladders", _VALIDITY, between("weight", 0, 1)),
    _rule(
        "rating_formulas",
        *(between(f"{part}_weight", 0, 1) for part in ("presence", "active", "passive", "spread")),
        *(between(f"lambda_{level}", 0, 1) for level in ("full", "partial", "missed")),
    ),
    _rule("prizes", at_least("place", 1), at_least("amount", 0)),
    _rule(
        "perpetual_contracts",
        positive("tick"),
        positive("tick_value"),
        positive("lot"),
        in_order("funding_from", "funding_to", may_be_equal=False),
    ),
    _rule(
        "timetables",
        in_order("opens_at", "closes_at", may_be_equal=False),
        in_order("intraday_clearing_from", "intraday_clearing_to", may_be_equal=False),
    ),
)
