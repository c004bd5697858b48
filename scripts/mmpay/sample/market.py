"""The listed contracts and what each is worth at any moment. Arrays name a contract by its place in the list."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from mmpay.sample import black
from mmpay.sample.arrays import Floats, Ints
from mmpay.sample.assets import UNDERLYINGS
from mmpay.sample.days import DAY, YEAR, TradingDay, moment
from mmpay.sample.prices import INDEX, Prices

SIGNS = {"call": 1.0, "put": -1.0}


@dataclass(frozen=True)
class Contract:
    name: str
    asset: str
    kind: str
    underlying: str
    tick: float
    fee: float
    expiry: date | None = None
    lot: int = 1
    carry: float = 0
    strike: float | None = None
    series: str | None = None


class Market:
    def __init__(self, days: Sequence[TradingDay], prices: Prices, contracts: Iterable[Contract]) -> None:
        self.days = days
        self.prices = prices
        self.contracts = listed = list(contracts)
        self.index = {contract.name: index for index, contract in enumerate(listed)}
        self.names = [contract.name for contract in listed]
        self.tick = np.array([contract.tick for contract in listed], float)
        self.fee = np.array([contract.fee for contract in listed], float)
        self._underlying = np.array([INDEX[contract.underlying] for contract in listed])
        self._volatility = np.array([UNDERLYINGS[contract.underlying].volatility for contract in listed])
        self._ends_at = np.array([moment(contract.expiry) + DAY if contract.expiry else 0 for contract in listed])
        self._lot = np.array([contract.lot for contract in listed])
        self._carry = np.array([contract.carry for contract in listed], float)
        self._sign = np.array([SIGNS.get(contract.kind, 0.0) for contract in listed])
        self._strike = np.array([contract.strike or 0 for contract in listed], float)

    def fair_ticks(self, contract: Ints, ts: Ints) -> Floats:
        """The fair price of each contract at each moment, in ticks."""
        spot, years = self._spot_and_years(contract, ts)
        price: Floats = spot * self._lot[contract] * (1 + self._carry[contract] * years)

        is_option = self._sign[contract] != 0
        option, spot, years = contract[is_option], spot[is_option], years[is_option]
        iv = self._iv(option, spot)
        price[is_option] = black.premium(self._sign[option], spot, self._strike[option], iv, years)
        price /= self.tick[contract]
        return price

    def greeks(self, option: Ints, ts: Ints) -> tuple[Floats, Floats]:
        """Implied volatility as a fraction, and vega per volatility point."""
        spot, years = self._spot_and_years(option, ts)
        iv = self._iv(option, spot)
        return iv, black.vega(spot, self._strike[option], iv, years)

    def _spot_and_years(self, contract: Ints, ts: Ints) -> tuple[Floats, Floats]:
        return self.prices.at(self._underlying[contract], ts), (self._ends_at[contract] - ts) / YEAR

    def _iv(self, option: Ints, spot: Floats) -> Floats:
        """A smile that is higher for low strikes."""
        moneyness = np.log(self._strike[option] / spot)
        iv: Floats = self._volatility[option] * (1 - 0.3 * moneyness + 3 * moneyness**2)
        return iv
