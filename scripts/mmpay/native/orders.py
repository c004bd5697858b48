"""Every order that a Trading Day's books have seen.

Resting orders are in a hash table, which stays small. An order that is gone must still be known, since a later event
of it is a fault and not an orphan. Order numbers mostly rise with time, so a sorted list remembers those in 12 bytes
each. An order whose number is out of turn, or that is addressed, stays in the table instead.
"""

from typing import NamedTuple, Self

import numpy as np

from mmpay.native.compiling import Codes, Ints, Record, Records, compiled, first_slot, grown, inlined, prefetch, records

ORDER = records(
    order_id="i8", price_rank="i8", qty_left="i8", book="u4",
    is_used="?", is_listed="?", is_addressed="?", side="u1",
)  # fmt: skip
_COUNTS = records(in_table="i8", listed="i8")


class Orders(NamedTuple):
    table: Records
    listed_ids: Ints
    listed_books: Codes
    counts: Records

    @classmethod
    def empty(cls, expected: int) -> Self:
        """The list takes memory only as it is filled, so a generous guess costs nothing and saves copying."""
        ids, books = np.zeros(expected, np.int64), np.zeros(expected, np.int32)
        return cls(np.zeros(64, ORDER), ids, books, np.zeros(1, _COUNTS))

    def with_room(self) -> Self:
        in_table, listed = self.counts[0].tolist()
        table = self.table
        if 4 * in_table >= len(table):
            _move(self.table, table := np.zeros(2 * len(table), ORDER))
        ids, books = grown(self.listed_ids, listed + 1), grown(self.listed_books, listed + 1)
        return self._replace(table=table, listed_ids=ids, listed_books=books)


@inlined
def has_room_for_an_order(orders: Orders) -> bool:
    counts: Record = orders.counts[0]
    return bool(4 * counts.in_table < len(orders.table) and counts.listed < len(orders.listed_ids))


@inlined
def slot_of(table: Records, book: int, order_id: int) -> int:
    """The order's slot, or the unused one where it would go."""
    slot = _home(table, book, order_id)
    while table[slot]["is_used"] and (table[slot]["order_id"] != order_id or table[slot]["book"] != book):
        slot = (slot + 1) & (len(table) - 1)
    return slot


@inlined
def expect(table: Records, event: Record) -> None:
    prefetch(np.int64(table.ctypes.data) + _home(table, event.book, event.order_id) * table.itemsize)


@inlined
def is_listed(orders: Orders, book: int, order_id: int) -> bool:
    ids, count = orders.listed_ids, orders.counts[0]["listed"]
    if count == 0 or order_id > ids[count - 1]:
        return False
    low, high = (count - 1, count - 1) if order_id == ids[count - 1] else (0, count - 1)
    while low < high:  # to the last place whose number is not greater
        middle = (low + high + 1) // 2
        low, high = (middle, high) if ids[middle] <= order_id else (low, middle - 1)
    while low >= 0 and ids[low] == order_id:
        if orders.listed_books[low] == book:
            return True
        low -= 1
    return False


@inlined
def enter(orders: Orders, slot: int, event: Record) -> None:
    """Put the order that an event adds in its unused slot."""
    order: Record = orders.table[slot]
    counts: Record = orders.counts[0]
    order.is_used, order.book, order.order_id = True, event.book, event.order_id
    order.is_addressed, order.side = event.is_addressed, event.side
    is_in_turn = counts.listed == 0 or event.order_id >= orders.listed_ids[counts.listed - 1]
    order.is_listed = is_in_turn and not event.is_addressed
    counts.in_table += 1
    if order.is_listed:
        orders.listed_ids[counts.listed], orders.listed_books[counts.listed] = event.order_id, event.book
        counts.listed += 1


@inlined
def retire(orders: Orders, slot: int) -> None:
    """Free the slot of an order that is gone, if the list remembers it. Later orders move up to close the gap."""
    table, last = orders.table, len(orders.table) - 1
    if not table[slot]["is_listed"]:
        return
    orders.counts[0]["in_table"] -= 1
    later = (slot + 1) & last
    while table[later]["is_used"]:
        home = _home(table, table[later]["book"], table[later]["order_id"])
        if (later - home) & last >= (later - slot) & last:
            table[slot] = table[later]
            slot = later
        later = (later + 1) & last
    table[slot]["is_used"] = False


@inlined
def _home(table: Records, book: int, order_id: int) -> int:
    return first_slot(order_id ^ (order_id >> 32) ^ (book << 20), len(table))


@compiled
def _move(table: Records, larger: Records) -> None:
    for slot in range(len(table)):
        if table[slot]["is_used"]:
            larger[slot_of(larger, table[slot]["book"], table[slot]["order_id"])] = table[slot]
