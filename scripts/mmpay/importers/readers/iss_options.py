"""Reads the ISS answers about options: the list of options, the two boards and the calculator's list of series."""

from datetime import datetime

import polars as pl

from mmpay.importers.readers import codes
from mmpay.importers.readers.answers import Block
from mmpay.importers.readers.formats import FORMATS
from mmpay.importers.readers.source import Batches, Source
from mmpay.importers.tables import CONTRACTS, GREEKS, SERIES
from mmpay.intake.layouts import PRICE, SOURCE_ROW

BOARD = FORMATS["iss_board"]

_ADD_AS_OF = "Import it again with --as-of and the Moscow time at which it was saved."


def read_list(source: Source, rows: pl.DataFrame, saved_at: datetime | None) -> Batches:
    """ASSETCODE is the code of the futures, such as SBRF, even for an option on the share SBER."""
    on = pl.col("underlyingtype")
    share = pl.when(on == "s").then(pl.coalesce("underlyingasset", codes.option_asset("shortname")))
    options = rows.with_columns(kind="optiontype", asset=pl.coalesce(share, _asset("assetcode", on == "f")))
    yield CONTRACTS, options
    if saved_at is None:
        source.warn("has no timestamp, so its central strikes and underlying prices were not imported", _ADD_AS_OF)
        return
    series = options.group_by("asset", "expiry").agg(
        pl.col(SOURCE_ROW).min(),
        central_strike=_agreed(pl.col("centralstrike")),
        underlying_price=_agreed(pl.col("underlyingsettleprice")),
        strikes=pl.col("strike").unique().sort(),
    )
    yield SERIES, series.with_columns(ts=pl.lit(saved_at))


def read_board(source: Source, blocks: list[Block], asset_blocks: list[Block]) -> Batches:
    """The calculator's board has vega and intrinsic values. The statistics board has a block about its asset."""
    rows = pl.concat(_board_rows(source, block) for block in blocks)
    if source.options.as_of is None:
        source.warn("has no timestamp, so its IV and vega were not imported", _ADD_AS_OF)
        return
    ts = pl.lit(source.options.as_of).alias("ts")
    yield GREEKS, source.volatilities(rows.with_columns(ts, contract="secid"), "volat")
    about = (block.typed(source, centralstrike=PRICE, underlyingsettleprice=PRICE) for block in asset_blocks)
    facts = pl.concat([rows, *about], how="diagonal")
    series = facts.select(
        ts,
        pl.col(SOURCE_ROW).min(),
        contract=pl.col("secid").min(),
        central_strike=_agreed(pl.col("centralstrike")),
        underlying_price=_agreed(pl.col("underlyingsettleprice")),
        strikes=pl.col("strike").drop_nulls().unique().sort().implode(),
    )
    yield SERIES, series.drop_nulls("contract")


def _board_rows(source: Source, block: Block) -> pl.DataFrame:
    # A call in the money is worth the underlying less its strike, which gives the underlying's price exactly.
    is_call_in_the_money = (pl.col("intrinsic_value") > 0) & (block.name == "call")
    implied = pl.when(is_call_in_the_money).then(pl.col("strike") + pl.col("intrinsic_value")).cast(pl.Decimal(18, 6))
    rows = pl.concat(rows for _, rows in block.read(source, BOARD, lambda _, rows: iter([(GREEKS, rows)])))
    return rows.with_columns(underlyingsettleprice=pl.coalesce("underlyingsettleprice", implied))


def read_series(source: Source, rows: pl.DataFrame) -> Batches:
    asset = _asset("asset_code", pl.col("asset_type") == "futures")
    rows = rows.with_columns(ts=source.recorded_at(), asset=asset, expiry="expiration_date")
    rows = source.skip(rows, pl.col("central_strike").fill_null(0) == 0, "with no central strike")
    yield SERIES, source.skip(rows, pl.col("ts").is_null(), "with no time, which --as-of would give")


def _asset(code: str, is_on_futures: pl.Expr) -> pl.Expr:
    return pl.when(is_on_futures).then(codes.on_futures(pl.col(code))).otherwise(code)


def _agreed(values: pl.Expr) -> pl.Expr:
    """The one value that all rows give. Zero stands for none."""
    given = values.filter(values != 0)
    return pl.when(given.n_unique() == 1).then(given.first())
