"""A Trading Day's books and windows as dbt hands them over, and its rows of int_replay as dbt takes them back."""

from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np
import pyarrow as pa

from mmpay.database import Connection, parquet, write_parquet
from mmpay.native.compiling import NONE
from mmpay.native.events import FAULTS, Router
from mmpay.native.replay import State
from mmpay.native.windows import DIGIT_BITS, DIGITS, STATES

# A term may be missing where the inputs have a problem. The run is refused later, once all problems are known.
_BOOKS = """
    select
        row_number() over (order by book_id) - 1 as book, book_id, trading_day, starts_ns, ends_ns, is_option,
        cast(cast(coalesce(abs(tick), 0) as decimal(38, 6)) * 1000000 as bigint) as tick,
        cast(coalesce(min_size, 1) as bigint) as min_size
    from {file}
    where starts_ns = {starts_ns:d}
    order by book
"""
_FEEDS = "select book, section, contract from {file} join books using (book_id) where section || contract is not null"
_WINDOWS = f"""
    select book, book_id, window_id, from_ns, to_ns, coalesce(cast(limit_ticks as bigint), {NONE}) as limit_ticks
    from {{file}}
    join books using (book_id)
    where from_ns < to_ns
    order by book, from_ns
"""
_ROUND_TRIP = " + ".join(f"cast(digit_{n} as hugeint) * {2 ** (n * DIGIT_BITS)}" for n in range(DIGITS))
_ROWS = f"""
    select *, (select any_value(trading_day) from books) as trading_day
    from (
        select
            book_id, window_id, from_ns, to_ns, {list(STATES)}[state + 1] as state, window_round_trip_tick_ns
        from stretches
        join (
            select *, cast(if(present_ns > 0, {_ROUND_TRIP}, null) as decimal(38, 0)) as window_round_trip_tick_ns
            from windows
        ) using ("window")
        union all by name
        select
            book_id, {list(FAULTS)}[fault + 1] as fault, events, first_ns, nullif(first_seq, {NONE}) as first_seq,
            first_order_id, last_ns
        from findings
        join books using (book)
    )
"""


@dataclass(frozen=True)
class Day:
    """Books are numbered from 0. `feeds` has a row for each book and section whose orders go into it."""

    books: pa.Table
    feeds: pa.Table
    windows: pa.Table

    @classmethod
    def read(cls, connection: Connection, tables: Path, starts_ns: int) -> Self:
        def file(model: str) -> str:
            return parquet([tables / f"{model}.parquet"])

        with connection.cursor() as cursor:
            books = cursor.sql(_BOOKS.format(file=file("int_books"), starts_ns=starts_ns)).to_arrow_table()
            cursor.register("books", books)
            feeds = cursor.sql(_FEEDS.format(file=file("int_book_sections"))).to_arrow_table()
            return cls(books, feeds, cursor.sql(_WINDOWS.format(file=file("int_windows"))).to_arrow_table())

    def router(self) -> Router:
        span = self.books["starts_ns"][0].as_py(), self.books["ends_ns"][0].as_py()
        return Router(self.feeds, np.array(self.books["tick"]), *span)

    def write(self, connection: Connection, state: State, file: Path) -> None:
        judged = state.windows
        stretches = judged.stretches[: judged.stretch_count[0]]
        windows = {name: self.windows[name] for name in ("book_id", "window_id")}
        windows |= {"window": np.arange(len(judged.terms)), "present_ns": judged.terms["present_ns"]}
        windows |= {f"digit_{n}": judged.round_trips[:, n] for n in range(DIGITS)}
        books, faults = np.nonzero(state.findings["events"])
        with connection.cursor() as cursor:
            cursor.register("books", self.books)
            cursor.register("windows", pa.table(windows))
            cursor.register("stretches", pa.table(_columns(stretches)))
            findings = {"book": books, "fault": faults, **_columns(state.findings[books, faults])}
            cursor.register("findings", pa.table(findings))
            write_parquet(cursor, _ROWS, file, compress=False)


def read_own_sections(connection: Connection, tables: Path) -> pa.Array:
    with connection.cursor() as cursor:
        sql = f"select distinct section from {parquet([tables / 'stg_agreements.parquet'])} where section is not null"
        return pa.array([section for (section,) in cursor.execute(sql).fetchall()], pa.string())


def _columns(rows: np.ndarray) -> dict[str, np.ndarray]:
    return {name: rows[name] for name in rows.dtype.names or ()}
