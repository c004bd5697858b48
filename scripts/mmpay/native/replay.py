"""Replays the events of one Trading Day's books, by the rules that docs/book.md gives."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from mmpay.native import events as ev
from mmpay.native.compiling import NONE, Record, Records, compiled, inlined, records
from mmpay.native.ladders import Ladders, change_size, find_best, has_room_for_a_level
from mmpay.native.log import ADD, BUY, CANCEL
from mmpay.native.orders import Orders, enter, expect, has_room_for_an_order, is_listed, retire, slot_of
from mmpay.native.windows import Windows, has_room_for_stretches, judge

_BOOK = records(
    tick="i8", min_size="i8", is_option="?", first_window="i8", end_window="i8",
    quoted_ns="i8", spread="i8", round_trip="i8", is_key_taken="?",
)  # fmt: skip
_FINDING = records(events="i8", first_ns="i8", first_seq="i8", first_order_id="i8", last_ns="i8")
_OUT_OF_ORDER = -1


class State(NamedTuple):
    books: Records
    last_events: Records
    findings: Records  # by book and fault
    orders: Orders
    ladders: Ladders
    windows: Windows


class Replay:
    """`books` and `windows` are a day's rows from the hand-over, numbered from 0 in their order."""

    def __init__(self, books: pa.Table, windows: pa.Table, expected_orders: int) -> None:
        terms, last_events = np.zeros(len(books), _BOOK), np.zeros(len(books), ev.EVENT)
        for name in ("tick", "min_size", "is_option"):
            terms[name] = books[name].to_numpy()
        counts = np.bincount(windows["book"].to_numpy(), minlength=len(books))
        terms["first_window"], terms["end_window"] = counts.cumsum() - counts, counts.cumsum()
        terms["spread"], terms["quoted_ns"], last_events["ts_ns"] = NONE, -NONE, -NONE
        findings = np.zeros((len(books), len(ev.FAULTS)), _FINDING)
        ladders, judged = Ladders.empty(len(books)), Windows.of(windows, int(counts.max()))
        self.state = State(terms, last_events, findings, Orders.empty(expected_orders), ladders, judged)

    def apply(self, events: Records) -> bool:
        """False if an event comes before an earlier one of its book. The replay is then of no use."""
        done = 0
        while 0 <= (done := _apply(events, done, self.state)) < len(events):
            self._make_room(self.state.windows.most_in_a_book)
        return done != _OUT_OF_ORDER

    def finish(self) -> State:
        self._make_room(2 * len(self.state.windows.terms))
        _finish(self.state)
        return self.state

    def _make_room(self, stretches: int) -> None:
        orders, ladders = self.state.orders.with_room(), self.state.ladders.with_room()
        windows = self.state.windows.with_room(stretches)
        self.state = self.state._replace(orders=orders, ladders=ladders, windows=windows)


@compiled
def _apply(events: Records, start: int, state: State) -> int:
    """Returns how far it came before it needed more room."""
    for number in range(start, len(events)):
        has_room = has_room_for_an_order(state.orders) and has_room_for_a_level(state.ladders)
        if not (has_room and has_room_for_stretches(state.windows)):
            return number
        expect(state.orders.table, events[min(number + 16, len(events) - 1)])
        event: Record = events[number]
        last: Record = state.last_events[event.book]
        book: Record = state.books[event.book]

        if event.ts_ns > last.ts_ns:
            _read_book(state, event.book)
            book.is_key_taken = False
        elif event.ts_ns == last.ts_ns and event.seq > last.seq:
            book.is_key_taken = False
        elif ev.place_of(event) < ev.place_of(last):
            return _OUT_OF_ORDER
        elif ev.place_of(event) == ev.place_of(last):
            _note(state, event, ev.REPEATED_ROWS)
            continue
        elif event.order_id != last.order_id:
            book.is_key_taken = False
        state.last_events[event.book] = event

        if event.row_fault != ev.NO_FAULT:
            fault = event.row_fault
        elif book.is_key_taken:
            fault = ev.CONFLICTING_ROWS
        else:
            book.is_key_taken = True
            fault = _change_order(state, event, book.tick)
        if fault != ev.NO_FAULT:
            _note(state, event, fault)
    return len(events)


@compiled
def _finish(state: State) -> None:
    for number in range(len(state.books)):
        _read_book(state, number)
        judge(state.windows, state.books[number], NONE)


@inlined
def _read_book(state: State, number: int) -> None:
    """Read the book after all events of its last timestamp. If the quote has changed, score the one before."""
    book: Record = state.books[number]
    find_best(state.ladders, 2 * number, book.min_size)
    find_best(state.ladders, 2 * number + 1, book.min_size)
    bid: Record = state.ladders.sides[2 * number]
    ask: Record = state.ladders.sides[2 * number + 1]
    is_quoted = bid.best_rank != NONE and ask.best_rank != NONE
    spread = bid.best_rank + ask.best_rank if is_quoted else NONE
    round_trip = bid.cost + ask.cost if is_quoted and book.is_option else 0
    if spread != book.spread or round_trip != book.round_trip:
        judge(state.windows, book, state.last_events[number]["ts_ns"])
        book.spread, book.round_trip = spread, round_trip


@inlined
def _change_order(state: State, event: Record, tick: int) -> int:
    """Apply a sound event to its order, and return its fault."""
    slot = slot_of(state.orders.table, event.book, event.order_id)
    order: Record = state.orders.table[slot]
    takes_some = 0 < event.qty < NONE

    if not order.is_used:
        if is_listed(state.orders, event.book, event.order_id):
            return ev.ADDED_TWICE if event.action == ADD else ev.OVERDRAWN if takes_some else ev.NO_FAULT
        if event.action != ADD:
            return ev.NO_FAULT if event.is_addressed else ev.ORPHAN
        enter(state.orders, slot, event)
        if not event.is_addressed:
            order.price_rank = event.price // tick * (-1 if event.side == BUY else 1)
            order.qty_left = event.qty
            change_size(state.ladders, 2 * event.book + order.side, order.price_rank, event.qty)
        return ev.NO_FAULT

    if order.is_addressed:
        return ev.NO_FAULT
    if event.action == ADD:
        return ev.ADDED_TWICE
    left = order.qty_left
    taken = min(max(event.qty, 0), left)  # an empty qty is the largest number, and takes all that is left
    if taken:
        change_size(state.ladders, 2 * event.book + order.side, order.price_rank, -taken)
        order.qty_left -= taken
        if taken == left:
            retire(state.orders, slot)
    if takes_some and event.qty > left:
        return ev.OVERDRAWN
    return ev.EMPTY_CANCEL if event.action == CANCEL and event.qty == 0 and left else ev.NO_FAULT


@inlined
def _note(state: State, event: Record, fault: int) -> None:
    finding: Record = state.findings[event.book, fault]
    if not finding.events:
        finding.first_ns, finding.first_seq, finding.first_order_id = event.ts_ns, event.seq, event.order_id
    finding.events += 1
    finding.last_ns = event.ts_ns
