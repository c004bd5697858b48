"""The plain Python baseline: what a competent user would write to compute presence, and nothing else.

It reads columns as lists, keeps a dict of orders and a dict of price levels a side, and looks at a book once a
timestamp, only inside a window. It finds a side's best price again only after that side has changed.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pyarrow as pa

from benchmark.replay_inputs import COLUMNS, Day, Window, batches

END_OF_TIME = 2**63 - 1


class Side:
    __slots__ = ("best", "is_buy", "levels", "min_size")

    def __init__(self, is_buy: bool) -> None:
        self.is_buy = is_buy
        self.levels: dict[int, int] = {}
        self.best: int | None = None
        self.min_size = 0  # the size that `best` was found for; 0 once the levels have changed

    def find_best(self, min_size: int) -> None:
        self.best, self.min_size, total = None, min_size, 0
        for price in sorted(self.levels, reverse=self.is_buy):
            total += self.levels[price]
            if total >= min_size:
                self.best = price
                return


class Book:
    __slots__ = ("asks", "bids", "present_ns", "since", "windows")

    def __init__(self, windows: list[Window]) -> None:
        self.bids, self.asks = Side(is_buy=True), Side(is_buy=False)
        self.windows = windows[::-1]
        self.since = self.present_ns = 0

    def advance(self, now: int) -> None:
        """Score the time since the last event, through which the book stood as it does now."""
        since, self.since = self.since, now
        windows, bids, asks = self.windows, self.bids, self.asks
        while windows:
            start, end, limit, min_size = windows[-1]
            if start >= now:
                return
            if bids.min_size != min_size:
                bids.find_best(min_size)
            if asks.min_size != min_size:
                asks.find_best(min_size)
            if bids.best is not None and asks.best is not None and 0 < asks.best - bids.best <= limit:
                self.present_ns += (now if now < end else end) - (since if since > start else start)
            if end > now:
                return
            windows.pop()


def present_ns(days: Iterable[Day]) -> int:
    return sum(_replay(day) for day in days)


def _replay(day: Day) -> int:
    books = [Book(windows) for windows in day.windows]
    book_of = {key: books[number] for key, number in day.books.items()}
    orders: dict[int, tuple[Side, int, int]] = {}

    for batch in batches(day.log):
        columns = (_to_list(batch[name]) for name in COLUMNS)
        for ts, section, contract, order_id, side_name, action, price, qty in zip(*columns, strict=True):
            book = book_of.get((section, contract))
            if book is None:
                continue
            if ts != book.since:
                book.advance(ts)

            if action == "add":
                side = book.bids if side_name == "buy" else book.asks
                orders[order_id] = side, price, qty
                side.levels[price] = side.levels.get(price, 0) + qty
            elif order := orders.pop(order_id, None):
                side, price, left = order
                if left > qty:
                    orders[order_id] = side, price, left - qty
                if size := side.levels[price] - qty:
                    side.levels[price] = size
                else:
                    del side.levels[price]
            else:
                continue
            side.min_size = 0

    for book in books:
        book.advance(END_OF_TIME)
    return sum(book.present_ns for book in books)


def _to_list(column: pa.Array) -> list[Any]:
    """Going through numpy is many times quicker than `to_pylist`."""
    values: list[Any] = np.asarray(column).tolist()
    return values
