"""What the exchange's long codes say about a contract."""

from datetime import date

import polars as pl

from mmpay.importers.readers.source import Source

NEVER_EXPIRES = date(2100, 1, 1)

_FUTURE = r"^(.+?)-[0-9]{1,2}\.[0-9]{1,2}"  # SBRF-12.24
_ON_A_FUTURE = rf"{_FUTURE}M[0-9]{{6}}[CPX][AE]"  # SBRF-12.24M181224CA26000; a series has X for the kind
_PREMIUM = r"^([^-]+)P[0-9]{6}[CPX][AE]"  # SBERP041224CE260


def is_spread(code: str) -> pl.Expr:
    """A calendar spread has two months, as in Si-9.26-12.26."""
    return pl.col(code).str.contains(rf"{_FUTURE}-[0-9]+\.[0-9]+$").fill_null(False)


def future_asset(code: str) -> pl.Expr:
    """Empty for a perpetual, whose code has no month."""
    return pl.col(code).str.extract(rf"{_FUTURE}$")


def is_perpetual(source: Source, code: str) -> pl.Expr:
    """One that the rules know, or any other by its code, such as USDRUBF."""
    return pl.col(code).is_in(list(source.rules.perpetuals)) | pl.col(code).str.contains("^[A-Z]{4,}F$")


def on_futures(asset: pl.Expr) -> pl.Expr:
    """Options on the LKOH future and on the LKOH share have one asset code, and must not pass for each other."""
    return asset + " futures"


def option_asset(code: str) -> pl.Expr:
    return pl.coalesce(pl.col(code).str.extract(_PREMIUM), on_futures(pl.col(code).str.extract(_ON_A_FUTURE)))


def series_expiry(code: str) -> pl.Expr:
    return pl.col(code).str.extract(r"[PM]([0-9]{6})X[AE]$").str.to_date("%d%m%y", strict=False)


def as_futures(source: Source, rows: pl.DataFrame, is_endless: pl.Expr) -> pl.DataFrame:
    """`rows` has contract, asset and expiry. A perpetual's asset is its share, where the rules name one."""
    shares = {contract: row["asset"] for contract, row in source.rules.perpetuals.items()}
    is_endless = is_endless.fill_null(False) | (pl.col("expiry") >= NEVER_EXPIRES)
    return rows.with_columns(
        kind=pl.when(is_endless).then(pl.lit("perpetual")).otherwise(pl.lit("future")),
        expiry=pl.when(is_endless).then(NEVER_EXPIRES).otherwise("expiry"),
        asset=pl.coalesce(
            pl.col("contract").replace_strict(shares, default=None, return_dtype=pl.String),
            "asset",
            pl.when(is_endless).then("contract"),
        ),
    )


def pairs(rows: pl.DataFrame, long_code: str, short_code: str) -> pl.DataFrame:
    return rows.filter(pl.col(long_code) != pl.col(short_code)).with_columns(long_code=long_code, short_code=short_code)
