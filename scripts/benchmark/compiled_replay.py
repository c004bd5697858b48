"""The compiled baseline: the same replay as a numba loop on one core, as the practical limit.

Each side of a book is an array of price levels, sorted with the best last, since that is where most changes fall.
Ask prices are negated so that both sides sort alike. It trusts each event's side and price, and so keeps no orders.
"""

from collections.abc import Callable, Iterable
from typing import TypeVar, cast

import numba
import numpy as np
import pyarrow as pa

from benchmark.replay_inputs import Day, batches
from mmpay.sample.arrays import Flags, Ints

MOST_LEVELS = 512
NO_PRICE = END_OF_TIME = 2**63 - 1
SINCE, WINDOW, LAST_WINDOW, PRESENT_NS = range(4)  # the columns of `books`
PRICE, SIZE = range(2)  # the last axis of `levels`

Function = TypeVar("Function", bound=Callable[..., object])


def present_ns(days: Iterable[Day]) -> int:
    return sum(_replay(day) for day in days)


def _replay(day: Day) -> int:
    windows = np.array([window for book in day.windows for window in book], np.int64)
    counts = np.array([len(book) for book in day.windows])
    books = np.zeros((len(counts), 4), np.int64)
    books[:, WINDOW], books[:, LAST_WINDOW] = counts.cumsum() - counts, counts.cumsum() - 1
    levels = np.zeros((2 * len(books), MOST_LEVELS, 2), np.int64)
    depths = np.zeros(2 * len(books), np.int64)

    for batch in batches(day.log):
        ts, price, qty = (batch[name].to_numpy() for name in ("ts", "price", "qty"))
        is_sell, is_add = _equals(batch["side"], "sell"), _equals(batch["action"], "add")
        _apply(ts, _book_numbers(day, batch), is_sell, is_add, price, qty, windows, books, levels, depths)
    _close(windows, books, levels, depths)
    return sum(books[:, PRESENT_NS].tolist())


def _equals(column: pa.DictionaryArray, word: str) -> Flags:
    matches: Flags = (np.asarray(column.dictionary) == word)[column.indices.to_numpy()]
    return matches


def _book_numbers(day: Day, batch: pa.RecordBatch) -> Ints:
    """Each event's book, or -1."""
    section, contract = batch["section"], batch["contract"]
    contracts = contract.dictionary.to_pylist()
    table = np.array([[day.books.get((s, c), -1) for c in contracts] for s in section.dictionary.to_pylist()])
    numbers: Ints = table[section.indices.to_numpy(), contract.indices.to_numpy()]
    return numbers


def _compiled(function: Function) -> Function:
    return cast(Function, numba.njit(function, inline="always"))


@_compiled
def _best(levels: Ints, depths: Ints, side: int, min_size: int) -> int:
    total = 0
    for n in range(depths[side] - 1, -1, -1):
        total += levels[side, n, SIZE]
        if total >= min_size:
            return int(levels[side, n, PRICE])
    return NO_PRICE


@_compiled
def _advance(book: int, now: int, windows: Ints, books: Ints, levels: Ints, depths: Ints) -> None:
    since = books[book, SINCE]
    books[book, SINCE] = now
    for w in range(books[book, WINDOW], books[book, LAST_WINDOW] + 1):
        start, end, limit, min_size = windows[w, 0], windows[w, 1], windows[w, 2], windows[w, 3]
        if start >= now:
            break
        bid, negated_ask = _best(levels, depths, 2 * book, min_size), _best(levels, depths, 2 * book + 1, min_size)
        if bid != NO_PRICE and negated_ask != NO_PRICE and 0 < -negated_ask - bid <= limit:
            books[book, PRESENT_NS] += min(now, end) - max(since, start)
        if end <= now:
            books[book, WINDOW] = w + 1


@_compiled
def _change(levels: Ints, depths: Ints, side: int, price: int, change: int) -> None:
    n = depth = depths[side]
    while n > 0 and levels[side, n - 1, PRICE] >= price:
        n -= 1
    if n < depth and levels[side, n, PRICE] == price:
        levels[side, n, SIZE] += change
        if levels[side, n, SIZE] == 0:
            for m in range(n, depth - 1):
                levels[side, m, PRICE], levels[side, m, SIZE] = levels[side, m + 1, PRICE], levels[side, m + 1, SIZE]
            depths[side] -= 1
    else:
        if depth == MOST_LEVELS:
            raise OverflowError("a side has more price levels than MOST_LEVELS")
        for m in range(depth, n, -1):
            levels[side, m, PRICE], levels[side, m, SIZE] = levels[side, m - 1, PRICE], levels[side, m - 1, SIZE]
        levels[side, n, PRICE], levels[side, n, SIZE] = price, change
        depths[side] += 1


@_compiled
def _apply(
    ts: Ints,
    book_numbers: Ints,
    is_sell: Flags,
    is_add: Flags,
    price: Ints,
    qty: Ints,
    windows: Ints,
    books: Ints,
    levels: Ints,
    depths: Ints,
) -> None:
    for n in range(len(ts)):
        book = book_numbers[n]
        if book >= 0:
            if ts[n] != books[book, SINCE]:
                _advance(book, ts[n], windows, books, levels, depths)
            signed_price = -price[n] if is_sell[n] else price[n]
            _change(levels, depths, 2 * book + is_sell[n], signed_price, qty[n] if is_add[n] else -qty[n])


@_compiled
def _close(windows: Ints, books: Ints, levels: Ints, depths: Ints) -> None:
    for book in range(len(books)):
        _advance(book, END_OF_TIME, windows, books, levels, depths)
