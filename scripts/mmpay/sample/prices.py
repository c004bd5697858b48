"""The underlyings' prices: a random walk by the minute that moves only while the market is open."""

from collections.abc import Sequence

import numpy as np

from mmpay.sample.arrays import Floats, Ints
from mmpay.sample.assets import UNDERLYINGS
from mmpay.sample.days import HOUR, MINUTE, TradingDay

OPEN_MINUTES_A_YEAR = 250 * 1000
INDEX = {name: index for index, name in enumerate(UNDERLYINGS)}


class Prices:
    def __init__(self, days: Sequence[TradingDay], rng: np.random.Generator, liveliness: float = 1) -> None:
        """Cover the days and the one before them. `liveliness` scales every volatility."""
        sessions = [session for day in (days[0].previous, *days) for session in day.sessions]
        self._start = sessions[0][0]
        is_open = np.zeros(self._minute(sessions[-1][1] + HOUR))
        for start, end in sessions:
            is_open[self._minute(start) + 1 : self._minute(end)] = 1

        price, volatility = np.array([(asset.price, asset.volatility) for asset in UNDERLYINGS.values()]).T
        step = liveliness * volatility / np.sqrt(OPEN_MINUTES_A_YEAR)
        moves = rng.standard_normal((len(price), len(is_open))) * is_open * step[:, None]
        self._paths: Floats = price[:, None] * np.exp(moves.cumsum(axis=1))

    def at(self, underlying: Ints | int, ts: Ints) -> Floats:
        """The price at each moment. `underlying` is a value of INDEX."""
        minute, rest = np.divmod(ts - self._start, MINUTE)
        before, after = self._paths[underlying, minute], self._paths[underlying, minute + 1]
        prices: Floats = before + (after - before) * (rest / MINUTE)
        return prices

    def drop(self, underlying: str, ts: int, amount: float) -> None:
        """Take a dividend out of the price from this moment on."""
        path = self._paths[INDEX[underlying], self._minute(ts) :]
        path *= 1 - amount / path[0]

    def _minute(self, ts: int) -> int:
        return (ts - self._start) // MINUTE
