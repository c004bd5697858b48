"""Judges a book's quote against its obligation windows, which may overlap or leave gaps."""

from typing import NamedTuple, Self

import numpy as np
import pyarrow as pa

from mmpay.native.compiling import NONE, Ints, Record, Records, grown, inlined, records

STATES = ("present", "too_wide", "crossed", "short_size")
PRESENT, TOO_WIDE, CROSSED, SHORT_SIZE, UNJUDGED = range(len(STATES) + 1)

# Round trip x time passes 64 bits, so the round trip is summed in digits. Each sum fits for a window of 39 hours.
DIGITS, DIGIT_BITS = 4, 16

_WINDOW = records(from_ns="i8", to_ns="i8", limit_ticks="i8", state="i8", last_stretch="i8", present_ns="i8")
_STRETCH = records(window="i8", from_ns="i8", to_ns="i8", state="i8")


class Windows(NamedTuple):
    """`terms` is in order of book, then start. A stretch is noted whenever a window's state changes."""

    terms: Records
    round_trips: Ints
    stretches: Records
    stretch_count: Ints
    most_in_a_book: int

    @classmethod
    def of(cls, rows: pa.Table, most_in_a_book: int) -> Self:
        terms = np.zeros(len(rows), _WINDOW)
        for name in ("from_ns", "to_ns", "limit_ticks"):
            terms[name] = rows[name].to_numpy()
        terms["state"] = UNJUDGED
        round_trips = np.zeros((len(rows), DIGITS), np.int64)
        return cls(terms, round_trips, np.zeros(0, _STRETCH), np.zeros(1, np.int64), most_in_a_book)

    def with_room(self, stretches: int) -> Self:
        return self._replace(stretches=grown(self.stretches, int(self.stretch_count[0]) + stretches))


@inlined
def has_room_for_stretches(windows: Windows) -> bool:
    return bool(windows.stretch_count[0] + windows.most_in_a_book <= len(windows.stretches))


@inlined
def judge(windows: Windows, book: Record, until_ns: int) -> None:
    """Score the time from `book.quoted_ns`, through which the book's spread and round trip have stood."""
    from_ns, book.quoted_ns = book.quoted_ns, until_ns
    while book.first_window < book.end_window and windows.terms[book.first_window]["to_ns"] <= from_ns:
        book.first_window += 1
    for number in range(book.first_window, book.end_window):
        window: Record = windows.terms[number]
        if window.from_ns >= until_ns:
            break
        start, end = max(from_ns, window.from_ns), min(until_ns, window.to_ns)
        if start >= end:
            continue
        state = _state(book.spread, window.limit_ticks)
        if state != window.state:
            _start_stretch(windows, number, start, state)
        if state == PRESENT and book.is_option:
            window.present_ns += end - start
            rest = book.round_trip
            for digit in range(DIGITS - 1):
                windows.round_trips[number, digit] += (end - start) * (rest & (2**DIGIT_BITS - 1))
                rest >>= DIGIT_BITS
            windows.round_trips[number, DIGITS - 1] += (end - start) * rest


@inlined
def _start_stretch(windows: Windows, number: int, from_ns: int, state: int) -> None:
    """It runs to the window's end, until another cuts it short."""
    window: Record = windows.terms[number]
    if window.state != UNJUDGED:
        windows.stretches[window.last_stretch]["to_ns"] = from_ns
    window.state, window.last_stretch = state, windows.stretch_count[0]
    windows.stretch_count[0] += 1
    stretch: Record = windows.stretches[window.last_stretch]
    stretch.window, stretch.from_ns, stretch.to_ns, stretch.state = number, from_ns, window.to_ns, state


@inlined
def _state(spread: int, limit_ticks: int) -> int:
    if spread == NONE:
        return SHORT_SIZE
    if spread <= 0:
        return CROSSED
    return TOO_WIDE if spread > limit_ticks else PRESENT
