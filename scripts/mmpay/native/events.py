"""Turns rows of the log into events of one Trading Day's books, as int_book_events does, and sorts them if need be."""

from collections.abc import Iterable, Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from mmpay.database import Connection
from mmpay.native.compiling import NONE, Codes, Ints, Record, Records, compiled, grown, inlined, records
from mmpay.native.log import ADD, BATCH_ROWS, CANCEL, NO_ACTION, NO_SIDE, Batch, Columns, places

LARGEST_QTY = 10**12
LARGEST_PRICE_TICKS = 4_000_000_000

FAULTS = (
    "no_key", "unknown_action", "bad_qty", "unknown_side", "no_price", "off_tick", "price_too_large",
    "conflicting_rows", "orphan", "added_twice", "overdrawn", "empty_cancel", "repeated_rows",
)  # fmt: skip
(
    NO_KEY, UNKNOWN_ACTION, BAD_QTY, UNKNOWN_SIDE, NO_PRICE, OFF_TICK, PRICE_TOO_LARGE,
    CONFLICTING_ROWS, ORPHAN, ADDED_TWICE, OVERDRAWN, EMPTY_CANCEL, REPEATED_ROWS,
    NO_FAULT,
) = range(len(FAULTS) + 1)  # fmt: skip

EVENT = records(
    ts_ns="i8", seq="i8", order_id="i8", price="i8", qty="i8", book="u4",
    action="i1", side="u1", is_addressed="i1", row_fault="i1",
)  # fmt: skip
# The order in which a book's events apply. `place_of` gives the same.
_ORDER = "ts_ns, seq, order_id, action, side, price, qty, is_addressed, row_fault"


@inlined
def place_of(event: Record) -> tuple[int, int, int, int, int, int, int, int, int]:
    return (
        event.ts_ns, event.seq, event.order_id, event.action, event.side, event.price, event.qty, event.is_addressed,
        event.row_fault,
    )  # fmt: skip


class Router:
    """Knows which books each section and contract feeds. `feeds` has a row for each, with the book's number."""

    def __init__(self, feeds: pa.Table, ticks: Ints, starts_ns: int, ends_ns: int) -> None:
        self._sections, self._contracts = pc.unique(feeds["section"]), pc.unique(feeds["contract"])
        self._ticks, self._span = ticks, (starts_ns, ends_ns)
        pairs = places(feeds["section"], self._sections).astype(np.int64) * len(self._contracts)
        pairs += places(feeds["contract"], self._contracts)
        counts = np.bincount(pairs, minlength=len(self._sections) * len(self._contracts))
        self._books = feeds["book"].to_numpy()[np.argsort(pairs, kind="stable")]
        self._first_book = np.concatenate([[0], counts.cumsum()])
        self._most_books = int(counts.max())
        self._events: Records = np.zeros(0, EVENT)

    def events(self, batch: Batch) -> Records:
        """The batch's events, which the next call overwrites."""
        self._events = grown(self._events, len(batch.source_rows) * self._most_books)
        sections, contracts = places(batch.sections, self._sections), places(batch.contracts, self._contracts)
        routes = (len(self._contracts), self._first_book, self._books, self._ticks)
        return self._events[: _route(batch.columns, sections, contracts, *routes, *self._span, self._events)]


@compiled
def _route(
    columns: Columns,
    sections: Codes,
    contracts: Codes,
    contract_count: int,
    first_book: Ints,
    books: Ints,
    ticks: Ints,
    starts_ns: int,
    ends_ns: int,
    events: Records,
) -> int:
    count = 0
    for row in range(len(columns.ts_ns)):
        section, contract = sections[columns.section[row]], contracts[columns.contract[row]]
        if section < 0 or contract < 0 or not starts_ns <= columns.ts_ns[row] < ends_ns:
            continue
        pair = section * contract_count + contract
        for feed in range(first_book[pair], first_book[pair + 1]):
            event: Record = events[count]
            event.book, event.ts_ns, event.seq = books[feed], columns.ts_ns[row], columns.seq[row]
            event.order_id, event.price, event.qty = columns.order_id[row], columns.price[row], columns.qty[row]
            event.action = columns.action_of_code[columns.action[row]]
            event.side = columns.side_of_code[columns.side[row]]
            event.is_addressed = columns.is_addressed[row]
            event.row_fault = _row_fault(event, ticks[event.book])
            if event.order_id == NONE:
                event.order_id = -1
            count += 1
    return count


@inlined
def _row_fault(event: Record, tick: int) -> int:
    if event.order_id == NONE or event.seq == NONE:
        return NO_KEY
    if event.action == NO_ACTION:
        return UNKNOWN_ACTION
    if event.is_addressed:
        return NO_FAULT
    if not (0 <= event.qty <= LARGEST_QTY or (event.qty == NONE and event.action == CANCEL)):
        return BAD_QTY
    if event.action != ADD:
        return NO_FAULT
    if event.qty == 0:
        return BAD_QTY
    if event.side == NO_SIDE:
        return UNKNOWN_SIDE
    if event.price == NONE:
        return NO_PRICE
    if tick == 0 or event.price % tick:
        return OFF_TICK
    return PRICE_TOO_LARGE if abs(event.price // tick) > LARGEST_PRICE_TICKS else NO_FAULT


def in_order(parts: Iterable[Records], sorter: Connection) -> Iterator[Records]:
    """The same events, sorted. DuckDB does it, and spills to disk past its memory limit."""
    names = EVENT.names or ()
    schema = pa.schema({name: pa.from_numpy_dtype(EVENT[name]) for name in names})
    copies = (pa.record_batch([part[name].copy() for name in names], schema=schema) for part in parts)
    with sorter.cursor() as cursor:
        cursor.register("events", pa.RecordBatchReader.from_batches(schema, copies))
        for rows in cursor.sql(f"from events order by {_ORDER}").to_arrow_reader(BATCH_ROWS):
            events = np.zeros(len(rows), EVENT)
            for name in names:
                events[name] = rows[name].to_numpy()
            yield events
