"""Runs the three ways to the books on one log after another, without dbt: its compiled SQL, and the native engine."""

import shutil
from decimal import Decimal

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from support.build import build, compiled
from support.month import Month, ns, table

DAYS = {
    "2024-12-02": (ns("2024-11-29T18:50"), ns("2024-12-02T18:50")),
    "2024-12-03": (ns("2024-12-02T18:50"), ns("2024-12-03T18:50")),
}
CONTRACT, TICK = "RGBI-2025-03-03", Decimal("0.05")
AGREEMENTS = {"A": ["a", "shared"], "B": ["shared"], "C": ["c"]}
REPLAY = """book_id, window_id, from_ns, to_ns, state, window_round_trip_tick_ns, fault, events, first_ns, first_seq,
            first_order_id, trading_day"""


def write_log(folder, rows, file_of=lambda row: 0):
    """Three files that store the columns differently. The second has microseconds in UTC, and float prices or NaN."""
    parts = [[], [], []]
    for row in rows:
        number = file_of(row)
        parts[0 if number == 1 and (row["ts"] or 0) % 1000 else number].append(row)
    plain, zoned, narrow = (table("order_log", part) for part in parts)
    utc = pa.array(
        [row["ts"] and (row["ts"] - 3 * 3600 * 10**9) // 1000 for row in parts[1]], pa.timestamp("us", "UTC")
    )
    zoned = _with(zoned, ts=utc, price=zoned["price"].cast(pa.float64()).fill_null(float("nan")))
    narrow = _with(narrow, seq=narrow["seq"].cast(pa.int32()), price=narrow["price"].cast(pa.decimal128(30, 9)))
    (folder / "order_log").mkdir(exist_ok=True)
    for number, log in enumerate((plain, zoned, narrow)):
        file = folder / "order_log" / f"{number}.parquet"
        pq.write_table(log, file, row_group_size=700, write_statistics=number != 2)


def _with(rows, **columns):
    return pa.table({name: columns.get(name, rows[name]) for name in rows.column_names})


def build_books(folder):
    """Six books of RGBI, each with one window from 10:00 to 18:50, a minimum size of 100 and a limit of 6 ticks."""
    month = Month("2024-11-29", *DAYS)
    month.future("RGBI", "2025-03-03", TICK)
    month.price(CONTRACT, "2024-11-29T14:05", 100)
    for agreement, sections in AGREEMENTS.items():
        for section in sections:
            month.agreement(agreement, "rgbi_futures", section=section)
    for day in DAYS:
        month.quote("a", CONTRACT, f"{day}T09:00", f"{day}T18:00", 100, 100 + 6 * TICK, 100)
    rows = month.rows.pop("order_log")
    write_log(month.write(folder / "data"), rows)
    build(folder, "2024-12", "--select", "+int_definition_check", by_definition="true")
    with duckdb.connect(str(folder / "mmpay.duckdb")) as connection:
        connection.execute("""
            use main_intermediate;
            delete from int_windows where q = 1;
            update int_windows set
                limit_ticks = 6,
                from_ns = epoch_ns(trading_day + time '10:00'),
                to_ns = epoch_ns(trading_day + time '18:50')
        """)


class Books:
    """A copy of what `build_books` left in `built`. The log itself is shared, so one test uses it at a time."""

    def __init__(self, built, folder):
        self.built, self.folder = built, folder
        self.connection = duckdb.connect(str(shutil.copyfile(built / "mmpay.duckdb", folder / "mmpay.duckdb")))
        self.connection.execute("set TimeZone = 'UTC'; use main_intermediate")

    def rows(self, sql):
        return self.connection.execute(sql).fetchall()

    def compiled(self, model):
        return compiled(self.built, model)

    def run_sql(self, model):
        self.connection.execute(f"create or replace table {model} as from {self.compiled(model)}")

    def run_native(self, threads=2):
        """Leaves its rows in the tables native_int_replay and native_int_log_summary."""
        from mmpay.native import engine

        handoff = self.folder / "handoff"
        shutil.rmtree(handoff, ignore_errors=True)
        (handoff / "tables").mkdir(parents=True)
        for name in ("main_staging.stg_agreements", "int_books", "int_book_sections", "int_windows"):
            self.connection.table(name).write_parquet(str(handoff / "tables" / f"{name.split('.')[-1]}.parquet"))
        files = sorted(map(str, (self.built / "data" / "order_log").iterdir()))
        engine.run(engine.Job(handoff, files, files, list(DAYS.values()), threads, "500MB"), lambda done, total: None)
        for model in (engine.REPLAY, engine.SUMMARY):
            rows = f"read_parquet('{handoff / model}/*.parquet')"
            self.connection.execute(f"create or replace table native_{model} as from {rows}")
