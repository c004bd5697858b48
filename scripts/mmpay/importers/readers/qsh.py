"""Reads a QSH order log: the anonymous orders of one contract."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import islice

import polars as pl

from mmpay.importers.readers import qsh_format as qsh
from mmpay.importers.readers.source import Batches, Source
from mmpay.importers.tables import ORDERS
from mmpay.intake.archives import open_bytes
from mmpay.intake.layouts import SOURCE_ROW

BATCH_ROWS = 100_000  # also the limit on an opening snapshot, which is read as one batch

_REMEDY = "Copy or download it again. It must be a QSH version 4 order log."
_UNIX_EPOCH, _EARLIEST, _LATEST = (
    (datetime(year, 1, 1) - datetime.min) // timedelta(milliseconds=1) for year in (1970, 2000, 2100)
)
_MAX_PRICE = 10**12


def read(source: Source) -> Batches:
    source.layout, source.log = "QSH order log", ORDERS
    with open_bytes(source.path, source.findings.file, source.progress) as content:
        decoder = qsh.Decoder(content)
        header = None
        try:
            header = decoder.header()
            owner = source.anonymous_columns()
            rows = _checked(source, decoder.rows(), header)
            while batch := list(islice(rows, BATCH_ROWS)):
                frame = pl.DataFrame(batch, dict.fromkeys([SOURCE_ROW, *qsh.Row._fields], pl.Int64), orient="row")
                yield ORDERS, _events(frame, header).with_columns(**owner)
        except qsh.QshError as error:
            raise source.refusal(str(error), _REMEDY, source.rows + 1 if header else None) from None


def _checked(source: Source, rows: Iterator[qsh.Row], header: qsh.Header) -> Iterator[tuple[int, ...]]:
    """Numbered rows. The format has no checksum, so damage shows only as values that no order could have."""
    max_steps = int(_MAX_PRICE / header.price_step)
    is_live = False
    for number, row in enumerate(rows, start=1):
        if row.flags & qsh.DELETED:
            source.skipped["marked as deleted"] += 1
        elif impossible := _impossible_part(row, max_steps):
            raise qsh.QshError(f"it is damaged: this row has an impossible {impossible}")
        elif not row.flags & qsh.SNAPSHOT:
            is_live = True
            yield (number, *row)
        elif is_live:
            cause = "the recording broke off and starts again with a snapshot, so cancels and fills are missing"
            raise source.refusal(cause, "Import an unbroken log of that day, such as the exchange's Type A.", number)
        elif number >= BATCH_ROWS:
            raise qsh.QshError(f"its opening snapshot reaches {BATCH_ROWS:,} rows, which is the limit")
        else:
            yield (number, *row)
        source.rows = number


def _impossible_part(row: qsh.Row, max_steps: int) -> str | None:
    if row.flags & (qsh.BUY | qsh.SELL) not in (qsh.BUY, qsh.SELL) or (row.flags & qsh.ADD and row.flags & qsh.FILL):
        return "set of flags"
    if not _EARLIEST <= row.milliseconds < _LATEST:
        return "time"
    if not 0 < row.order_id < 2**63:
        return "order number"
    if not 0 <= row.deal_id < 2**63 or (row.flags & qsh.FILL and not row.deal_id and not row.flags & qsh.SNAPSHOT):
        return "deal number"
    if abs(row.price_steps) >= max_steps:
        return "price"
    if not 0 < row.amount < 2**63:
        return "quantity"
    return None


def _events(rows: pl.DataFrame, header: qsh.Header) -> pl.DataFrame:
    def has(flag: int) -> pl.Expr:
        return (pl.col("flags") & flag) != 0

    # A snapshot sums an order's fills in one row with no deal number. Noting the sum on the order's add makes it
    # conflict with any other log of that order, whose fills would otherwise count a second time.
    is_sum = has(qsh.FILL) & (pl.col("deal_id") == 0)
    return rows.with_columns(
        ts=(pl.col("milliseconds") - _UNIX_EPOCH).cast(pl.Datetime("ms")),
        seq=SOURCE_ROW,
        contract=pl.lit(header.ticker),
        side=pl.when(has(qsh.BUY)).then(pl.lit("buy")).otherwise(pl.lit("sell")),
        action=pl.when(has(qsh.ADD))
        .then(pl.lit("add"))
        .when(has(qsh.FILL))
        .then(pl.lit("fill"))
        .otherwise(pl.lit("cancel")),
        price=pl.col("price_steps").cast(pl.Decimal(38, 0)) * pl.lit(header.price_step),
        qty="amount",
        addressed=has(qsh.NON_SYSTEM),
        deal_id=pl.col("deal_id").replace(0, None),
        snapshot=has(qsh.SNAPSHOT),
        filled_unseen=pl.when(has(qsh.ADD)).then(pl.col("amount").filter(is_sum).sum().over("order_id")),
    )
